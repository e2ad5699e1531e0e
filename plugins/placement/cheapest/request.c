/* One customer's request: who goes along with it, and whether it is better left out. */
#include "placer.h"

#include <string.h>

void begin_call(placer *p, const ails_placing *how)
{
    if (how->size < sizeof *how)
        memcpy(memset(&p->how, 0, sizeof *how), how, how->size);
    else
        p->how = *how;
    p->how.retype &= p->run->instance->type_count > 1;
    p->blink = (uint64_t)(int64_t)(p->how.blink * 4294967296.0);
    p->greed = 1;
    p->overdue = false;
}

/* A customer on a frozen route is on no route either. */
static bool is_unassigned(const ails_solution *solution, int customer)
{
    bool listed = !solution->focused;
    for (int i = 0; !listed && i < solution->unassigned_count; i++)
        listed = solution->unassigned[i] == customer;
    return listed && !solution->route_of[customer] && !solution->is_left_out[customer];
}

/* The other end comes along, unless it is on a route. */
static request request_for(placer *p, int customer)
{
    const ails_solution *solution = p->run->solution;
    const double *demand = solution->instance->demand;
    int other = ails_other_end(p->run, customer);
    request q = {p, solution, {customer, other}, 1, demand[customer], .best.value = INFINITY};
    if (other < 0 || !(solution->is_left_out[other] || is_unassigned(solution, other)))
        return q;
    q.count = 2;
    q.demand += demand[other];
    if (p->run->pickup_of[customer] >= 0) {
        q.stops[0] = other;
        q.stops[1] = customer;
    }
    return q;
}

/* Unassigns the other end of a customer's shipment, unless that is on a frozen route. */
static void fetch_other_end(ails_run *run, int customer)
{
    int other = ails_other_end(run, customer);
    if (other >= 0 && run->solution->route_of[other])
        ails_remove(run->solution, &other, 1);
    else if (other >= 0 && run->solution->is_left_out[other])
        ails_recall(run->solution, other);
}

/* What leaving it out would add to ails_value; INFINITY if it must be served. */
static double prize_of(const request *q)
{
    const double *prize = q->placer->run->prize;
    if (!prize || q->solution->customer_count <= q->count)
        return INFINITY;
    return (1 + q->solution->lure) * (prize[q->stops[0]] + (q->count > 1 ? prize[q->stops[1]] : 0));
}

static bool leave_out(const request *q)
{
    ails_solution *solution = q->placer->run->solution;
    return ails_leave_out(solution, q->stops[0]) &&
           (q->count == 1 || ails_leave_out(solution, q->stops[1]));
}

/* A supplied stop is added only together with a customer that needs it. */
static bool is_needless(const ails_run *run, int customer)
{
    return ails_is_supplied(run->instance, customer) || ails_stand_in(run, customer) >= 0;
}

static bool drop_if_needless(ails_run *run, int customer)
{
    return is_needless(run, customer) && ails_leave_out(run->solution, customer);
}

/* Turns the request to the next alternative of a customer. False once it is back at that. */
static bool try_next_alternative(request *q, int customer)
{
    const ails_run *run = q->placer->run;
    if (ails_next_alternative(run, customer) == customer)
        return false;
    q->stops[0] = run->alternative[q->stops[0]];
    q->demand = run->instance->demand[q->stops[0]];
    return q->stops[0] != customer;
}

/* Makes the chosen change. False if there is none, or the run failed. */
static bool take_choice(const request *q)
{
    ails_solution *solution = q->placer->run->solution;
    const choice *best = &q->best;
    const ails_route *route =
        best->count ? prepare_route(q->placer, best->route, best->type) : NULL;
    if (route && best->planned)
        follow_plan(q->placer, route, q->stops[0]);
    for (int i = 0, missing = 0; route && !best->planned && i < best->count; i++)
        missing +=
            !insert_stop(solution, best->stops[i], q->stops[0], route, best->after[i] - missing);
    return route != NULL;
}

/* ---- Anywhere ---- */

/* A blink overlooks all alternatives but one, since a dearer one may suit the customers that are
 * yet to be placed. */
static void search_alternatives(request *q, int customer)
{
    ails_run *run = q->placer->run;
    if (ails_next_alternative(run, customer) != customer && blinks(q->placer)) {
        while (ails_random_below(run, 2) && try_next_alternative(q, customer))
            continue;
        search_near(q);
        while (q->stops[0] != customer)
            try_next_alternative(q, customer);
        if (q->best.count > 0)
            return;
    }
    do
        search_near(q);
    while (try_next_alternative(q, customer));
}

/* A far customer may need several supplied stops, such as charges on its way there and back. This
 * gives it a new route with all of them, if that beats its best choice. */
static bool open_supplied_route(const request *q)
{
    placer *p = q->placer;
    ails_solution *solution = p->run->solution;
    double limit = ails_value(solution) + q->best.value;
    int listed = p->changed_count;
    for (int type = 0; type < solution->instance->type_count; type++) {
        if (solution->idle[type] == 0 || cost_alone(solution, q->stops[0], type) >= q->best.value)
            continue;
        request alone = *q;
        alone.best = (choice){.value = INFINITY};
        try_route(&alone, NULL, type);
        ails_begin_trial(solution);
        bool placed = take_choice(&alone);
        const ails_route *route = solution->route_of[q->stops[0]];
        if (route && route->violation > 0 && !(p->run->stop_planner && plan_stops(p, route)))
            add_supplied(p, route, p->run->best_cost == INFINITY);
        placed &= ails_value(solution) < limit;
        ails_end_trial(solution, placed);
        if (placed)
            return true;
        p->changed_count = listed;
    }
    return false;
}

bool place_one(placer *p, int customer, double limit)
{
    ails_solution *solution = p->run->solution;
    if (solution->route_of[customer] || solution->is_left_out[customer] ||
        drop_if_needless(p->run, customer))
        return true;
    fetch_other_end(p->run, customer);
    request q = request_for(p, customer);
    double allowed = limit - ails_value(solution), prize = prize_of(&q);
    q.best.value = allowed < p->greed * prize ? allowed : p->greed * prize;
    search_alternatives(&q, customer);
    /* One reload is all that a customer can need. */
    if (solution->instance->supplied_count > solution->instance->reload_count &&
        q.best.value > solution->dearest_route && open_supplied_route(&q))
        return true;
    return take_choice(&q) || (prize < allowed && leave_out(&q));
}

/* ---- On a given route ---- */

static request best_on(placer *p, int customer, const ails_route *route)
{
    begin_call(p, &(ails_placing){.size = sizeof(ails_placing)});
    request q = request_for(p, customer);
    q.rents = true;
    q.best.value = route ? INFINITY : prize_of(&q);
    do
        search_route(&q, route);
    while (try_next_alternative(&q, customer));
    return q;
}

double quote(void *state, ails_run *run, int customer, const ails_route *route)
{
    if (is_needless(run, customer))
        return route ? INFINITY : 0;
    return best_on(state, customer, route).best.value;
}

bool place_on(void *state, ails_run *run, int customer, const ails_route *route, int after)
{
    if (drop_if_needless(run, customer))
        return true;
    if (route && after != AILS_BEST_PLACE && ails_other_end(run, customer) < 0 &&
        ails_next_alternative(run, customer) == customer) {
        ails_insert(run->solution, customer, route, after);
        return true;
    }
    fetch_other_end(run, customer);
    request q = best_on(state, customer, route);
    return take_choice(&q) || (q.best.value < INFINITY && leave_out(&q));
}
