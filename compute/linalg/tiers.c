#include "compute/linalg/tiers.h"

#include "compute/linalg/jordan.h"
#include "compute/linalg/share.h"

void tiers_init(struct tiers *tiers, const struct matrix *matrix)
{
    *tiers = (struct tiers){.tags = matrix->engine->recording == RECORD_COMBINATIONS};
    crew_init(&tiers->crew, matrix, tiers->tags ? matrix->sources.count + WIDEST : 0);
}

/* Lanes were tagged before it was known which are independent. Closes the gaps. */
static void renumber_tags(struct slab *slab, size_t first_tag, uint32_t lanes)
{
    for (size_t t = slab->columns.count; t-- > 0 && slab->columns.items[t] >= first_tag;) {
        uint32_t before = lanes & ((1U << (slab->columns.items[t] - first_tag)) - 1);
        slab->columns.items[t] = (uint32_t)first_tag + (uint32_t)__builtin_popcount(before);
    }
}

/* The ladder has room to spare, so other blocks may be descending it meanwhile. */
static void add_tier(struct tiers *tiers, struct slab slab)
{
    struct ladder *ladder = &tiers->crew.ladder;
    uint32_t length = (uint32_t)slab.columns.count;
    ladder->panels.items[ladder->panels.count++] =
        (struct panel){.columns = slab.columns.items,
                       .to = length,
                       .first = (uint32_t)ladder->rows.count,
                       .count = (uint32_t)slab.count,
                       .plane = length,
                       .deadline = 0};
    const uint32_t *heads = tiers->heads.items + tiers->heads.count - slab.count;
    for (size_t i = 0; i < slab.count; i++)
        ladder->rows.items[ladder->rows.count++] =
            (struct word_row){slab_row(&slab, i).words, heads[i], 0};
    PUSH(tiers->slabs, slab);
}

void tiers_absorb(struct tiers *tiers, struct block *block, const uint32_t *sources, size_t count,
                  size_t first_panel)
{
    const struct matrix *matrix = tiers->crew.matrix;
    size_t first_tag = matrix->terms.count + tiers->heads.count;
    block_descend(block, &tiers->crew.ladder, first_panel, tiers->crew.ladder.panels.count);
    for (size_t lane = 0; tiers->tags && lane < count; lane++) {
        block_set_cell(block, first_tag + lane, lane, 1);
        block->touched[first_tag + lane] = 1;
    }
    block_find_support(block);

    struct lane_pivots pivots;
    jordan_eliminate(&pivots, block, count, matrix->terms.count);
    uint32_t lanes = pivots.lanes;
    for (uint32_t left = lanes; left; left &= left - 1) {
        int lane = __builtin_ctz(left);
        PUSH(tiers->heads, pivots.heads[lane]);
        PUSH(tiers->sources, sources[lane]);
        block_clear_column(block, pivots.heads[lane]);
    }

    struct slab slab;
    slab_extract(&slab, block, lanes);
    crew_note_uses(&tiers->crew, block, lanes);
    renumber_tags(&slab, first_tag, lanes);
    if (lanes)
        add_tier(tiers, slab);
    else
        slab_clear(&slab);
}

/* The tiers that hold pivots of later ones, and what they become. */
struct substitution {
    struct tiers *tiers;
    const uint32_t *unreduced;
    struct slab *results;
};

static void substitute_into_tier(void *context, size_t index)
{
    const struct substitution *job = context;
    const struct crew *crew = &job->tiers->crew;
    size_t tier = job->unreduced[index];
    const struct slab *slab = &job->tiers->slabs.items[tier];
    struct block *block = crew_block(crew, index);
    block_begin(block, slab->count);
    slab_load(slab, block);
    block_descend(block, &crew->ladder, crew->matrix->panels.count + tier + 1,
                  crew->ladder.panels.count);
    block_find_support(block);
    slab_extract(&job->results[index], block, first_lanes(slab->count));
}

/* A tier is read only by earlier ones, so it can be replaced once its own turn is over. */
static void replace_tier(void *context, size_t index)
{
    const struct substitution *job = context;
    struct slab *slab = &job->tiers->slabs.items[job->unreduced[index]];
    slab_clear(slab);
    *slab = job->results[index];
}

/* Later pivots mostly lie further left, so many tiers hold none of them. */
static struct indices find_unreduced(const struct tiers *tiers)
{
    bool *is_head = NEW_ZEROED(bool, tiers->crew.blocks->columns);
    uint32_t last_head = 0;
    for (size_t i = 0; i < tiers->heads.count; i++) {
        is_head[tiers->heads.items[i]] = true;
        last_head = tiers->heads.items[i] > last_head ? tiers->heads.items[i] : last_head;
    }
    struct indices unreduced = {0};
    for (uint32_t tier = 0; tier < tiers->slabs.count; tier++) {
        const struct indices *columns = &tiers->slabs.items[tier].columns;
        size_t t = 0;
        while (t < columns->count && columns->items[t] < last_head && !is_head[columns->items[t]])
            t++;
        if (t < columns->count && is_head[columns->items[t]])
            PUSH(unreduced, tier);
    }
    memory_free(is_head);
    return unreduced;
}

static void substitute_back(struct tiers *tiers)
{
    struct indices unreduced = find_unreduced(tiers);
    size_t most = crew_batch(&tiers->crew);
    struct substitution job = {tiers, .results = NEW(struct slab, most)};
    for (size_t first = 0; first < unreduced.count; first += most) {
        job.unreduced = unreduced.items + first;
        crew_run(&tiers->crew, unreduced.count - first < most ? unreduced.count - first : most,
                 substitute_into_tier, replace_tier, &job);
    }
    memory_free(job.results);
    CLEAR(unreduced);
}

static struct combination read_tags(const struct slab *slab, struct residue_row row, size_t first,
                                    const struct matrix *matrix)
{
    size_t count = 0;
    for (size_t t = first; t < slab->columns.count; t++)
        count += !residues_are_zero_at(row, t, slab->planes);
    struct combination combination = {.sources = NEW(uint32_t, count)};
    int32_t *words = vector_init_planes(&combination.coefficients, count, matrix->engine->field);
    for (size_t t = first, i = 0; i < count; t++)
        if (!residues_are_zero_at(row, t, slab->planes)) {
            combination.sources[i] = slab->columns.items[t] - (uint32_t)matrix->terms.count;
            residues_copy_first(words + i++, count, residues_from(row, t), slab->planes);
        }
    vector_settle(&combination.coefficients, matrix->engine->field);
    return combination;
}

static void make_outputs(struct step *step, const struct tiers *tiers)
{
    const struct matrix *matrix = tiers->crew.matrix;
    const int32_t one = 1;
    struct reduced_row *rows = NEW(struct reduced_row, tiers->heads.count);
    if (tiers->tags)
        step->combinations = NEW(struct combination, tiers->heads.count);
    for (size_t s = 0, i = 0; s < tiers->slabs.count; s++) {
        const struct slab *slab = &tiers->slabs.items[s];
        size_t length = slab->columns.count;
        while (length && slab->columns.items[length - 1] >= matrix->terms.count)
            length--;
        for (size_t r = 0; r < slab->count; r++, i++) {
            struct residue_row row = slab_row(slab, r);
            rows[i] =
                (struct reduced_row){matrix->terms.items[tiers->heads.items[i]],
                                     residues_of_small(&one), slab->columns.items, row, length};
            if (tiers->tags)
                step->combinations[i] = read_tags(slab, row, length, matrix);
        }
    }
    share_rows(&step->outputs, rows, tiers->heads.count, matrix);
    memory_free(rows);
}

struct elements tiers_finish(struct tiers *tiers)
{
    const struct matrix *matrix = tiers->crew.matrix;
    substitute_back(tiers);
    struct step *step = step_new(STEP_ECHELON, matrix->engine);
    crew_record_pivots(step, &tiers->crew);
    for (size_t i = 0; i < tiers->sources.count; i++)
        PUSH(step->sources, matrix->sources.items[tiers->sources.items[i]].row);
    make_outputs(step, tiers);

    for (size_t s = 0; s < tiers->slabs.count; s++)
        slab_clear(&tiers->slabs.items[s]);
    CLEAR(tiers->slabs);
    CLEAR(tiers->sources);
    CLEAR(tiers->heads);
    crew_clear(&tiers->crew);
    return step_finish(step, matrix->engine);
}
