/* Orders worth trying for a question whose answer does not depend on the order. */
#ifndef COMPUTE_TASKS_VARIABLE_ORDERS_H
#define COMPUTE_TASKS_VARIABLE_ORDERS_H

#include "compute/linalg/engine.h"

enum { MOST_ORDERS = 6 };

/* Fills in distinct orders and returns how many. The first is the engine's own if that is graded,
 * and else grevlex. They cover t if a generator has it. */
size_t suggest_orders(const struct order *orders[MOST_ORDERS], const struct elements *generators,
                      const struct engine *engine);

#endif
