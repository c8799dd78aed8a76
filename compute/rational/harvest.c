#include "compute/rational/harvest.h"

#include "compute/base/parallel.h"
#include "compute/base/work.h"
#include "compute/rational/primes.h"
#include "compute/rational/reconstruct.h"

/* Each thread reconstructs every so-many-th wanted slot, and stops at the first that needs more
 * primes. Neighbours have similar denominators, so each starts from the one before. */
struct reaper {
    size_t next;
    mpz_t guess;
    uint64_t work;
};

struct harvesting {
    const struct trace *trace;
    const struct engine *engine;
    struct indices wanted;
    struct vector *vectors;
    struct ARRAY(struct replay) replays;
    size_t first_new;
    size_t
        used; /* threads run replays ahead, but reconstruction pays for each prime that it takes */
    struct map drawn;
    struct indices primes, places; /* of the live lanes: replay * PRIME_LANES + lane */
    struct crt crt;
    struct reaper *reapers;
    unsigned reaper_count;
};

static void draw_lanes(struct prime_lanes *lanes, struct harvesting *h)
{
    for (size_t lane = 0; lane < PRIME_LANES;) {
        uint32_t prime = prime_draw(&h->engine->workspace->primes),
                 fresh = (uint32_t)h->drawn.count;
        if (map_intern(&h->drawn, prime, fresh) == fresh)
            prime_lanes_set(lanes, lane++, (int32_t)prime);
    }
}

static void run_replay(void *context, size_t index)
{
    struct harvesting *h = context;
    trace_replay(&h->replays.items[h->first_new + index], h->trace, h->engine->kernel);
}

static void add_replays(struct harvesting *h, size_t count)
{
    h->first_new = h->replays.count;
    for (size_t i = 0; i < count; i++) {
        PUSH(h->replays, (struct replay){0});
        draw_lanes(&h->replays.items[h->first_new + i].lanes, h);
    }
    parallel_for(count, h->reaper_count, run_replay, h);
    for (size_t r = h->first_new; r < h->replays.count; r++) {
        work_spend(h->replays.items[r].work);
        if (h->replays.items[r].has_surplus)
            fail(FAILURE_UNLUCKY, "the first prime was unlucky");
    }
    h->engine->workspace->progress.primes += count * PRIME_LANES;
    engine_report_progress(h->engine);
}

static void use_replays(struct harvesting *h, size_t count)
{
    while (h->replays.count < count)
        add_replays(h, h->reaper_count);
    for (; h->used < count; h->used++) {
        const struct replay *replay = &h->replays.items[h->used];
        for (uint32_t lane = 0; lane < PRIME_LANES; lane++)
            if (replay->alive >> lane & 1) {
                PUSH(h->primes, (uint32_t)replay->lanes.primes[lane]);
                PUSH(h->places, (uint32_t)h->used * PRIME_LANES + lane);
            }
    }
}

static void reap(void *context, size_t index)
{
    struct harvesting *h = context;
    struct reaper *reaper = &h->reapers[index];
    struct residues residues = {NEW(const int32_t *, h->primes.count), PRIME_LANES, NULL,
                                SAFE_MARGIN};
    for (; reaper->next < h->wanted.count; reaper->next += h->reaper_count) {
        uint32_t slot = h->wanted.items[reaper->next];
        residues.model = h->trace->slots.items[slot].model;
        for (size_t i = 0; i < h->primes.count; i++)
            residues.residues[i] =
                h->replays.items[h->places.items[i] / PRIME_LANES].residues[slot] +
                h->places.items[i] % PRIME_LANES;
        if (!reconstruct(&h->vectors[slot], &reaper->work, &residues, reaper->guess, &h->crt,
                         h->engine->field))
            break;
        mpz_set(reaper->guess, h->vectors[slot].denominator);
    }
    memory_free((void *)residues.residues);
}

static void free_residues(struct harvesting *h, size_t done)
{
    for (size_t r = 0; r < h->replays.count; r++)
        for (size_t i = 0; i < done; i++) {
            memory_free(h->replays.items[r].residues[h->wanted.items[i]]);
            h->replays.items[r].residues[h->wanted.items[i]] = NULL;
        }
}

/* Returns how many of the first wanted slots are now known. */
static size_t reconstruct_more(struct harvesting *h)
{
    crt_init(&h->crt, h->primes.items, h->primes.count);
    parallel_for(h->reaper_count, h->reaper_count, reap, h);
    crt_clear(&h->crt);
    size_t done = h->wanted.count;
    for (struct reaper *reaper = h->reapers; reaper < h->reapers + h->reaper_count; reaper++) {
        done = reaper->next < done ? reaper->next : done;
        work_spend(reaper->work);
        reaper->work = 0;
    }
    free_residues(h, done);
    return done;
}

static uint64_t trace_size(const struct trace *trace)
{
    uint64_t size = 0;
    for (size_t s = 0; s < trace->step_count; s++)
        size += trace->steps[s].matrix.entries * trace->steps[s].step->sources.count;
    return size;
}

struct vector *harvest(const struct trace *trace, const struct engine *engine)
{
    struct harvesting h = {.trace = trace,
                           .engine = engine,
                           .vectors = NEW_ZEROED(struct vector, trace->slots.count),
                           .reaper_count = engine_threads(engine, trace_size(trace) / 8)};
    for (uint32_t slot = 0; slot < trace->slots.count; slot++)
        if (trace->slots.items[slot].wanted)
            PUSH(h.wanted, slot);
    h.reapers = NEW(struct reaper, h.reaper_count);
    for (unsigned i = 0; i < h.reaper_count; i++) {
        h.reapers[i] = (struct reaper){.next = i};
        mpz_init_set_ui(h.reapers[i].guess, 1);
    }
    if (h.wanted.count == 0)
        add_replays(&h, 1);
    /* A failed reconstruction is not free, so the primes grow by a quarter between attempts. */
    for (size_t done = 0; done < h.wanted.count; done = reconstruct_more(&h))
        use_replays(&h, h.used + h.used / 4 + 1);

    for (size_t r = 0; r < h.replays.count; r++)
        memory_free((void *)h.replays.items[r].residues);
    for (unsigned i = 0; i < h.reaper_count; i++)
        mpz_clear(h.reapers[i].guess);
    memory_free(h.reapers);
    CLEAR(h.replays);
    CLEAR(h.wanted);
    CLEAR(h.primes);
    CLEAR(h.places);
    map_clear(&h.drawn);
    return h.vectors;
}
