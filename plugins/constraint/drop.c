/* For a day that cannot be served whole: any customer may be left out, but serving more comes
 * before any cost, and one of a higher priority before all of a lower. */
#include "common/rules/rules.h"

#include <stdlib.h>

/* Higher ranks would leave costs too few digits. With many priorities, their steps shrink to fit.
 */
static const double HIGHEST_RANK = 1e5;

typedef struct ranking {
    double *rank; /* by customer */
} ranking;

typedef struct ranked {
    double priority;
    int customer;
} ranked;

static int by_priority(const void *left, const void *right)
{
    const ranked *a = left, *b = right;
    return (a->priority > b->priority) - (a->priority < b->priority);
}

/* Each rank exceeds the sum of all lower ones, unless that takes a step above `most_step`. Returns
 * the highest. */
static double set_ranks(ranking *self, const ranked *order, int count, double most_step)
{
    double rank = 1, lower = 0;
    for (int i = 0; i < count; i++) {
        if (i > 0 && order[i].priority > order[i - 1].priority)
            rank = fmin(lower + 1, rank * most_step);
        lower += self->rank[order[i].customer] = rank;
    }
    return rank;
}

static bool start(void *state, ails_run *run)
{
    ranking *self = state;
    int count = ails_real_customers(run->instance);
    const double *priority = read_amounts(run, "priority", AILS_PER_NODE, 0);
    ranked *order = ails_allocate(run, (size_t)count, sizeof *order);
    self->rank = ails_allocate(run, (size_t)count, sizeof *self->rank);
    if (!priority || !order || !self->rank)
        return false;
    if (ails_find_data(run->instance, "priority"))
        ails_notice(run, "of two priorities, the higher number is served first");
    for (int c = 0; c < count; c++)
        order[c] = (ranked){priority[c], c};
    qsort(order, (size_t)count, sizeof *order, by_priority);
    for (double step = count + 1; set_ranks(self, order, count, step) > HIGHEST_RANK;)
        step = pow(step, 0.9);
    return true;
}

static double prize(void *state, int customer)
{
    return ((const ranking *)state)->rank[customer];
}

static const ails_constraint constraint = {
    .size = sizeof constraint, .prize = prize, .ranks = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "drop",
    .help = "For --drop: serves as many customers as it can, those of the highest priority first.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(ranking),
    .start = start,
};

AILS_PLUGIN(&component);
