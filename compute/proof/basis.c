#include "compute/proof/basis.h"

#include "compute/base/work.h"
#include "compute/groebner/completion.h"
#include "compute/groebner/reduction.h"
#include "compute/proof/derivation.h"
#include "compute/proof/regular.h"

enum {
    TINY_BUDGET = 200000,   /* what an exact run may take before primes are tried */
    FIRST_BUDGET = 1000000, /* of a race */
    LIFT_FACTOR = 150,      /* a generous guess at the cost over Q, in runs modulo a prime */
    MODULAR_SHARE = 6,
};

struct trial {
    struct basis *basis;
    const struct elements *generators;
    struct engine engine;
    struct homogeneous *homogeneous;
};

/* Over Q this lifts the whole derivation, if the engine records one. */
static void by_completion(void *context)
{
    const struct trial *trial = context;
    *trial->basis = (struct basis){run_job(&reduced_basis_job, trial->generators, &trial->engine),
                                   trial->engine.order, NULL};
}

static void by_lifting(void *context)
{
    const struct trial *trial = context;
    engine_note(&trial->engine, "proof: lifting the whole derivation");
    by_completion(context);
}

static void by_fractions(void *context)
{
    struct trial exact = *(const struct trial *)context;
    engine_note(&exact.engine, "route: computing in fractions");
    engine_make_exact(&exact.engine);
    by_completion(&exact);
}

static void run_interreduction(struct yield *yield, const struct elements *inputs,
                               const struct engine *engine, const void *context)
{
    (void)context;
    yield->outputs = elements_copy(inputs);
    interreduce(&yield->outputs, engine);
    yield->proved = yield->outputs;
}

static void start_homogeneous(void *context)
{
    struct trial *trial = context;
    trial->homogeneous = homogeneous_start(trial->generators, &trial->engine);
}

/* A basis that is already dear modulo a prime is hopeless over Q, so that is found out early. */
static void by_homogenising(void *context)
{
    struct trial *trial = context;
    const struct engine *engine = &trial->engine;
    engine_note(engine, "proof: by the homogeneous rule");
    work_within_share(MODULAR_SHARE, start_homogeneous, trial);
    struct homogeneous *h = trial->homogeneous;
    homogeneous_finish(h, engine);
    struct elements elements = minimal_elements(&h->affine, engine);
    if (unreduced_elements(&elements, engine).count)
        elements =
            run_job(&(struct job){run_interreduction, .is_self_evident = true}, &elements, engine);
    *trial->basis = (struct basis){elements, engine->order, h};
}

static uint64_t work_modulo_a_prime(const struct trial *trial)
{
    struct memory_mark mark;
    memory_mark(&mark);
    uint64_t before = work_done();
    struct engine engine = trial->engine;
    engine.recording = RECORD_NOTHING;
    struct modular_run run;
    modular_run(&run, &(struct job){reduced_basis_job.run, .is_self_evident = true},
                trial->generators, &engine);
    memory_release(&mark);
    return work_done() - before;
}

bool basis_find_if_tiny(struct basis *basis, const struct elements *generators,
                        const struct engine *engine)
{
    return work_try(TINY_BUDGET, by_fractions, &(struct trial){basis, generators, *engine, NULL});
}

void basis_find_after(struct basis *basis, const struct elements *generators, uint64_t modular_work,
                      const struct engine *engine)
{
    struct trial trial = {basis, generators, *engine, NULL};
    struct route routes[] = {
        {by_homogenising, &trial, 1}, {by_lifting, &trial, 2}, {by_fractions, &trial, 4}};
    announce_exact_proof(engine);
    size_t first = engine->settings->proof == PROOF_COMPACT ? 0 : 1;
    if (engine->settings->algorithm == ALGORITHM_BUCHBERGER)
        by_fractions(&trial);
    else
        work_race(routes + first, 3 - first, FIRST_BUDGET + LIFT_FACTOR * modular_work);
}

void basis_find(struct basis *basis, const struct elements *generators, const struct engine *engine)
{
    struct trial trial = {basis, generators, *engine, NULL};
    bool is_rational = engine->field->kind == FIELD_RATIONAL;
    if (is_rational && basis_find_if_tiny(basis, generators, engine))
        return;
    if (is_rational && engine->recording == RECORD_COMBINATIONS)
        basis_find_after(basis, generators, work_modulo_a_prime(&trial), engine);
    else
        by_completion(&trial);
}

void basis_prove(struct proof *proof, const struct basis *basis, const struct elements *generators)
{
    if (basis->homogeneous)
        prove_homogeneous(proof, basis->homogeneous);
    prove_derived(proof, &basis->elements);
    if (basis->homogeneous)
        proof_add(proof, STATEMENT_REFINE)->listed = basis->elements;
    else if (!prove_regular(proof, &basis->elements, basis->order, generators))
        prove_covering(proof, &basis->elements, basis->order, generators);
}
