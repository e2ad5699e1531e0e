/* Which sets of depots are worth opening, by an estimate that builds no routes: the opening costs,
 * and for each customer its share of a trip from the nearest open depot that has room. */
#ifndef AILS_PLUGINS_DEPOT_SETS_H
#define AILS_PLUGINS_DEPOT_SETS_H

#include "../../insertion/ordering.h"
#include "../rules/rules.h"

#include <string.h>

enum {
    MOST_ESTIMATES = 3000,
    MOST_TRIPS_PRICED = 50000000 /* by all estimates together */
};

typedef struct depot_set {
    bool *open; /* by depot */
    double value;
} depot_set;

typedef struct estimator {
    ails_run *run;
    int customers, depots;
    const double *opening_cost; /* by depot, as are the next two */
    double *capacity, *room;
    float *trip;    /* by customer and depot: the cost of its cheapest route of its own */
    double *weight; /* by customer: the share of a route that it takes up */
    keyed *regrets;
} estimator;

static inline double round_trip_cost(const ails_solution *solution, int customer, int type)
{
    const ails_instance *instance = solution->instance;
    double distance = ails_distance(instance, instance->types[type]->start, customer) +
                      ails_distance(instance, customer, instance->types[type]->end);
    return ails_route_cost(solution, type, distance, instance->demand[customer], 1) -
           solution->route_penalty;
}

/* The first of a customer's alternatives stands for them all. */
static inline bool is_counted(const ails_run *run, int customer)
{
    return ails_first_alternative(run, customer) == customer;
}

/* The number of routes is taken from the working solution. False fails the run. */
static inline bool start_estimator(estimator *e, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_solution *solution = run->solution;
    size_t n = (size_t)ails_real_customers(instance), depots = (size_t)instance->depot_count;
    const double *costs = read_prices(run, "depot_opening_cost", AILS_PER_NODE, 0);
    const double *limits = read_amounts(run, "depot_capacity", AILS_PER_NODE, INFINITY);
    *e = (estimator){run,
                     (int)n,
                     (int)depots,
                     .capacity = ails_allocate(run, depots, sizeof(double)),
                     .room = ails_allocate(run, depots, sizeof(double)),
                     .trip = ails_allocate(run, n * depots, sizeof(float)),
                     .weight = ails_allocate(run, n, sizeof(double)),
                     .regrets = ails_allocate(run, n, sizeof(keyed))};
    if (!costs || !limits || !e->capacity || !e->room || !e->trip || !e->weight || !e->regrets)
        return false;
    e->opening_cost = costs + instance->customer_count;
    for (size_t i = 0; i < n * depots; i++)
        e->trip[i] = INFINITY;
    for (int t = 0; t < instance->type_count; t++) {
        int node = instance->types[t]->start, d = node - instance->customer_count;
        e->capacity[d] =
            fmin(limits[node], e->capacity[d] + solution->vehicles[t] * solution->capacity[t]);
        for (size_t c = 0; c < n && solution->vehicles[t] > 0; c++) {
            float *trip = &e->trip[c * depots + (size_t)d];
            *trip = fminf(*trip, (float)round_trip_cost(solution, (int)c, t));
        }
    }
    double demand = 0;
    for (size_t c = 0; c < n; c++)
        demand += is_counted(run, (int)c) ? instance->demand[c] : 0;
    for (size_t c = 0; c < n; c++)
        e->weight[c] =
            solution->route_count * (demand > 0 ? instance->demand[c] / demand : 1 / (double)n);
    return true;
}

static inline const float *trips_of(const estimator *e, int customer)
{
    return e->trip + (size_t)customer * (size_t)e->depots;
}

/* Among those with room, other than `but`; -1 if there is none. */
static inline int nearest_depot(const estimator *e, int customer, int but)
{
    const float *trip = trips_of(e, customer);
    int nearest = -1;
    for (int d = 0; d < e->depots; d++)
        if (e->room[d] >= 0 && d != but && trip[d] < (nearest < 0 ? INFINITY : trip[nearest]))
            nearest = d;
    return nearest;
}

/* A customer's demand may be split among depots. INFINITY if it must be served and finds no room.
 */
static inline double assign_to_depots(const estimator *e, int customer)
{
    const ails_run *run = e->run;
    double demand = run->instance->demand[customer], cost = 0, left = 1;
    double prize = run->prize ? run->prize[customer] : INFINITY;
    for (int d; left > 0 && (d = nearest_depot(e, customer, -1)) >= 0;) {
        bool fits = left * demand <= e->room[d] + AILS_VIOLATION_ROUNDING * demand;
        double part = fits ? left : e->room[d] / demand;
        cost += part * e->weight[customer] * trips_of(e, customer)[d];
        e->room[d] = fits ? fmax(e->room[d] - part * demand, 0) : -1;
        left -= part;
    }
    return left > 0 ? cost + left * prize : cost;
}

/* Those who lose most by their second depot choose first. */
static inline double estimate(const estimator *e, const bool *open)
{
    double cost = 0;
    for (int d = 0; d < e->depots; d++) {
        e->room[d] = open[d] ? e->capacity[d] : -1;
        cost += open[d] ? e->opening_cost[d] : 0;
    }
    for (int c = 0; c < e->customers; c++) {
        int first = nearest_depot(e, c, -1), second = nearest_depot(e, c, first);
        e->regrets[c] = (keyed){second < 0 ? 0 : trips_of(e, c)[first] - trips_of(e, c)[second], c};
    }
    qsort(e->regrets, (size_t)e->customers, sizeof *e->regrets, by_key);
    for (int i = 0; i < e->customers && cost < INFINITY; i++)
        if (is_counted(e->run, e->regrets[i].customer))
            cost += assign_to_depots(e, e->regrets[i].customer);
    return cost;
}

/* Keeps a copy among the `count` best, which are in order, unless it is there already. */
static inline void keep_set(const estimator *e, depot_set set, depot_set *best, int count)
{
    int at = 0;
    for (; at < count && best[at].value <= set.value; at++)
        if (memcmp(best[at].open, set.open, (size_t)e->depots) == 0)
            return;
    if (at == count)
        return;
    bool *spare = best[count - 1].open;
    memmove(best + at + 1, best + at, (size_t)(count - 1 - at) * sizeof *best);
    best[at] = (depot_set){memcpy(spare, set.open, (size_t)e->depots), set.value};
}

/* A depot drawn from those that are open, or closed; any, if there is none. */
static inline int draw_depot(const estimator *e, const bool *open, bool wanted)
{
    int d = ails_random_below(e->run, e->depots);
    for (int draw = 0; draw < 4 * e->depots && open[d] != wanted; draw++)
        d = ails_random_below(e->run, e->depots);
    return d;
}

/* Walks from all depots open, by opening one, closing one or both, and goes on from a set that is
 * not much worse than the last. Fills `best`, whose values arrive as INFINITY. */
static inline void find_depot_sets(const estimator *e, bool *open, depot_set *best, int count)
{
    const double tolerance = 0.02;
    double work = (double)e->customers * e->depots;
    double steps = fmin(fmin(MOST_ESTIMATES, ldexp(8, e->depots)), MOST_TRIPS_PRICED / work);
    for (int d = 0; d < e->depots; d++)
        open[d] = true;
    double value = estimate(e, open);
    keep_set(e, (depot_set){open, value}, best, count);
    for (int step = 0; step < steps && !ails_should_stop(e->run); step++) {
        int kind = ails_random_below(e->run, 4);
        int closing = kind == 0 ? -1 : draw_depot(e, open, true);
        int opening = kind == 1 ? -1 : draw_depot(e, open, false);
        for (int d = 0; d < e->depots; d++)
            open[d] ^= d == closing || d == opening;
        double next = estimate(e, open);
        keep_set(e, (depot_set){open, next}, best, count);
        double slack = -tolerance * (1 - step / steps) * log(ails_random_unit(e->run));
        if (next <= value * (1 + slack))
            value = next;
        else
            for (int d = 0; d < e->depots; d++)
                open[d] ^= d == closing || d == opening;
    }
}

#endif
