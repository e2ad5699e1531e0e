/* A customer with a prize may be left out, at that cost. */
#include "common/placing/errands.h"
#include "common/rules/rules.h"

typedef struct offers {
    errands placer; /* first, so that the state serves its callback */
    const double *prize;
} offers;

static bool start(void *state, ails_run *run)
{
    offers *self = state;
    self->prize = read_amounts(run, "prize", AILS_PER_NODE, 0);
    return self->prize && start_errands(&self->placer, run);
}

/* A prize at either end frees a whole shipment. */
static double prize(void *state, int customer)
{
    const offers *self = state;
    int other = ails_other_end(self->placer.run, customer);
    return self->prize[customer] > 0 || (other >= 0 && self->prize[other] > 0)
               ? self->prize[customer]
               : INFINITY;
}

static const ails_constraint constraint = {
    .size = sizeof constraint, .prize = prize, .serve = serve_anywhere};

static const ails_component component = {
    .size = sizeof component,
    .name = "prizes",
    .help =
        "A customer with a prize may be left out, at that cost. Priorities count only with `drop`.",
    .supports = AILS_FEATURES_2,
    .constraint = &constraint,
    .state_size = sizeof(offers),
    .claims = (const char *const[]){"prize", "priority", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
