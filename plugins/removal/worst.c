/* Removes customers that cost much where they are (Ropke and Pisinger 2006). */
#include "common/tuning/tournament.h"

typedef struct tournament {
    int draws;
} tournament;

static double saving(const void *state, const ails_solution *solution, int customer)
{
    (void)state;
    const ails_route *route = solution->route_of[customer];
    const ails_stop *stop = &route->stops[solution->position[customer]];
    double distance =
        ails_distance(solution->instance, stop[-1].node, stop[1].node) - stop[-1].leg - stop->leg;
    return -ails_cost_change(solution, route, distance, -solution->instance->demand[customer], -1);
}

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    const tournament *self = state;
    return choose_worst(saving, self, run, self->draws, degree, customers);
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};

static const ails_parameter parameters[] = {
    {.name = "draws",
     .type = AILS_INTEGER,
     .offset = offsetof(tournament, draws),
     .initial = "3",
     .min = 1,
     .max = 1000,
     .help = "each customer removed is the worst of so many"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "worst",
    .help = "Removes customers whose visits add most to the cost.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
    .state_size = sizeof(tournament),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
