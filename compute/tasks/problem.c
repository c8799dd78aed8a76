#include "compute/tasks/problem.h"

void problem_init(struct problem *problem, const struct ring *ring)
{
    *problem = (struct problem){.ring = *ring, .eliminate = NONE};
    monomials_init(&problem->table, ring->variable_count);
    order_init(&problem->order, &problem->table, ring->rank);
    order_finish(&problem->order, &problem->ring.order, ring->module_order);
}

void problem_set_rank(struct problem *problem, uint32_t rank)
{
    problem->ring.vectors = true;
    problem->ring.rank = problem->order.rank = rank;
}
