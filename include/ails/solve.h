/* Solving and checking. Any number of calls may run at once, and may share an instance and a
 * configuration. */
#ifndef AILS_SOLVE_H
#define AILS_SOLVE_H

#include <ails/run.h>

typedef struct ails_config ails_config;

/* The search at one moment. Gauges are those of the first thread. Grows. */
typedef struct ails_progress {
    double seconds;
    int64_t iterations;
    double share;     /* of the budget used */
    double cost;      /* of the reference solution */
    double best_cost; /* INFINITY before the first feasible solution */
    int gauge_count;
    const char *const *gauge_names;
    const double *gauges;
    const ails_plan *best; /* only in the callback, and only if it improved since the last call */
    /* As in the result. The values are the best solution's, and INFINITY before the first. */
    int objective_count;
    const char *const *objective_names;
    const double *best_objectives;
} ails_progress;

/* Stops solves from another thread or a signal handler. */
typedef struct ails_canceller ails_canceller;
AILS_API ails_canceller *ails_canceller_new(void);
AILS_API void ails_cancel(ails_canceller *canceller);
AILS_API void ails_canceller_free(ails_canceller *canceller);

/* Zero is the default of every member but `size`. Stop conditions are in the configuration. Grows.
 */
typedef struct ails_options {
    size_t size;
    uint64_t seed;
    int threads;
    bool checked;             /* verify every component's work; slow */
    double seconds_spent;     /* before the call, as on reading; counts against the time limit */
    const ails_plan *initial; /* may lack customers or be infeasible */
    const ails_canceller *canceller;
    /* These run on the calling thread, with `context`. `progress` runs at the first feasible
     * solution and then about ten times a second; what it is given lasts for the call. */
    void (*progress)(void *context, const ails_progress *progress);
    void (*notice)(void *context, const char *message);
    void *context;
} ails_options;

typedef enum ails_status {
    AILS_FEASIBLE,
    AILS_IMPOSSIBLE, /* proved to have no solution */
    AILS_NOT_FOUND,  /* the search stopped without one */
    AILS_VIOLATED    /* the checked plan breaks a rule */
} ails_status;

typedef enum ails_stop_reason {
    AILS_NOT_SEARCHED,
    AILS_TIME_LIMIT,
    AILS_ITERATION_LIMIT,
    AILS_STALLED,
    AILS_CANCELLED
} ails_stop_reason;

/* One use of a component, summed over the threads. Grows. */
typedef struct ails_statistics {
    ails_kind kind;
    const char *label;
    int64_t calls;
    double seconds; /* sampled, and including the components that it called */
    /* For a neighborhood, moves applied. Otherwise, iterations in which it took part that gave a
     * better reference or a new best. A stage takes part by changing the solution. */
    int64_t successes;
    int64_t new_bests;
    /* The user named or tuned it, yet it got no call, or stood down in every one. */
    bool idle;
    /* Without the components that it called. These add up to the run's time, less the core's. */
    double own_seconds;
} ails_statistics;

/* It owns all that it points to. Grows. */
typedef struct ails_result {
    ails_status status;
    const char *const *faults; /* unless feasible: the reason, or every violation, a line each */
    int fault_count;

    const ails_plan *plan; /* NULL if impossible or not found */
    double cost;           /* `total_cost`, unless a rank takes its place; see `cost_rank` */
    const double *route_load, *route_distance, *route_cost; /* by route of the plan */
    const int *vehicles;    /* by type: how many the cost model allows, or AILS_UNLIMITED */
    const char *cost_model; /* its name */

    /* What the constraints tell about each stop, such as "arrival". Route r has a row for its
     * depot, each customer or reload and its end, beginning at row plan->first[r] + 2 * r. */
    int column_count;
    const char *const *column_names;
    const double *stop_values; /* [row * column_count + column] */

    ails_stop_reason stop_reason;
    int64_t iterations; /* summed over the threads */
    double seconds;
    int64_t outcomes[4]; /* by ails_outcome */
    const ails_statistics *const *statistics;
    int statistics_count;
    const ails_progress *const *trace; /* a few hundred moments, the last being the end */
    int trace_count;

    /* The parts of the routes' costs that constraints add, such as "fuel". */
    int surcharge_count;
    const char *const *surcharge_names;
    const double *surcharges; /* [route * surcharge_count + surcharge] */

    /* The customers that the plan leaves out and may; for each, why, and what it adds to `cost`.
     * The arrays are NULL if all must be served. */
    int left_out_count;
    const int *left_out;
    const char *const *left_out_reasons;
    const double *left_out_costs;

    /* The objectives that are awake: `rank_count` ranks in their order, and then the terms. Plans
     * compare by the values of the ranks, and last by `total_cost`. The first `cost_rank` ranks are
     * counts. The value of the next, if there is one, is `cost`. */
    int objective_count, rank_count, cost_rank;
    const char *const *objective_names;
    const double *objective_values;  /* NULL without a plan */
    const double *objective_weights; /* 0 for a rank */
    double total_cost; /* of routes and prizes, and each term's value times its weight */

    /* After planning again; see ails_replan. Otherwise they are 0 and NULL. The stops then also
     * have the columns "done", "moved" and "added", each 1 or 0. */
    double now;
    const char *const *changes; /* against the earlier plan, a line each */
    int change_count;
    const int *route_vehicle; /* by route: as for ails_vehicle_at, or -1 for any of its type */
} ails_result;

/* The reason for a customer that is on no route because its vehicle has left the fleet since. */
#define AILS_SERVED_ALREADY "it was served by a vehicle that is gone"

/* NULL, with `error` set, for a bad configuration, an instance that it cannot handle, a faulty
 * component or a lack of memory. `options` may be NULL. */
AILS_API ails_result *ails_solve(const ails_instance *instance, const ails_config *config,
                                 const ails_options *options, ails_error *error);

/* Recomputes a plan from scratch, by the configuration's cost model and constraints. */
AILS_API ails_result *ails_check(const ails_instance *instance, const ails_config *config,
                                 const ails_plan *plan, ails_error *error);

AILS_API void ails_result_free(ails_result *result);

#endif
