/* A probe: the values of random forms show which sources are independent. */
#include "compute/linalg/search.h"

#include "compute/linalg/forms.h"
#include "compute/linalg/independence.h"

#include <math.h>
#include <string.h>

/* Moves the sources with independent values to the front, and those passed over to the back.
 * Returns how many it looked at. */
static size_t pick_independent(struct search *search, const struct forms *forms)
{
    size_t lanes = forms->sets * forms->width, seen = 0, first = 0, end = 0;
    size_t words = lanes * search->matrix->engine->field->planes;
    int32_t *values = NULL; /* on the sources from `first` to `end` */
    struct independence independence;
    independence_init(&independence, lanes, search->matrix->engine);
    struct indices passed = {0};
    search->independent = 0;
    for (; seen < search->left && search->independent < lanes; seen++) {
        if (seen == end) {
            first = seen;
            end = seen + seen / 2 + 2 * lanes < search->left ? seen + seen / 2 + 2 * lanes
                                                             : search->left;
            values = memory_replace(values, (end - first) * words, sizeof *values);
            forms_evaluate(values, forms, search->queue + first, end - first);
        }
        struct residue_row own = {values + (seen - first) * words, lanes};
        if (independence_add_residues(&independence, own))
            search->queue[search->independent++] = search->queue[seen];
        else
            PUSH(passed, search->queue[seen]);
    }
    uint32_t *rest = search->queue + search->independent;
    memmove(rest, search->queue + seen, (search->left - seen) * sizeof *rest);
    for (size_t i = 0; i < passed.count; i++)
        rest[search->left - seen + i] = passed.items[i];
    CLEAR(passed);
    independence_clear(&independence);
    memory_free(values);
    return seen;
}

/* Only forms on all columns can show that the other sources are dependent. */
static void weigh_evidence(struct search *search, size_t lanes, struct window window)
{
    size_t spare = lanes - search->independent;
    if (!window_is_whole(window)) {
        search->exhausted_end = spare ? window.end : search->exhausted_end;
        search->zero_bits = search->independent ? 0 : search->zero_bits;
        return;
    }
    double bits = (double)spare * log2(forms_sample_size(search->matrix->engine->field));
    search->zero_bits = search->independent ? 0 : search->zero_bits + bits;
    search->rest_dependent = bits >= CERTAIN_BITS || search->zero_bits >= CERTAIN_BITS;
}

struct probe {
    struct search *search;
    size_t lanes;
    struct window window;
    struct forms forms;
};

static void draw_forms(void *context)
{
    struct probe *probe = context;
    forms_draw(&probe->forms, &probe->search->tiers.crew, probe->lanes, probe->window);
}

static void sort_queue(void *context)
{
    const struct probe *probe = context;
    search_sort_queue(probe->search);
}

void search_probe(struct search *search, size_t lanes, struct window window)
{
    struct probe probe = {search, lanes, .window = window};
    parallel_both(search->wants_sorting ? search->tiers.crew.threads : 1, draw_forms, sort_queue,
                  &probe);
    size_t seen = pick_independent(search, &probe.forms);
    lanes = probe.forms.sets * probe.forms.width;
    forms_clear(&probe.forms);

    weigh_evidence(search, lanes, window);
    search->yield = search->independent < lanes ? 0 : (double)lanes / (double)seen;
    if ((double)(search->tiers.heads.count + search->independent) > search->rank_foretold)
        search->rank_foretold = INFINITY;
}
