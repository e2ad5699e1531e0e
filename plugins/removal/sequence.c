/* Consecutive customers of a route, from a random one on; of further routes if it is too short. */
#include <ails/plugin.h>

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    (void)state;
    for (int count = 0; count < degree;) {
        int first = ails_random_customer(run);
        const ails_route *route = run->solution->route_of[first];
        int p = run->solution->position[first];
        for (; count < degree && ails_mark(run, route->stops[p].node); p = p % route->size + 1)
            customers[count++] = route->stops[p].node;
    }
    return degree;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "sequence",
    .help = "Removes consecutive customers of a route, and of further routes if it is too short.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
};
AILS_PLUGIN(&component);
