/* Any customer with a merit may be left out, but the sum of the merits that are served comes before
 * any cost. */
#include "common/rules/rules.h"

typedef struct merits {
    const double *merit; /* by node; INFINITY for a customer that must be served */
} merits;

static bool start(void *state, ails_run *run)
{
    merits *self = state;
    return (self->merit = read_amounts(run, "merit", AILS_PER_NODE, INFINITY));
}

static double prize(void *state, int customer)
{
    return ((const merits *)state)->merit[customer];
}

static const ails_constraint constraint = {
    .size = sizeof constraint, .prize = prize, .ranks = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "merits",
    .help = "Serves the customers with the highest sum of merits that it can, and leaves out the "
            "rest.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(merits),
    .claims = (const char *const[]){"merit", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
