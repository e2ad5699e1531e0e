/* The paper's insertion by distance. */
#include "common/moves/elsewhere.h"

static void insert(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state;
    (void)limit;
    insert_elsewhere(run, customers, count, 1);
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};
static const ails_component component = {
    .size = sizeof component,
    .name = "by-distance",
    .help = "Inserts on the cheaper side of the nearest vertex, but not beside a former neighbor.",
    .supports = AILS_FEATURES_3,
    .insertion = &insertion,
};
AILS_PLUGIN(&component);
