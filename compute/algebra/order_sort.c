/* Sorting terms. Where they can be packed, that takes no comparison of monomials: a radix sort goes
 * by the bits of a word that vary, and then sorts each run of equal words by the next word. */
#include "compute/algebra/packing.h"

#include "compute/base/parallel.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_TO_PACK = 16, FEWEST_FOR_RADIX = 40, PREFETCH_TERMS = 12 };
enum { WORD_BITS = 64, WIDEST_DIGIT = 11, TERMS_A_JOB = 1024 };

struct entry {
    uint64_t word;
    uint32_t position;
};

struct word_table {
    const uint64_t *words;
    size_t width;
};

static void sort_by_insertion(struct entry *entries, size_t count, size_t word,
                              const struct word_table *terms)
{
    for (size_t i = 1; i < count; i++) {
        struct entry entry = entries[i];
        const uint64_t *own = terms->words + entry.position * terms->width + word;
        size_t place = i;
        for (; place && entries[place - 1].word <= entry.word; place--) {
            const uint64_t *other =
                terms->words + entries[place - 1].position * terms->width + word;
            if (entries[place - 1].word == entry.word &&
                packed_compare(other, own, terms->width - word) >= 0)
                break;
            entries[place] = entries[place - 1];
        }
        entries[place] = entry;
    }
}

static void load_words(struct entry *entries, size_t count, size_t word,
                       const struct word_table *terms)
{
    for (size_t i = 0; i < count; i++)
        entries[i].word = terms->words[entries[i].position * terms->width + word];
}

static uint64_t varying_bits(const struct entry *entries, size_t count)
{
    uint64_t varying = 0;
    for (size_t i = 0; i < count; i++)
        varying |= entries[i].word ^ entries[0].word;
    return varying;
}

/* Sorts by descending digit, and keeps the sequence of equal ones. */
static void distribute(struct entry *entries, struct entry *spare, size_t count, unsigned shift,
                       unsigned bits)
{
    uint32_t starts[(1 << WIDEST_DIGIT) + 1];
    size_t mask = ((size_t)1 << bits) - 1;
    memset(starts, 0, (mask + 2) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[(~entries[i].word >> shift & mask) + 1]++;
    for (size_t d = 0; d < mask; d++)
        starts[d + 1] += starts[d];
    for (size_t i = 0; i < count; i++)
        spare[starts[~entries[i].word >> shift & mask]++] = entries[i];
    memcpy(entries, spare, count * sizeof *entries);
}

/* Entries that hold word `word` of their terms, whose earlier words are all equal. */
struct part {
    size_t first, count, word;
};

struct radix_sort {
    const monomial *terms;
    const struct packing *packing;
    uint64_t *words;
    struct entry *entries, *spare;
    unsigned threads;
};

static void sort_part(const struct radix_sort *sort, struct part part);

/* A part that is sorted by the bits from `shift` on. */
struct runs {
    const struct radix_sort *sort;
    struct part part;
    unsigned shift;
    struct indices starts; /* of each job's runs, and then the end */
};

static size_t end_of_run(const struct runs *runs, size_t member, size_t limit)
{
    const struct entry *entries = runs->sort->entries + runs->part.first;
    size_t end = member + 1;
    while (end < limit && entries[end].word >> runs->shift == entries[member].word >> runs->shift)
        end++;
    return end;
}

static void sort_runs(const struct runs *runs, size_t from, size_t to)
{
    for (size_t end; from < to; from = end) {
        end = end_of_run(runs, from, to);
        sort_part(runs->sort, (struct part){runs->part.first + from, end - from, runs->part.word});
    }
}

static void sort_runs_of_job(void *context, size_t job)
{
    const struct runs *runs = context;
    sort_runs(runs, runs->starts.items[job], runs->starts.items[job + 1]);
}

static void share_runs(struct runs *runs)
{
    const size_t count = runs->part.count;
    PUSH(runs->starts, 0);
    for (size_t start = 0; start < count;) {
        start = start + TERMS_A_JOB < count ? end_of_run(runs, start + TERMS_A_JOB, count) : count;
        PUSH(runs->starts, (uint32_t)start);
    }
    parallel_for(runs->starts.count - 1, runs->sort->threads, sort_runs_of_job, runs);
    CLEAR(runs->starts);
}

static void sort_part(const struct radix_sort *sort, struct part part)
{
    const struct word_table terms = {sort->words, sort->packing->words};
    struct entry *entries = sort->entries + part.first;
    size_t count = part.count;
    if (count < FEWEST_FOR_RADIX) {
        sort_by_insertion(entries, count, part.word, &terms);
        return;
    }
    uint64_t varying;
    while (!(varying = varying_bits(entries, count))) {
        if (++part.word == terms.width)
            return;
        load_words(entries, count, part.word, &terms);
    }
    unsigned top = WORD_BITS - (unsigned)__builtin_clzll(varying);
    unsigned bits = WORD_BITS - (unsigned)__builtin_clzll(count);
    bits = bits < WIDEST_DIGIT ? bits : WIDEST_DIGIT;
    struct runs runs = {sort, part, .shift = top > bits ? top - bits : 0};
    distribute(entries, sort->spare + part.first, count, runs.shift, bits);
    if (sort->threads > 1 && count > TERMS_A_JOB)
        share_runs(&runs);
    else
        sort_runs(&runs, 0, count);
}

static void pack_terms(void *context, size_t from, size_t to)
{
    const struct radix_sort *sort = context;
    const struct monomials *table = sort->packing->order->table;
    for (size_t i = from; i < to; i++) {
        /* A term's record says where its factors are, so it is fetched first. */
        if (i + 2 * PREFETCH_TERMS < to) {
            __builtin_prefetch(monomial_record(table, sort->terms[i + 2 * PREFETCH_TERMS]));
            __builtin_prefetch(monomial_factors(table, sort->terms[i + PREFETCH_TERMS]).begin);
        }
        uint64_t *words = sort->words + i * sort->packing->words;
        pack_term(words, sort->packing, sort->terms[i]);
        sort->entries[i] = (struct entry){words[0], (uint32_t)i};
    }
}

static void sort_packed(uint32_t *positions, const monomial *terms, size_t count,
                        const struct packing *packing, unsigned threads)
{
    struct radix_sort sort = {.terms = terms,
                              .packing = packing,
                              .words = NEW(uint64_t, count * packing->words),
                              .entries = NEW(struct entry, 2 * count),
                              .threads = threads};
    sort.spare = sort.entries + count;
    parallel_ranges(count, TERMS_A_JOB, threads, pack_terms, &sort);
    sort_part(&sort, (struct part){0, count, 0});
    for (size_t i = 0; i < count; i++)
        positions[i] = sort.entries[i].position;
    memory_free(sort.entries);
    memory_free(sort.words);
}

struct sorting {
    const monomial *terms;
    const struct order *order;
};

static int compare_positions(const void *first, const void *second, void *context)
{
    const struct sorting *sorting = context;
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    int result = order_compare(sorting->order, sorting->terms[b], sorting->terms[a]);
    return result ? result : (a > b) - (a < b);
}

void order_sort_on_threads(uint32_t *positions, const monomial *terms, size_t count,
                           const struct order *order, unsigned threads)
{
    const struct monomials *table = order->table;
    struct packing packing;
    if (count >= FEWEST_TO_PACK &&
        packing_init(&packing, order, table->largest_exponent, table->largest_component)) {
        sort_packed(positions, terms, count, &packing, threads);
        packing_clear(&packing);
        return;
    }
    for (size_t i = 0; i < count; i++)
        positions[i] = (uint32_t)i;
    qsort_r(positions, count, sizeof *positions, compare_positions,
            &(struct sorting){terms, order});
}

void order_sort(uint32_t *positions, const monomial *terms, size_t count, const struct order *order)
{
    order_sort_on_threads(positions, terms, count, order, 1);
}
