#include "compute/base/helpers.h"

#include "compute/base/memory.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>

enum { MOST_THREADS = 4096, LEAST_STACK = 4 << 20 };

struct helper {
    helper_life *life;
    sem_t bell;
    atomic_bool is_asleep;
};

static struct helper helpers[MOST_THREADS];
static atomic_uint next_number = 1;
static atomic_bool is_short;
static _Thread_local unsigned own_number;

/* Jobs nest, and some C libraries give a thread a small stack. */
static bool start_thread(pthread_t *thread, void *(*body)(void *), void *context)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    size_t stack = 0;
    (void)pthread_attr_getstacksize(&attributes, &stack);
    if (stack < LEAST_STACK)
        (void)pthread_attr_setstacksize(&attributes, LEAST_STACK);
    bool has_started = pthread_create(thread, &attributes, body, context) == 0;
    (void)pthread_attr_destroy(&attributes);
    return has_started;
}

static void *wait_at_gate(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

/* How many of `wanted` more threads the system lets live at once. */
static unsigned count_startable(unsigned wanted)
{
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_t *threads = NEW(pthread_t, wanted);
    unsigned started = 0;
    pthread_mutex_lock(&gate);
    while (started < wanted && start_thread(&threads[started], wait_at_gate, &gate))
        started++;
    pthread_mutex_unlock(&gate);
    for (unsigned i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    memory_free(threads);
    return started;
}

static void *live(void *context)
{
    const struct helper *helper = context;
    own_number = (unsigned)(helper - helpers);
    helper->life();
    return NULL;
}

static bool start_next(helper_life *life)
{
    struct helper *helper = &helpers[next_number];
    helper->life = life;
    pthread_t thread;
    if (sem_init(&helper->bell, 0, 0) != 0 || !start_thread(&thread, live, helper))
        return false;
    pthread_detach(thread);
    next_number++;
    return true;
}

/* Where threads are short, half of those to be had are left, as is the room of their stacks. */
void helpers_start(unsigned threads, helper_life *life)
{
    static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
    unsigned first = next_number, end = threads < MOST_THREADS ? threads : MOST_THREADS;
    if (first >= end || is_short)
        return;
    unsigned startable = count_startable(end - first);
    if (first + startable < end) {
        is_short = true;
        end = first + startable / 2;
    }
    pthread_mutex_lock(&starting);
    while (next_number < end && start_next(life))
        continue;
    pthread_mutex_unlock(&starting);
}

unsigned helper_number(void)
{
    return own_number;
}

/* A ring that comes too late only cuts the next sleep short. */
void helper_sleep(const atomic_uint *counter, unsigned seen)
{
    struct helper *helper = &helpers[own_number];
    helper->is_asleep = true;
    if (*counter == seen)
        (void)sem_wait(&helper->bell);
    helper->is_asleep = false;
}

void helpers_wake(unsigned threads)
{
    for (unsigned i = 1; i < threads && i < next_number; i++)
        if (helpers[i].is_asleep && atomic_exchange(&helpers[i].is_asleep, false))
            (void)sem_post(&helpers[i].bell);
}
