/* One run of a study, and how two compare. */
#ifndef AILS_STUDY_RUN_H
#define AILS_STUDY_RUN_H

#include "pool.h"

typedef enum run_status {
    RUN_FEASIBLE,
    RUN_INFEASIBLE, /* ended without a feasible solution */
    RUN_FAILED      /* crashed, hung or was refused */
} run_status;

typedef struct run_moment {
    double seconds, best_cost;
} run_moment;

typedef struct run_operator {
    const char *name; /* "KIND.LABEL" */
    double calls, seconds, successes, new_bests;
    double own_seconds; /* NAN in runs of release 1.0 */
} run_operator;

typedef struct run_objective {
    const char *name;
    double value;
} run_objective;

typedef struct study_run {
    int setup, instance, seed;
    const char *stem; /* the path of its files, less their endings */
    run_status status;
    const char *message; /* why it is not feasible */
    double cost, seconds, iterations;
    /* As in ails_result, if it is feasible and has objectives. */
    run_objective *objectives;
    int objective_count, rank_count, cost_rank;
    double total_cost;
    run_moment *moments; /* when the cost of the best plan changed */
    int moment_count;
    run_operator *operators;
    int operator_count;
    const char *version;              /* the release that made it */
    const char *processor, *compiler; /* "" in runs of releases before 1.2 */
    /* Arrays of texts, or NULL: the operators that the user named or tuned and that got no call,
     * and what components had to say. */
    json_t *idle, *notices;
} study_run;

/* Stands beside the names of objectives, none of which has an underscore. */
#define TOTAL_COST "total_cost"

/* NAN if the run has no such objective. */
double run_objective_value(const study_run *run, const char *name);

bool same_ranks(const study_run *run, const study_run *other);

/* Above 0 if `run` is worse than `other` on their instance. A solution comes first, and then the
 * ranks, if both have the same. It is larger for an earlier one, and then for a larger difference.
 */
double run_difference(const study_run *run, const study_run *other);

#endif
