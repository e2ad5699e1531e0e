#include "statistics.h"

#include <ails/run.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_BELOW = 50,
    RESAMPLES = 4000
};

static int by_value(const void *left, const void *right)
{
    double one = *(const double *)left, other = *(const double *)right;
    return (one > other) - (one < other);
}

static int by_magnitude(const void *left, const void *right)
{
    return by_value(&(double){fabs(*(const double *)left)},
                    &(double){fabs(*(const double *)right)});
}

static int by_target(const void *left, const void *right)
{
    return by_value(*(double *const *)left, *(double *const *)right);
}

void sort_numbers(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, by_value);
}

double mean_of(const double *values, int count)
{
    double sum = 0;
    for (int index = 0; index < count; index++)
        sum += values[index];
    return count > 0 ? sum / count : NAN;
}

double deviation_of(const double *values, int count)
{
    double mean = mean_of(values, count), squares = 0;
    for (int index = 0; index < count; index++)
        squares += pow(values[index] - mean, 2);
    return count > 1 ? sqrt(squares / (count - 1)) : NAN;
}

double quantile_of(const double *sorted, int count, double share)
{
    double place = share * (count - 1);
    int below = (int)place, above = below + 1 < count ? below + 1 : below;
    return sorted[below] + (place - below) * (sorted[above] - sorted[below]);
}

/* The chance that a random subset of the ranks 1 to `count` sums to at most `limit`. */
static double exact_tail(int count, int limit)
{
    double subsets[EXACT_BELOW * EXACT_BELOW / 4] = {1};
    for (int rank = 1; rank <= count; rank++)
        for (int sum = limit; sum >= rank; sum--)
            subsets[sum] += subsets[sum - rank];
    double total = 0;
    for (int sum = 0; sum <= limit; sum++)
        total += subsets[sum];
    return ldexp(total, -count);
}

static double normal_tail(double count, double limit, double ties)
{
    double distance = fmax(0, count * (count + 1) / 4 - limit - 0.5);
    double variance = count * (count + 1) * (2 * count + 1) / 24 - ties / 48;
    return erfc(distance / sqrt(2 * variance)) / 2;
}

signed_ranks wilcoxon_test(pool *memory, const double *differences, int count)
{
    double *sorted = pool_array(memory, (size_t)count, sizeof *sorted);
    int kept = 0;
    for (int index = 0; index < count; index++)
        if (differences[index] != 0)
            sorted[kept++] = differences[index];
    qsort(sorted, (size_t)kept, sizeof *sorted, by_magnitude);

    signed_ranks test = {.p = 1};
    double ties = 0;
    for (int first = 0, end = 0; first < kept; first = end) {
        int negative = 0;
        for (; end < kept && fabs(sorted[end]) == fabs(sorted[first]); end++)
            negative += sorted[end] < 0;
        int size = end - first;
        double rank = (first + 1 + end) / 2.0;
        test.negative += negative;
        test.positive += size - negative;
        test.negative_sum += rank * negative;
        test.positive_sum += rank * (size - negative);
        ties += (double)size * size * size - size;
    }
    double lesser = fmin(test.negative_sum, test.positive_sum);
    bool exact = kept < EXACT_BELOW && kept == count && ties == 0;
    if (kept > 0)
        test.p =
            fmin(1, 2 * (exact ? exact_tail(kept, (int)lesser) : normal_tail(kept, lesser, ties)));
    return test;
}

void holm_adjust(pool *memory, double *p, int count)
{
    double **order = pool_array(memory, (size_t)count, sizeof *order);
    for (int index = 0; index < count; index++)
        order[index] = &p[index];
    qsort((void *)order, (size_t)count, sizeof *order, by_target);
    double highest = 0;
    for (int index = 0; index < count; index++)
        *order[index] = highest = fmax(highest, fmin(1, (count - index) * *order[index]));
}

interval bootstrap_mean(pool *memory, const double *values, int count)
{
    if (count < 2)
        return (interval){NAN, NAN};
    double *means = pool_array(memory, RESAMPLES, sizeof *means);
    ails_run draws = {.random_state = 1};
    for (int sample = 0; sample < RESAMPLES; sample++) {
        for (int index = 0; index < count; index++)
            means[sample] += values[ails_random_below(&draws, count)];
        means[sample] /= count;
    }
    sort_numbers(means, RESAMPLES);
    return (interval){quantile_of(means, RESAMPLES, 0.025), quantile_of(means, RESAMPLES, 0.975)};
}

/* ---- Power ---- */

static const double POWER = 0.8;
static const double EFFICIENCY = 3 / M_PI; /* of the signed-rank test, beside the t test */

/* The value that a standard normal variable exceeds with this chance. */
static double normal_above(double chance)
{
    double low = -10, high = 10;
    while (high - low > 1e-10) {
        double middle = (low + high) / 2;
        *(erfc(middle / M_SQRT2) / 2 > chance ? &low : &high) = middle;
    }
    return low;
}

/* The size of sample for a t test, by Guenther's formula. */
double sample_needed(double deviation, double mean, double level)
{
    double critical = normal_above(level / 2), distance = critical + normal_above(1 - POWER);
    return (pow(distance * deviation / mean, 2) + critical * critical / 2) / EFFICIENCY;
}

/* The same formula, solved for the mean. */
double least_difference(double deviation, int count, double level)
{
    double critical = normal_above(level / 2), distance = critical + normal_above(1 - POWER);
    return distance * deviation / sqrt(count * EFFICIENCY - critical * critical / 2);
}
