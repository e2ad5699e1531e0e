/* The places of a request on one route. */
#include "placer.h"

enum {
    PICKUPS_TRIED = 6 /* on one route, with the delivery further on, once some place will do */
};

/* A route and a vehicle for it. */
typedef struct target {
    const ails_route *route;
    int type;
    double credit; /* taken off every value */
} target;

static target aim_at(const request *q, const ails_route *route, int type)
{
    bool paid = route && route->size == 0 && route->type == type && !q->rents;
    return (target){route, type, paid ? route->fixed_cost : 0};
}

/* What to ask the core about. NULL if the run failed. */
static const ails_route *show(const request *q, const target *t)
{
    return t->route && t->route->type == t->type
               ? t->route
               : ails_draft(q->solution, t->route, t->type, 0, -1);
}

AILS_INLINE ails_slot *cheapest_of(ails_slot *places, int count)
{
    ails_slot *cheapest = places;
    double least = places->value;
    for (ails_slot *place = places + 1; place < places + count; place++) {
        cheapest = place->value < least ? place : cheapest;
        least = least < place->value ? least : place->value;
    }
    return cheapest;
}

/* Tries stops in a row at the first `count` of the placer's places. Returns whether they are now
 * the request's choice. */
AILS_INLINE bool try_stops(request *q, const target *t, const ails_route *shown, const int *stops,
                           int stop_count, int count)
{
    ails_slot *places = q->placer->places;
    count = shown ? ails_find_places(q->solution, shown, stops, stop_count, places, count,
                                     q->best.value + t->credit)
                  : 0;
    while (count > 0) {
        ails_slot *place = cheapest_of(places, count);
        if (q->best.count > 0 && blinks(q->placer)) {
            *place = places[--count];
            continue;
        }
        q->best = (choice){t->route, t->type, place->value - t->credit, stop_count};
        for (int i = 0; i < stop_count; i++) {
            q->best.stops[i] = stops[i];
            q->best.after[i] = place->after + i;
        }
        return true;
    }
    return false;
}

/* ---- Shipments ---- */

/* The places at which each end alone might win, and bounds on what it would add there. */
typedef struct ends {
    ails_slot *pickups, *deliveries;
    int pickup_count, delivery_count;
    /* What both add is at least the sum of their bounds. Otherwise each bound holds the change of
     * vehicle, and it is only the larger. */
    bool additive;
} ends;

static ends screen_ends(const request *q, const target *t, const ails_route *shown)
{
    ends e = {q->placer->pickups, q->placer->deliveries, .additive = shown == t->route};
    e.pickup_count = ails_screen_places(q->solution, shown, q->stops, 1, e.pickups,
                                        AILS_EVERY_PLACE, q->best.value);
    if (e.pickup_count == 0)
        return e;
    for (int after = e.pickups->after; after <= shown->size; after++)
        e.deliveries[e.delivery_count++].after = after;
    e.delivery_count = ails_screen_places(q->solution, shown, q->stops + 1, 1, e.deliveries,
                                          e.delivery_count, q->best.value);
    return e;
}

static void try_adjacent(request *q, const target *t, const ails_route *shown, const ends *e)
{
    int count = 0;
    for (int p = 0, d = 0; p < e->pickup_count && d < e->delivery_count;) {
        int first = e->pickups[p].after, second = e->deliveries[d].after;
        q->placer->places[count].after = first;
        count += first == second;
        p += first <= second;
        d += second <= first;
    }
    if (count > 0)
        try_stops(q, t, shown, q->stops, 2, count);
}

/* Returns whether any place for the delivery was worth pricing. */
static bool try_pickup_at(request *q, const target *t, const ends *e, ails_slot pickup)
{
    double limit = q->best.value - (e->additive ? pickup.value : 0);
    int count = 0;
    for (const ails_slot *d = e->deliveries; d < e->deliveries + e->delivery_count; d++) {
        q->placer->places[count].after = d->after + 1;
        count += (d->after > pickup.after) & (d->value < limit);
    }
    if (count == 0)
        return false;
    const ails_route *draft = ails_draft(q->solution, t->route, t->type, pickup.after, q->stops[0]);
    if (try_stops(q, t, draft, q->stops + 1, 1, count))
        q->best = (choice){t->route,
                           t->type,
                           q->best.value,
                           2,
                           {q->stops[0], q->stops[1]},
                           {pickup.after, q->best.after[0]}};
    return true;
}

static void try_shipment(request *q, const target *t, const ails_route *shown)
{
    ends e = screen_ends(q, t, shown);
    try_adjacent(q, t, shown, &e);
    for (int tried = 0; e.pickup_count > 0 && e.delivery_count > 0;) {
        ails_slot *next = cheapest_of(e.pickups, e.pickup_count), pickup = *next;
        bool content = q->best.value <= q->solution->dearest_route;
        if (pickup.value >= q->best.value || tried >= (q->placer->overdue ? 1
                                                       : content          ? PICKUPS_TRIED
                                                                          : 4 * PICKUPS_TRIED))
            return;
        *next = e.pickups[--e.pickup_count];
        tried += try_pickup_at(q, t, &e, pickup);
    }
}

/* ---- The calls ---- */

void try_route(request *q, const ails_route *route, int type)
{
    target t = aim_at(q, route, type);
    const ails_route *shown = show(q, &t);
    if (q->count == 2 && shown && shown->size > 0)
        try_shipment(q, &t, shown);
    else
        try_stops(q, &t, shown, q->stops, q->count, AILS_EVERY_PLACE);
}

void try_positions(request *q, const ails_route *route, const int *after, int count)
{
    for (int i = 0; i < count; i++)
        q->placer->places[i].after = after[i];
    try_stops(q, &(target){route, route->type}, route, q->stops, 1, count);
}

/* Lists the places at which a supplied stop would not stand beside its own depot, or another stop
 * there. `side` is 0 for the stop before a place, and 1 for that behind. */
static int list_places_apart(const request *q, const ails_route *route, int supplied, int side)
{
    const ails_instance *instance = q->solution->instance;
    int count = 0, real = ails_real_customers(instance);
    for (int after = 0; after <= route->size; after++) {
        int node = route->stops[after + side].node;
        q->placer->places[count].after = after;
        count += node < real || ails_distance(instance, node, supplied) > 0;
    }
    return count;
}

void try_with_supplied(request *q, const ails_route *route, int type, int supplied)
{
    target t = aim_at(q, route, type);
    t.credit -= AILS_ROUTE_ROUNDING * q->solution->dearest_route; /* it must not win a tie */
    const ails_route *shown = show(q, &t);
    int stops[] = {supplied, q->stops[0], q->stops[1], supplied};
    stops[q->count + 1] = supplied;
    for (int side = 0; shown && side < 2; side++)
        try_stops(q, &t, shown, stops + side, q->count + 1,
                  list_places_apart(q, shown, supplied, side));
}

bool take_choice(const request *q)
{
    ails_solution *solution = q->placer->run->solution;
    const choice *best = &q->best;
    const ails_route *route =
        best->count ? prepare_route(q->placer, best->route, best->type) : NULL;
    for (int i = 0, missing = 0; route && i < best->count; i++) {
        int stop = best->stops[i];
        if (ails_is_supplied(solution->instance, stop) && stop != q->stops[0] &&
            (stop = ails_spare_stop(solution, stop)) >= 0)
            ails_recall(solution, stop);
        if (stop >= 0)
            ails_insert(solution, stop, route, best->after[i] - missing);
        missing += stop < 0;
    }
    return route != NULL;
}
