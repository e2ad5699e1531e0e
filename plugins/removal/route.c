/* Empties whole routes: that of a random customer, then those that pass nearest, while that
 * brings the count closer to the degree. */
#include <ails/plugin.h>

typedef struct choice {
    int draws, longest;
} choice;

static const ails_parameter parameters[] = {
    {.name = "draws",
     .type = AILS_INTEGER,
     .offset = offsetof(choice, draws),
     .initial = "1",
     .min = 1,
     .max = 1000,
     .help = "it begins with the route that has the fewest customers among so many"},
    {.name = "longest",
     .type = AILS_INTEGER,
     .offset = offsetof(choice, longest),
     .initial = "1000000",
     .min = 1,
     .max = 1e9,
     .help = "it removes nothing if that route has more customers than this"},
    {0},
};

/* Adds the customers of `route`, unless they are chosen already or are too many. */
static int add_route(ails_run *run, const ails_route *route, int degree, int *customers, int count)
{
    if (!route || route->size == 0 || (count > 0 && count + route->size / 2 >= degree) ||
        !ails_mark(run, route->stops[1].node))
        return count;
    for (int position = 1; position <= route->size; position++)
        customers[count++] = route->stops[position].node;
    return count;
}

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    const choice *self = state;
    const ails_solution *solution = run->solution;
    int center = ails_random_center(run);
    for (int draw = 1; draw < self->draws; draw++) {
        int other = ails_random_center(run);
        center =
            solution->route_of[other]->size < solution->route_of[center]->size ? other : center;
    }
    if (solution->route_of[center]->size > self->longest)
        return 0;
    int count = add_route(run, solution->route_of[center], degree, customers, 0);
    const int *near = ails_neighbors(run, center);
    for (int i = 0; i < run->neighbor_count && count < degree; i++)
        count = add_route(run, solution->route_of[near[i]], degree, customers, count);
    return count;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};

static const ails_component component = {
    .size = sizeof component,
    .name = "route",
    .help = "Removes every customer of a random route, and of its neighbors if the degree allows.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
    .state_size = sizeof(choice),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
