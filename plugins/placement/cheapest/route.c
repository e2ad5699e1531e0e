/* The places of a request on one route. */
#include "placer.h"

enum {
    PICKUPS_TRIED = 6, /* on one route, with the delivery further on, once some place will do */

    /* Trust in the screen rises by 1 with each value that the core confirms. */
    FULL_TRUST = 1000,
    TRUST_LOST = 300, /* with each that it does not */
    SPOT_CHECKS = 16  /* in full trust, one value in so many is still put to the core */
};

/* A bound this near to the true value is as good, in costs of a typical leg. */
static const double NEAR_ENOUGH = 0.01;

/* What to ask the core about. NULL if the run failed. */
static const ails_route *show(const request *q, const target *t)
{
    return t->route && t->route->type == t->type
               ? t->route
               : ails_draft(q->solution, t->route, t->type, 0, -1);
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

/* Lists the places that the screen leaves, or all. */
AILS_INLINE int list_places(const request *q, const target *t, const ails_route *shown,
                            const int *stops, int stop_count, ails_slot *places)
{
    screen *quick = &q->placer->screen;
    if (!quick->bound || shown != t->route || shown->size == 0)
        return AILS_EVERY_PLACE;
    float least;
    quick->bound(quick, &shown, 1, stops, stop_count, &least);
    return least < q->best.value ? list_bounded(quick, shown, places, q->best.value) : 0;
}

/* Tries screened places. The most promising goes first, since it mostly rules out the others. */
AILS_INLINE void try_screened(request *q, const target *t, const ails_route *shown,
                              const int *stops, int stop_count, const ails_slot *screened,
                              int count)
{
    ails_slot *places = q->placer->places;
    const ails_slot *first = count > 1 ? cheapest_of((ails_slot *)screened, count) : NULL;
    if (first) {
        *places = *first;
        try_stops(q, t, shown, stops, stop_count, 1);
    }
    int left = count < 0 ? count : 0;
    for (const ails_slot *place = screened; place < screened + count; place++) {
        places[left].after = place->after;
        left += (place->value < q->best.value) & (place != first);
    }
    if (left != 0)
        try_stops(q, t, shown, stops, stop_count, left);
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

/* Drops the places before position `first`. AILS_EVERY_PLACE becomes a list. */
static int keep_from(ails_slot *places, int count, int first, const ails_route *route)
{
    int kept = 0;
    for (int after = first; count == AILS_EVERY_PLACE && after <= route->size; after++)
        places[kept++] = (ails_slot){after, -INFINITY};
    for (int i = 0; i < count; i++) {
        places[kept] = places[i];
        kept += places[i].after >= first;
    }
    return kept;
}

static ends screen_ends(const request *q, const target *t, const ails_route *shown)
{
    ends e = {q->placer->pickups, q->placer->deliveries, .additive = shown == t->route};
    int pickups = list_places(q, t, shown, q->stops, 1, e.pickups);
    int deliveries = pickups ? list_places(q, t, shown, q->stops + 1, 1, e.deliveries) : 0;
    if (pickups > 0)
        deliveries = keep_from(e.deliveries, deliveries, e.pickups->after, shown);
    if (deliveries == 0)
        return e;
    e.pickup_count =
        ails_screen_places(q->solution, shown, q->stops, 1, e.pickups, pickups, q->best.value);
    deliveries = e.pickup_count ? keep_from(e.deliveries, deliveries, e.pickups->after, shown) : 0;
    if (deliveries > 0)
        e.delivery_count = ails_screen_places(q->solution, shown, q->stops + 1, 1, e.deliveries,
                                              deliveries, q->best.value);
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
        int most = q->placer->overdue ? !content : content ? PICKUPS_TRIED : 4 * PICKUPS_TRIED;
        if (pickup.value >= q->best.value || tried >= most)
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
    else if (shown)
        try_screened(q, &t, shown, q->stops, q->count, q->placer->pickups,
                     list_places(q, &t, shown, q->stops, q->count, q->placer->pickups));
}

void try_positions(request *q, const ails_route *route, const int *after, int count)
{
    for (int i = 0; i < count; i++)
        q->placer->places[i].after = after[i];
    try_stops(q, &(target){route, route->type}, route, q->stops, 1, count);
}

/* Where no rule binds but those that the screen knows, its bounds are the values themselves. A
 * caller that overlooks places anyway can then do without the core's word, as long as a mistake
 * only has a price. */
AILS_INLINE bool may_trust(const placer *p, const ails_route *route)
{
    return p->blink > 0 && p->run->solution->priced &&
           route->violation == ails_overload(route->load, route->capacity);
}

/* The value of the place with the least bound, unless it is no better than the request's choice. */
AILS_INLINE double confirm(request *q, const ails_route *route, int after, double bound)
{
    placer *p = q->placer;
    bool judged = may_trust(p, route);
    if (judged && p->trust >= FULL_TRUST && ++p->trust < FULL_TRUST + SPOT_CHECKS)
        return bound;
    ails_slot place = {after};
    double value = ails_find_places(q->solution, route, q->stops, 1, &place, 1, q->best.value)
                       ? place.value
                       : q->best.value;
    if (judged && value - bound <= NEAR_ENOUGH * route->rate * p->run->typical_leg)
        p->trust = p->trust < FULL_TRUST ? p->trust + 1 : FULL_TRUST;
    else if (judged)
        p->trust = p->trust > TRUST_LOST ? p->trust - TRUST_LOST : 0;
    return value;
}

/* Tries the places of a route by their bounds, the least first. */
static void try_bounded(request *q, const ails_route *route, float least)
{
    float *bounds = q->placer->screen.slacks[route->index].bounds, others = INFINITY;
    int first = 0;
    for (int after = route->size; after >= 0; after--)
        first = bounds[after] <= least ? after : first;
    double value = confirm(q, route, first, least);
    if (value < q->best.value && !(q->best.count > 0 && blinks(q->placer)))
        q->best = (choice){route, route->type, value, 1, {q->stops[0]}, {first}};
    if (q->best.value <= least)
        return;
    bounds[first] = INFINITY;
    for (int after = 0; after <= route->size; after++)
        others = others < bounds[after] ? others : bounds[after];
    if (others < q->best.value)
        try_stops(q, &(target){route, route->type}, route, q->stops, 1,
                  list_bounded(&q->placer->screen, route, q->placer->places, q->best.value));
}

void try_routes(request *q, const ails_route *const *routes, int count)
{
    float *least = q->placer->least;
    q->placer->screen.bound(&q->placer->screen, routes, count, q->stops, 1, least);
    for (;;) {
        int next = 0;
        float lowest = least[0];
        for (int i = 1; i < count; i++) {
            next = least[i] < lowest ? i : next;
            lowest = lowest < least[i] ? lowest : least[i];
        }
        if (!(lowest < q->best.value))
            return;
        least[next] = INFINITY;
        try_bounded(q, routes[next], lowest);
    }
}

/* Drops the places at which a supplied stop would stand beside its own depot, or another stop
 * there. `side` is 0 for the stop before a place, and 1 for that behind. */
static int keep_apart(const request *q, const ails_route *route, int supplied, int side,
                      ails_slot *places, int count)
{
    const ails_instance *instance = q->solution->instance;
    int kept = 0, real = ails_real_customers(instance);
    for (int i = 0; i < count; i++) {
        int node = route->stops[places[i].after + side].node;
        places[kept] = places[i];
        kept += node < real || ails_distance(instance, node, supplied) > 0;
    }
    return kept;
}

void try_with_supplied(request *q, const ails_route *route, int type, int supplied)
{
    target t = aim_at(q, route, type);
    t.credit -= AILS_ROUTE_ROUNDING * q->solution->dearest_route; /* it must not win a tie */
    const ails_route *shown = show(q, &t);
    int stops[] = {supplied, q->stops[0], q->stops[1], supplied};
    stops[q->count + 1] = supplied;
    ails_slot *places = q->placer->pickups;
    for (int side = 0; shown && side < 2; side++) {
        int count = list_places(q, &t, shown, stops + side, q->count + 1, places);
        count = keep_apart(q, shown, supplied, side, places, keep_from(places, count, 0, shown));
        try_screened(q, &t, shown, stops + side, q->count + 1, places, count);
    }
}

bool insert_stop(ails_solution *solution, int stop, int waiting, const ails_route *route, int after)
{
    bool spare = ails_is_supplied(solution->instance, stop) && stop != waiting;
    if (spare && (stop = ails_spare_stop(solution, stop)) < 0)
        return false;
    if (solution->is_left_out[stop]) {
        ails_recall(solution, stop);
        if (!spare)
            ails_leave_out(solution, waiting);
    }
    ails_insert(solution, stop, route, after);
    return true;
}

void add_supplied(placer *p, const ails_route *route, bool planned_too)
{
    ails_solution *solution = p->run->solution;
    while (route->violation > 0) {
        ails_slot best = {.value = -AILS_VIOLATION_ROUNDING * ails_route_value(solution, route)};
        int chosen = -1;
        for (const int *stop = p->run->supplied[route->type]; *stop >= 0; stop++) {
            if (!planned_too && is_planned(p->run, *stop))
                continue;
            int count =
                ails_find_places(solution, route, stop, 1, p->places, AILS_EVERY_PLACE, best.value);
            for (const ails_slot *place = p->places; place < p->places + count; place++)
                if (place->value < best.value) {
                    best = *place;
                    chosen = *stop;
                }
        }
        if (chosen < 0 || !insert_stop(solution, chosen, -1, route, best.after))
            return;
    }
}
