#include "compute/linalg/forms.h"

#include "compute/base/work.h"
#include "compute/linalg/ascent.h"

#include <stdlib.h>

enum { COLUMNS_A_JOB = 1024, SHEAVES_A_JOB = 4 };

uint32_t forms_sample_size(const struct field *field)
{
    return field->kind == FIELD_WORD ? (uint32_t)field->prime : INT32_MAX;
}

static struct form_set set_of(const struct forms *forms, size_t index)
{
    return form_set_in(&forms->crew->blocks[index], forms->width, forms->window);
}

static size_t cells_of_set(const struct forms *forms)
{
    return forms->window.end * forms->width / 2;
}

struct drawing {
    struct form_set set;
    const struct matrix *matrix;
    struct random random;
};

static void draw_free_values(void *context, size_t from, size_t to)
{
    const struct drawing *d = context;
    const struct form_set *set = &d->set;
    struct random random = d->random;
    random_absorb(&random, from);
    uint32_t size = forms_sample_size(d->matrix->engine->field);
    for (size_t c = from; c < to; c++) {
        if (d->matrix->pivot_of.items[c] != NONE)
            continue;
        int32_t *words = form_set_column(set, 0, c);
        for (size_t lane = 0; lane < set->width; lane++)
            words[lane] = (int32_t)random_below(&random, size) - (int32_t)(size - 1) / 2;
        for (size_t k = 1; k < set->arithmetic->planes; k++)
            memcpy(form_set_column(set, k, c), words, set->width * sizeof *words);
    }
}

static void draw_set(void *context, size_t index)
{
    const struct forms *forms = context;
    const struct matrix *matrix = forms->crew->matrix;
    struct block *block = &forms->crew->blocks[index];
    block_reserve(block, cells_of_set(forms));
    struct drawing drawing = {set_of(forms, index), matrix, {forms->seed}};
    random_absorb(&drawing.random, index);
    parallel_ranges(forms->window.end, COLUMNS_A_JOB,
                    engine_threads(matrix->engine, forms->window.end * forms->width / 4),
                    draw_free_values, &drawing);
    block->work += ascend(&drawing.set, forms->crew);
}

/* A thread takes each set, and the others help. */
void forms_draw(struct forms *forms, struct crew *crew, size_t count, struct window window)
{
    if (crew->stages.count == 0)
        crew->stages = stages_cut(&crew->ladder, 0, crew->matrix->panels.count);
    size_t sets = (count + WIDEST - 1) / WIDEST;
    *forms = (struct forms){.crew = crew,
                            .window = window,
                            .sets = sets,
                            .width = block_width_for((count + sets - 1) / sets),
                            .seed = random_next(&crew->matrix->engine->workspace->random)};
    crew_run(crew, sets, draw_set, NULL, forms);
}

static void wipe_set(void *context, size_t index)
{
    const struct forms *forms = context;
    block_wipe(&forms->crew->blocks[index], cells_of_set(forms));
}

void forms_clear(struct forms *forms)
{
    crew_run(forms->crew, forms->sets, wipe_set, NULL, forms);
}

/* A source, and its place among those asked for. */
struct wanted {
    const struct matrix_row *row;
    size_t place;
};

struct evaluation {
    const struct forms *forms;
    struct wanted *wanted; /* by bundle */
    struct ARRAY(struct sheaf) sheaves;
    int32_t *values;
};

static int by_bundle(const void *first, const void *second)
{
    const struct wanted *a = first, *b = second;
    if (a->row->bundle != b->row->bundle)
        return a->row->bundle < b->row->bundle ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

/* Returns the work that they will take for one set of WIDEST forms, in each plane. */
static uint64_t bind_sheaves(struct evaluation *e, size_t count)
{
    uint64_t work = 0;
    struct sheaf *sheaf = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const struct matrix_row *row = e->wanted[i].row;
        const struct element *element = row->row.element;
        struct residue_row residues = vector_residues(&element->coefficients);
        if (!sheaf || sheaf->count == KERNEL_ROWS || row->bundle != e->wanted[i - 1].row->bundle) {
            uint32_t end = element->list->count;
            PUSH(e->sheaves, (struct sheaf){row->columns, {NULL}, residues.plane, end, end, i, 0});
            sheaf = &e->sheaves.items[e->sheaves.count - 1];
        }
        sheaf->coefficients[sheaf->count++] = residues.words;
        sheaf->from = element->start < sheaf->from ? element->start : sheaf->from;
        work += 2 * (uint64_t)(sheaf->to - element->start);
    }
    return work;
}

static void start_with_heads(struct cells sums, const struct form_set *set,
                             const struct sheaf *sheaf, const struct wanted *wanted)
{
    sheaf_clear_sums(sums, sheaf, set);
    for (size_t i = 0; i < sheaf->count; i++)
        for (size_t k = 0; wanted[i].row->head < set->window.end && k < set->arithmetic->planes;
             k++) {
            int64_t coefficient = sheaf->coefficients[i][k * sheaf->plane + sheaf->to];
            const int32_t *words = form_set_column(set, k, wanted[i].row->head);
            for (size_t lane = 0; lane < set->width; lane++)
                sums.at[k * sums.plane + i * set->width + lane] = coefficient * words[lane];
        }
}

static void evaluate_sheaves(void *context, size_t from, size_t to)
{
    const struct evaluation *e = context;
    _Alignas(64) int64_t room[MOST_PLANES * KERNEL_ROWS * WIDEST];
    struct cells sums = {room, (size_t)KERNEL_ROWS * WIDEST};
    size_t all_forms = e->forms->sets * e->forms->width;
    for (size_t index = 0; index < e->forms->sets; index++) {
        const struct form_set set = set_of(e->forms, index);
        int32_t *values = e->values + index * set.width;
        for (const struct sheaf *s = e->sheaves.items + from; s < e->sheaves.items + to; s++) {
            const struct wanted *wanted = e->wanted + s->first;
            start_with_heads(sums, &set, s, wanted);
            sheaf_add_values(sums, s, s->from, window_cut(set.window, s->columns, s->from, s->to),
                             &set);
            for (size_t i = 0; i < s->count; i++)
                sheaf_put_residues(values + wanted[i].place * set.arithmetic->planes * all_forms,
                                   all_forms, cells_from(sums, i * set.width), 1, &set);
        }
    }
}

void forms_evaluate(int32_t *values, const struct forms *forms, const uint32_t *sources,
                    size_t count)
{
    const struct matrix *matrix = forms->crew->matrix;
    struct evaluation e = {.forms = forms, .wanted = NEW(struct wanted, count), .values = values};
    for (size_t i = 0; i < count; i++)
        e.wanted[i] = (struct wanted){&matrix->sources.items[sources[i]], i};
    qsort(e.wanted, count, sizeof *e.wanted, by_bundle);

    double lanes = (double)(forms->sets * forms->width * matrix->engine->field->planes);
    uint64_t work =
        (uint64_t)(forms->window.share * (double)bind_sheaves(&e, count) * lanes / WIDEST);
    work_spend(work);
    parallel_ranges(e.sheaves.count, SHEAVES_A_JOB, engine_threads(matrix->engine, 2 * work),
                    evaluate_sheaves, &e);
    CLEAR(e.sheaves);
    memory_free(e.wanted);
}
