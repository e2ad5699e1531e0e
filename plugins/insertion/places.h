/* The search for one customer's cheapest place, in which a route may be overloaded at the going
 * price or take a larger vehicle, and a new one may be opened. */
#ifndef AILS_PLUGINS_PLACES_H
#define AILS_PLUGINS_PLACES_H

#include "common/vehicle-choice.h"

/* How distances and costs are found. Callers pass a constant, so that each gets its own code. */
typedef enum pricing {
    GENERAL,
    BY_MATRIX, /* this and the next: a linear cost, symmetric distances and no constraints */
    BY_COORDINATES
} pricing;

typedef struct hunt {
    ails_run *run;
    const ails_solution *solution;
    uint64_t blink; /* a place is overlooked if 32 random bits are below this */
    int customer;
    double demand;
    const double *row; /* the customer's, in the matrix */

    /* The best place so far. A NULL route is a new one. */
    const ails_route *route;
    int after, type;
    double value;
} hunt;

/* The vehicle with which a route would take the customer, and what that costs before any detour. */
typedef struct terms {
    int type;
    double base;
} terms;

AILS_INLINE double distance_to(const hunt *h, int node, pricing how)
{
    return how == BY_MATRIX ? h->row[node]
                            : ails_distance(h->solution->instance, h->customer, node);
}

/* False if the place is overlooked. */
AILS_INLINE bool take_place(hunt *h, const ails_route *route, int after, int type, double value)
{
    if (h->value < INFINITY && ails_random_bits(h->run) >> 32 < h->blink)
        return false;
    h->route = route;
    h->after = after;
    h->type = type;
    h->value = value;
    return true;
}

AILS_INLINE double base_cost(const hunt *h, const ails_route *route, int type)
{
    double load = route->load + h->demand;
    return ails_route_cost(h->solution, type, route->distance, load, route->size + 1) -
           route->cost +
           h->solution->price *
               (ails_overload(load, h->solution->capacity[type]) - route->violation);
}

/* The vehicle of an empty route counts as paid for. */
AILS_INLINE terms own_terms(const hunt *h, const ails_route *route, pricing how)
{
    if (how == GENERAL && !h->solution->linear)
        return (terms){route->type,
                       base_cost(h, route, route->type) - (route->size ? 0 : route->fixed_cost)};
    double overload = ails_overload(route->load + h->demand, route->capacity);
    return (terms){route->type, h->solution->price * (overload - route->violation)};
}

static inline terms with_larger_vehicle(const hunt *h, const ails_route *route, terms best)
{
    const ails_solution *solution = h->solution;
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->capacity[t] <= route->capacity || solution->idle[t] == 0)
            continue;
        double base = base_cost(h, route, t);
        if (base < best.base && shares_depots(route, solution->instance->types[t]))
            best = (terms){t, base};
    }
    return best;
}

/* Whether even a place without a detour would lose. One more visit seldom lessens an excess, so the
 * present one serves as a bound. */
AILS_INLINE bool hopeless(const hunt *h, const ails_route *route, double value, pricing how)
{
    return (how == GENERAL ? value - h->solution->price * ails_reorder_violation(route) : value) >=
           h->value;
}

AILS_INLINE void try_place(hunt *h, const ails_route *route, int after, terms t, pricing how)
{
    const ails_solution *solution = h->solution;
    const ails_stop *stop = route->stops + after;
    double detour = how == GENERAL ? ails_detour(solution->instance, stop, h->customer)
                                   : distance_to(h, stop->node, how) +
                                         distance_to(h, stop[1].node, how) - stop->leg;
    double value = t.base + solution->rate[t.type] * detour;
    if (how == GENERAL && !solution->linear) {
        double load = route->load + h->demand;
        value = t.base +
                ails_model_cost(solution, t.type, route->distance + detour, load, route->size + 1) -
                ails_model_cost(solution, t.type, route->distance, load, route->size + 1);
    }
    if (how == GENERAL && solution->constraint_count) {
        if (hopeless(h, route, value, how))
            return;
        value +=
            solution->price * ails_insertion_excess(solution, route, after, h->customer, t.type);
    }
    if (value < h->value)
        take_place(h, route, after, t.type, value);
}

/* One distance for each place, and no branch. Direction is ignored. */
AILS_INLINE int shortest_detour(const hunt *h, const ails_route *route, double *detour, pricing how)
{
    const ails_stop *place = route->stops;
    double before = distance_to(h, place->node, how);
    double least = INFINITY;
    for (const ails_stop *stop = place, *end = stop + route->size; stop <= end; stop++) {
        double after = distance_to(h, stop[1].node, how);
        double length = before + after - stop->leg;
        place = length < least ? stop : place;
        least = least < length ? least : length;
        before = after;
    }
    *detour = least;
    return (int)(place - route->stops);
}

AILS_INLINE void try_whole_route(hunt *h, const ails_route *route, terms t, pricing how)
{
    const ails_solution *solution = h->solution;
    int best = -1;
    if (how != GENERAL || (solution->linear && solution->instance->symmetric)) {
        double detour = 0;
        best = shortest_detour(h, route, &detour, how);
        double value = t.base + solution->rate[t.type] * detour;
        if (hopeless(h, route, value, how) ||
            (how != GENERAL && take_place(h, route, best, t.type, value)))
            return;
        if (how == GENERAL)
            try_place(h, route, best, t, how);
    }
    for (int p = 0; p <= route->size; p++)
        if (p != best)
            try_place(h, route, p, t, how);
}

/* Both sides of a customer that is on `route`. */
AILS_INLINE void try_beside(hunt *h, const ails_route *route, int neighbor, pricing how)
{
    int position = h->solution->position[neighbor];
    terms t = own_terms(h, route, how);
    if (how == GENERAL) {
        try_place(h, route, position, t, how);
        try_place(h, route, position - 1, t, how);
        return;
    }
    if (how == BY_COORDINATES && t.base >= h->value)
        return;
    const ails_stop *stop = route->stops + position;
    double before = distance_to(h, stop[-1].node, how) - stop[-1].leg;
    double after = distance_to(h, stop[1].node, how) - stop->leg;
    double value =
        t.base + route->rate * (distance_to(h, neighbor, how) + (before < after ? before : after));
    if (__builtin_expect(value < h->value, 0))
        take_place(h, route, position - (before < after), t.type, value);
}

static inline double cost_alone(const ails_solution *solution, int customer, int type)
{
    const ails_instance *instance = solution->instance;
    double demand = instance->demand[customer];
    double distance = ails_distance(instance, instance->types[type]->start, customer) +
                      ails_distance(instance, customer, instance->types[type]->end);
    return ails_route_cost(solution, type, distance, demand, 1);
}

static inline void try_new_route(hunt *h)
{
    const ails_solution *solution = h->solution;
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->idle[t] == 0)
            continue;
        double value = cost_alone(solution, h->customer, t) +
                       solution->price * ails_overload(h->demand, solution->capacity[t]);
        if (value < h->value && solution->constraint_count)
            value += solution->price * ails_insertion_excess(solution, NULL, 0, h->customer, t);
        if (value < h->value)
            take_place(h, NULL, 0, t, value);
    }
}

#endif
