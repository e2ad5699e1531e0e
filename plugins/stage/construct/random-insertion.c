/* The paper's construction: the fewest routes, each begun with a random customer; the other
 * customers are inserted in random order. */
#include "common/fleet/fleet.h"

typedef struct state {
    ails_group *insertion;
    int fewest_routes;

    int64_t attempts;
    int *scratch;
} state;

static const ails_parameter parameters[] = {
    {.name = "insertion",
     .type = AILS_GROUP,
     .offset = offsetof(state, insertion),
     .initial = "",
     .kind = AILS_INSERTION,
     .help = "the insertions to draw from; empty for the [search] list"},
    FEWEST_ROUTES_PARAMETER,
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->scratch = ails_allocate_customers(run);
    return s->scratch && ails_require(run, s->insertion, "insertion");
}

/* The fewest routes need the largest vehicles. After a failure, chance has its turn. */
static const ails_route *open_route(const state *s, ails_run *run)
{
    if (s->attempts % 2)
        return open_drawn_route(run);
    const ails_route *route = NULL;
    for (int t = next_largest_type(run->solution, -1); t >= 0 && !route;
         t = next_largest_type(run->solution, t))
        route = ails_open_route(run->solution, t);
    return route;
}

static ails_step construct(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    int routes = fewest_routes(solution, s->fewest_routes);
    while (solution->route_count < routes && solution->unassigned_count > 0) {
        const ails_route *route = open_route(s, run);
        if (!route)
            break;
        int draw = ails_random_below(run, solution->unassigned_count);
        ails_insert(solution, solution->unassigned[draw], route, 0);
    }
    s->attempts++;
    ails_insert_unassigned(run, ails_pick(run, s->insertion), s->scratch);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = construct, .role = AILS_CONSTRUCT};
static const ails_component component = {
    .size = sizeof component,
    .name = "random-insertion",
    .help = "Opens the fewest routes, and inserts the unassigned customers in random order.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
