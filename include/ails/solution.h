/* The working solution: a read-only view, and the calls that change it. The core keeps the costs,
 * the cumulative sums and the undo log right after every call.
 *
 * A pointer to a route stays valid for the whole run. A pointer to a stop lasts until the next
 * change. If memory runs out, a change does nothing and the run ends with an error. */
#ifndef AILS_SOLUTION_H
#define AILS_SOLUTION_H

#include <ails/instance.h>
#include <ails/plan.h>
#include <ails/tolerance.h>

/* One visit of a route. Fixed. */
typedef struct ails_stop {
    int node;
    double leg;      /* the distance to the next stop */
    double load;     /* the demand up to this stop, its own included */
    double distance; /* from the depot to here */
} ails_stop;

/* An open route holds a vehicle, even while it is empty. An empty route costs nothing. Grows. */
typedef struct ails_route {
    const ails_stop *stops; /* 0 is the depot, 1 to size the customers, size + 1 the end */
    int size;
    int type;
    double load;
    double capacity; /* of its type, with a hair added for the rounding of fractional demands */
    /* Its overload plus its weighted excess over each constraint, in units of load; 0 if it is
     * feasible. */
    double violation;
    double distance;
    double cost;
    double fixed_cost, rate; /* of its type, by the cost model */
    const double *reverse;   /* by position: the distance driven backwards from there to the depot;
                                NULL if distances are symmetric */
    uint64_t stamp;          /* the solution's clock when it last changed */
    int index;               /* its own for the whole run, below the solution's route_limit */
    bool open;
    /* What constraints add to its cost. The solution's cost includes it; `cost` above does not. */
    double surcharge;
    /* The part of that which its customers would add to any route; see ails_bound_surcharge. */
    double least_surcharge;
} ails_route;

/* What a cost model that is not linear, or an objective, may depend on. Grows. */
typedef struct ails_totals {
    int type;
    int stops; /* customers and supplied stops, at least 1 */
    double distance;
    double load;
    double duration; /* only for an objective that is `timed` */
} ails_totals;

/* Grows. */
typedef struct ails_solution {
    const ails_instance *instance;

    /* By customer. route_of is NULL for a customer that is unassigned, left out or on a frozen
     * route. */
    const ails_route *const *route_of;
    const int *position;
    const int *former_previous, *former_next; /* its neighbors just before its last removal */

    const ails_route *const *routes; /* the open routes, in no particular order */
    int route_count;                 /* m */
    int route_limit;
    /* The routes changed in this iteration, in the order of their first change. Closed ones have
     * size 0. */
    const ails_route *const *changed;
    int changed_count;
    const int *unassigned;
    int unassigned_count;
    const int *customers; /* all but those left out or on frozen routes */
    int customer_count;

    /* By vehicle type, as the cost model has them. */
    const double *capacity, *fixed_cost, *rate;
    const int *vehicles; /* how many there are, or AILS_UNLIMITED */
    const int *idle;     /* how many more routes may take this type */
    bool linear;         /* fixed_cost and rate give every route's cost exactly */

    double cost;
    double violation;     /* the sum over all routes, and over the objectives' tallies */
    int violating_routes; /* how many of those have any */
    /* The cost of a unit of violation. Until a stage sets it, `priced` is false and the price is so
     * high that feasibility always comes first. */
    double price;
    bool priced;
    /* Those that this instance has data for; capacity is not one. Objectives that need tallies
     * count together as one more, the last. */
    int constraint_count;
    uint64_t clock; /* rises with every change */

    /* The routes that the last ails_remove of this iteration took customers from; some may have
     * been closed since. */
    const ails_route *const *ruined;
    int ruined_count;
    /* A scale for costs, never 0: the dearest vehicle, full, to the farthest customer and back.
     * While violation has no price, any violation that matters costs far more. */
    double dearest_route;
    bool surcharged; /* some constraint puts a surcharge on routes */
    bool focused;    /* ails_focus has narrowed the search */

    /* The customers that are left out, spare supplied stops among them, and by customer whether it
     * is. Their prizes are part of `cost`. */
    const int *left_out;
    int left_out_count;
    const bool *is_left_out;
    double forgone; /* the sum of those prizes */
    /* A bonus on prizes: the search counts each 1 + lure times. 0 until a stage sets it. */
    double lure;
    /* By constraint; see ails_set_excess_weight. The timetable, if it is awake, is the first. */
    const double *excess_weights;
    /* Where fewer routes come first: the part of every fixed cost that only ranks plans. Else 0. */
    double route_penalty;
    /* Some objective needs tallies. A move's price may then change when any other route does. */
    bool tallied;
} ails_solution;

/* ---- Reading ---- */

/* What the search minimises. */
AILS_INLINE double ails_value(const ails_solution *solution)
{
    return solution->cost + solution->price * solution->violation +
           solution->lure * solution->forgone;
}

AILS_INLINE bool ails_feasible(const ails_solution *solution)
{
    return solution->violating_routes == 0 && solution->unassigned_count == 0;
}

AILS_INLINE double ails_overload(double load, double capacity)
{
    return (load > capacity ? load : capacity) - capacity;
}

/* Whether it could take a further load. */
AILS_INLINE bool ails_has_room(const ails_route *route)
{
    return route->load < route->capacity * (1 - AILS_ROUTE_ROUNDING);
}

/* A route's part in ails_value, objectives aside. */
AILS_INLINE double ails_route_value(const ails_solution *solution, const ails_route *route)
{
    return route->cost + route->surcharge + solution->price * route->violation;
}

/* The cost model's own function. Call ails_route_cost instead, which is faster. */
AILS_API double ails_model_cost(const ails_solution *solution, int type, double distance,
                                double load, int stops);

/* What a route with these totals would cost. */
AILS_INLINE double ails_route_cost(const ails_solution *solution, int type, double distance,
                                   double load, int stops)
{
    if (stops == 0)
        return 0;
    if (__builtin_expect(!solution->linear, 0))
        return ails_model_cost(solution, type, distance, load, stops);
    return solution->fixed_cost[type] + solution->rate[type] * distance;
}

/* By how much a route's cost would rise if these amounts were added to its totals. */
AILS_INLINE double ails_cost_change(const ails_solution *solution, const ails_route *route,
                                    double distance, double load, int stops)
{
    if (__builtin_expect(solution->linear && route->size > 0 && route->size + stops > 0, 1))
        return route->rate * distance;
    return ails_route_cost(solution, route->type, route->distance + distance, route->load + load,
                           route->size + stops) -
           route->cost;
}

/* The distance added by visiting `customer` between `stop` and the next one. */
AILS_INLINE double ails_detour(const ails_instance *instance, const ails_stop *stop, int customer)
{
    double there = instance->symmetric ? ails_distance(instance, customer, stop->node)
                                       : ails_distance(instance, stop->node, customer);
    return there + ails_distance(instance, customer, stop[1].node) - stop->leg;
}

/* The total excess over one constraint, unweighted. Its time grows with the number of routes. */
AILS_API double ails_excess(const ails_solution *solution, int constraint);

/* How the solution differs from the reference, the one that the iteration began with. Fixed. */
typedef struct ails_difference {
    int lost_edges;     /* of the reference */
    int new_edges;      /* that the reference lacks */
    int customer_count; /* those with a new predecessor or successor */
} ails_difference;

/* Also lists those customers, unless `customers` is NULL; it needs room for n. */
AILS_API ails_difference ails_compare_with_reference(const ails_solution *solution, int *customers);

/* ---- Changing ---- */

/* Unassigns customers, each on a route and named once. Emptied routes stay open. */
AILS_API void ails_remove(ails_solution *solution, const int *customers, int count);

/* For a stage that moves several customers in turn: what former_previous and former_next should say
 * of one that it has just removed. */
AILS_API void ails_set_former_neighbors(ails_solution *solution, int customer, int previous,
                                        int next);

/* Puts an unassigned customer after position `after`, which is 0 for the route's start. To have
 * the place found for you, with all that must go along, see placement.h. */
AILS_API void ails_insert(ails_solution *solution, int customer, const ails_route *route,
                          int after);

/* Leaves out an unassigned customer: at the cost of its prize, or at none if it has a stand-in (see
 * run.h). False if it must be served, or is the last of solution->customers: the search never meets
 * an empty plan. */
AILS_API bool ails_leave_out(ails_solution *solution, int customer);

/* Makes a customer that is left out unassigned. If it has a stand-in, the core leaves that out when
 * the crossover or the iteration ends, unless one of the two has been by then. */
AILS_API void ails_recall(ails_solution *solution, int customer);

/* A supplied stop that is left out, at the depot of `node`, which is a depot or a supplied stop.
 * If all are in use it returns -1; the run then stops, and the solve goes on with more of them. */
AILS_API int ails_spare_stop(const ails_solution *solution, int node);

/* Superseded by ails_spare_stop, which is the same. */
AILS_API int ails_spare_reload(const ails_solution *solution, int node);

/* An empty route, or NULL if no vehicle of the type is idle. */
AILS_API const ails_route *ails_open_route(ails_solution *solution, int type);

/* Frees the vehicles of empty routes. The core does it after each iteration. */
AILS_API void ails_close_empty_routes(ails_solution *solution);

/* Gives a route an idle vehicle, and with it that vehicle's depot. False if there is none. */
AILS_API bool ails_set_type(ails_solution *solution, const ails_route *route, int type);
AILS_API void ails_exchange_types(ails_solution *solution, const ails_route *a,
                                  const ails_route *b);

/* Lets the search pass through infeasible solutions, at this cost for a unit of violation.
 * INFINITY takes the price back. */
AILS_API void ails_set_price(ails_solution *solution, double price);

/* Makes the search serve more customers than pay, for a while: a remote group pays only as a whole,
 * and is easier to thin out than to begin. */
AILS_API void ails_set_lure(ails_solution *solution, double lure);

/* How many units of load a unit of a constraint's excess counts for; 1 at first. Not in a trial. */
AILS_API void ails_set_excess_weight(ails_solution *solution, int constraint, double weight);

/* A trial is a group of changes that can be taken back. Trials nest four deep, of which the
 * placement may need one, and each must end in the call that began it. ails_end_trial keeps its
 * changes, or undoes them exactly. */
AILS_API void ails_begin_trial(ails_solution *solution);
AILS_API void ails_end_trial(ails_solution *solution, bool keep);

/* ---- Whole solutions: their time grows with n, so use them seldom ---- */

/* Copies the routes into `plan`, frozen ones aside. False if memory runs out. */
AILS_API bool ails_save(const ails_solution *solution, ails_plan *plan);

/* Replaces the routes, frozen ones aside, by those of `plan`; NULL is the empty plan. Customers
 * that it lacks, and those of routes for which no vehicle is left, become unassigned; but unless
 * `plan` is NULL, those that may be left out are. A supplied stop stands for any at its depot. */
AILS_API void ails_load(ails_solution *solution, const ails_plan *plan);

/* Last, since it builds on the above. */
#include <ails/places.h>

#endif
