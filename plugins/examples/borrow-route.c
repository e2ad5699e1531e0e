/* A crossover: the offspring gets one route of the mate. Use it with `crossover = borrow-route`. */
#include <ails/plugin.h>

static bool cross(void *state, ails_run *run, const ails_member *mate)
{
    (void)state;
    ails_solution *solution = run->solution;
    const ails_plan *plan = mate->plan;
    int chosen = mate->route[ails_random_customer(run)];
    const int *customers = plan->customers + plan->first[chosen];
    int count = plan->first[chosen + 1] - plan->first[chosen];

    ails_remove(solution, customers, count);
    ails_close_empty_routes(solution);
    const ails_route *route = ails_open_route(solution, plan->type[chosen]);
    if (!route)
        return false; /* no such vehicle is idle; the caller discards what we did */
    for (int i = 0; i < count; i++)
        ails_insert(solution, customers[i], route, i);

    /* What follows need only mend the plan here. */
    run->centers = customers;
    run->center_count = count;
    return true;
}

static const ails_crossover crossover = {.size = sizeof crossover, .cross = cross};

static const ails_component component = {
    .size = sizeof component,
    .name = "borrow-route",
    .help = "Takes over one route of the mate.",
    .supports = AILS_FEATURES_3 & ~AILS_LEFT_OUT, /* it takes both plans to serve the same */
    .crossover = &crossover,
};

AILS_PLUGIN(&component);
