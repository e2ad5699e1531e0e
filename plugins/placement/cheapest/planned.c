/* Where a stop planner chooses the supplied stops of a route. It knows only some of the rules, so
 * the core prices what it proposes. */
#include "placer.h"

#include <string.h>

/* Whether the planner could change anything on a route of this type. `route` may be NULL. */
static bool is_plannable(const ails_run *run, const ails_route *route, int type)
{
    for (const int *stop = run->supplied[type]; *stop >= 0; stop++)
        if (is_planned(run, *stop))
            return true;
    for (int at = 1; route && at <= route->size; at++)
        if (is_planned(run, route->stops[at].node))
            return true;
    return false;
}

/* Asks about the `count` stops from p->itinerary[1] on. `planned` gets the stops of its answer.
 * Returns the distance that they add; INFINITY from `limit` on. */
static double ask_planner(const placer *p, int type, int count, double limit,
                          ails_itinerary *planned)
{
    const ails_instance *instance = p->run->instance;
    const ails_stop_planner *planner = p->run->stop_planner;
    p->itinerary[0] = instance->types[type]->start;
    p->itinerary[count + 1] = instance->types[type]->end;
    double added = planner->plan(planner->state, type, &(ails_itinerary){p->itinerary, count + 2},
                                 limit, planned);
    if (!(added < limit) || planned->count > instance->customer_count + 2)
        return INFINITY;
    *planned = (ails_itinerary){planned->nodes + 1, planned->count - 2};
    return added;
}

static void keep_planned(placer *p, const ails_itinerary *planned)
{
    p->planned_count = planned->count;
    memcpy(p->planned, planned->nodes, (size_t)planned->count * sizeof(int));
}

/* ---- Changing a route ---- */

/* Takes the planner's stops off a route. False if one is all that is left of the plan. */
static bool drop_planned_stops(const placer *p, const ails_route *route)
{
    ails_solution *solution = p->run->solution;
    int count = 0;
    for (int at = 1; at <= route->size; at++)
        if (is_planned(p->run, route->stops[at].node))
            p->itinerary[count++] = route->stops[at].node;
    if (count > 0)
        ails_remove(solution, p->itinerary, count);
    bool dropped = true;
    for (int i = 0; i < count; i++)
        dropped &= ails_leave_out(solution, p->itinerary[i]);
    return dropped;
}

bool follow_plan(const placer *p, const ails_route *route, int waiting)
{
    bool followed = drop_planned_stops(p, route);
    for (int i = 0, at = 0; i < p->planned_count; i++) {
        bool there = (at < route->size && route->stops[at + 1].node == p->planned[i]) ||
                     insert_stop(p->run->solution, p->planned[i], waiting, route, at);
        at += there;
        followed &= there;
    }
    p->planned_at[route->index] = followed ? route->stamp : 0;
    return followed;
}

/* Whether the planner has a way for a route that adds less than `limit`. That is then the planned.
 */
static bool find_plan(placer *p, const ails_route *route, double limit)
{
    if (route->size == 0 || !is_plannable(p->run, route, route->type))
        return false;
    for (int at = 1; at <= route->size; at++)
        p->itinerary[at] = route->stops[at].node;
    ails_itinerary planned;
    if (ask_planner(p, route->type, route->size, limit, &planned) == INFINITY)
        return false;
    keep_planned(p, &planned);
    return true;
}

bool plan_stops(placer *p, const ails_route *route)
{
    return find_plan(p, route, INFINITY) && follow_plan(p, route, -1);
}

void improve_stops(placer *p, const ails_route *route)
{
    ails_solution *solution = p->run->solution;
    if (p->planned_at[route->index] == route->stamp)
        return;
    p->planned_at[route->index] = route->stamp;
    if (!find_plan(p, route,
                   route->violation > 0 ? INFINITY : -AILS_ROUTE_ROUNDING * route->distance))
        return;
    double before = ails_value(solution);
    ails_begin_trial(solution);
    bool followed = follow_plan(p, route, -1);
    ails_end_trial(solution, followed && ails_value(solution) <= before);
}

/* ---- Placing a customer ---- */

/* What a route with the planned stops, the customer among them, would add to ails_value; INFINITY
 * from `limit` on. */
static double price_planned(const request *q, const ails_route *route, int type,
                            const ails_itinerary *planned, double limit)
{
    int *others = q->placer->itinerary, count = 0;
    ails_slot place = {0};
    for (int i = 0; i < planned->count; i++)
        if (planned->nodes[i] == q->stops[0])
            place.after = i;
        else
            others[count++] = planned->nodes[i];
    const ails_route *draft = ails_draft_anew(q->solution, route, type, others, count);
    return draft && ails_find_places(q->solution, draft, q->stops, 1, &place, 1, limit)
               ? place.value
               : INFINITY;
}

/* A route without the planner's stops. Those that are left are in the placer's `bare`. */
typedef struct bare_route {
    target target;
    const ails_route *shown; /* what to ask the core about; a later draft ends it */
    int size;
} bare_route;

static bare_route strip_route(const request *q, const ails_route *route, int type)
{
    placer *p = q->placer;
    int size = 0;
    for (int at = 1; route && at <= route->size; at++)
        if (!is_planned(p->run, route->stops[at].node))
            p->bare[size++] = route->stops[at].node;
    bool same = route && size == route->size;
    return (bare_route){aim_at(q, route, type),
                        same ? route : ails_draft_anew(q->solution, route, type, p->bare, size),
                        size};
}

/* Tries stops in a row at a place that was screened. Returns whether another rule broke the
 * planner's way. */
static bool try_bare_place(request *q, const bare_route *bare, const int *stops, int stop_count,
                           ails_slot place)
{
    placer *p = q->placer;
    const target *t = &bare->target;
    for (int i = 0; i < bare->size; i++)
        p->itinerary[1 + i + (i >= place.after) * stop_count] = p->bare[i];
    for (int i = 0; i < stop_count; i++)
        p->itinerary[1 + place.after + i] = stops[i];
    double rate = q->solution->linear ? q->solution->rate[t->type] : 0;
    double limit = q->best.value + t->credit;
    ails_itinerary planned;
    if (ask_planner(p, t->type, bare->size + stop_count,
                    rate > 0 ? (limit - place.value) / rate : INFINITY, &planned) == INFINITY)
        return false;
    double value = price_planned(q, t->route, t->type, &planned, limit);
    if (value < limit) {
        q->best = (choice){t->route, t->type, value - t->credit, 1, .planned = true};
        keep_planned(p, &planned);
    }
    return value - place.value > q->solution->dearest_route;
}

/* Tries the first `count` of the placer's places, the most promising first. Returns as above. */
static bool try_bare_places(request *q, const bare_route *bare, const int *stops, int stop_count,
                            int count)
{
    ails_slot *places = q->placer->places;
    double credit = bare->target.credit;
    bool overruled = false;
    count = bare->shown ? ails_screen_places(q->solution, bare->shown, stops, stop_count, places,
                                             count, q->best.value + credit)
                        : 0;
    while (count > 0) {
        ails_slot *next = cheapest_of(places, count), place = *next;
        if (place.value >= q->best.value + credit)
            break;
        *next = places[--count];
        overruled |= try_bare_place(q, bare, stops, stop_count, place);
    }
    return overruled;
}

/* Gives the customer a trip of its own, before any other trip or after the last. */
static void try_own_trip(request *q, const ails_route *route, int reload)
{
    placer *p = q->placer;
    bare_route bare = strip_route(q, route, route->type);
    int count = 0;
    for (int at = 0; at < bare.size; at++)
        if (at == 0 || ails_is_reload(p->run->instance, p->bare[at - 1]))
            p->places[count++].after = at;
    if (count == 0)
        return;
    try_bare_places(q, &bare, (int[]){q->stops[0], reload}, 2, count);
    bare = strip_route(q, route, route->type);
    p->places->after = bare.size;
    try_bare_places(q, &bare, (int[]){reload, q->stops[0]}, 2, 1);
}

void try_with_planner(request *q, const ails_route *route, int type)
{
    placer *p = q->placer;
    if (!is_plannable(p->run, route, type))
        return;
    bare_route bare = strip_route(q, route, type);
    bool overruled = try_bare_places(q, &bare, q->stops, 1, AILS_EVERY_PLACE);
    for (const int *stop = p->run->supplied[type];
         route && p->run->instance->reload_count > 0 && *stop >= 0; stop++)
        if (ails_is_reload(p->run->instance, *stop))
            try_own_trip(q, route, *stop);
    /* A stop beside the customer may still do, where the planner's do not. */
    for (const int *stop = p->run->supplied[type];
         overruled && q->best.value > q->solution->dearest_route && *stop >= 0; stop++)
        if (is_planned(p->run, *stop))
            try_with_supplied(q, route, type, *stop);
}
