/* Studies whose runs have objectives: the parts that they report, and the order that ranks give. */
#ifndef AILS_REPORT_RANKS_H
#define AILS_REPORT_RANKS_H

#include "cli/study/study.h"

/* A run with the ranks that all feasible runs share. NULL if they have none, or differ in them. */
const study_run *shared_ranks(const study *whole);

/* Whether some feasible runs have other ranks than the rest. */
bool ranks_differ(const study *whole);

/* The mean of an objective over those runs that have it; NAN if none has. */
double mean_objective(const study_run *runs, int count, const char *name);

/* Runs with ranks compare by these keys, in order: the share of them without a solution, the mean
 * of each rank, and the mean total cost. `gap` takes the place of the one that is their cost. */
double *rank_keys(pool *memory, const study_run *model, const study_run *runs, int count,
                  double gap);
int rank_key_count(const study_run *model);

/* One number that has the sign of the first difference in the keys. It is larger for an earlier
 * key, and then for a larger difference, which is all that a test of ranks needs. */
double keys_difference(const double *keys, const double *others, int count);

#endif
