/* Writing a cost model or a constraint: what a route costs, and which rules it must keep. Rules and
 * costs of time share a timetable; see timetable.h. */
#ifndef AILS_CONSTRAINT_H
#define AILS_CONSTRAINT_H

#include <ails/run.h>

/* What a type costs and how many there are. Grows. */
typedef struct ails_tariff {
    double fixed_cost;
    double rate;
    int count; /* or AILS_UNLIMITED */
} ails_tariff;

/* Decides what a route costs, and how many vehicles there are. Grows. */
typedef struct ails_cost_model {
    size_t size;
    /* Runs once for each type, after `start`. The tariff arrives as the instance has it. */
    void (*tariff)(void *state, int type, ails_tariff *tariff);
    /* Optional, for a model that is not linear: the cost of a route, finite and not negative. It
     * must not fall as the distance grows. The tariff is then only a guide to the scale. */
    double (*route_cost)(void *state, const ails_totals *totals);
} ails_cost_model;

/* A whole route, from its depot to its end. Grows. */
typedef struct ails_itinerary {
    const int *nodes;
    int count;
} ails_itinerary;

/* Places to be priced by one constraint. For the place after position p, the summary from the depot
 * to p is at heads + p × stride, and that from p + 1 to the end at tails − p × stride. Grows. */
typedef struct ails_batch {
    const ails_route *route;
    int customer, type;
    const char *heads, *tails;
    size_t stride;
    double price; /* of a unit of this constraint's excess */
    ails_slot *places;
    int count;
    double limit; /* a place whose value has reached it need not be priced */
} ails_batch;

#define AILS_MUST_SERVE (-INFINITY) /* for `prize`, below */

/* Decides whether a route breaks a rule other than capacity, and by how much; or puts a surcharge
 * on it that depends on more than its totals.
 *
 * It sums up any sequence of stops in a few bytes, aligned for doubles. Joining must be
 * associative. A summary serves all vehicle types, unless `state_for` says otherwise. The first
 * three callbacks are required, and `excess` or `surcharge`. For a simpler and slower way, see
 * `whole_routes`. Grows. */
typedef struct ails_constraint {
    size_t size;
    /* The bytes in a summary, fixed by `start`. With 0 the constraint sleeps. */
    size_t (*summary_size)(void *state);
    /* The summary of one stop at any node: a customer, a depot or "nowhere". */
    void (*visit)(void *state, int node, void *summary);
    /* The summary of `head`, which ends at node `from`, followed by `tail`, which begins at node
     * `to`, `distance` away. `joined` overlaps neither. */
    void (*join)(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined);
    /* By how much a whole route, depot to end, breaks the rule with this type. Exactly 0 if it does
     * not: allow for rounding here. */
    double (*excess)(void *state, const void *summary, int type);

    /* Optional. Says in the user's terms what is wrong with a route that has an excess. `nodes`
     * runs from the depot to the end. Several faults take a line each. */
    void (*explain)(void *state, int type, const int *nodes, int count, char *text, size_t room);
    /* Optional. Runs before the search: true, with the reason, only if no route at all can serve
     * the customer with this type. */
    bool (*rules_out)(void *state, int customer, int type, char *text, size_t room);
    /* Optional. Figures for each stop of the finished plan, such as its arrival time: their names,
     * ended by NULL, and a callback that fills values[stop * columns + column]. */
    const char *const *columns;
    void (*describe)(void *state, int type, const int *nodes, int count, double *values);

    /* Optional. Runs before the search: true, with the reason, only if the instance has no solution
     * with so many vehicles of each type. A constraint with this may lack all other callbacks. */
    bool (*impossible)(void *state, const ails_instance *instance, const int *vehicles,
                       ails_error *reason);

    /* Optional, for speed: the work of many joins in one call, with the same excesses.
     *
     * `extend` is given the summary from a route's depot to `stop`, and writes behind it, `stride`
     * bytes apart, those to the next `count` stops. If `backwards`, the summaries run to the
     * route's end, from `stop` and from the `count` before it.
     *
     * `price_places` adds to each place's value the price of the excess that the route would have,
     * and its surcharge.
     */
    void (*extend)(void *state, const ails_stop *stop, int count, bool backwards, char *summaries,
                   size_t stride);
    void (*price_places)(void *state, const ails_batch *batch);

    /* Optional. How ill it suits this rule that customer `to` follows `from`, as a distance to add
     * to theirs; not negative. It decides who a customer's partners are. */
    double (*remoteness)(void *state, int from, int to, double distance);

    /* Optional. What a whole route costs with this type, beyond what the cost model says; finite
     * and not negative. `surcharge_name`, such as "fuel", gives it a line in the output. */
    double (*surcharge)(void *state, const void *summary, int type);
    const char *surcharge_name;

    /* For a rule whose joins cannot be associative, as when a delay carries on to later stops.
     * Each of its heads then begins at a depot, and each tail is one visit. Pricing a change takes
     * time for each stop behind it. */
    bool forward_only;
    /* True if the rule is not monotone: adding a stop can reduce its excess or surcharge, as a
     * delivery does for its pickup and a reload for a full vehicle. A placement then prunes no
     * place by this rule before it has all the stops that go together. */
    bool relents;

    /* Optional, for a rule whose summaries depend on the vehicle, as on its speed. Runs once for
     * each type, after `start`, and returns the state that the callbacks get for routes of that
     * type. Types with one state share summaries, which makes moves between their routes faster. */
    void *(*state_for)(void *state, int type);

    /* Optional. What leaving a customer out costs; INFINITY if this rule does not allow it, and
     * AILS_MUST_SERVE if it forbids it. The first constraint that allows or forbids it
     * decides. One with this may lack all other callbacks. */
    double (*prize)(void *state, int customer);
    /* Its prizes only rank customers: a prize of 1 outweighs any cost, but is no part of a
     * result's. */
    bool ranks;
    /* Superseded by the placement, which does this if it is NULL. To tell the user why a plan
     * leaves a customer out, it recalls it and puts it where it does least harm. The core reports
     * the cost or the broken rule, and undoes that. The run has no neighbor lists. */
    void (*serve)(void *state, ails_run *run, int customer);

    /* Optional. The customer that this rule wants later on the same route, or -1. It only lets
     * operators move the two together; the excess must enforce it. */
    int (*delivery)(void *state, int pickup);

    /* True if `extend` reads only the nodes and legs of the stops. It then also continues a route
     * with the stops of another, which makes moves between routes faster. */
    bool extends_anywhere;

    /* True if `excess` and `surcharge` take an ails_itinerary as their summary. The rule then needs
     * none of the first three callbacks, and is asked last, about few routes. */
    bool whole_routes;
    /* Optional, for such a rule: a quick one that comes close to it and had better err low. It gets
     * the same state. Places are ranked by how much they would raise its toll, and the real rule is
     * asked about the best. */
    const struct ails_constraint *estimate;

    /* Optional, in place of `surcharge_name`: the names of the parts of its surcharge, ended by
     * NULL. `describe` writes their amounts behind the values of the last stop. */
    const char *const *surcharge_parts;
} ails_constraint;

/* For a constraint's `start`: this run uses a copy of another vtable. So a rule can have simpler
 * summaries on the instances that allow them. The component's own vtable may then be empty, for a
 * rule that sleeps unless it chooses one. */
AILS_API void ails_choose_vtable(ails_run *run, const ails_constraint *vtable);

/* For a constraint's `start`: its surcharge on a route is at least per_distance[type] times the
 * distance, plus per_customer[node] for each customer. Either may be NULL. Moves and places that
 * lose even at that price are dropped before any rule is asked. */
AILS_API void ails_bound_surcharge(ails_run *run, const double *per_distance,
                                   const double *per_customer);

/* Supplies stops that a plan is free to add; see instance.h. The constraint beside it says what
 * they are for, and must relent. The placement adds and drops them. Grows. */
typedef struct ails_supplier {
    size_t size;
    /* About how often a plan might have vehicles of this type stop at this depot; 0 if they never
     * do. It is only a first guess: a solve gets more stops when it runs out. It is given the
     * user's instance, before `start`. */
    double (*visits)(const ails_instance *instance, int type, int depot);
    /* True if a vehicle takes on a new load there. The core then leaves the load of its routes to
     * the constraints. */
    bool reloads;
} ails_supplier;

/* Chooses all the supplied stops of a route at once, but for reloads. That is quicker and better
 * than the placement's own way of adding one at a time. A supplier's `start` may point
 * run->stop_planner at one. The placement checks what it proposes against all rules. Grows. */
typedef struct ails_stop_planner {
    size_t size;
    void *state;
    /* Points `planned` at the same route with the stops that make it shortest, in place of those
     * that it has; each is one of run->supplied. That lasts until the next call. Returns the
     * distance that this adds, or INFINITY if no way that keeps its rule adds less than `limit`. */
    double (*plan)(void *state, int type, const ails_itinerary *route, double limit,
                   ails_itinerary *planned);
} ails_stop_planner;

#endif
