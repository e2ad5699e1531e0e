/* A run is one thread's search. Every callback of a component is given its run, which supplies the
 * solution, neighbor lists, random numbers, the budget, memory, errors and the other components. */
#ifndef AILS_RUN_H
#define AILS_RUN_H

#include <ails/move.h>

typedef enum ails_kind {
    AILS_REMOVAL,
    AILS_INSERTION,
    AILS_NEIGHBORHOOD,
    AILS_ACCEPTANCE,
    AILS_COST_MODEL,
    AILS_DEGREE,
    AILS_CONSTRAINT,
    AILS_STAGE,
    AILS_CROSSOVER,
    AILS_FORMAT,
    AILS_PLACEMENT,
    AILS_OBJECTIVE
} ails_kind;

/* One configured use of a component, with its own parameters and state. Grows. */
typedef struct ails_use {
    const char *label; /* "strings", or "strings:long" for a second use */
    ails_kind kind;
    int index; /* among the run's uses of all kinds, below its use_count */
} ails_use;

/* A list from the configuration, such as `removal = concentric*2, random`. Grows. */
typedef struct ails_group {
    int count;
    ails_use *const *uses;
    double *weights; /* a stage may adapt them */
} ails_group;

/* Grows. */
typedef struct ails_run {
    const ails_instance *instance;
    ails_solution *solution;
    uint64_t random_state;

    /* Each customer's nearest customers, nearest first; read them with ails_neighbors. */
    const int *neighbors;
    int neighbor_count; /* the length of each list */
    int granularity;    /* φ, how many of them moves should try; at most neighbor_count */
    double typical_leg; /* the mean distance from a customer to its few best partners, never 0 */
    int use_count;
    int thread, thread_count;

    int64_t iteration; /* how many have ended */
    /* The share of the budget used, from 0 to 1. Under an iteration limit it does not depend on the
     * clock. With only a limit on stalling, the budget is twice that limit. */
    double progress;
    /* What schedules such as cooling follow, from 0 to 1: `progress`, until a stage that restarts
     * the search takes it over with ails_set_phase. */
    double phase;
    double best_cost; /* of the best feasible solution of this run; INFINITY before the first */
    double reference_value; /* ails_value of the solution that the iteration began with */
    /* The highest value that the acceptance criterion will accept in this iteration; INFINITY if
     * it cannot tell in advance. A stage may change it for the stages that it calls in a trial. */
    double acceptable;
    /* A stage sets this when it has perturbed the solution enough for one iteration, so that later
     * perturbations may stand down. False when an iteration begins. */
    bool perturbed;
    /* A stage may point these at the customers around which removals should work, until the
     * iteration ends; or, just before ails_iterate, for that iteration. */
    const int *centers;
    int center_count;
    /* The progress at which the present part of the search ends; INFINITY at first. A stage that
     * divides the budget sets it for the stages that it calls, and puts it back. */
    double until;
    /* The work done in scans, in units of about one offered move. Unlike time, it is repeatable. */
    int64_t effort;

    /* Each customer's partners; read them with ails_partners. */
    const int *partners;

    /* By customer, and known once all constraints have started. What leaving it out costs, or
     * INFINITY if it must be served; NULL if all must. */
    const double *prize;
    /* Likewise, the other end of its shipment, or -1; both NULL without shipments. */
    const int *pickup_of, *delivery_of;

    /* By vehicle type: one supplied stop at each depot where the type may make one, ended by -1. */
    const int *const *supplied;
    /* By vehicle type, its windows and times; see timetable.h. NULL if no rule or cost needs them.
     * The timetable sets this when it starts. */
    const struct ails_timetable *const *timetables;

    /* By customer: the next higher of its alternatives, or after the highest the lowest. NULL if no
     * customer has any; a constraint sets this when it starts. A plan visits one customer of such a
     * ring, and the others are left out at no cost. A ring has the prize of its lowest customer,
     * and no end of a shipment. */
    const int *alternative;
    /* NULL unless a constraint sets it when it starts; see constraint.h. */
    const struct ails_stop_planner *stop_planner;
} ails_run;

/* The other end of a customer's shipment, or -1. */
AILS_INLINE int ails_other_end(const ails_run *run, int customer)
{
    if (!run->pickup_of)
        return -1;
    return run->pickup_of[customer] >= 0 ? run->pickup_of[customer] : run->delivery_of[customer];
}

/* The customer itself if it has no alternatives. */
AILS_INLINE int ails_next_alternative(const ails_run *run, int customer)
{
    return run->alternative ? run->alternative[customer] : customer;
}

/* The lowest customer of its ring, which stands for them all. */
AILS_INLINE int ails_first_alternative(const ails_run *run, int customer)
{
    while (ails_next_alternative(run, customer) > customer)
        customer = run->alternative[customer];
    return ails_next_alternative(run, customer);
}

/* Another customer of its ring that is not left out, and so makes this one needless; or -1. */
AILS_INLINE int ails_stand_in(const ails_run *run, int customer)
{
    int other = ails_next_alternative(run, customer);
    while (other != customer && run->solution->is_left_out[other])
        other = run->alternative[other];
    return other != customer ? other : -1;
}

AILS_INLINE const int *ails_neighbors(const ails_run *run, int customer)
{
    return run->neighbors + (size_t)customer * (size_t)run->neighbor_count;
}

/* The customers that could best come just before or after it, best first: its neighbors, unless a
 * constraint says otherwise. There are neighbor_count. Scans take their candidates from these. */
AILS_INLINE const int *ails_partners(const ails_run *run, int customer)
{
    return run->partners + (size_t)customer * (size_t)run->neighbor_count;
}

/* ---- Random numbers: SplitMix64 (Steele, Lea and Flood 2014). Use no other source. ---- */

AILS_INLINE uint64_t ails_random_bits(ails_run *run)
{
    uint64_t bits = run->random_state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* From 0 to count - 1. */
AILS_INLINE int ails_random_below(ails_run *run, int count)
{
    return (int)(((ails_random_bits(run) >> 32) * (uint64_t)count) >> 32);
}

/* Between 0 and 1, both excluded. */
AILS_INLINE double ails_random_unit(ails_run *run)
{
    return ((double)(int64_t)(ails_random_bits(run) >> 12) + 0.5) / 4503599627370496.0;
}

/* One of solution->customers. */
AILS_INLINE int ails_random_customer(ails_run *run)
{
    return run->solution->customers[ails_random_below(run, run->solution->customer_count)];
}

/* Where a local removal should begin: one of the run's centers, or else any customer. A center that
 * has been left out gives way to its nearest neighbor on a route. */
AILS_INLINE int ails_random_center(ails_run *run)
{
    if (run->center_count == 0)
        return ails_random_customer(run);
    int center = run->centers[ails_random_below(run, run->center_count)];
    if (!run->solution->is_left_out[center])
        return center;
    for (int k = 0; k < run->neighbor_count; k++)
        if (run->solution->route_of[ails_neighbors(run, center)[k]])
            return ails_neighbors(run, center)[k];
    return ails_random_customer(run);
}

AILS_API void ails_shuffle(ails_run *run, int *items, int count);

/* ---- Services ---- */

/* Zeroed memory that lasts until the run ends. NULL, with the run failed, if there is none. */
AILS_API void *ails_allocate(ails_run *run, size_t count, size_t size);

/* Room for every customer's number. */
AILS_INLINE int *ails_allocate_customers(ails_run *run)
{
    return (int *)ails_allocate(run, (size_t)run->instance->customer_count, sizeof(int));
}

/* A set of customers, for one callback at a time: every callback begins with it empty. ails_mark
 * adds a customer, and returns false if it was there already. */
AILS_API bool ails_mark(ails_run *run, int customer);

/* Ends the run with an error that names the calling component. Return soon after. Returns false. */
AILS_API bool ails_fail(ails_run *run, const char *format, ...) AILS_PRINTF(2, 3);

/* Tells the user something, once for all threads. */
AILS_API void ails_notice(ails_run *run, const char *format, ...) AILS_PRINTF(2, 3);

/* Whether time is up, the user cancelled or the run failed. Long loops must ask; it is cheap. */
AILS_API bool ails_should_stop(ails_run *run);

/* The time to the limit, or INFINITY. To keep runs repeatable, use it only as a deadline. */
AILS_API double ails_seconds_left(const ails_run *run);

/* For an insertion that has placed `done` customers: whether to leave the rest out because the run
 * must stop. The time limit does not cut a first plan short, but the user may. */
AILS_INLINE bool ails_should_leave_out(ails_run *run, int done)
{
    return done > 0 && done % 128 == 0 && ails_should_stop(run) &&
           (run->best_cost < INFINITY || ails_seconds_left(run) > 0);
}

/* Whether `progress` follows the clock, so that the run need not be repeatable. */
AILS_API bool ails_timed(const ails_run *run);

/* A parameter that goes geometrically from `first` to `last` over the phase; it stays at `first` if
 * `last` is 0. */
AILS_INLINE double ails_scheduled(const ails_run *run, double first, double last)
{
    return first > 0 && last > 0 ? first * pow(last / first, run->phase) : first;
}

/* Last, since it builds on the above. */
#include <ails/stage.h>

#endif
