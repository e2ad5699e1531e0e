/* The paper's perturbation of the fleet: with probability α each, other vehicle types, and one
 * route more or less. The customers of a dropped route are left for remove-insert. */
#include "common/fleet/fleet.h"

typedef struct state {
    double alpha;
    bool idle_vehicles, types_alone;
    int fewest_routes;

    int fewest; /* for the whole instance */
    int *scratch;
} state;

static const ails_parameter parameters[] = {
    {.name = "alpha",
     .type = AILS_REAL,
     .offset = offsetof(state, alpha),
     .initial = "0.4",
     .min = 0,
     .max = 1,
     .help = "α: the probability of each of the two changes"},
    {.name = "idle-vehicles",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, idle_vehicles),
     .initial = "true",
     .help = "let idle vehicles take part in a change of types"},
    {.name = "types-alone",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, types_alone),
     .initial = "true",
     .help = "move no customers in an iteration that changes types"},
    FEWEST_ROUTES_PARAMETER,
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->scratch = ails_allocate_customers(run);
    s->fewest = fewest_routes(run->solution, s->fewest_routes);
    return s->scratch != NULL;
}

static const ails_route *random_route(ails_run *run)
{
    return run->solution->routes[ails_random_below(run, run->solution->route_count)];
}

/* Swaps two vehicles. A draw past the routes stands for an idle one. */
static void swap_vehicles(ails_run *run, bool with_idle)
{
    ails_solution *solution = run->solution;
    int routes = solution->route_count;
    int fleet = routes + (with_idle ? all_idle_vehicles(solution) : 0);
    int a = ails_random_below(run, fleet);
    int b = ails_random_below(run, fleet);
    if (a < routes && b < routes)
        ails_exchange_types(solution, solution->routes[a], solution->routes[b]);
    else if (a < routes || b < routes)
        ails_set_type(solution, solution->routes[a < b ? a : b], draw_idle_type(run));
}

static void change_types(const state *s, ails_run *run)
{
    if (fleet_is_limited(run->solution)) {
        swap_vehicles(run, s->idle_vehicles);
        if (s->idle_vehicles)
            swap_vehicles(run, true);
        return;
    }
    /* A redraw that falls to an idle vehicle shows only when a route is opened, by a new draw. */
    for (int i = 0; i < 2; i++) {
        int type = draw_idle_type(run);
        if (type >= 0 && (!s->idle_vehicles || ails_random_below(run, 2)))
            ails_set_type(run->solution, random_route(run), type);
    }
}

static void change_route_count(const state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    int fewest =
        solution->focused || run->prize ? fewest_routes(solution, s->fewest_routes) : s->fewest;
    bool may_drop = solution->route_count > fewest;
    bool may_add =
        solution->route_count < solution->customer_count && all_idle_vehicles(solution) > 0;
    if (may_drop && (!may_add || ails_random_below(run, 2))) {
        const ails_route *dropped = random_route(run);
        for (int p = 1; p <= dropped->size; p++)
            s->scratch[p - 1] = dropped->stops[p].node;
        ails_remove(solution, s->scratch, dropped->size);
        ails_close_empty_routes(solution);
    } else if (may_add) {
        open_drawn_route(run);
    }
}

static ails_step change_fleet(void *opaque, ails_run *run)
{
    const state *s = opaque;
    if (run->solution->route_count > 0 && ails_random_unit(run) < s->alpha) {
        change_types(s, run);
        run->perturbed |= s->types_alone;
    }
    if (ails_random_unit(run) < s->alpha)
        change_route_count(s, run);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = change_fleet, .role = AILS_PERTURB};
static const ails_component component = {
    .size = sizeof component,
    .name = "fleet-change",
    .help = "Changes vehicle types and the number of routes at random; remove-insert must follow.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
