/* The rows are taken from the last, in *stages* that are the jobs of a pipeline. Most of a row's
 * tail lies beyond the pivots of the stages that have not finished, where the forms are known, and
 * threads share those parts. The rest is added when the stage's turn comes. */
#include "compute/linalg/ascent.h"

enum { STAGE_ENTRIES = 1 << 15, STAGE_ROWS = 128, STAGES_A_THREAD = 2, CACHE_LINE = 64 };
enum { PREFETCH_PANELS = 4, PREFETCH_ENTRIES = 48, LINE_WORDS = CACHE_LINE / sizeof(int32_t) };

/* The rows before `end`, the last of which is in this panel. */
struct place {
    uint32_t panel, end;
};

struct stage {
    struct place start;
    uint32_t first_row;
    uint32_t end_column; /* of its heads */
};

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
    struct ARRAY(struct stage) stages;
    struct leftovers *leftovers; /* one for each stage in the window */
    size_t window;
    uint64_t work;
};

/* Moves past the last rows that are left, of which there must be some. Returns their number. */
static uint32_t step_back(struct place *place, const struct panel *panels)
{
    if (place->end == panels[place->panel].first)
        place->panel--;
    uint32_t count = (place->end - panels[place->panel].first - 1) % KERNEL_ROWS + 1;
    place->end -= count;
    return count;
}

static void plan_stages(struct ascent *a, struct place place, uint32_t first_row)
{
    const struct panel *panels = a->ladder->panels.items;
    a->stages.count = 0;
    while (place.end > first_row) {
        struct stage stage = {.start = place};
        size_t entries = 0;
        while (place.end > first_row && entries < STAGE_ENTRIES &&
               stage.start.end - place.end + KERNEL_ROWS <= STAGE_ROWS) {
            size_t count = step_back(&place, panels);
            entries += (panels[place.panel].to - panels[place.panel].from) * (count + 1);
            uint32_t last_head = a->ladder->rows.items[place.end + count - 1].head;
            stage.end_column = last_head < stage.end_column ? stage.end_column : last_head + 1;
        }
        stage.first_row = place.end;
        PUSH(a->stages, stage);
    }
}

static struct sheaf next_sheaf(struct place *place, const struct ladder *ladder)
{
    uint32_t count = step_back(place, ladder->panels.items);
    const struct panel *panel = &ladder->panels.items[place->panel];
    struct sheaf sheaf = {panel->columns, {NULL}, panel->plane, panel->to, panel->to, place->end, count};
    for (size_t i = 0; i < count; i++) {
        const struct word_row *row = &ladder->rows.items[sheaf.first + i];
        sheaf.coefficients[i] = row->coefficients;
        sheaf.from = row->start < sheaf.from ? row->start : sheaf.from;
    }
    return sheaf;
}

/* Short rows lie all over the memory. */
__attribute__((always_inline)) static inline void prefetch_panel(const struct ladder *ladder, size_t index)
{
    const struct panel *panel = &ladder->panels.items[index];
    const int32_t *coefficients = ladder->rows.items[panel->first].coefficients;
    for (size_t t = panel->from; t < panel->from + PREFETCH_ENTRIES && t < panel->to; t += LINE_WORDS) {
        __builtin_prefetch(panel->columns + t);
        __builtin_prefetch(coefficients + t);
    }
}

static struct cells take_sums(int64_t **room, const struct sheaf *sheaf, const struct form_set *set)
{
    struct cells sums = {*room, sheaf->count * set->width};
    *room += sums.plane * set->arithmetic->planes;
    return sums;
}

static int64_t *first_sums(const struct leftovers *leftovers)
{
    return leftovers->room + -(uintptr_t)leftovers->room % CACHE_LINE / sizeof(int64_t);
}

/* Makes the forms vanish on the rows, once the sums are whole. */
static void settle(const struct ascent *a, const struct sheaf *sheaf, struct cells sums)
{
    for (size_t i = 0; i < sheaf->count; i++)
        sheaf_put_residues(form_set_column(a->set, 0, a->ladder->rows.items[sheaf->first + i].head),
                           a->set->plane, cells_from(sums, i * a->set->width), -1, a->set);
}

/* The rows whose pivots may not be known yet, and a column beyond those. */
struct unknown {
    uint32_t end_row, end_column;
};

/* Nothing is unknown to a stage whose turn has come, as it takes its own rows in sequence. */
static struct unknown unknown_to(const struct ascent *a, size_t index, size_t finished)
{
    struct unknown unknown = {a->stages.items[finished].start.end, 0};
    for (size_t i = finished; finished < index && i <= index; i++)
        if (a->stages.items[i].end_column > unknown.end_column)
            unknown.end_column = a->stages.items[i].end_column;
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

static void begin_stage(void *context, size_t index, size_t finished)
{
    const struct ascent *a = context;
    const struct stage *stage = &a->stages.items[index];
    const struct unknown unknown = unknown_to(a, index, finished);
    struct leftovers *leftovers = &a->leftovers[index % a->window];
    leftovers->count = leftovers->work = 0;
    int64_t *room = first_sums(leftovers);
    for (struct place place = stage->start; place.end > stage->first_row;) {
        struct sheaf sheaf = next_sheaf(&place, a->ladder);
 if (place.panel >= PREFETCH_PANELS) prefetch_panel(a->ladder, place.panel - PREFETCH_PANELS);
        leftovers->work += (sheaf.to - sheaf.from) * (sheaf.count + 1) * a->set->width / WIDEST +
                           WORK_A_PIVOT * sheaf.count;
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
    const struct leftovers *leftovers = &a->leftovers[index % a->window];
    int64_t *room = first_sums(leftovers);
    for (size_t i = 0; i < leftovers->count; i++) {
        const struct sheaf *sheaf = &leftovers->sheaves[i];
        struct cells sums = take_sums(&room, sheaf, a->set);
        sheaf_add_values(sums, sheaf, sheaf->from, sheaf->to, a->set);
        settle(a, sheaf, sums);
    }
    a->work += leftovers->work;
}

static void sweep_panels(struct ascent *a, size_t first, size_t end, unsigned threads)
{
    const struct panel *panels = a->ladder->panels.items, *last = &panels[end - 1];
    plan_stages(a, (struct place){(uint32_t)end - 1, last->first + last->count}, panels[first].first);
    parallel_pipeline(&(struct pipeline){a->stages.count, a->window, begin_stage, finish_stage, a},
                      threads);
}

uint64_t ascend(const struct form_set *set, const struct crew *crew)
{
    const struct matrix *matrix = crew->matrix;
    unsigned threads = engine_threads(matrix->engine, matrix->entries * set->arithmetic->planes);
    struct ascent a = {set, matrix, &crew->ladder, .window = (size_t)STAGES_A_THREAD * threads};
    a.leftovers = NEW(struct leftovers, a.window);
    for (size_t i = 0; i < a.window; i++)
        a.leftovers[i].room =
            NEW(int64_t, STAGE_ROWS * set->width * set->arithmetic->planes + CACHE_LINE);

    /* The matrix does not list the pivots of the panels that were added to its own, so each of those
     * is swept by itself. No row of a panel reaches another's pivot. */
    for (size_t p = crew->ladder.panels.count; p > matrix->panels.count; p--)
        sweep_panels(&a, p - 1, p, threads);
    if (matrix->panels.count)
        sweep_panels(&a, 0, matrix->panels.count, threads);

    for (size_t i = 0; i < a.window; i++)
        memory_free(a.leftovers[i].room);
    memory_free(a.leftovers);
    CLEAR(a.stages);
    return a.work;
}
