/* gbcheck: reads the question, checks the certificate, and releases the answer. */
#include "command.h"

static struct arguments arguments;
static struct problem problem, claim;
static struct checker checker;
static struct sha256_ctx certificate_digest, answer_digest;

/* What happens to each line of the answer as it is printed. */
static FILE *expected;
static bool differs, writing;

static void note_digest(const char *column, struct sha256_ctx *context)
{
    uint8_t digest[SHA256_DIGEST_SIZE];
    char hex[2 * SHA256_DIGEST_SIZE + 1];
    sha256_digest(context, sizeof digest, digest);
    for (size_t i = 0; i < sizeof digest; i++)
        snprintf(hex + 2 * i, 3, "%02x", digest[i]);
    verdict_note(column, "%s", hex);
}

static void note_certificate(void)
{
    if (checker.tokens.digest) {
        tokens_drain(&checker.tokens);
        note_digest("certificate_sha256", checker.tokens.digest);
        verdict_note("certificate_bytes", "%zu", checker.tokens.bytes);
        checker.tokens.digest = NULL;
    }
}

static void on_stop(enum status status, const char *reason, const char *detail)
{
    string located = {0};
    if (status == REJECTED) {
        note_certificate();
        if (checker.line)
            string_print(&located, "%s:%zu: %s: %s", arguments.certificate, checker.line, reason,
                         detail);
    }
    conclude(status, reason, located.count ? located.at : detail);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size, 1);
}

static void *gmp_allocate(size_t size)
{
    return reallocate(NULL, size, 1);
}

static void read_problem(struct problem *p, const char *path, const char *column)
{
    string bytes = input_read(input_open(path), path);
    if (arguments.log) {
        struct sha256_ctx context;
        sha256_init(&context);
        sha256_update(&context, bytes.count, (const uint8_t *)bytes.at);
        note_digest(column, &context);
    }
    problem_read(p, path, bytes.at, bytes.count);
    free(bytes.at);
}

static void read_question(void)
{
    enum task task = checker.task = arguments.task;
    checker.fast = arguments.fast;
    memcpy(problem.flags, arguments.flags, sizeof problem.flags);
    read_problem(&problem, arguments.problem, "problem_sha256");
    const struct text *t = &problem.text;
    expect(problem.goals.count || (task != NF && task != MEMBER && task != RADICAL), t, t->at,
           "the task %s needs a goal: add 'goals:' and elements", task_names[task]);
    expect(task != RADICAL || problem.ring.rank == 1, t, t->bytes.at, "radical needs rank 1");
    expect(task != ELIMINATION || problem.stated[ELIMINATE], t, t->bytes.at,
           "the task eliminate needs the option 'eliminate: K' or --eliminate K");
    if (arguments.dimension && task != GB && task != NF && task != CERTIFY &&
        (task != LIFT || problem.goals.count))
        refuse("--dimension needs gb, nf, certify, or lift without goals");
    claim.model = &problem;
    if (task == CERTIFY)
        read_problem(&claim, arguments.answer, "claim_sha256");
    checker_init(&checker, &problem, task == CERTIFY ? &claim.generators : &problem.goals);
}

static void note_question(const struct ring *ring)
{
    string text = {0};
    for (uint32_t v = 1; v <= ring->n; v++)
        string_print(&text, v > 1 ? ",%s" : "%s", ring->names[v]);
    verdict_note("variables", "%s", text.at);
    text.count = 0;
    order_spell(&text, ring, 0);
    verdict_note("monomial_order", "%s", text.at);
    free(text.at);
    verdict_note("characteristic", "%Zd", ring->field.prime);
    verdict_note("module_order", "%s", module_order_names[ring->module_order]);
    verdict_note("rank", "%u", ring->rank);
    verdict_note("eliminated", "%u", checker.task == ELIMINATION ? problem.eliminate : 0);
    verdict_note("generators", "%zu", checker.generators.count);
    verdict_note("goals", "%zu", checker.goals.count);
}

static void take_line(const string *line)
{
    static string given;
    if (arguments.log)
        sha256_update(&answer_digest, line->count, (const uint8_t *)line->at);
    if (writing)
        output_write(line);
    if (expected && !differs) {
        RESERVE(given, line->count);
        differs = fread(given.at, 1, line->count, expected) != line->count ||
                  memcmp(given.at, line->at, line->count);
    }
}

/* Prints the answer, and returns whether the file, if there is one, has the same bytes. */
static bool pass_answer(FILE *file)
{
    struct printer out = {.flush = take_line};
    sha256_init(&answer_digest);
    expected = file;
    differs = false;
    print_answer(&out, &checker);
    free(out.text.at);
    return !file || (!differs && getc(file) == EOF && !ferror(file));
}

static FILE *open_bytes(string bytes)
{
    FILE *file = fmemopen(bytes.at, bytes.count, "r");
    if (!file)
        stop(UNKNOWN, "memory", "out of memory");
    return file;
}

/* Spec 6.4. The file is parsed only if its bytes differ, so one that cannot rewind is held. */
static void compare_answer(FILE *file)
{
    if (fseek(file, 0, SEEK_CUR))
        file = open_bytes(input_read(file, arguments.answer));
    long start = ftell(file);
    if (pass_answer(file))
        return;
    fseek(file, start, SEEK_SET);
    string bytes = input_read(file, arguments.answer);
    struct printer canonical = {0};
    print_file(&canonical, &checker, arguments.answer, &bytes);
    free(bytes.at);
    require(pass_answer(open_bytes(canonical.text)), "wrong-answer",
            "%s does not hold the certified answer", arguments.answer);
}

static void release_answer(FILE *given)
{
    if (given)
        compare_answer(given);
    writing = arguments.output;
    if (writing)
        output_open(arguments.output);
    if (writing || (arguments.log && !given))
        pass_answer(NULL);
    output_close();
    if (arguments.log)
        note_digest("answer_sha256", &answer_digest);
    verdict_note("proof", checker.full ? "full" : "compact");
    verdict_note("basis_size", "%zu", checker.basis.count);
    string text = {0};
    if (arguments.dimension) {
        print_dimension(&text, &checker.answer, checker.ring);
        fputs(text.at, stderr);
    }
    free(text.at);
}

int main(int count, char **words)
{
    stop_handler = on_stop;
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
    arguments_read(&arguments, count, words);
    const char *output =
        arguments.output && strcmp(arguments.output, "-") ? arguments.output : NULL;
    const char *inputs[] = {arguments.problem, arguments.certificate, arguments.answer};
    for (size_t i = 0; i < 3; i++) {
        require_distinct(output, inputs[i]);
        require_distinct(arguments.log, inputs[i]);
    }
    verdict_start(&arguments);
    require_distinct(arguments.log, output); /* the log exists by now */
    read_question();
    if (arguments.log) {
        note_question(checker.ring);
        sha256_init(checker.tokens.digest = &certificate_digest);
    }
    FILE *given = arguments.answer && checker.task != CERTIFY ? input_open(arguments.answer) : NULL;
    checker.tokens.file = fileno(input_open(arguments.certificate));
    check_certificate(&checker);
    note_certificate();
    release_answer(given);
    conclude(answer_is_no(&checker) ? VERIFIED_NO : VERIFIED, NULL, NULL);
}
