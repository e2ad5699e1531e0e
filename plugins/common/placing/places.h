/* The search for one customer's cheapest place, in which a route may be overloaded at the going
 * price or take a larger vehicle, and a new one may be opened. */
#ifndef AILS_PLUGINS_PLACES_H
#define AILS_PLUGINS_PLACES_H

#include "../fleet/vehicle-choice.h"

/* How distances and costs are found. Callers pass a constant, so that each gets its own code. */
typedef enum pricing {
    GENERAL,
    BY_MATRIX, /* this and the next: a linear cost, symmetric distances and no constraints */
    BY_COORDINATES,
    UNDER_RULES /* a linear cost and constraints, whose places are priced in bulk */
} pricing;

AILS_INLINE bool is_plain(pricing how)
{
    return how == BY_MATRIX || how == BY_COORDINATES;
}

typedef struct place_search {
    ails_run *run;
    const ails_solution *solution;
    uint64_t blink; /* a place is overlooked if 32 random bits are below this */
    int customer;
    double demand;
    const double *row; /* the customer's, in the matrix */

    ails_slot *places; /* scratch for those of a route */

    /* The best place so far. A NULL route is a new one. Until there is one the type is -1, and the
     * value the most that a place may have. */
    const ails_route *route;
    int after, type;
    double value;
} place_search;

/* The vehicle with which a route would take the customer, and what that costs before any detour. */
typedef struct vehicle_option {
    int type;
    double base;
} vehicle_option;

AILS_INLINE double distance_to(const place_search *best, int node, pricing how)
{
    return how == BY_MATRIX ? best->row[node]
                            : ails_distance(best->solution->instance, best->customer, node);
}

/* False if the place is overlooked. */
AILS_INLINE bool take_place(place_search *best, const ails_route *route, int after, int type,
                            double value)
{
    if (best->type >= 0 && ails_random_bits(best->run) >> 32 < best->blink)
        return false;
    best->route = route;
    best->after = after;
    best->type = type;
    best->value = value;
    return true;
}

AILS_INLINE double base_cost(const place_search *best, const ails_route *route, int type)
{
    double load = route->load + best->demand;
    return ails_route_cost(best->solution, type, route->distance, load, route->size + 1) -
           route->cost - route->surcharge +
           best->solution->price *
               (ails_overload(load, best->solution->capacity[type]) - route->violation);
}

/* The vehicle of an empty route counts as paid for. */
AILS_INLINE vehicle_option own_vehicle(const place_search *best, const ails_route *route,
                                       pricing how)
{
    if (how == GENERAL && !best->solution->linear)
        return (vehicle_option){route->type, base_cost(best, route, route->type) -
                                                 (route->size ? 0 : route->fixed_cost)};
    double overload = ails_overload(route->load + best->demand, route->capacity);
    return (vehicle_option){route->type, best->solution->price * (overload - route->violation) -
                                             (is_plain(how) ? 0 : route->surcharge)};
}

static inline vehicle_option with_larger_vehicle(const place_search *best, const ails_route *route,
                                                 vehicle_option cheapest)
{
    const ails_solution *solution = best->solution;
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->capacity[t] <= route->capacity || solution->idle[t] == 0)
            continue;
        double base = base_cost(best, route, t);
        if (base < cheapest.base && shares_depots(route, solution->instance->types[t]))
            cheapest = (vehicle_option){t, base};
    }
    return cheapest;
}

/* What the constraints put on a route now. One more visit seldom lessens it, so it serves as a
 * bound. */
AILS_INLINE double present_toll(const place_search *best, const ails_route *route)
{
    return route->surcharge - best->solution->price * ails_reorder_violation(route);
}

AILS_INLINE double toll_with(const place_search *best, const ails_route *route, int after, int type)
{
    ails_toll toll = ails_insertion_toll(best->solution, route, after, best->customer, type);
    return toll.surcharge + best->solution->price * toll.excess;
}

/* Whether even a place without a detour would lose. */
AILS_INLINE bool hopeless(const place_search *best, const ails_route *route, double value,
                          pricing how)
{
    return (is_plain(how) ? value : value + present_toll(best, route)) >= best->value;
}

AILS_INLINE void try_place(place_search *best, const ails_route *route, int after, vehicle_option t,
                           pricing how)
{
    const ails_solution *solution = best->solution;
    const ails_stop *stop = route->stops + after;
    double detour = how == GENERAL ? ails_detour(solution->instance, stop, best->customer)
                                   : distance_to(best, stop->node, how) +
                                         distance_to(best, stop[1].node, how) - stop->leg;
    double value = t.base + solution->rate[t.type] * detour;
    if (how == GENERAL && !solution->linear) {
        double load = route->load + best->demand;
        value = t.base +
                ails_model_cost(solution, t.type, route->distance + detour, load, route->size + 1) -
                ails_model_cost(solution, t.type, route->distance, load, route->size + 1);
    }
    if (how == GENERAL && solution->constraint_count) {
        if (hopeless(best, route, value, how))
            return;
        value += toll_with(best, route, after, t.type);
    }
    if (value < best->value)
        take_place(best, route, after, t.type, value);
}

/* One distance for each place, and no branch. Direction is ignored. */
AILS_INLINE int shortest_detour(const place_search *best, const ails_route *route, double *detour,
                                pricing how)
{
    const ails_stop *place = route->stops;
    double before = distance_to(best, place->node, how);
    double least = INFINITY;
    for (const ails_stop *stop = place, *end = stop + route->size; stop <= end; stop++) {
        double after = distance_to(best, stop[1].node, how);
        double length = before + after - stop->leg;
        place = length < least ? stop : place;
        least = least < length ? least : length;
        before = after;
    }
    *detour = least;
    return (int)(place - route->stops);
}

/* Lists the places whose value is below `limit` by their detour alone, without a branch. Returns
 * how many. */
AILS_INLINE int list_short_detours(const place_search *best, const ails_route *route,
                                   vehicle_option t, double limit)
{
    const ails_instance *instance = best->solution->instance;
    const ails_stop *stops = route->stops;
    const double *row = best->row;
    double rate = best->solution->rate[t.type];
    ails_slot *place = best->places;
    double there = row ? row[stops->node] : 0;
    for (int p = 0, size = route->size; row && p <= size; p++) {
        double back = row[stops[p + 1].node];
        double value = t.base + rate * (there + back - stops[p].leg);
        *place = (ails_slot){p, value, there, back};
        place += value < limit;
        there = back;
    }
    for (int p = 0; !row && p <= route->size; p++) {
        there = ails_distance(instance, stops[p].node, best->customer);
        double back = ails_distance(instance, best->customer, stops[p + 1].node);
        *place = (ails_slot){p, t.base + rate * (there + back - stops[p].leg), there, back};
        place += place->value < limit;
    }
    return (int)(place - best->places);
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

AILS_INLINE void try_under_rules(place_search *best, const ails_route *route, vehicle_option t)
{
    const ails_solution *solution = best->solution;
    int count = list_short_detours(best, route, t, best->value - present_toll(best, route));
    if (count == 0)
        return;
    ails_price_places(solution, route, best->customer, t.type, best->places, count, best->value);
    for (;;) {
        ails_slot *place = cheapest_of(best->places, count);
        if (!(place->value < best->value) ||
            take_place(best, route, place->after, t.type, place->value))
            return;
        place->value = INFINITY;
    }
}

AILS_INLINE void try_whole_route(place_search *best, const ails_route *route, vehicle_option t,
                                 pricing how)
{
    const ails_solution *solution = best->solution;
    if (how == UNDER_RULES) {
        try_under_rules(best, route, t);
        return;
    }
    int cheapest = -1;
    if (how != GENERAL || (solution->linear && solution->instance->symmetric)) {
        double detour = 0;
        cheapest = shortest_detour(best, route, &detour, how);
        double value = t.base + solution->rate[t.type] * detour;
        if (hopeless(best, route, value, how) ||
            (how != GENERAL && take_place(best, route, cheapest, t.type, value)))
            return;
        if (how == GENERAL)
            try_place(best, route, cheapest, t, how);
    }
    for (int p = 0; p <= route->size; p++)
        if (p != cheapest)
            try_place(best, route, p, t, how);
}

/* Both sides of a customer that is on `route`. */
AILS_INLINE void try_beside(place_search *best, const ails_route *route, int neighbor, pricing how)
{
    int position = best->solution->position[neighbor];
    vehicle_option t = own_vehicle(best, route, how);
    if (how == GENERAL) {
        try_place(best, route, position, t, how);
        try_place(best, route, position - 1, t, how);
        return;
    }
    if (how == BY_COORDINATES && t.base >= best->value)
        return;
    const ails_stop *stop = route->stops + position;
    double before = distance_to(best, stop[-1].node, how) - stop[-1].leg;
    double after = distance_to(best, stop[1].node, how) - stop->leg;
    double value = t.base + route->rate * (distance_to(best, neighbor, how) +
                                           (before < after ? before : after));
    if (__builtin_expect(value < best->value, 0))
        take_place(best, route, position - (before < after), t.type, value);
}

static inline double cost_alone(const ails_solution *solution, int customer, int type)
{
    const ails_instance *instance = solution->instance;
    double demand = instance->demand[customer];
    double distance = ails_distance(instance, instance->types[type]->start, customer) +
                      ails_distance(instance, customer, instance->types[type]->end);
    return ails_route_cost(solution, type, distance, demand, 1);
}

static inline void try_new_route(place_search *best)
{
    const ails_solution *solution = best->solution;
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->idle[t] == 0)
            continue;
        double value = cost_alone(solution, best->customer, t) +
                       solution->price * ails_overload(best->demand, solution->capacity[t]);
        if (value < best->value && solution->constraint_count)
            value += toll_with(best, NULL, 0, t);
        if (value < best->value)
            take_place(best, NULL, 0, t, value);
    }
}

#endif
