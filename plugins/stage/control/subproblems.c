/* Solves a few near routes at a time as a problem of their own (POPMUSIC; Taillard and Voss 2002).
 * Annealing a whole plan again loses in one area what it gains in another; here the gains add up.
 */
#include "common/plans/regions.h"

typedef struct state {
    ails_group *stages;
    int customers, least_routes;
    double length;

    const ails_route **routes;
    regions regions;
} state;

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "what solves a subproblem: a search that keeps its best"},
    {.name = "customers",
     .type = AILS_INTEGER,
     .offset = offsetof(state, customers),
     .initial = "55",
     .min = 1,
     .max = 1000000000.0,
     .help = "about how many customers a subproblem has"},
    {.name = "least-routes",
     .type = AILS_INTEGER,
     .offset = offsetof(state, least_routes),
     .initial = "5",
     .min = 1,
     .max = 1000000000.0,
     .help = "the fewest routes in one"},
    {.name = "length",
     .type = AILS_REAL,
     .offset = offsetof(state, length),
     .initial = "150",
     .min = 1,
     .max = 1000000000000.0,
     .help = "its iterations a customer"},
    REGION_PARAMETERS,
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->routes =
        ails_allocate(run, (size_t)run->instance->customer_count, sizeof(const ails_route *));
    return s->routes && regions_start(&s->regions, run) && ails_require(run, s->stages, "stages");
}

static void finish(void *opaque)
{
    regions_finish(&((state *)opaque)->regions);
}

/* The routes nearest to a random customer, and then to other customers of theirs. */
static int choose_routes(state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    double wanted = s->customers * (0.6 + 0.8 * ails_random_unit(run));
    int center = ails_random_customer(run);
    int count = 0;
    for (int tries = 0; tries < 10; tries++) {
        for (int k = -1; k < run->neighbor_count && (wanted > 0 || count < s->least_routes); k++) {
            const ails_route *route =
                solution->route_of[k < 0 ? center : ails_neighbors(run, center)[k]];
            int i = 0;
            while (i < count && s->routes[i] != route)
                i++;
            if (route && i == count) {
                s->routes[count++] = route;
                wanted -= route->size;
            }
        }
        const ails_route *route = s->routes[ails_random_below(run, count)];
        center = route->stops[1 + ails_random_below(run, route->size)].node;
    }
    return count;
}

static void solve_until(void *opaque, ails_run *run, double end)
{
    state *s = opaque;
    double outer = run->until;
    end = fmin(end, 1);
    while (run->progress < end && !ails_should_stop(run)) {
        ails_focus(run, s->routes, choose_routes(s, run), run->solution->idle);
        double pace = run->iteration > 0 ? run->progress / (double)run->iteration : 0;
        double length = pace * s->length * run->solution->customer_count;
        run->until = run->progress + 1.5 * length < end ? run->progress + length : end;
        int64_t before = run->iteration;
        ails_call_stages(run, s->stages->uses, s->stages->count);
        ails_unfocus(run);
        if (run->iteration == before)
            break;
    }
    run->until = outer;
}

static ails_step solve_subproblems(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (!run->solution->focused)
        agree_on_best(&s->regions, run);
    ails_adopt(run);
    work_on_regions(&s->regions, run, solve_until, s);
    solve_until(s, run, run->until);
    return AILS_ADOPT;
}

static const ails_stage stage = {.size = sizeof stage,
                                 .run = solve_subproblems,
                                 .role = AILS_CONTROL,
                                 .traits = AILS_TAKES_BUDGET};
static const ails_component component = {
    .size = sizeof component,
    .name = "subproblems",
    .help =
        "Gives groups of near routes of the best plan to a `search`, for a share of the budget.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
