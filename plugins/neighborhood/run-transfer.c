/* Hands a run of customers, of any length, to an idle vehicle or to the end of a cheaper route:
 * K-Shift in Penna, Subramanian and Ochi (2013). It is how a descent changes the fleet. */
#include "common/moves/runs.h"

typedef struct transfer {
    int longest;
} transfer;

/* `relief` is the change in cost of the route that `run` leaves. */
static void try_idle_vehicle(ails_scan *scan, stretch run, double relief, int type)
{
    const ails_solution *solution = scan->solution;
    const ails_route *route = run.route;
    double load = stretch_load(run);
    double violation = ails_overload(route->load - load, route->capacity) +
                       ails_overload(load, solution->capacity[type]) - route->violation;
    if (violation > scan->violation_limit)
        return;
    const ails_vehicle_type *vehicle = scan->instance->types[type];
    double distance = ails_distance(scan->instance, vehicle->start, route->stops[run.first].node) +
                      ails_span(route, run.first, run.last, false) +
                      ails_distance(scan->instance, route->stops[run.last].node, vehicle->end);
    double change = relief + ails_route_cost(solution, type, distance, load, stretch_length(run));
    if (change >= ails_allowance(scan, violation))
        return;
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, route, run.first, stretch_length(run), route, 1, 0, false);
    ails_take(ails_move_route(&move, NULL, type), route, run.first, run.last, false);
    ails_offer(scan, &move, change);
}

static bool cheaper(const ails_route *route, const ails_route *than)
{
    return route->rate < than->rate || route->fixed_cost < than->fixed_cost;
}

/* Runs from the scanned customer on, to follow the last customer of a cheaper route. */
static void try_route_ends(ails_scan *scan, int last)
{
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_route *other = scan->candidates[i].route;
        if (scan->candidates[i].position != other->size || !cheaper(other, scan->route))
            continue;
        for (stretch run = {scan->route, scan->position, scan->position}; run.last <= last;
             run.last++)
            try_exchange(scan, run, (stretch){other, other->size + 1, other->size}, false, false);
    }
}

static void between(void *state, ails_scan *scan)
{
    const transfer *self = state;
    const ails_route *route = scan->route;
    int reach = scan->position + self->longest - 1;
    int last = reach < route->size ? reach : route->size;
    try_route_ends(scan, last);
    for (stretch run = {route, scan->position, scan->position}; run.last <= last; run.last++) {
        double closing = replacement(scan->instance, run, (stretch){route, 1, 0}, false);
        double relief = ails_cost_change(scan->solution, route, closing, -stretch_load(run),
                                         -stretch_length(run));
        for (int type = 0; type < scan->instance->type_count; type++)
            if (scan->solution->idle[type] > 0)
                try_idle_vehicle(scan, run, relief, type);
    }
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};

static const ails_parameter parameters[] = {
    {.name = "longest",
     .type = AILS_INTEGER,
     .offset = offsetof(transfer, longest),
     .initial = "50",
     .min = 1,
     .max = 1e6,
     .help = "the most customers in a run"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "run-transfer",
    .help = "Hands a run of consecutive customers to an idle vehicle or a cheaper route.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(transfer),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
