/* Row operations are noted, and applied to a chunk of columns only when a search for a lead gets
 * there, or at the end. So a chunk takes many of them while it is in the first cache, and threads
 * take different chunks. */
#include "compute/linalg/jordan.h"

#include "compute/base/parallel.h"

enum { PIECE = WIDEST, CHUNK = 4 * PIECE, WORK_A_COLUMN = 4 };

/* Adds `lane` times its factor to each lane, itself too. `lead` is a position in the support. */
struct operation {
    struct cells factors;
    size_t lane, lead;
};

struct chunk {
    size_t applied; /* how many of the operations it has had */
    size_t lead;    /* its first position where the lane in hand is not zero, or SIZE_MAX */
};

struct elimination {
    struct block *block;
    const struct indices *support;
    uint32_t lanes; /* the independent ones */
    struct operation operations[WIDEST];
    size_t operation_count;
    int64_t *factor_room;
    struct chunk *chunks;
    size_t chunk_count, first_chunk, lane; /* the last two are of the job in hand */
};

/* Reads a piece of a lane, and returns the positions in the piece that are not zero. */
static uint32_t read_piece(int64_t residues[MOST_PLANES * PIECE], const struct elimination *e,
                           size_t lane, size_t from)
{
    const struct block *block = e->block;
    const uint32_t *columns = e->support->items + from;
    const size_t count = e->support->count - from, width = block->width;
    for (size_t k = 0; k < block->arithmetic.planes; k++) {
        const int64_t *cells = block->cells.at + k * block->cells.plane + lane;
        for (size_t t = 0; t < PIECE; t++)
            residues[k * PIECE + t] = t < count ? cells[columns[t] * width] : 0;
    }
    struct cells piece = {residues, PIECE};
    return arithmetic_reduce(piece, piece, PIECE, 1, &block->arithmetic);
}

static void apply(const struct operation *operation, const struct elimination *e, size_t from)
{
    const struct arithmetic *a = &e->block->arithmetic;
    int64_t residues[MOST_PLANES * PIECE];
    uint32_t live =
        operation->lead < from + PIECE ? read_piece(residues, e, operation->lane, from) : 0;
    if (!live)
        return;
    int32_t words[PIECE];
    const int32_t *row = words;
    struct strip strip = {.touched = e->block->touched,
                          .columns = e->support->items + from,
                          .coefficients = &row,
                          .rows = 1,
                          .width = e->block->width,
                          .pitch = e->block->width,
                          .from = (size_t)__builtin_ctz(live),
                          .to = PIECE - (size_t)__builtin_clz(live)};
    for (size_t k = 0; k < a->planes; k++) {
        for (size_t t = 0; t < PIECE; t++)
            words[t] = (int32_t)residues[k * PIECE + t];
        strip.cells = e->block->cells.at + k * e->block->cells.plane;
        a->kernel->scatter(&strip, operation->factors.at + k * WIDEST, &a->moduli[k]);
    }
}

static size_t end_of_chunk(const struct elimination *e, size_t index)
{
    return (index + 1) * CHUNK < e->support->count ? (index + 1) * CHUNK : e->support->count;
}

static void catch_up(const struct elimination *e, size_t index)
{
    for (size_t from = index * CHUNK; from < end_of_chunk(e, index); from += PIECE)
        for (size_t i = e->chunks[index].applied; i < e->operation_count; i++)
            apply(&e->operations[i], e, from);
    e->chunks[index].applied = e->operation_count;
}

/* Looks for the lead of the lane in hand. */
static void search_chunk(void *context, size_t job)
{
    const struct elimination *e = context;
    size_t index = e->first_chunk + job, lead = SIZE_MAX;
    catch_up(e, index);
    for (size_t from = index * CHUNK; from < end_of_chunk(e, index) && lead == SIZE_MAX;
         from += PIECE) {
        int64_t residues[MOST_PLANES * PIECE];
        uint32_t live = read_piece(residues, e, e->lane, from);
        lead = live ? from + (size_t)__builtin_ctz(live) : lead;
    }
    e->chunks[index].lead = lead;
}

static void finish_chunk(void *context, size_t index)
{
    const struct elimination *e = context;
    catch_up(e, index);
    for (size_t t = index * CHUNK; t < end_of_chunk(e, index); t++)
        if (!(block_reduce_column(e->block, e->support->items[t]) & e->lanes))
            block_clear_column(e->block, e->support->items[t]);
}

static void visit_chunks(struct elimination *e, size_t first, size_t count, parallel_job *job)
{
    uint64_t passes = 0;
    for (size_t i = first; i < first + count; i++)
        passes += 1 + e->operation_count - e->chunks[i].applied;
    e->first_chunk = first;
    uint64_t work = passes * CHUNK * WORK_A_COLUMN * e->block->arithmetic.planes;
    parallel_for(count, engine_threads(e->block->engine, work), job, e);
}

/* The first position where the lane is not zero, or SIZE_MAX. It is usually early, so the search
 * takes twice as many chunks each time. */
static size_t find_lead(struct elimination *e, size_t lane)
{
    e->lane = lane;
    for (size_t first = 0; first < e->chunk_count;) {
        size_t end = 2 * first + 1 < e->chunk_count ? 2 * first + 1 : e->chunk_count;
        visit_chunks(e, first, end - first, search_chunk);
        for (; first < end; first++)
            if (e->chunks[first].lead != SIZE_MAX)
                return e->chunks[first].lead;
    }
    return SIZE_MAX;
}

/* Notes how to make the lead's column 1 in the lane and 0 in the others: each factor is what its
 * cell lacks, over the lead. */
static void note_operation(struct elimination *e, size_t lane, size_t lead)
{
    struct block *block = e->block;
    const struct arithmetic *a = &block->arithmetic;
    struct cells cells = block_column(block, e->support->items[lead]);
    struct cells factors = {e->factor_room + e->operation_count * a->planes * WIDEST, WIDEST};
    arithmetic_reduce(factors, cells, block->width, -1, a);
    int32_t inverse[MOST_PLANES], inverses[MOST_PLANES * WIDEST];
    arithmetic_invert_first(inverse, cells_from(cells, lane), a);
    for (size_t k = 0; k < a->planes; k++) {
        factors.at[k * WIDEST + lane] += 1;
        for (size_t other = 0; other < block->width; other++)
            inverses[k * WIDEST + other] = inverse[k];
    }
    e->operations[e->operation_count] = (struct operation){factors, lane, lead};
    if (arithmetic_scale(factors, (struct residue_row){inverses, WIDEST}, block->width, a))
        e->operation_count++;
    block->work += WORK_A_COLUMN * (e->support->count - lead);
}

void jordan_eliminate(struct lane_pivots *pivots, struct block *block, size_t count, size_t end)
{
    struct elimination e;
    e.block = block;
    e.support = &block->support;
    e.lanes = 0;
    e.operation_count = 0;
    e.chunk_count = (e.support->count + CHUNK - 1) / CHUNK;
    e.chunks = NEW_ZEROED(struct chunk, e.chunk_count);
    e.factor_room = NEW(int64_t, count * block->arithmetic.planes * WIDEST);
    for (size_t lane = 0; lane < count; lane++) {
        size_t lead = find_lead(&e, lane);
        if (lead == SIZE_MAX || e.support->items[lead] >= end)
            continue;
        e.lanes |= 1U << lane;
        pivots->heads[lane] = e.support->items[lead];
        note_operation(&e, lane, lead);
    }
    visit_chunks(&e, 0, e.chunk_count, finish_chunk);
    pivots->lanes = e.lanes;
    memory_free(e.chunks);
    memory_free(e.factor_room);
}
