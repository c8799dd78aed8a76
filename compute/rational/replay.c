/* Repeats a trace with a prime in each vector lane. */
#include "compute/rational/trace.h"

#include "compute/rational/prime_row.h"

#include <string.h>

struct player {
    struct prime_row row;
    int32_t **residues;
    const struct traced_step *traced;
    const int32_t **pivots;
};

static void reduce_input(struct player *player, size_t slot, const struct vector *input)
{
    int32_t *words = player->residues[slot];
    for (size_t lane = 0; lane < PRIME_LANES; lane++) {
        struct field field;
        field_init_word(&field, (uint32_t)player->row.lanes->primes[lane]);
        struct vector image;
        if (vector_init_image(&image, input, &field)) {
            for (size_t t = 0; t < input->count; t++)
                words[t * PRIME_LANES + lane] = image.words[t];
            vector_clear(&image);
        } else {
            player->row.alive &= ~(1U << lane);
        }
        field_clear(&field);
    }
    player->row.work += 4 * vector_size(input) * PRIME_LANES;
}

static void reduce_source(struct player *player, size_t index)
{
    const struct matrix *matrix = &player->traced->matrix;
    const struct matrix_row *source = &matrix->sources.items[index];
    const struct element *element = source->row.element;
    const int32_t *words = player->residues[player->traced->source_slots[index]];
    size_t count = element->list->count, start = element->start;
    prime_row_load(&player->row, source->columns + start, words + start * PRIME_LANES,
                   count - start);
    if (source->head != NONE)
        prime_row_load(&player->row, &source->head, words + count * PRIME_LANES, 1);
    prime_row_descend(&player->row, matrix, player->pivots);
}

static const struct matrix_row *output_row(const struct player *player, size_t index)
{
    return &player->traced->matrix.sources.items[player->traced->step->sources.count + index];
}

/* Moves the row to output `index`. Only the head of a remainder is read: any other is 1. A lane
 * must be zero wherever the first prime was, since over Q only those terms are kept. */
static void store_output(struct player *player, size_t index)
{
    const struct traced_step *traced = player->traced;
    const struct matrix_row *output = output_row(player, index);
    const struct element *model = output->row.element;
    int32_t *words = player->residues[traced->source_slots[traced->step->sources.count + index]];
    size_t count = model->list->count;
    for (size_t t = model->start; t < count; t++)
        if (model->coefficients.words[t])
            prime_row_take(words + t * PRIME_LANES, &player->row, output->columns[t], NULL);
    if (traced->step->kind != STEP_REMAINDER)
        for (size_t lane = 0; lane < PRIME_LANES; lane++)
            words[count * PRIME_LANES + lane] = 1;
    else if (output->head != NONE)
        prime_row_take(words + count * PRIME_LANES, &player->row, output->head, NULL);

    if (traced->first_combination != NONE) {
        const struct combination *combination = &traced->step->combinations[index];
        words = player->residues[traced->first_combination + index];
        for (size_t k = 0; k < combination->coefficients.count; k++)
            prime_row_take(words + k * PRIME_LANES, &player->row,
                           (uint32_t)traced->matrix.terms.count + combination->sources[k], NULL);
    }
    prime_row_expect_zero(&player->row);
}

/* Divides the row by its entry in `head`, and moves the rest to `tail`. */
static void normalise(struct prime_entries *tail, struct prime_row *row, uint32_t head)
{
    int32_t lead[PRIME_LANES];
    int64_t scale[PRIME_LANES];
    row->alive &= prime_row_take(lead, row, head, NULL);
    for (size_t lane = 0; lane < PRIME_LANES; lane++)
        scale[lane] = lead[lane] ? word_inverse(lead[lane], (int32_t)row->lanes->primes[lane]) : 0;
    prime_row_drain(tail, row, scale);
}

static void load_entries(struct prime_row *row, const struct prime_entries *entries)
{
    prime_row_load(row, entries->columns.items, entries->words.items, entries->columns.count);
}

/* Gauss-Jordan elimination with the pivots that the first prime found. */
static void replay_echelon(struct player *player)
{
    const struct traced_step *traced = player->traced;
    struct prime_row *row = &player->row;
    size_t count = traced->step->sources.count;
    struct prime_entries *tails = NEW_ZEROED(struct prime_entries, count);
    int32_t ones[PRIME_LANES];
    for (size_t lane = 0; lane < PRIME_LANES; lane++)
        ones[lane] = 1;
    for (size_t i = 0; i < count; i++) {
        reduce_source(player, i);
        if (traced->first_combination != NONE)
            prime_row_load(row, &(uint32_t){(uint32_t)(traced->matrix.terms.count + i)}, ones, 1);
        for (size_t j = 0; j < i; j++)
            prime_row_cancel(row, output_row(player, j)->head, &tails[j]);
        normalise(&tails[i], row, output_row(player, i)->head);
    }
    for (size_t i = count; i-- > 0;) {
        load_entries(row, &tails[i]);
        bool has_changed = false;
        for (size_t j = i + 1; j < count; j++)
            has_changed |= prime_row_cancel(row, output_row(player, j)->head, &tails[j]);
        if (has_changed) {
            prime_row_drain(&tails[i], row, NULL);
            load_entries(row, &tails[i]);
        }
        store_output(player, i);
    }
    for (size_t i = 0; i < count; i++) {
        CLEAR(tails[i].columns);
        CLEAR(tails[i].words);
    }
    memory_free(tails);
    row->work += count * count;
}

static void replay_step(struct player *player, const struct traced_step *traced)
{
    const struct matrix *matrix = &traced->matrix;
    player->traced = traced;
    player->row.columns = matrix->terms.count + traced->step->sources.count;
    player->pivots = NEW(const int32_t *, matrix->pivots.count);
    for (size_t i = 0; i < matrix->pivots.count; i++)
        player->pivots[i] = player->residues[traced->pivot_slots[i]];
    if (traced->step->kind == STEP_ECHELON)
        replay_echelon(player);
    else
        for (size_t i = 0; i < traced->step->sources.count; i++) {
            reduce_source(player, i);
            store_output(player, i);
        }
    memory_free((void *)player->pivots);
}

void trace_replay(struct replay *replay, const struct trace *trace, const struct kernel *kernel)
{
    struct player player = {.residues = NEW(int32_t *, trace->slots.count)};
    prime_row_init(&player.row, trace->most_columns, &replay->lanes, kernel);
    for (size_t i = 0; i < trace->slots.count; i++)
        player.residues[i] =
            NEW_ZEROED(int32_t, (size_t)trace->slots.items[i].model->count * PRIME_LANES);
    for (size_t i = 0; i < trace->inputs->count; i++)
        reduce_input(&player, i, &trace->inputs->items[i]->coefficients);
    for (size_t s = 0; s < trace->step_count && !player.row.has_surplus; s++)
        replay_step(&player, &trace->steps[s]);
    for (size_t i = 0; i < trace->slots.count; i++)
        if (!trace->slots.items[i].wanted) {
            memory_free(player.residues[i]);
            player.residues[i] = NULL;
        }
    replay->residues = player.residues;
    replay->alive = player.row.alive;
    replay->has_surplus = player.row.has_surplus;
    replay->work = player.row.work;
    prime_row_clear(&player.row);
}
