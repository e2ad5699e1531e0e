/* What a study's runs add up to. Gaps are in percent. */
#ifndef AILS_REPORT_ANALYSIS_H
#define AILS_REPORT_ANALYSIS_H

#include "cli/study/study.h"
#include "statistics.h"

#define GAP_ROUNDING 1e-8

/* One setup on one instance. A figure that no run gives is NAN. */
typedef struct result_cell {
    const study_run *runs;
    int run_count;
    bool has_failed;
    double mean_cost, best_cost; /* of the feasible runs, and of the best one */
    double gap, seconds;         /* means over all runs */
    double deviation;            /* of their gaps */
    double *keys;                /* see rank_keys; NULL in a study without ranks */
} result_cell;

typedef struct setup_summary {
    int runs, infeasible, failed;
    /* What the rest is over: the common instances, or all that a dropped setup has run. */
    const int *instances;
    int instance_count;
    double *gaps; /* by each of those */
    double gap, best_gap, seconds;
    double deviation; /* between seeds: the mean over the instances that have several */
    interval gap_interval;
    double *keys; /* the means of its cells' */
} setup_summary;

/* Differences are the gaps of `rival` less those of `leader`, which ranks before it. With ranks,
 * the test goes by those. */
typedef struct comparison {
    int leader, rival;
    signed_ranks test;
    double adjusted_p;
    double difference;
    interval difference_interval;
    /* The mean and deviation of the differences in what decides: the first count in which the
     * setups ever differ, such as "vehicles", or if that is NULL the gap. */
    const char *count;
    double effect, deviation;
} comparison;

typedef struct analysis {
    const study *whole;
    pool *memory;
    double *reference;      /* by instance: the best known cost, or else the best found */
    const study_run *ranks; /* see shared_ranks */
    int count_ranks;        /* how many of them come before the cost */
    int unknown_count;      /* instances without a best known cost */
    double penalty;         /* the gap of a run without a solution */
    result_cell *cells;
    int *common; /* the instances on which every ranked setup has a run */
    int common_count;
    setup_summary *summaries; /* by setup */
    int *ranking;             /* the best setup first, and last those that a race dropped */
    int ranked_count;         /* without those */
    comparison *comparisons;  /* those worth showing, by rank of leader and rival */
    int comparison_count;
    int test_count;   /* all pairs, or one for each setup but the baseline, dropped or not */
    int baseline;     /* a ranked setup, or -1 */
    int missing_runs; /* of the ranked setups */
    double target;    /* the gap to which times are measured */
} analysis;

/* It leaves the comparisons to compare_setups. */
analysis analyse(const study *whole);

const result_cell *analysis_cell(const analysis *found, int setup, int instance);
double analysis_gap(const analysis *found, int instance, double cost);
double run_gap(const analysis *found, const study_run *run);
const char *analysis_name(const analysis *found, int setup);

/* A setup's mean, over seeds and then over its summary's instances; NAN if no run has it. */
double analysis_objective(const analysis *found, int setup, const char *name);

/* What gaps are measured from, such as "best known". */
const char *analysis_reference_name(const analysis *found);

#endif
