/* The inside of the placement `cheapest`, shared by the files of this folder. */
#ifndef AILS_PLUGINS_PLACER_H
#define AILS_PLUGINS_PLACER_H

#include "../../common/fleet/vehicle-choice.h"
#include "screen.h"

enum {
    LISTED = 16,   /* the most routes in `changed` and in `sample` */
    MOST_STOPS = 3 /* that are placed at once */
};

typedef struct placer {
    bool avx2; /* a parameter */

    ails_run *run;
    screen screen;
    bool plain;          /* a linear cost and symmetric distances, without constraints or prizes */
    double *least_alone; /* by customer: the cost of the cheapest route of its own */

    int trust; /* in the screen: it grows while the core confirms its values; see route.c */

    /* Of the present call. */
    ails_placing how;
    uint64_t blink; /* a place is overlooked if 32 random bits are below this */
    double greed;   /* prizes count so many times */
    bool overdue;   /* time is running out, and the first place that breaks no rule will do */
    const ails_route *changed[LISTED]; /* those that the customers came from, and new ones */
    const ails_route *sample[LISTED];  /* others that have room */
    int changed_count, sample_count;
    int partner_count; /* how many of a customer's partners lend their routes */

    /* Scratch. */
    uint64_t *seen; /* by route, or -1 for none: the last turn in which it was tried */
    uint64_t turn;
    const ails_route **tried, **screened;
    float *least; /* by entry of `screened` */
    int *partners;
    bool *chosen; /* by customer; all false between calls */
    ails_slot *places, *pickups, *deliveries;

    /* With a stop planner. */
    uint64_t *planned_at;  /* by route: its stamp when the planner last saw it */
    int *bare, *itinerary; /* scratch for a route without the planner's stops, and for any */
    int *planned;          /* the stops of the last route that it planned and that was chosen */
    int planned_count;
} placer;

/* A way to serve a customer: the stops to insert, in turn. A NULL route is a new one. Until there
 * is one, `count` is 0 and `value` the most that it may add to ails_value. */
typedef struct choice {
    const ails_route *route;
    int type;
    double value;
    int count;
    int stops[MOST_STOPS], after[MOST_STOPS];
    bool planned; /* the route gets the placer's planned stops instead, the customer among them */
} choice;

/* A customer, or the two ends of a shipment, in search of a place. */
typedef struct request {
    placer *placer;
    const ails_solution *solution;
    int stops[2], count;
    double demand;
    bool rents; /* the vehicle of an empty route is yet to be paid for */
    choice best;
} request;

/* A route and a vehicle for it. */
typedef struct target {
    const ails_route *route;
    int type;
    double credit; /* taken off every value */
} target;

static inline target aim_at(const request *q, const ails_route *route, int type)
{
    bool paid = route && route->size == 0 && route->type == type && !q->rents;
    return (target){route, type, paid ? route->fixed_cost : 0};
}

/* Whether a node is a supplied stop that the stop planner chooses. */
AILS_INLINE bool is_planned(const ails_run *run, int node)
{
    return run->stop_planner && ails_is_supplied(run->instance, node) &&
           !ails_is_reload(run->instance, node);
}

/* Whether a better place than the best so far goes unseen. */
AILS_INLINE bool blinks(const placer *p)
{
    return ails_random_bits(p->run) >> 32 < p->blink;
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

static inline double cost_alone(const ails_solution *solution, int customer, int type)
{
    const ails_instance *instance = solution->instance;
    double distance = ails_distance(instance, instance->types[type]->start, customer) +
                      ails_distance(instance, customer, instance->types[type]->end);
    return ails_route_cost(solution, type, distance, instance->demand[customer], 1);
}

/* The type with which a route would take `demand` more at the least value, going by its totals:
 * its own, or a larger one that is idle at the same depots. `*rise` comes in as what its own would
 * add before any detour, and leaves as the same for that type. */
static inline int best_vehicle_for(const ails_solution *solution, const ails_route *route,
                                   double demand, double *rise)
{
    int best = route->type;
    double load = route->load + demand;
    double present = route->cost + solution->price * route->violation;
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->capacity[t] <= route->capacity || solution->idle[t] == 0)
            continue;
        double value = ails_route_cost(solution, t, route->distance, load, route->size + 1) +
                       solution->price * ails_overload(load, solution->capacity[t]) - present;
        if (value < *rise && shares_depots(route, solution->instance->types[t])) {
            *rise = value;
            best = t;
        }
    }
    return best;
}

/* The route of a choice, opened if need be and with the chosen vehicle. NULL if the run failed. */
static inline const ails_route *prepare_route(placer *p, const ails_route *route, int type)
{
    if (!route && (route = ails_open_route(p->run->solution, type)) && p->changed_count < LISTED)
        p->changed[p->changed_count++] = route;
    if (route && route->type != type)
        ails_set_type(p->run->solution, route, type);
    return route;
}

/* ---- plain.c ---- */

/* ails_place_customers for a plain instance, once the routes are listed. */
bool place_plainly(placer *p, const int *customers, int count, double limit);

/* ---- route.c: each call makes the request's choice better if it can. A NULL route is a new one.
 */

void try_route(request *q, const ails_route *route, int type);

/* For a single customer and a screen: one route or more, none empty, each with its own vehicle. All
 * are screened first, so that the core is mostly asked about one place only. */
void try_routes(request *q, const ails_route *const *routes, int count);

/* For a single customer, only the places after `count` positions, which ascend. */
void try_positions(request *q, const ails_route *route, const int *after, int count);

/* With a supplied stop just before or after it. `supplied` stands for any at its depot. */
void try_with_supplied(request *q, const ails_route *route, int type, int supplied);

/* Inserts the customer that is `waiting`, an alternative in its place, or a spare stop like `stop`.
 * False if there is none to spare. */
bool insert_stop(ails_solution *solution, int stop, int waiting, const ails_route *route,
                 int after);

/* Adds supplied stops to a route that breaks a rule, for as long as that lowers its value. It tries
 * those that the planner chooses only if `planned_too`. */
void add_supplied(placer *p, const ails_route *route, bool planned_too);

/* ---- planned.c: for a run with a stop planner ---- */

/* Makes a route's stops the planned ones. `waiting` is as for insert_stop. False if the supplied
 * stops have run out. */
bool follow_plan(const placer *p, const ails_route *route, int waiting);

/* Gives a route the stops that the planner chooses. False if it cannot. */
bool plan_stops(placer *p, const ails_route *route);

/* The same in a trial of its own, and only if they lower the route's value. */
void improve_stops(placer *p, const ails_route *route);

/* As try_route for a single customer, but the planner chooses the route's supplied stops anew. */
void try_with_planner(request *q, const ails_route *route, int type);

/* ---- search.c ---- */

/* Lists the routes that every customer of a call tries. */
void list_routes(placer *p, const int *customers, int count);

void search_near(request *q);
void search_route(request *q, const ails_route *route);

/* ---- request.c ---- */

void begin_call(placer *p, const ails_placing *how);

/* Does nothing for a customer that is not unassigned. False if ails_value would pass `limit`. */
bool place_one(placer *p, int customer, double limit);

/* ---- Callbacks of the placement, in request.c and settle.c ---- */

double quote(void *state, ails_run *run, int customer, const ails_route *route);
bool place_on(void *state, ails_run *run, int customer, const ails_route *route, int after);
int withdraw(void *state, ails_run *run, int *customers, int count);
void settle(void *state, ails_run *run, const int *customers, int count);

#endif
