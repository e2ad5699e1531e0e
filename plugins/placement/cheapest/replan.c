/* Where a stop planner chooses the supplied stops of a route. It knows only some of the rules, so
 * what it proposes is made in a trial, and kept if it pays. */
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

/* Asks about a route with one more customer after position `after`, unless that is -1. Returns the
 * distance that the planner's stops add, and has then copied its route; INFINITY from `limit` on.
 */
static double ask_planner(placer *p, const ails_route *route, int after, int customer, double limit)
{
    const ails_stop_planner *planner = p->run->stop_planner;
    int count = 0;
    for (int at = 0; at <= route->size + 1; at++) {
        p->itinerary[count++] = route->stops[at].node;
        if (at == after)
            p->itinerary[count++] = customer;
    }
    ails_itinerary planned;
    double added = planner->plan(planner->state, route->type,
                                 &(ails_itinerary){p->itinerary, count}, limit, &planned);
    if (!(added < limit) || planned.count > p->run->instance->customer_count + 2)
        return INFINITY;
    p->planned_count = planned.count - 2;
    memcpy(p->planned, planned.nodes + 1, (size_t)p->planned_count * sizeof(int));
    return added;
}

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
    for (int i = 0; i < count; i++)
        if (!ails_leave_out(solution, p->itinerary[i]))
            return false;
    return true;
}

/* Makes a route the one that was planned. `waiting` is the customer of the request, if any. False
 * if the supplied stops have run out. */
static bool follow_plan(const placer *p, const ails_route *route, int waiting)
{
    ails_solution *solution = p->run->solution;
    if (!drop_planned_stops(p, route))
        return false;
    for (int i = 0; i < p->planned_count; i++) {
        bool stays = i < route->size && route->stops[i + 1].node == p->planned[i];
        if (!stays && !insert_stop(solution, p->planned[i], waiting, route, i))
            return false;
    }
    p->planned_at[route->index] = route->stamp;
    return true;
}

bool plan_route(placer *p, const ails_route *route)
{
    return p->run->stop_planner && is_plannable(p->run, route, route->type) &&
           ask_planner(p, route, -1, -1, INFINITY) < INFINITY && follow_plan(p, route, -1);
}

void replan_route(placer *p, const ails_route *route)
{
    ails_solution *solution = p->run->solution;
    if (!p->run->stop_planner || p->planned_at[route->index] == route->stamp || route->size == 0 ||
        !is_plannable(p->run, route, route->type))
        return;
    p->planned_at[route->index] = route->stamp;
    double limit = route->violation > 0 ? INFINITY : -AILS_ROUTE_ROUNDING * route->distance;
    if (ask_planner(p, route, -1, -1, limit) == INFINITY)
        return;
    double before = ails_value(solution);
    ails_begin_trial(solution);
    bool followed = follow_plan(p, route, -1);
    ails_end_trial(solution, followed && ails_value(solution) <= before);
}

void propose_on(request *q, const ails_route *route, int type)
{
    placer *p = q->placer;
    if (!is_plannable(p->run, route, type))
        return;
    const ails_route *shown = route ? route : ails_draft(q->solution, NULL, type, 0, -1);
    double credit = route && route->size == 0 && !q->rents ? route->fixed_cost : 0;
    double limit = sooner(q->best.value, q->proposal.value) + credit;
    int count = shown ? ails_screen_places(q->solution, shown, q->stops, 1, p->places,
                                           AILS_EVERY_PLACE, limit)
                      : 0;
    while (count > 0) {
        ails_slot *next = cheapest_of(p->places, count), place = *next;
        if (place.value >= limit)
            return;
        /* The places on either side of a planned stop give the customers the same order. */
        int first = place.after, last = place.after, left = 0;
        while (is_planned(p->run, shown->stops[first].node))
            first--;
        while (is_planned(p->run, shown->stops[last + 1].node))
            last++;
        for (int i = 0; i < count; i++)
            if (p->places[i].after < first || p->places[i].after > last)
                p->places[left++] = p->places[i];
        count = left;
        double most = shown->rate > 0 ? (limit - place.value) / shown->rate : INFINITY;
        double added = ask_planner(p, shown, place.after, q->stops[0], most);
        if (added == INFINITY)
            continue;
        limit = place.value + shown->rate * added;
        q->proposal = (choice){route, type, limit - credit, 1};
    }
}

double try_proposal(const request *q, bool keep)
{
    placer *p = q->placer;
    ails_solution *solution = p->run->solution;
    const choice *proposal = &q->proposal;
    if (proposal->count == 0)
        return INFINITY;
    int listed = p->changed_count;
    bool paid = proposal->route && proposal->route->size == 0 && !q->rents;
    double before = ails_value(solution) + (paid ? proposal->route->fixed_cost : 0);
    ails_begin_trial(solution);
    const ails_route *route = prepare_route(p, proposal->route, proposal->type);
    bool followed = route && follow_plan(p, route, q->stops[0]);
    double rise = ails_value(solution) - before;
    bool better = followed && rise < q->best.value;
    ails_end_trial(solution, better && keep);
    p->changed_count = better && keep ? p->changed_count : listed;
    return better ? rise : INFINITY;
}
