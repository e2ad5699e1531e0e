/* A first removal: customers near one another whose demands are alike, so that they can take each
 * other's places on full vehicles. Use it with `removal = similar-demand`. */
#include <ails/plugin.h>

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    (void)state;
    const double *demand = run->instance->demand;
    int seed = ails_random_center(run), count = 0;
    customers[count++] = seed;
    const int *near = ails_neighbors(run, seed);
    for (int i = 0; i < run->neighbor_count && count < degree; i++) {
        bool alike = fabs(demand[near[i]] - demand[seed]) <= demand[seed] / 2;
        if (alike && run->solution->route_of[near[i]]) /* without a route, it may not move now */
            customers[count++] = near[i];
    }
    return count;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};

static const ails_component component = {
    .size = sizeof component,
    .name = "similar-demand",
    .help = "Removes a customer, and those near it with about the same demand.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
};

AILS_PLUGIN(&component);
