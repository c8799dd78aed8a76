#include "compute/linalg/step.h"

struct step *step_new(enum step_kind kind, const struct engine *engine)
{
    struct step *step = NEW(struct step, 1);
    *step =
        (struct step){.kind = kind, .serial = ++engine->workspace->steps, .order = engine->order};
    return step;
}

struct elements step_finish(struct step *step, const struct engine *engine)
{
    struct elements outputs = step->outputs;
    if (engine->recording == RECORD_NOTHING || outputs.count == 0) {
        CLEAR(step->sources);
        CLEAR(step->pivots);
        memory_free(step->combinations);
        memory_free(step);
        return outputs;
    }
    for (size_t i = 0; i < outputs.count; i++)
        outputs.items[i]->origin = step;
    return elements_copy(&outputs);
}
