/* gbcheck: reads the question, checks the certificate, and releases the answer. */
#include "command.h"

static struct problem problem, claim = {.model = &problem};
static struct checker checker;
static struct sha256_ctx digest; /* of each file in turn */

/* What happens to each line of the answer as it is printed. */
static string expected;
static size_t compared;
static bool differs, writing;

static void note_digest(const char *column)
{
    uint8_t b[SHA256_DIGEST_SIZE];
    sha256_digest(&digest, sizeof b, b); /* which also starts it afresh */
    INTEGER(value);
    mpz_import(value, sizeof b, 1, 1, 0, 0, b);
    verdict_note(column, "%064Zx", value);
}

static void note_certificate(void)
{
    if (checker.tokens.digest) {
        tokens_drain(&checker.tokens);
        checker.tokens.digest = NULL;
        note_digest("certificate_sha256");
        verdict_note("certificate_bytes", "%zu", checker.tokens.bytes);
        verdict_note("basis_size", "%zu", checker.basis.count);
    }
}

static void on_stop(enum status status, const char *reason, const char *detail)
{
    if (status != REJECTED || !checker.line)
        conclude(status, reason, detail);
    note_certificate();
    const char *path = arguments.certificate;
    conclude(status, reason, formatted("%s:%zu: %s: %s", path, checker.line, reason, detail));
}

static void read_problem(struct problem *p, const char *path, const char *column)
{
    SCOPED string bytes = input_read(input_open(path), path);
    sha256_update(&digest, arguments.log ? bytes.count : 0, (const uint8_t *)bytes.at);
    note_digest(column);
    problem_read(p, path, bytes.at, bytes.count);
}

static void read_question(enum task task)
{
    memcpy(problem.flags, arguments.flags, sizeof problem.flags);
    read_problem(&problem, arguments.problem, "problem_sha256");
    const struct text *t = &problem.text;
    const struct ring *ring = &problem.ring;
    bool goals = task == NF || task == MEMBER || task == RADICAL;
    bool basis = task == GB || task == NF || task == CERTIFY;
    expect(!goals || problem.goals.count, t, t->at, "the task needs a goal: add 'goals:'");
    expect(task != RADICAL || ring->rank == 1, t, t->at, "the task radical needs rank 1");
    expect(task != ELIMINATION || problem.stated[ELIMINATE], t, t->at, "missing 'eliminate: K'");
    if (arguments.dimension && !basis && (task != LIFT || problem.goals.count))
        refuse("--dimension needs gb, nf, certify, or lift without goals");
    if (task == CERTIFY)
        read_problem(&claim, arguments.answer, "claim_sha256");
    checker = (struct checker){.task = task, .fast = arguments.fast};
    checker_init(&checker, &problem, task == CERTIFY ? &claim.generators : &problem.goals);
    verdict_note("variables", "%s", variables_spell(ring, 0));
    verdict_note("characteristic", "%Zd", ring->field.prime);
    verdict_note("monomial_order", "%s", order_spell(ring, 0));
    verdict_note("module_order", module_order_names[ring->module_order]);
    verdict_note("rank", "%u", ring->rank);
    verdict_note("eliminated", "%u", checker.eliminated);
    verdict_note("generators", "%zu", checker.generators.count);
    verdict_note("goals", "%zu", checker.goals.count);
}

static void take_line(const string *line)
{
    sha256_update(&digest, arguments.log ? line->count : 0, (const uint8_t *)line->at);
    if (writing)
        output_write(line);
    differs = differs || !expected.at || line->count > expected.count - compared ||
              memcmp(expected.at + compared, line->at, line->count) != 0;
    compared += line->count;
}

/* Prints the answer, and returns whether its bytes are the expected ones. */
static bool pass_answer(void)
{
    sha256_init(&digest);
    compared = 0;
    differs = false;
    print_answer(take_line, &checker);
    return !differs && compared == expected.count;
}

/* Spec 6.4. The answer file is parsed only if its bytes differ. */
static void release_answer(int given)
{
    expected = given >= 0 ? input_read(given, arguments.answer) : expected;
    if (given >= 0 && !pass_answer()) {
        SCOPED string file = expected;
        expected = print_file(&checker, arguments.answer, &file);
        require(pass_answer(), "wrong-answer", "%s is not the certified answer", arguments.answer);
    }
    if ((writing = arguments.output)) {
        output_open(arguments.output);
        pass_answer();
        check_io(!close(output.file), arguments.output);
    } else if (arguments.log && given < 0) {
        pass_answer();
    }
    note_digest("answer_sha256");
    verdict_note("proof", checker.full ? "full" : "compact");
}

int main(int count, char **words)
{
    stop_handler = on_stop;
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
    arguments_read(count, words);
    const char *inputs[] = {arguments.problem, arguments.certificate, arguments.answer};
    const char *file = arguments.output && !strcmp(arguments.output, "-") ? NULL : arguments.output;
    for (size_t i = 0; i < 3; i++) {
        require_distinct(file, inputs[i]);
        require_distinct(arguments.log, inputs[i]);
    }
    verdict_start();
    require_distinct(arguments.log, file); /* the log exists by now */
    sha256_init(&digest);
    read_question(arguments.task);
    int given = arguments.answer && arguments.task != CERTIFY ? input_open(arguments.answer) : -1;
    checker.tokens.file = input_open(arguments.certificate);
    checker.tokens.digest = arguments.log ? &digest : NULL;
    check_certificate(&checker);
    note_certificate();
    release_answer(given);
    if (arguments.dimension)
        print_dimension(stderr, &checker.answer, checker.ring);
    conclude(checker.says_no ? VERIFIED_NO : VERIFIED, NULL, NULL);
}
