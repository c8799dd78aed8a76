/* The ladder's stages are the jobs of a pipeline. Most of a row's tail lies beyond the pivots of
 * the stages that have not finished, where the forms are known, and threads share those parts. The
 * rest is added when the stage's turn comes. */
#include "compute/linalg/ascent.h"

enum { STAGES_A_THREAD = 4 };

/* What a stage leaves for its turn. */
struct leftovers {
    struct sheaf sheaves[STAGE_ROWS];
    size_t count;
    uint64_t work;
    int64_t *room; /* the sums of each sheaf, with its planes together */
};

struct ascent {
    const struct form_set *set;
    const struct matrix *matrix;
    const struct ladder *ladder;
    const struct stage *stages;  /* of the sweep in hand */
    struct leftovers *leftovers; /* one for each stage that may be under way */
    size_t most_under_way;
    uint64_t work;
};

static struct cells take_sums(int64_t **room, const struct sheaf *sheaf, const struct form_set *set)
{
    struct cells sums = {*room, sheaf->count * set->width};
    *room += sums.plane * set->arithmetic->planes;
    return sums;
}

/* Makes the forms vanish on the rows, once the sums are whole. */
static void settle(const struct ascent *a, const struct sheaf *sheaf, struct cells sums)
{
    const struct form_set *set = a->set;
    for (size_t i = 0; i < sheaf->count; i++) {
        uint32_t head = a->ladder->rows.items[sheaf->first + i].head;
        if (head < set->window.end)
            sheaf_put_residues(form_set_column(set, 0, head), set->plane,
                               cells_from(sums, i * set->width), -1, set);
    }
}

/* The rows whose pivots may not be known yet, and a column beyond those. */
struct unknown {
    uint32_t end_row, end_column;
};

/* Nothing is unknown to a stage whose turn has come, as it takes its own rows in sequence. */
static struct unknown unknown_to(const struct stage *stages, size_t index, size_t finished)
{
    if (finished == index)
        return (struct unknown){0, 0};
    struct unknown unknown = {stages[finished].start.end, 0};
    for (size_t i = finished; i <= index; i++)
        if (stages[i].end_column > unknown.end_column)
            unknown.end_column = stages[i].end_column;
    return unknown;
}

static uint32_t first_of_known_entries(const struct sheaf *sheaf, struct unknown unknown,
                                       const uint32_t *pivot_of)
{
    uint32_t known = sheaf->from;
    for (uint32_t t = known; t < sheaf->to && sheaf->columns[t] < unknown.end_column; t++)
        known = pivot_of[sheaf->columns[t]] < unknown.end_row ? t + 1 : known;
    return known;
}

static bool leads_within(struct window window, const struct sheaf *sheaf,
                         const struct ladder *ladder)
{
    for (size_t i = sheaf->first; i < sheaf->first + sheaf->count; i++)
        if (ladder->rows.items[i].head < window.end)
            return true;
    return false;
}

static void begin_stage(void *context, size_t index, size_t finished)
{
    const struct ascent *a = context;
    const struct stage stage = a->stages[index];
    const struct unknown unknown = unknown_to(a->stages, index, finished);
    struct leftovers *leftovers = &a->leftovers[index % a->most_under_way];
    leftovers->count = leftovers->work = 0;
    int64_t *room = first_whole_line(leftovers->room);
    for (struct place place = stage.start; place.end > stage.first_row;) {
        struct sheaf sheaf = next_sheaf(&place, a->ladder);
        if (!leads_within(a->set->window, &sheaf, a->ladder))
            continue;
        sheaf.to = window_cut(a->set->window, sheaf.columns, sheaf.from, sheaf.to);
        if (place.panel >= PREFETCH_PANELS)
            ladder_prefetch(a->ladder, place.panel - PREFETCH_PANELS);
        leftovers->work += sheaf_work(&sheaf) * a->set->width / WIDEST + WORK_A_PIVOT * sheaf.count;
        uint32_t known = first_of_known_entries(&sheaf, unknown, a->matrix->pivot_of.items);
        struct cells sums = take_sums(&room, &sheaf, a->set);
        sheaf_clear_sums(sums, &sheaf, a->set);
        sheaf_add_values(sums, &sheaf, known, sheaf.to, a->set);
        sheaf.to = known;
        if (known > sheaf.from) {
            leftovers->sheaves[leftovers->count++] = sheaf;
        } else {
            settle(a, &sheaf, sums);
            room = sums.at;
        }
    }
}

static void finish_stage(void *context, size_t index)
{
    struct ascent *a = context;
    const struct leftovers *leftovers = &a->leftovers[index % a->most_under_way];
    int64_t *room = first_whole_line(leftovers->room);
    for (size_t i = 0; i < leftovers->count; i++) {
        const struct sheaf *sheaf = &leftovers->sheaves[i];
        struct cells sums = take_sums(&room, sheaf, a->set);
        sheaf_add_values(sums, sheaf, sheaf->from, sheaf->to, a->set);
        settle(a, sheaf, sums);
    }
    a->work += leftovers->work;
}

/* Forms are zero on the pivots beyond their window. */
static void sweep(struct ascent *a, const struct stages *stages, unsigned threads)
{
    struct stages within = {0};
    for (size_t i = 0; i < stages->count; i++)
        if (stages->items[i].first_column < a->set->window.end)
            PUSH(within, stages->items[i]);
    a->stages = within.items;
    parallel_pipeline(
        &(struct pipeline){within.count, a->most_under_way, begin_stage, finish_stage, a}, threads);
    CLEAR(within);
}

uint64_t ascend(const struct form_set *set, const struct crew *crew)
{
    const struct matrix *matrix = crew->matrix;
    unsigned threads = engine_threads(matrix->engine, matrix->entries * set->arithmetic->planes);
    size_t most_under_way = threads > 1 ? (size_t)STAGES_A_THREAD * threads : 1;
    struct ascent a = {set, matrix, &crew->ladder, .most_under_way = most_under_way};
    a.leftovers = NEW(struct leftovers, a.most_under_way);
    for (size_t i = 0; i < a.most_under_way; i++)
        a.leftovers[i].room =
            NEW(int64_t, STAGE_ROWS * set->width * set->arithmetic->planes + LINE_CELLS);

    /* The matrix does not list the pivots of the panels that were added to its own, so each of
     * those is swept by itself. No row of a panel reaches another's pivot. */
    for (size_t p = crew->ladder.panels.count; p-- > matrix->panels.count;) {
        struct stages stages = stages_cut(&crew->ladder, p, p + 1);
        sweep(&a, &stages, threads);
        CLEAR(stages);
    }
    sweep(&a, &crew->stages, threads);

    for (size_t i = 0; i < a.most_under_way; i++)
        memory_free(a.leftovers[i].room);
    memory_free(a.leftovers);
    return a.work;
}
