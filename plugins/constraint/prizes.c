/* A customer with a prize may be left out, at that cost. */
#include "common/rules/rules.h"

typedef struct offers {
    const ails_run *run;
    const double *prize;
} offers;

static bool start(void *state, ails_run *run)
{
    offers *self = state;
    *self = (offers){run, read_amounts(run, "prize", AILS_PER_NODE, 0)};
    return self->prize != NULL;
}

/* A prize at either end frees a whole shipment. */
static double prize(void *state, int customer)
{
    const offers *self = state;
    int other = ails_other_end(self->run, customer);
    return self->prize[customer] > 0 || (other >= 0 && self->prize[other] > 0)
               ? self->prize[customer]
               : INFINITY;
}

static const ails_constraint constraint = {.size = sizeof constraint, .prize = prize};

static const ails_component component = {
    .size = sizeof component,
    .name = "prizes",
    .help =
        "A customer with a prize may be left out, at that cost. Priorities count only with `drop`.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(offers),
    .claims = (const char *const[]){"prize", "priority", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
