/* Threads find the rows' entries and make the elements. One groups the rows in between. */
#include "compute/linalg/share.h"

#include "compute/base/parallel.h"
#include "compute/linalg/clusters.h"

enum { JOBS_A_THREAD = 8 };

#define WASTE_ALLOWED 0.2

struct member {
    uint32_t row, cluster;
};

struct sharing {
    const struct matrix *matrix;
    const struct reduced_row *rows;
    size_t planes;
    unsigned threads;
    struct pattern *patterns; /* by row */
    struct clusters clusters;
    struct list **lists;                 /* by cluster */
    struct ARRAY(struct member) members; /* a cluster's stand together */
    struct element **elements;
};

/* In a tiny field zeros fall at random, so this does not branch on them. */
static size_t list_entries(uint32_t *places, const struct reduced_row *row, size_t planes)
{
    const struct residue_row tail = row->tail;
    size_t count = 0;
    for (uint32_t t = 0; t < row->length; t++) {
        places[count] = t;
        count += planes == 1 ? tail.words[t] != 0 : !residues_are_zero_at(tail, t, planes);
    }
    return count;
}

static void find_patterns(void *context, size_t from, size_t to)
{
    const struct sharing *s = context;
    struct indices places = {0};
    for (size_t i = from; i < to; i++) {
        RESERVE(places, s->rows[i].length);
        places.count = list_entries(places.items, &s->rows[i], s->planes);
        uint32_t *own = memory_duplicate(places.items, places.count, sizeof *own);
        s->patterns[i] = (struct pattern){s->rows[i].columns, {own, places.count, places.count}};
    }
    CLEAR(places);
}

static void make_lists(void *context, size_t from, size_t to)
{
    const struct sharing *s = context;
    for (size_t i = from; i < to; i++) {
        const struct indices columns = s->clusters.items[i].columns;
        if (s->clusters.items[i].members.count > 1)
            indices_sort(columns.items, columns.count);
        s->lists[i] = list_new(NULL, columns.count);
        for (size_t t = 0; t < columns.count; t++)
            s->lists[i]->terms[t] = s->matrix->terms.items[columns.items[t]];
    }
}

/* `place_of` gives the place in the list of each of its columns. */
static struct element *make_element(const struct sharing *s, struct member member,
                                    const uint32_t *place_of)
{
    const struct field *field = s->matrix->engine->field;
    const struct reduced_row *row = &s->rows[member.row];
    const struct indices entries = s->patterns[member.row].places;
    const struct list *list = s->lists[member.cluster];
    struct vector vector;
    size_t plane = (size_t)list->count + 1;
    int32_t *words = vector_init_planes(&vector, plane, field);
    for (size_t k = 0; k < s->planes; k++) {
        const int32_t *tail = row->tail.words + k * row->tail.plane;
        for (const uint32_t *t = entries.items; t < entries.items + entries.count; t++)
            words[k * plane + place_of[row->columns[*t]]] = tail[*t];
    }
    if (row->head != NONE)
        residues_copy_first(words + list->count, plane, row->head_coefficient, s->planes);
    vector_settle(&vector, field);

    uint32_t start = entries.count ? place_of[row->columns[entries.items[0]]] : list->count;
    return element_like(&(struct element){.head = row->head, .start = start, .list = list}, vector);
}

static void make_elements(void *context, size_t from, size_t to)
{
    const struct sharing *s = context;
    uint32_t *place_of = NEW(uint32_t, s->matrix->terms.count);
    for (size_t i = from; i < to; i++) {
        struct member member = s->members.items[i];
        const struct indices columns = s->clusters.items[member.cluster].columns;
        if (i == from || member.cluster != s->members.items[i - 1].cluster)
            for (uint32_t t = 0; t < columns.count; t++)
                place_of[columns.items[t]] = t;
        s->elements[member.row] = make_element(s, member, place_of);
        CLEAR(s->patterns[member.row].places);
    }
    memory_free(place_of);
}

static void spread(struct sharing *s, size_t count, parallel_range_job *job)
{
    size_t jobs = s->threads > 1 ? (size_t)JOBS_A_THREAD * s->threads : 1;
    parallel_ranges(count, count / jobs + 1, s->threads, job, s);
}

static void list_members(struct sharing *s)
{
    for (uint32_t c = 0; c < s->clusters.count; c++)
        for (size_t i = 0; i < s->clusters.items[c].members.count; i++)
            PUSH(s->members, (struct member){s->clusters.items[c].members.items[i], c});
}

static void sharing_clear(struct sharing *s)
{
    for (size_t c = 0; c < s->clusters.count; c++) {
        CLEAR(s->clusters.items[c].members);
        CLEAR(s->clusters.items[c].columns);
    }
    CLEAR(s->clusters);
    CLEAR(s->members);
    memory_free((void *)s->lists);
    memory_free(s->patterns);
}

void share_rows(struct elements *elements, const struct reduced_row *rows, size_t count,
                const struct matrix *matrix)
{
    const struct field *field = matrix->engine->field;
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += rows[i].length;
    RESERVE(*elements, elements->count + count);
    struct sharing s = {.matrix = matrix,
                        .rows = rows,
                        .planes = field->planes,
                        .threads = engine_threads(matrix->engine, length * field->planes),
                        .patterns = NEW(struct pattern, count),
                        .elements = elements->items + elements->count};
    spread(&s, count, find_patterns);

    /* One coefficient in p is zero by chance. */
    double waste_allowed = WASTE_ALLOWED + 1.25 / (mpz_get_d(field->characteristic) - 1);
    s.clusters = find_clusters(s.patterns, count, matrix->terms.count, waste_allowed);
    s.lists = NEW(struct list *, s.clusters.count);
    spread(&s, s.clusters.count, make_lists);

    list_members(&s);
    spread(&s, count, make_elements);
    elements->count += count;
    sharing_clear(&s);
}
