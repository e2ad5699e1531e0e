/* An insertion: it chooses an order, and the placement finds each customer's place. Here each
 * customer is followed by the nearest one that still waits. Use it with
 * `insertion = near-insertion`. */
#include <ails/plugin.h>

static void insert(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state;
    /* Looking through only a few keeps a whole first plan quick. */
    for (int i = 1; i < count; i++)
        for (int k = i + 1; k < count && k < i + 32; k++)
            if (ails_distance(run->instance, customers[i - 1], customers[k]) <
                ails_distance(run->instance, customers[i - 1], customers[i])) {
                int nearer = customers[k];
                customers[k] = customers[i];
                customers[i] = nearer;
            }
    ails_place_customers(run, customers, count, limit, NULL);
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};

static const ails_component component = {
    .size = sizeof component,
    .name = "near-insertion",
    .help = "Places each customer right after the nearest one that waited.",
    .supports = AILS_FEATURES_3,
    .insertion = &insertion,
};

AILS_PLUGIN(&component);
