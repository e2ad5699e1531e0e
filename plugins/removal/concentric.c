/* A random customer and those nearest to it. */
#include <ails/plugin.h>

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    (void)state;
    int count = 0;
    customers[count++] = ails_random_center(run);
    ails_mark(run, customers[0]);
    /* Where the center's list is too short, those of the next customers carry on. */
    for (int i = 0; i < count && count < degree; i++) {
        const int *neighbors = ails_neighbors(run, customers[i]);
        for (int k = 0; k < run->neighbor_count && count < degree; k++)
            if (run->solution->route_of[neighbors[k]] && ails_mark(run, neighbors[k]))
                customers[count++] = neighbors[k];
    }
    return count;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "concentric",
    .help = "Removes a random customer and those nearest to it.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
};
AILS_PLUGIN(&component);
