/* Repeats a trace with a prime in each vector lane. */
#include "compute/rational/trace.h"

#include "compute/rational/prime_row.h"

#include <string.h>

enum { WORK_AN_ENTRY = 10 };

struct player {
    struct prime_row row;
    int32_t **residues;
    const struct traced_step *traced;
    const int32_t **pivots;
    const int32_t *
        *unclaimed; /* by column: the residues of an entry that is to be stored, or NULL */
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

/* Leaves the words alone if the column has no entry. */
static void claim(int32_t *words, struct player *player, uint32_t column)
{
    if (player->unclaimed[column])
        memcpy(words, player->unclaimed[column], PRIME_LANES * sizeof *words);
    player->unclaimed[column] = NULL;
}

static void note_surplus(struct player *player, const struct indices *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        const int32_t *words = player->unclaimed[columns->items[i]];
        for (size_t lane = 0; words && lane < PRIME_LANES; lane++)
            player->row.has_surplus |= words[lane] && (player->row.alive >> lane & 1);
        player->unclaimed[columns->items[i]] = NULL;
    }
}

/* Copies the entries to output `index`. Only the head of a remainder is read: any other is 1. A
 * lane must be zero wherever the first prime was, since over Q only those terms are kept. */
static void store_output(struct player *player, size_t index, const struct prime_entries *entries)
{
    const struct traced_step *traced = player->traced;
    const struct matrix_row *output = output_row(player, index);
    const struct element *model = output->row.element;
    int32_t *words = player->residues[traced->source_slots[traced->step->sources.count + index]];
    size_t count = model->list->count;
    for (size_t i = 0; i < entries->columns.count; i++)
        player->unclaimed[entries->columns.items[i]] = entries->words.items + i * PRIME_LANES;

    if (traced->step->kind != STEP_REMAINDER)
        for (size_t lane = 0; lane < PRIME_LANES; lane++)
            words[count * PRIME_LANES + lane] = 1;
    else if (output->head != NONE)
        claim(words + count * PRIME_LANES, player, output->head);
    for (size_t t = model->start; t < count; t++)
        if (model->coefficients.words[t])
            claim(words + t * PRIME_LANES, player, output->columns[t]);

    if (traced->first_combination != NONE) {
        const struct combination *combination = &traced->step->combinations[index];
        words = player->residues[traced->first_combination + index];
        for (size_t k = 0; k < combination->coefficients.count; k++)
            claim(words + k * PRIME_LANES, player,
                  (uint32_t)traced->matrix.terms.count + combination->sources[k]);
    }
    note_surplus(player, &entries->columns);
    player->row.work += WORK_AN_ENTRY * entries->columns.count;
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

static void entries_clear(struct prime_entries *entries)
{
    CLEAR(entries->columns);
    CLEAR(entries->words);
}

/* Reduces a tail by the later ones. Most of those lead further left, and so leave it alone. */
static void substitute_back(struct player *player, struct prime_entries *tails, size_t index)
{
    const size_t count = player->traced->step->sources.count;
    size_t next = index + 1;
    while (next < count && output_row(player, next)->head < output_row(player, index)->head)
        next++;
    if (next == count)
        return;
    struct prime_entries *own = &tails[index];
    prime_row_load(&player->row, own->columns.items, own->words.items, own->columns.count);
    for (; next < count; next++)
        prime_row_cancel(&player->row, output_row(player, next)->head, &tails[next]);
    prime_row_drain(own, &player->row, NULL);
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
        substitute_back(player, tails, i);
        store_output(player, i, &tails[i]);
    }
    for (size_t i = 0; i < count; i++)
        entries_clear(&tails[i]);
    memory_free(tails);
    row->work += count * count;
}

static void replay_remainders(struct player *player)
{
    struct prime_entries remainder = {0};
    for (size_t i = 0; i < player->traced->step->sources.count; i++) {
        reduce_source(player, i);
        prime_row_drain(&remainder, &player->row, NULL);
        store_output(player, i, &remainder);
    }
    entries_clear(&remainder);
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
        replay_remainders(player);
    memory_free((void *)player->pivots);
}

void trace_replay(struct replay *replay, const struct trace *trace, const struct kernel *kernel)
{
    struct player player = {.residues = NEW(int32_t *, trace->slots.count),
                            .unclaimed = NEW_ZEROED(const int32_t *, trace->most_columns)};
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
    memory_free((void *)player.unclaimed);
}
