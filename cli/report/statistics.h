/* Tests and intervals. The results depend on the samples alone. */
#ifndef AILS_REPORT_STATISTICS_H
#define AILS_REPORT_STATISTICS_H

#include "cli/study/pool.h"

typedef struct signed_ranks {
    int negative, positive; /* how many differences; zeros are dropped */
    double negative_sum, positive_sum;
    double p; /* two-sided; 1 if every difference is zero */
} signed_ranks;

/* The Wilcoxon signed-rank test, as R 4.2's wilcox.test does it: exact below 50 differences without
 * zeros or ties, otherwise by the normal approximation, corrected for ties and for continuity. */
signed_ranks wilcoxon_test(pool *memory, const double *differences, int count);

/* Holm's correction for making `count` tests, in place. */
void holm_adjust(pool *memory, double *p, int count);

typedef struct interval {
    double low, high;
} interval;

/* The 95% percentile bootstrap interval of the mean; NAN for fewer than two values. */
interval bootstrap_mean(pool *memory, const double *values, int count);

/* What the signed-rank test can show at a two-sided `level`, four times in five, if differences are
 * about normal with this standard deviation: the least mean that `count` of them show, and how many
 * it takes to show `mean`. */
double least_difference(double deviation, int count, double level);
double sample_needed(double deviation, double mean, double level);

double deviation_of(const double *values, int count); /* NAN for fewer than two */
double mean_of(const double *values, int count);
void sort_numbers(double *values, int count);

/* Of ascending values, interpolating between them. */
double quantile_of(const double *sorted, int count, double share);

#endif
