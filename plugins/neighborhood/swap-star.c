/* SWAP* (Vidal 2022): two customers change routes, each going to its best place in the other's.
 *
 * Taking a customer out spoils at most two places, so the best that is left is the gap itself or
 * one of the three best of the whole route. Those are remembered until the route changes. */
#include <ails/plugin.h>

enum {
    PLACES = 3,
    ROUTES_REMEMBERED = 4
};

typedef struct place {
    double added; /* distance */
    int after;
} place;

typedef struct ranking {
    const ails_route *route;
    uint64_t stamp;
    place best[PLACES];
} ranking;

typedef struct memory {
    ranking (*rankings)[ROUTES_REMEMBERED]; /* by customer */
} memory;

static bool start(void *state, ails_run *run)
{
    memory *self = state;
    self->rankings =
        ails_allocate(run, (size_t)run->instance->customer_count, sizeof *self->rankings);
    return self->rankings != NULL;
}

static const place *best_places(memory *self, const ails_instance *instance, int customer,
                                const ails_route *route)
{
    ranking *known = &self->rankings[customer][route->index % ROUTES_REMEMBERED];
    place *best = known->best;
    if (known->route == route && known->stamp == route->stamp)
        return best;
    known->route = route;
    known->stamp = route->stamp;
    for (int rank = 0; rank < PLACES; rank++)
        best[rank] = (place){INFINITY, 0};
    for (int after = 0; after <= route->size; after++) {
        double added = ails_detour(instance, &route->stops[after], customer);
        int rank = PLACES;
        for (; rank > 0 && added < best[rank - 1].added; rank--)
            if (rank < PLACES)
                best[rank] = best[rank - 1];
        if (rank < PLACES)
            best[rank] = (place){added, after};
    }
    return best;
}

/* Where `customer` goes on `route` when position `out` leaves, and the distance that both add. */
static place replace(memory *self, const ails_instance *instance, const ails_route *route, int out,
                     int customer)
{
    const ails_stop *gone = &route->stops[out];
    double dropped = gone[-1].leg + gone->leg;
    place in_gap = {ails_distance(instance, gone[-1].node, customer) +
                        ails_distance(instance, customer, gone[1].node) - dropped,
                    out - 1};
    const place *best = best_places(self, instance, customer, route);
    for (int rank = 0; rank < PLACES; rank++) {
        if (best[rank].after == out - 1 || best[rank].after == out)
            continue;
        double added =
            ails_distance(instance, gone[-1].node, gone[1].node) - dropped + best[rank].added;
        return added < in_gap.added ? (place){added, best[rank].after} : in_gap;
    }
    return in_gap;
}

/* Adds `route` to the move, without position `out` and with `guest` after position `after`. */
static void describe(ails_move *move, const ails_route *route, int out, int after,
                     const ails_route *other, int guest)
{
    ails_rebuild *rebuild = ails_move_route(move, route, route->type);
    bool earlier = after < out;
    ails_take(rebuild, route, 1, earlier ? after : out - 1, false);
    ails_take(rebuild, route, out + 1, after, false);
    ails_take(rebuild, other, guest, guest, false);
    ails_take(rebuild, route, after + 1, out - 1, false);
    ails_take(rebuild, route, earlier ? out + 1 : after + 1, route->size, false);
}

static void between(void *state, ails_scan *scan)
{
    const ails_instance *instance = scan->instance;
    const ails_route *route = scan->route;
    int customer = scan->stop->node;
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_candidate *other = &scan->candidates[i];
        double load = instance->demand[customer] - instance->demand[other->stop->node];
        double violation = ails_violation_change(route, other->route, load);
        if (violation > scan->violation_limit)
            continue;
        place here = replace(state, instance, route, scan->position, other->stop->node);
        place there = replace(state, instance, other->route, other->position, customer);
        double change = ails_cost_change(scan->solution, route, here.added, -load, 0) +
                        ails_cost_change(scan->solution, other->route, there.added, load, 0);
        if (change >= ails_allowance(scan, violation))
            continue;
        ails_move move;
        move.route_count = 0;
        describe(&move, route, scan->position, here.after, other->route, other->position);
        describe(&move, other->route, other->position, there.after, route, scan->position);
        ails_offer(scan, &move, change);
    }
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};

static const ails_component component = {
    .size = sizeof component,
    .name = "swap-star",
    .help = "Swaps two customers between routes, each going to its best place in the other.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(memory),
    .start = start,
};

AILS_PLUGIN(&component);
