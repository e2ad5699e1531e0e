/* Which routes a request tries. Trying all would take time that grows with n. So it tries the
 * routes that just changed, those of its best partners, a sample of the others that have room, and
 * a new one. Only if none of them will do does it try the rest. */
#include "placer.h"

enum {
    LOOKED_AT = 100, /* routes, to fill a list */
    FEW_ROUTES = 32, /* with no more, any route may get a supplied stop, not only a near one */
    RARELY = 16      /* a supplied stop that is unlikely to pay is tried once in so many times */
};

/* So many seconds after the time limit, a first plan is finished even if it must break a rule. */
static const double GRACE = 0.1;

/* ---- For all customers of a call ---- */

static void list_changed_routes(placer *p)
{
    const ails_solution *solution = p->run->solution;
    /* Customers that come from no removal try the routes that were built last. */
    bool removed = solution->ruined_count > 0;
    const ails_route *const *routes = removed ? solution->ruined : solution->changed;
    int last = (removed ? solution->ruined_count : solution->changed_count) - 1;
    p->changed_count = 0;
    for (int i = last; i >= 0 && i > last - LOOKED_AT && p->changed_count < LISTED; i--)
        if (routes[i]->open) {
            p->changed[p->changed_count++] = routes[i];
            p->seen[routes[i]->index] = p->turn;
        }
}

static void list_sample(placer *p, double smallest_demand)
{
    const ails_solution *solution = p->run->solution;
    int places = p->how.far_places;
    int at = ails_random_below(p->run, solution->route_count);
    p->sample_count = 0;
    for (int i = 0;
         i < solution->route_count && i < LOOKED_AT && places > 0 && p->sample_count < LISTED;
         i++) {
        const ails_route *route = solution->routes[at];
        at = at + 1 < solution->route_count ? at + 1 : 0;
        bool roomy =
            (route->load + smallest_demand <= route->capacity) & (p->seen[route->index] != p->turn);
        p->sample[p->sample_count] = route;
        p->sample_count += roomy;
        places -= roomy * (route->size <= p->how.whole ? route->size + 4 : 8);
    }
}

void list_routes(placer *p, const int *customers, int count)
{
    const ails_solution *solution = p->run->solution;
    const double *demand = solution->instance->demand;
    double smallest = INFINITY;
    for (int i = 0; i < count; i++)
        smallest = demand[customers[i]] < smallest ? demand[customers[i]] : smallest;
    p->turn++;
    list_changed_routes(p);
    list_sample(p, smallest);
    /* Where routes are long, the nearest customers are on the same one. */
    int mean_size = solution->customer_count / (solution->route_count + 1);
    int least = solution->constraint_count ? 2 * p->how.neighbors : p->how.neighbors;
    int wanted = least > mean_size ? least : mean_size;
    p->partner_count = wanted < p->run->neighbor_count ? wanted : p->run->neighbor_count;
}

/* ---- For one request ---- */

/* Whether the best so far breaks a rule that has no price, or forgoes a prize that only ranks. */
static bool is_desperate(const request *q)
{
    return (!q->solution->priced || q->best.count == 0) &&
           q->best.value > q->solution->dearest_route;
}

AILS_INLINE bool is_done(const request *q)
{
    return __builtin_expect(q->placer->overdue, 0) && q->best.count > 0 && !is_desperate(q);
}

/* The least that the request would add to a route's value with its own vehicle. */
AILS_INLINE double least_rise(const request *q, const ails_route *route)
{
    double overload = ails_overload(route->load + q->demand, route->capacity);
    return q->solution->price * (overload - route->violation);
}

/* Without constraints, a customer's best place on a long route is beside a partner. */
AILS_INLINE bool is_long(const request *q, const ails_route *route)
{
    return q->solution->constraint_count == 0 && route->size > q->placer->how.whole;
}

static void try_ends(request *q, const ails_route *route)
{
    const ails_solution *solution = q->solution;
    int former = solution->former_previous[q->stops[0]];
    int at = former >= 0 && former < solution->instance->customer_count &&
                     solution->route_of[former] == route
                 ? solution->position[former]
                 : route->size;
    try_positions(q, route, (int[]){0, at, route->size}, at < route->size ? 3 : 2);
}

AILS_INLINE void try_listed(request *q, const ails_route *route, bool retype)
{
    double rise = least_rise(q, route);
    int type = retype && route->load + q->demand > route->capacity
                   ? best_vehicle_for(q->solution, route, q->demand, &rise)
                   : route->type;
    if (rise >= q->best.value || is_done(q))
        return;
    if (type == route->type && is_long(q, route))
        try_ends(q, route);
    else
        try_route(q, route, type);
}

static void try_each(request *q, const ails_route *const *routes, int count, bool retype)
{
    placer *p = q->placer;
    bool together = p->screen.bound && q->count == 1 && !p->overdue;
    int screened = 0;
    for (int i = 0; i < count; i++) {
        const ails_route *route = routes[i];
        if (!together || route->size == 0 ||
            (retype && route->load + q->demand > route->capacity)) {
            try_listed(q, route, retype);
            continue;
        }
        p->screened[screened] = route;
        screened += least_rise(q, route) < q->best.value;
    }
    if (screened > 0)
        try_routes(q, p->screened, screened);
}

/* Adds a route to the request's list if it is wanted and not there yet, and returns the new length.
 * No branch could predict that. */
AILS_INLINE int list_once(const placer *p, const ails_route *route, bool wanted, int count)
{
    uint64_t seen = p->seen[route->index];
    p->seen[route->index] = wanted ? p->turn : seen;
    p->tried[count] = route;
    return count + (wanted & (seen != p->turn));
}

/* How many of a customer's partners to go through. Those that are left out do not count. */
static int count_partners(const placer *p, const int *partners)
{
    const ails_solution *solution = p->run->solution;
    int count = 0, left = p->partner_count;
    if (solution->left_out_count == 0)
        return left;
    while (count < p->run->neighbor_count && left > 0)
        left -= !solution->is_left_out[partners[count++]];
    return count;
}

static int list_partners(request *q, int customer, int count)
{
    static const ails_route no_route = {.index = -1};
    const placer *p = q->placer;
    const ails_route *const *route_of = q->solution->route_of, **tried = p->tried;
    const int *partners = ails_partners(p->run, customer);
    uint64_t *seen = p->seen, turn = seen[no_route.index] = p->turn;
    for (int k = 0, end = count_partners(p, partners); k < end; k++) {
        const ails_route *route = route_of[partners[k]] ? route_of[partners[k]] : &no_route;
        tried[count] = route;
        count += seen[route->index] != turn;
        seen[route->index] = turn;
    }
    return count;
}

static void try_beside_partners(request *q)
{
    const ails_solution *solution = q->solution;
    const int *partners = ails_partners(q->placer->run, q->stops[0]);
    for (int k = 0; k < q->placer->partner_count; k++) {
        const ails_route *route = solution->route_of[partners[k]];
        int at = solution->position[partners[k]];
        if (route && is_long(q, route) && least_rise(q, route) < q->best.value)
            try_positions(q, route, (int[]){at - 1, at}, 2);
    }
}

/* The changed routes come first. Returns how many there are in all. */
static int list_near_routes(request *q, int changed)
{
    placer *p = q->placer;
    int count = 0;
    p->turn++;
    for (int i = 0; i < changed; i++)
        count = list_once(p, p->changed[i], true, count);
    for (int i = 0; i < q->count; i++)
        count = list_partners(q, q->stops[i], count);
    /* A far route would cost more than a small prize. */
    if (!p->run->prize || p->run->prize[q->stops[0]] > q->solution->dearest_route / 4)
        for (int i = 0; i < p->sample_count; i++)
            count = list_once(p, p->sample[i],
                              p->sample[i]->load + q->demand <= p->sample[i]->capacity, count);
    return count;
}

static void try_new_routes(request *q)
{
    const ails_solution *solution = q->solution;
    if (q->placer->least_alone[q->stops[0]] >= q->best.value || is_done(q))
        return;
    for (int t = 0; t < solution->instance->type_count; t++)
        if (solution->idle[t] > 0 && cost_alone(solution, q->stops[0], t) < q->best.value)
            try_route(q, NULL, t);
}

/* A supplied stop seldom beats a place that costs less than the way to that stop. */
static bool might_pay(const request *q, int supplied)
{
    const ails_route *route = q->best.route;
    if (q->best.count == 0 || !route || route->distance == 0)
        return true;
    double rate = route->rate + route->surcharge / route->distance;
    return q->best.value >= rate * ails_distance(q->solution->instance, supplied, q->stops[0]);
}

/* The planner's stops are left to it, but for a shipment, whose two ends it cannot place. */
static bool is_tried_beside(const request *q, int supplied)
{
    return q->count > 1 || !is_planned(q->placer->run, supplied);
}

static void try_supplied(request *q, const ails_route *const *routes, int count)
{
    ails_run *run = q->placer->run;
    bool anyway = ails_random_below(run, RARELY) == 0;
    /* A new trip costs the same on any route, so the first to be tried must vary. */
    for (int i = 0, at = ails_random_below(run, count); i < count && !is_done(q); i++) {
        const ails_route *route = routes[(at + i) % count];
        for (const int *stop = run->supplied[route->type]; *stop >= 0; stop++)
            if (is_tried_beside(q, *stop) && (anyway || might_pay(q, *stop)))
                try_with_supplied(q, route, route->type, *stop);
    }
}

static void try_new_routes_with_supplied(request *q)
{
    for (int t = 0; t < q->solution->instance->type_count; t++)
        for (const int *stop = q->placer->run->supplied[t]; *stop >= 0; stop++)
            if (q->solution->idle[t] > 0 && is_tried_beside(q, *stop))
                try_with_supplied(q, NULL, t, *stop);
}

/* Asks the stop planner about these routes, and if `fresh` about new ones. */
static void try_planner(request *q, const ails_route *const *routes, int count, bool fresh)
{
    if (!q->placer->run->stop_planner || q->count > 1)
        return;
    for (int i = 0; i < count && !is_done(q); i++)
        if (least_rise(q, routes[i]) < q->best.value)
            try_with_planner(q, routes[i], routes[i]->type);
    for (int t = 0; fresh && t < q->solution->instance->type_count && !is_done(q); t++)
        if (q->solution->idle[t] > 0 && cost_alone(q->solution, q->stops[0], t) < q->best.value)
            try_with_planner(q, NULL, t);
}

void search_near(request *q)
{
    placer *p = q->placer;
    const ails_solution *solution = q->solution;
    int changed = p->overdue ? 0 : p->changed_count, count = list_near_routes(q, changed);
    try_each(q, p->tried, changed, p->how.retype);
    try_each(q, p->tried + changed, count - changed, false);
    if (solution->constraint_count == 0)
        try_beside_partners(q);
    try_new_routes(q);
    bool desperate =
        is_desperate(q) && !(p->overdue && q->best.count > 0 && ails_seconds_left(p->run) < -GRACE);
    for (int i = 0; desperate && i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        bool tried = p->seen[route->index] == p->turn && !is_long(q, route);
        count = list_once(p, route, true, count);
        if (!tried && least_rise(q, route) < q->best.value && !is_done(q))
            try_route(q, route, route->type);
    }
    if (solution->instance->supplied_count == 0)
        return;
    if (solution->route_count <= FEW_ROUTES && !p->overdue)
        try_supplied(q, solution->routes, solution->route_count);
    else
        try_supplied(q, p->tried, count);
    if (is_desperate(q))
        try_new_routes_with_supplied(q);
    try_planner(q, p->tried, count, true);
}

void search_route(request *q, const ails_route *route)
{
    if (!route) {
        try_new_routes(q);
        if (is_desperate(q))
            try_new_routes_with_supplied(q);
        try_planner(q, NULL, 0, true);
        return;
    }
    try_route(q, route, route->type);
    for (const int *stop = q->placer->run->supplied[route->type]; *stop >= 0; stop++)
        if (is_tried_beside(q, *stop) && might_pay(q, *stop))
            try_with_supplied(q, route, route->type, *stop);
    try_planner(q, &route, 1, false);
}
