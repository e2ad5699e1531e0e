/* The search for a customer's place where only distance and load count. It needs no call to the
 * core, and most of the time of a plain run is spent here. */
#include "placer.h"

/* How distances are found. Callers pass a constant, so that each gets its own code. */
typedef enum lookup {
    BY_MATRIX,
    BY_COORDINATES
} lookup;

typedef struct search {
    placer *placer;
    const ails_solution *solution;
    int customer;
    double demand;
    const double *row; /* the customer's, in the matrix */

    /* The best place so far. A NULL route is a new one. Until there is one the type is -1, and the
     * value the most that a place may have. */
    const ails_route *route;
    int after, type;
    double value;
} search;

/* The vehicle with which a route would take the customer, and what that costs before any detour. */
typedef struct vehicle_option {
    int type;
    double base;
} vehicle_option;

AILS_INLINE double distance_to(const search *s, int node, lookup how)
{
    return how == BY_MATRIX ? s->row[node]
                            : ails_distance(s->solution->instance, s->customer, node);
}

/* False if the place is overlooked. */
AILS_INLINE bool take_place(search *s, const ails_route *route, int after, int type, double value)
{
    if (s->type >= 0 && blinks(s->placer))
        return false;
    s->route = route;
    s->after = after;
    s->type = type;
    s->value = value;
    return true;
}

/* The vehicle of an empty route counts as paid for. */
AILS_INLINE vehicle_option own_vehicle(const search *s, const ails_route *route)
{
    double overload = ails_overload(route->load + s->demand, route->capacity);
    return (vehicle_option){route->type, s->solution->price * (overload - route->violation)};
}

AILS_INLINE void try_place(search *s, const ails_route *route, int after, vehicle_option t,
                           lookup how)
{
    const ails_stop *stop = route->stops + after;
    double detour = distance_to(s, stop->node, how) + distance_to(s, stop[1].node, how) - stop->leg;
    double value = t.base + s->solution->rate[t.type] * detour;
    if (value < s->value)
        take_place(s, route, after, t.type, value);
}

/* One distance for each place, and no branch. */
AILS_INLINE int shortest_detour(const search *s, const ails_route *route, double *detour,
                                lookup how)
{
    const ails_stop *place = route->stops;
    double before = distance_to(s, place->node, how);
    double least = INFINITY;
    for (const ails_stop *stop = place, *end = stop + route->size; stop <= end; stop++) {
        double after = distance_to(s, stop[1].node, how);
        double length = before + after - stop->leg;
        place = length < least ? stop : place;
        least = least < length ? least : length;
        before = after;
    }
    *detour = least;
    return (int)(place - route->stops);
}

AILS_INLINE void try_whole_route(search *s, const ails_route *route, vehicle_option t, lookup how)
{
    double detour = 0;
    int cheapest = shortest_detour(s, route, &detour, how);
    double value = t.base + s->solution->rate[t.type] * detour;
    if (value >= s->value || take_place(s, route, cheapest, t.type, value))
        return;
    for (int p = 0; p <= route->size; p++)
        if (p != cheapest)
            try_place(s, route, p, t, how);
}

/* A long route is tried only at its ends and at the customer's former place; its partners stand for
 * the rest. */
AILS_INLINE void try_listed_route(search *s, const ails_route *route, vehicle_option t, lookup how)
{
    if (t.base >= s->value)
        return;
    if (route->size <= s->placer->how.whole) {
        try_whole_route(s, route, t, how);
        return;
    }
    try_place(s, route, 0, t, how);
    try_place(s, route, route->size, t, how);
    int former = s->solution->former_previous[s->customer];
    if (former >= 0 && former < s->solution->instance->customer_count &&
        s->solution->route_of[former] == route)
        try_place(s, route, s->solution->position[former], t, how);
}

AILS_INLINE void try_changed_routes(search *s, lookup how)
{
    const placer *p = s->placer;
    for (int i = 0; i < p->changed_count; i++) {
        const ails_route *route = p->changed[i];
        vehicle_option t = own_vehicle(s, route);
        if (p->how.retype && route->load + s->demand > route->capacity)
            t.type = best_vehicle_for(s->solution, route, s->demand, &t.base);
        try_listed_route(s, route, t, how);
        p->seen[route->index] = route->size > p->how.whole ? 0 : p->turn;
    }
}

/* Lists the partners whose routes have not been tried whole, and are not so full that the overload
 * alone would lose. No branch could predict which. */
AILS_INLINE int list_partners(const search *s)
{
    const placer *p = s->placer;
    const ails_route *const *route_of = s->solution->route_of;
    const int *partners = ails_partners(p->run, s->customer);
    double bearable = s->value / s->solution->price;
    double fullest = s->demand < bearable ? INFINITY : bearable - s->demand;
    const uint64_t *seen = p->seen, turn = p->turn;
    const ails_route *any = s->solution->routes[0];
    int *listed = p->partners;
    for (int k = 0, count = any ? p->partner_count : 0; k < count; k++) {
        const ails_route *own = route_of[partners[k]];
        const ails_route *route = own ? own : any;
        *listed = partners[k];
        listed += (own != NULL) & (seen[route->index] != turn) &
                  (route->load - route->capacity < fullest);
    }
    return (int)(listed - p->partners);
}

AILS_INLINE void try_beside(search *s, int partner, lookup how)
{
    const ails_route *route = s->solution->route_of[partner];
    int position = s->solution->position[partner];
    vehicle_option t = own_vehicle(s, route);
    if (how == BY_COORDINATES && t.base >= s->value)
        return;
    const ails_stop *stop = route->stops + position;
    double before = distance_to(s, stop[-1].node, how) - stop[-1].leg;
    double after = distance_to(s, stop[1].node, how) - stop->leg;
    double value =
        t.base + route->rate * (distance_to(s, partner, how) + (before < after ? before : after));
    if (__builtin_expect(value < s->value, 0))
        take_place(s, route, position - (before < after), t.type, value);
}

static void try_new_route(search *s)
{
    const ails_solution *solution = s->solution;
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->idle[t] == 0)
            continue;
        double value = cost_alone(solution, s->customer, t) +
                       solution->price * ails_overload(s->demand, solution->capacity[t]);
        if (value < s->value)
            take_place(s, NULL, 0, t, value);
    }
}

static void try_all_routes(search *s)
{
    for (int i = 0; i < s->solution->route_count; i++) {
        const ails_route *route = s->solution->routes[i];
        vehicle_option t = own_vehicle(s, route);
        if (t.base < s->value)
            try_whole_route(s, route, t, BY_COORDINATES);
    }
}

AILS_INLINE void find_place(search *s, lookup how)
{
    placer *p = s->placer;
    p->turn++;
    try_changed_routes(s, how);
    for (int k = 0, count = list_partners(s); k < count; k++)
        try_beside(s, p->partners[k], how);
    for (int i = 0; i < p->sample_count; i++)
        if (p->sample[i]->load + s->demand <= p->sample[i]->capacity)
            try_listed_route(s, p->sample[i], own_vehicle(s, p->sample[i]), how);
    if (p->least_alone[s->customer] < s->value)
        try_new_route(s);
    /* Until violation has a price, a far route is better than one that cannot take the customer. */
    if (s->value == INFINITY || (!s->solution->priced && s->value > s->solution->dearest_route))
        try_all_routes(s);
}

AILS_INLINE bool place_all(placer *p, const int *customers, int count, double limit, lookup how)
{
    ails_solution *solution = p->run->solution;
    const ails_instance *instance = solution->instance;
    search s = {p, solution};
    for (int i = 0; i < count; i++) {
        if (ails_should_leave_out(p->run, i))
            return false;
        if (solution->route_of[s.customer = customers[i]])
            continue;
        s.demand = instance->demand[s.customer];
        if (how == BY_MATRIX)
            s.row = instance->matrix + (size_t)s.customer * (size_t)instance->node_count;
        s.type = -1;
        s.value = limit - ails_value(solution);
        find_place(&s, how);
        if (s.type < 0)
            return false;
        ails_insert(solution, s.customer, prepare_route(p, s.route, s.type), s.after);
    }
    return true;
}

bool place_plainly(placer *p, const int *customers, int count, double limit)
{
    return p->run->instance->matrix ? place_all(p, customers, count, limit, BY_MATRIX)
                                    : place_all(p, customers, count, limit, BY_COORDINATES);
}
