#include "compute/rational/homogeneous.h"

#include "compute/groebner/completion.h"
#include "compute/groebner/homogenise.h"

static void run_reduced_basis(struct yield *yield, const struct elements *inputs,
                              const struct engine *engine, const void *context)
{
    (void)context;
    yield->proved = yield->outputs = reduced_basis(inputs, engine);
}

const struct job reduced_basis_job = {.run = run_reduced_basis};

struct homogeneous *homogeneous_start(const struct elements *generators,
                                      const struct engine *engine)
{
    struct homogeneous *h = NEW_ZEROED(struct homogeneous, 1);
    h->order = engine->order;
    for (size_t i = 0; i < generators->count; i++)
        PUSH(h->generators, homogenise(generators->items[i], engine->table));
    modular_run(&h->run, &reduced_basis_job, &h->generators, engine);
    h->run.yield.proved.count = 0;
    return h;
}

void homogeneous_finish(struct homogeneous *h, const struct engine *engine)
{
    h->basis = lift_run(&h->run, &h->generators, engine);
    h->affine = dehomogenise(&h->basis, engine->table);
}
