/* The rows are taken from the last, in *stages* that are the jobs of a pipeline. Most of a row's
 * tail lies beyond the pivots of the stages that have not finished, where the forms are known, and
 * threads share those parts. The rest is added when the stage's turn comes. */
#include "compute/linalg/ascent.h"

enum { STAGE_ENTRIES = 1 << 14, STAGE_SHEAVES = 40, STAGES_A_THREAD = 2 };
enum { MOST_ROWS = (STAGE_SHEAVES + 1) * KERNEL_ROWS }; /* of a stage */
enum { PREFETCH_PANELS = 4, PREFETCH_ENTRIES = 48, LINE_WORDS = CACHE_LINE / sizeof(int32_t) };

/* The rows before `end`, the last of which is in this panel or the one before. */
struct place {
    uint32_t panel, end;
};

/* What a stage leaves for its turn. */
struct leftovers {
    struct sheaf sheaves[MOST_ROWS];
    size_t count;
    uint64_t work;
    int64_t *room; /* the sums of each sheaf, with its planes together */
};

struct ascent {
    const struct form_set *set;
    const struct matrix *matrix;
    const struct ladder *ladder;
    uint32_t first_row, end_row; /* of the sweep in hand */
    uint32_t stage_rows;
    struct leftovers *leftovers; /* one for each stage in the window */
    size_t window;
    uint64_t work;
};

/* Stages have about equally many rows, and cut no sheaf. */
static struct place start_of_stage(const struct ascent *a, size_t index)
{
    size_t done = index * a->stage_rows;
    uint32_t row = done < a->end_row - a->first_row ? a->end_row - (uint32_t)done : a->first_row;
    const struct panel *panels = a->ladder->panels.items;
    uint32_t low = 0, high = (uint32_t)a->ladder->panels.count;
    while (high - low > 1) {
        uint32_t middle = (low + high) / 2;
        if (panels[middle].first <= row)
            low = middle;
        else
            high = middle;
    }
    return (struct place){low, index ? row - (row - panels[low].first) % KERNEL_ROWS : row};
}

/* Takes the last rows before the place, of which there must be some. */
static struct sheaf next_sheaf(struct place *place, const struct ladder *ladder)
{
    if (place->end == ladder->panels.items[place->panel].first)
        place->panel--;
    const struct panel *panel = &ladder->panels.items[place->panel];
    uint32_t count = (place->end - panel->first - 1) % KERNEL_ROWS + 1;
    place->end -= count;
    struct sheaf sheaf = {panel->columns, {NULL},     panel->plane, panel->to,
                          panel->to,      place->end, count};
    for (size_t i = 0; i < count; i++) {
        const struct word_row *row = &ladder->rows.items[sheaf.first + i];
        sheaf.coefficients[i] = row->coefficients;
        sheaf.from = row->start < sheaf.from ? row->start : sheaf.from;
    }
    return sheaf;
}

/* Short rows lie all over the memory. GCC drops a call that only prefetches, so it is inlined. */
__attribute__((always_inline)) static inline void prefetch_panel(const struct ladder *ladder,
                                                                 size_t index)
{
    const struct panel *panel = &ladder->panels.items[index];
    const int32_t *coefficients = ladder->rows.items[panel->first].coefficients;
    for (size_t t = panel->from; t < panel->from + PREFETCH_ENTRIES && t < panel->to;
         t += LINE_WORDS) {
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
static struct unknown unknown_to(const struct ascent *a, size_t index, size_t finished,
                                 uint32_t first_row)
{
    struct unknown unknown = {finished < index ? start_of_stage(a, finished).end : 0, 0};
    for (size_t i = first_row; i < unknown.end_row; i++)
        if (a->ladder->rows.items[i].head >= unknown.end_column)
            unknown.end_column = a->ladder->rows.items[i].head + 1;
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
    const uint32_t first_row = start_of_stage(a, index + 1).end;
    const struct unknown unknown = unknown_to(a, index, finished, first_row);
    struct leftovers *leftovers = &a->leftovers[index % a->window];
    leftovers->count = leftovers->work = 0;
    int64_t *room = first_whole_line(leftovers->room);
    for (struct place place = start_of_stage(a, index); place.end > first_row;) {
        struct sheaf sheaf = next_sheaf(&place, a->ladder);
        if (place.panel >= PREFETCH_PANELS)
            prefetch_panel(a->ladder, place.panel - PREFETCH_PANELS);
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
    int64_t *room = first_whole_line(leftovers->room);
    for (size_t i = 0; i < leftovers->count; i++) {
        const struct sheaf *sheaf = &leftovers->sheaves[i];
        struct cells sums = take_sums(&room, sheaf, a->set);
        sheaf_add_values(sums, sheaf, sheaf->from, sheaf->to, a->set);
        settle(a, sheaf, sums);
    }
    a->work += leftovers->work;
}

static void sweep_rows(struct ascent *a, size_t first, size_t count, uint64_t entries,
                       unsigned threads)
{
    size_t sheaves = STAGE_ENTRIES * count / (entries + 1) / KERNEL_ROWS + 1;
    a->stage_rows = KERNEL_ROWS * (sheaves < STAGE_SHEAVES ? (uint32_t)sheaves : STAGE_SHEAVES);
    a->first_row = (uint32_t)first;
    a->end_row = (uint32_t)(first + count);
    size_t stages = (count + a->stage_rows - 1) / a->stage_rows;
    parallel_pipeline(&(struct pipeline){stages, a->window, begin_stage, finish_stage, a}, threads);
}

uint64_t ascend(const struct form_set *set, const struct crew *crew)
{
    const struct matrix *matrix = crew->matrix;
    unsigned threads = engine_threads(matrix->engine, matrix->entries * set->arithmetic->planes);
    struct ascent a = {set, matrix, &crew->ladder, .window = (size_t)STAGES_A_THREAD * threads};
    a.leftovers = NEW(struct leftovers, a.window);
    for (size_t i = 0; i < a.window; i++)
        a.leftovers[i].room =
            NEW(int64_t, MOST_ROWS * set->width * set->arithmetic->planes + LINE_CELLS);

    /* The matrix does not list the pivots of the panels that were added to its own, so each of
     * those is swept by itself. No row of a panel reaches another's pivot. */
    for (size_t p = crew->ladder.panels.count; p-- > matrix->panels.count;) {
        const struct panel *panel = &crew->ladder.panels.items[p];
        sweep_rows(&a, panel->first, panel->count, (uint64_t)panel->count * panel->to, threads);
    }
    sweep_rows(&a, 0, matrix->pivots.count, matrix->entries, threads);

    for (size_t i = 0; i < a.window; i++)
        memory_free(a.leftovers[i].room);
    memory_free(a.leftovers);
    return a.work;
}
