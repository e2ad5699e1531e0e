/* The paper's insertions differ only in how many of the nearest vertices they try. Both ignore
 * capacity, and neither puts a customer back beside a former neighbor. */
#ifndef AILS_PLUGINS_ELSEWHERE_H
#define AILS_PLUGINS_ELSEWHERE_H

#include "../tuning/deadline.h"
#include "../tuning/price.h"

typedef struct search {
    const ails_solution *solution;
    int customer;
    int shunned[2]; /* its former neighbors, or -1 */
    const ails_route *route;
    int after;
    double cost;
} search;

static inline double price_of_overload(const search *s, const ails_route *route)
{
    double load = route->load + s->solution->instance->demand[s->customer];
    return s->solution->price *
           (ails_overload(load, route->capacity) - ails_overload(route->load, route->capacity));
}

/* What the place would add to ails_value, overload aside, as far as the constraints can tell before
 * the customer has its other end or a reload. */
static inline double screen_place(const search *s, const ails_route *route, int after)
{
    ails_slot place = {after};
    return ails_screen_places(s->solution, route, &s->customer, 1, &place, 1, INFINITY)
               ? place.value - price_of_overload(s, route)
               : INFINITY;
}

/* Returns whether the place is allowed and breaks no constraint. */
static inline bool try_place(search *s, const ails_route *route, int after)
{
    const ails_solution *solution = s->solution;
    const ails_stop *stop = route->stops + after;
    if (route->size > 0 && (stop[0].node == s->shunned[0] || stop[0].node == s->shunned[1] ||
                            stop[1].node == s->shunned[0] || stop[1].node == s->shunned[1]))
        return false;
    /* Whoever opened an empty route has decided to pay for its vehicle. */
    double paid = route->size == 0 ? route->fixed_cost : 0;
    double cost =
        ails_cost_change(solution, route, ails_detour(solution->instance, stop, s->customer),
                         solution->instance->demand[s->customer], 1) -
        paid;
    bool broken = false;
    if (solution->constraint_count > 0 && cost < s->cost) {
        double value = screen_place(s, route, after) - paid;
        broken = value - cost > solution->dearest_route;
        cost = value;
    }
    if (cost < s->cost) {
        s->cost = cost;
        s->route = route;
        s->after = after;
    }
    return !broken;
}

/* The depot is one vertex with two places on every route. Among many routes, a few stand in. */
static inline bool try_depots(search *s)
{
    const ails_solution *solution = s->solution;
    bool allowed = false;
    for (int i = solution->route_count - 1; i >= 0 && i >= solution->route_count - 64; i--) {
        allowed |= try_place(s, solution->routes[i], 0);
        allowed |= try_place(s, solution->routes[i], solution->routes[i]->size);
    }
    return allowed;
}

static inline void try_nearest(search *s, const ails_run *run, int vertices)
{
    const ails_instance *instance = run->instance;
    const int *neighbors = ails_neighbors(run, s->customer);
    double home = INFINITY;
    for (int d = 0; d < instance->depot_count; d++)
        home = fmin(home, ails_distance(instance, s->customer, instance->customer_count + d));
    for (int k = 0; k < run->neighbor_count && vertices > 0; k++) {
        if (home < ails_distance(instance, s->customer, neighbors[k])) {
            home = INFINITY;
            vertices -= try_depots(s);
        }
        const ails_route *route = s->solution->route_of[neighbors[k]];
        if (route && vertices > 0) {
            int position = s->solution->position[neighbors[k]];
            bool allowed = try_place(s, route, position);
            vertices -= try_place(s, route, position - 1) || allowed;
        }
    }
    if (vertices > 0 && home < INFINITY)
        try_depots(s);
}

static inline void try_everywhere(search *s)
{
    for (int i = 0; i < s->solution->route_count; i++)
        for (int after = 0; after <= s->solution->routes[i]->size; after++)
            try_place(s, s->solution->routes[i], after);
}

/* False if there is no route to put it on. */
static inline bool insert_one(ails_run *run, int customer, int vertices)
{
    ails_solution *solution = run->solution;
    search s = {solution,
                customer,
                {solution->former_previous[customer], solution->former_next[customer]},
                .cost = INFINITY};
    for (int t = 0; solution->route_count == 0 && t < run->instance->type_count; t++)
        ails_open_route(solution, t);
    try_nearest(&s, run, vertices);
    if (!s.route)
        try_everywhere(&s);
    if (!s.route) {
        s.shunned[0] = s.shunned[1] = -1;
        try_everywhere(&s);
    }
    /* The paper's repair is made for overloads. If the route would break another rule, or cost more
     * than the customer's prize, the placement looks further. */
    double most = fmin(2 * solution->dearest_route, run->prize ? run->prize[customer] : INFINITY);
    if (s.route && (solution->constraint_count > 0 || run->prize) &&
        ails_quote(run, customer, s.route) - price_of_overload(&s, s.route) > most)
        return ails_place_customers(run, &customer, 1, INFINITY, NULL);
    return s.route && ails_place_on(run, customer, s.route, s.after);
}

/* Inserts each customer at the cheapest place beside its nearest allowed `vertices`. Once the run
 * must stop, the placement takes over. */
static inline void insert_elsewhere(ails_run *run, const int *customers, int count, int vertices)
{
    ails_solution *solution = run->solution;
    double price = suspend_price(solution);
    for (int i = 0; i < count; i++) {
        if (i % 16 == 15 && must_hand_over(run, count - i)) {
            ails_place_customers(run, customers + i, count - i, INFINITY, NULL);
            break;
        }
        if (!solution->route_of[customers[i]] && !solution->is_left_out[customers[i]] &&
            !insert_one(run, customers[i], vertices))
            break;
    }
    ails_set_price(solution, price);
}

#endif
