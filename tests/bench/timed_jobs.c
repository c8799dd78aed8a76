/* Stands in for compute/base/parallel.c and parallel_pipeline.c, to measure how much of a run
 * threads can share, on any number of cores and on a busy machine. It runs each team's jobs in
 * turn, takes their processor times, and gives each job to the thread that would be free first.
 *
 * At exit it prints "timed", and three times in seconds: of the whole run, of the part outside
 * teams, and of the run as the threads would take it. */
#include "compute/base/parallel.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

enum { MOST_THREADS = 1024, CALIBRATIONS = 1000 };

static double shared_time, longest_times, readings;
static bool is_in_team;

static double read_clock(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    readings++;
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Leaves out what reading the clock has cost. */
static double seconds_worked(void)
{
    static double a_reading;
    if (readings == 0) {
        double start = read_clock();
        for (size_t i = 1; i < CALIBRATIONS; i++)
            (void)read_clock();
        a_reading = (read_clock() - start) / CALIBRATIONS;
    }
    double now = read_clock();
    return now - readings * a_reading;
}

/* The times at which a team's threads would be free, from its start. */
struct schedule {
    double busy[MOST_THREADS];
    unsigned threads;
    double mark; /* the real time at which the last part of a job ended */
};

static void schedule_init(struct schedule *s, unsigned threads)
{
    s->threads = threads < MOST_THREADS ? threads : MOST_THREADS;
    for (size_t t = 0; t < s->threads; t++)
        s->busy[t] = 0;
    is_in_team = true;
    s->mark = seconds_worked();
}

static void schedule_clear(const struct schedule *s)
{
    double longest = 0;
    for (size_t t = 0; t < s->threads; t++)
        longest = fmax(longest, s->busy[t]);
    longest_times += longest;
    is_in_team = false;
}

static double *first_free(struct schedule *s)
{
    double *thread = s->busy;
    for (size_t t = 1; t < s->threads; t++)
        thread = s->busy[t] < *thread ? &s->busy[t] : thread;
    return thread;
}

static double take_lap(struct schedule *s)
{
    double start = s->mark;
    s->mark = seconds_worked();
    shared_time += s->mark - start;
    return s->mark - start;
}

void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context)
{
    if (threads <= 1 || count <= 1 || is_in_team) {
        for (size_t i = 0; i < count; i++)
            job(context, i);
        return;
    }
    struct schedule s;
    schedule_init(&s, threads);
    for (size_t i = 0; i < count; i++) {
        job(context, i);
        *first_free(&s) += take_lap(&s);
    }
    schedule_clear(&s);
}

/* A job is told that one is under way for each other thread, and its own thread waits to finish it.
 */
void parallel_pipeline(const struct pipeline *p, unsigned threads)
{
    if (threads <= 1 || p->count <= 1 || is_in_team) {
        for (size_t i = 0; i < p->count; i++) {
            p->begin(p->context, i, i);
            p->finish(p->context, i);
        }
        return;
    }
    struct schedule s;
    schedule_init(&s, threads);
    double last_finished = 0;
    for (size_t i = 0; i < p->count; i++) {
        double *thread = first_free(&s);
        p->begin(p->context, i, i < threads ? 0 : i + 1 - threads);
        *thread = fmax(*thread + take_lap(&s), last_finished);
        p->finish(p->context, i);
        last_finished = *thread += take_lap(&s);
    }
    schedule_clear(&s);
}

unsigned parallel_available_threads(void)
{
    return 1;
}

__attribute__((destructor)) static void print_times(void)
{
    double all = seconds_worked(), serial = all - shared_time;
    (void)fprintf(stderr, "timed %.4f %.4f %.4f\n", all, serial, serial + longest_times);
}
