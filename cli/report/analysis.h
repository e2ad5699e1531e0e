/* What a study's runs add up to. Gaps are in percent. */
#ifndef AILS_REPORT_ANALYSIS_H
#define AILS_REPORT_ANALYSIS_H

#include "cli/study/study.h"
#include "statistics.h"

#define SIGNIFICANCE 0.05
#define GAP_ROUNDING 1e-8

/* With more setups than this, tests are shown for the leader alone. */
enum {
    FEW_SETUPS = 8
};

/* One setup on one instance. A figure that no run gives is NAN. */
typedef struct result_cell {
    const study_run *runs;
    int run_count;
    bool has_failed;
    double mean_cost, best_cost; /* of the feasible runs, and of the best one */
    double gap, seconds;         /* means over all runs */
    double deviation;            /* of their gaps */
    double *keys; /* see rank_keys; NULL in a study without ranks */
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

/* Differences are the gaps of `rival` less those of `leader`, which ranks before it. With ranks, the test goes by those. */
typedef struct comparison {
    int leader, rival;
    signed_ranks test;
    double adjusted_p;
    double difference;
    interval difference_interval;
    /* The mean and deviation of the differences in what decides: the first count in which the setups
     * ever differ, such as "vehicles", or if that is NULL the gap. */
    const char *count;
    double effect, deviation;
} comparison;

typedef struct analysis {
    const study *whole;
    pool *memory;
    double *reference; /* by instance: the best known cost, or else the best found */
    const study_run *ranks; /* see shared_ranks */
    int count_ranks; /* how many of them come before the cost */
    int unknown_count; /* instances without a best known cost */
    double penalty;    /* the gap of a run without a solution */
    result_cell *cells;
    int *common; /* the instances on which every ranked setup has a run */
    int common_count;
    setup_summary *summaries; /* by setup */
    int *ranking;             /* the best setup first, and last those that a race dropped */
    int ranked_count;         /* without those */
    comparison *comparisons;  /* those worth showing, by rank of leader and rival */
    int comparison_count;
    int test_count;   /* all pairs, or one for each setup but the baseline; dropped setups count too
                       */
    int baseline;     /* a ranked setup, or -1 */
    int missing_runs; /* of the ranked setups */
    double target;    /* the gap to which times are measured */
} analysis;

analysis analyse(const study *whole);

/* Forgets the baseline, and has a comparison for every pair of ranked setups, however many. */
void compare_every_pair(analysis *found);

const result_cell *analysis_cell(const analysis *found, int setup, int instance);
double analysis_gap(const analysis *found, int instance, double cost);
double run_gap(const analysis *found, const study_run *run);
/* The mean over the instances of a setup's summary, of its mean over seeds; NAN if no run has it. */
double analysis_objective(const analysis *found, int setup, const char *name);
const char *analysis_name(const analysis *found, int setup);

/* The same comparison, seen from its rival. */
comparison comparison_turned(const comparison *pair);

/* What a setup is tested against: the baseline, or for one of an ablation that is also swept, the
 * setup that it lacks a component of. -1 for the baseline, and without one. */
int baseline_of(const analysis *found, int setup);

/* The same comparison, with its baseline as its leader whatever its mean. */
comparison from_baseline(const analysis *found, const comparison *pair);

/* Whether `setup` is `whole` less one component. */
bool is_ablation(const analysis *found, int setup, int whole);

/* The setup that the test shows to be better, or -1. */
int comparison_winner(const comparison *pair);

/* The least number of instances with which any test of this study could be significant. */
int instances_needed(const analysis *found);

enum {
    MOST_INSTANCES = 10000
};

/* What it would take to decide a comparison, four times in five. */
typedef struct comparison_reach {
    double difference; /* the least that these instances would show; NAN if they are too few */
    double instances;  /* that would show the difference found; INFINITY beyond MOST_INSTANCES */
} comparison_reach;

/* Both are NAN for a comparison that is decided, whose setups never differ, or of one instance. */
comparison_reach reach_of(const analysis *found, const comparison *pair);

bool never_differ(const comparison *pair);

/* The setup that the tests show to be better than every other ranked one, or -1. Without a baseline
 * only. */
int best_setup(const analysis *found);

/* What gaps are measured from, such as "best known". */
const char *analysis_reference_name(const analysis *found);

#endif
