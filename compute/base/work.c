#include "compute/base/work.h"
#include "compute/base/attempt.h"
#include "compute/base/memory.h"

#include <assert.h>

enum { GROWTH = 4, MOST_ROUTES = 64 };

static _Thread_local uint64_t done, limit = UINT64_MAX;

void work_spend(uint64_t units)
{
    memory_check();
    done += units;
    if (done > limit)
        fail(FAILURE_BUDGET, "a trial used up its work");
}

uint64_t work_done(void)
{
    return done;
}

struct work_account work_set_aside(void)
{
    struct work_account account = {done, limit};
    done = 0;
    limit = UINT64_MAX;
    return account;
}

uint64_t work_take_up(struct work_account account)
{
    uint64_t spent = done;
    done = account.done;
    limit = account.limit;
    return spent;
}

static bool is_route_failure(enum failure_kind kind)
{
    return kind != FAILURE_INPUT && kind != FAILURE_TIME && kind != FAILURE_IO;
}

static bool try_within(struct failure *failure, uint64_t budget, action *body, void *context)
{
    uint64_t outer = limit;
    if (budget < outer - done)
        limit = done + budget;
    bool finished = attempt(failure, body, context);
    limit = outer;
    if (!finished && !is_route_failure(failure->kind))
        fail_again(failure);
    work_spend(0);
    return finished;
}

bool work_try(uint64_t budget, action *body, void *context)
{
    struct failure failure;
    return try_within(&failure, budget, body, context);
}

void work_within_share(unsigned share, action *body, void *context)
{
    struct failure failure;
    if (!try_within(&failure, (limit - done) / share, body, context))
        fail_again(&failure);
}

size_t work_race(const struct route *routes, size_t count, uint64_t first_budget)
{
    assert(count > 0 && count <= MOST_ROUTES);
    bool out[MOST_ROUTES] = {false};
    size_t running = count;
    for (uint64_t budget = first_budget;;) {
        for (size_t i = 0; i < count; i++) {
            if (out[i])
                continue;
            struct failure failure;
            uint64_t share = running == 1 ? WORK_UNLIMITED : budget / routes[i].handicap;
            if (try_within(&failure, share, routes[i].body, routes[i].context))
                return i;
            out[i] = failure.kind == FAILURE_LIMIT || failure.kind == FAILURE_MEMORY;
            if (out[i] && --running == 0)
                fail_again(&failure);
        }
        budget = budget < WORK_UNLIMITED / GROWTH ? budget * GROWTH : WORK_UNLIMITED;
    }
}
