/* Stands in for compute/base/parallel.c and parallel_pipeline.c, to measure how much of a run
 * threads can share, on any number of cores and on a busy machine. It runs each team's jobs in
 * turn and takes their processor times. Threads would need at least an equal share of their sum,
 * and at least the longest chain of jobs that wait for each other, however many help with each.
 *
 * At exit it prints "timed", and three times in seconds: of the whole run, of the part outside
 * teams, and the least that the threads would need. */
#include "compute/base/parallel.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { CALIBRATIONS = 1000 };

static double shared_time, saved_time, readings;
static unsigned depth;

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

/* Runs from a team's start. Its laps leave out what threads would save within them. */
struct stopwatch {
    double start, saved_before, last_lap;
};

static struct stopwatch start_team(void)
{
    depth++;
    double now = seconds_worked();
    return (struct stopwatch){now, saved_time, now - saved_time};
}

static double take_lap(struct stopwatch *watch)
{
    double before = watch->last_lap;
    watch->last_lap = seconds_worked() - saved_time;
    return watch->last_lap - before;
}

static void end_team(const struct stopwatch *watch, double longest_chain, unsigned threads)
{
    double sum = seconds_worked() - watch->start;
    saved_time = watch->saved_before + sum - fmax(sum / threads, longest_chain);
    if (--depth == 0)
        shared_time += sum;
}

void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context)
{
    if (threads <= 1 || count <= 1) {
        for (size_t i = 0; i < count; i++)
            job(context, i);
        return;
    }
    struct stopwatch watch = start_team();
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        job(context, i);
        longest = fmax(longest, take_lap(&watch));
    }
    end_team(&watch, longest, threads);
}

/* A job is told that one is under way for each other thread. */
void parallel_pipeline(const struct pipeline *p, unsigned threads)
{
    if (threads <= 1 || p->count <= 1) {
        for (size_t i = 0; i < p->count; i++) {
            p->begin(p->context, i, i);
            p->finish(p->context, i);
        }
        return;
    }
    struct stopwatch watch = start_team();
    double chain = 0;
    for (size_t i = 0; i < p->count; i++) {
        p->begin(p->context, i, i < threads ? 0 : i + 1 - threads);
        chain = fmax(chain, take_lap(&watch));
        p->finish(p->context, i);
        chain += take_lap(&watch);
    }
    end_team(&watch, chain, threads);
}

bool parallel_has_idlers(void)
{
    return true;
}

unsigned parallel_available_threads(void)
{
    return 1;
}

__attribute__((destructor)) static void print_times(void)
{
    double all = seconds_worked(), serial = all - shared_time;
    (void)fprintf(stderr, "timed %.4f %.4f %.4f\n", all, serial, all - saved_time);
}
