/* The paper's insertion by cost. */
#include "common/moves/elsewhere.h"

static void insert(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state;
    (void)limit;
    insert_elsewhere(run, customers, count, run->granularity + 1);
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};
static const ails_component component = {
    .size = sizeof component,
    .name = "by-cost",
    .help = "Inserts at the cheapest place among the nearest vertices, but not beside a former "
            "neighbor.",
    .supports = AILS_FEATURES_3,
    .insertion = &insertion,
};
AILS_PLUGIN(&component);
