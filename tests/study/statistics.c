/* The expected values are from R 4.2.2: wilcox.test(x)$p.value, p.adjust(p, "holm") and quantile.
 */
#include "cli/report/statistics.h"
#include "support/tap.h"

#include <math.h>

static void check_p(pool *memory, const char *name, const double *sample, int count,
                    double expected)
{
    tap_near(wilcoxon_test(memory, sample, count).p, expected, 1e-11, "Wilcoxon, %s", name);
}

#define CHECK_P(name, expected, ...)                                                               \
    check_p(memory, name, (double[]){__VA_ARGS__}, sizeof(double[]){__VA_ARGS__} / sizeof(double), \
            expected)

static void test_wilcoxon(pool *memory)
{
    CHECK_P("exact", 0.02734375, 1.5, -0.3, 2.2, 0.7, 3.1, 0.9, -1.1, 2.8, 1.3, 0.4);
    CHECK_P("six wins", 0.03125, 1, 2, 3, 4, 5, 6);
    CHECK_P("five losses", 0.0625, -1, -2, -3, -4, -5);
    CHECK_P("balanced", 1, 1, -2, -3, 4);
    CHECK_P("ties", 0.0225609156578, 1, 1, -1, 2, 2, 3, -2, 4, 4, 4, 5);
    CHECK_P("zeros", 0.0346105575157, 0, 0, 1.5, -0.5, 2.5, 3, 0, 4, 1, 2);
    CHECK_P("ties and zeros", 0.288844366346, 0, 1, 1, -1, 0, 2, -3, 3, 3, 0.5);
    CHECK_P("only zeros, where R gives NaN", 1, 0, 0, 0);

    double sample[200];
    for (int number = 1; number <= 50; number++)
        sample[number - 1] = number % 3 == 0 ? -number : number;
    check_p(memory, "the largest exact sample", sample, 49, 0.0417038542324);
    check_p(memory, "the smallest approximate sample", sample, 50, 0.027063492176);
    for (int number = 1; number <= 200; number++)
        sample[number - 1] = number * 37 % 23 - 10;
    check_p(memory, "200 with many ties", sample, 200, 0.0344212355559);
}

static void test_holm(pool *memory)
{
    double p[] = {0.01, 0.04, 0.03, 0.005, 0.6};
    const double expected[] = {0.04, 0.09, 0.09, 0.025, 0.6};
    holm_adjust(memory, p, 5);
    for (int index = 0; index < 5; index++)
        tap_near(p[index], expected[index], 1e-12, "Holm, value %d", index + 1);
}

static void test_intervals(pool *memory)
{
    tap_near(quantile_of((double[]){1, 2, 4, 8, 16}, 5, 0.9), 12.8, 1e-12, "a quantile");

    double sample[100];
    for (int index = 0; index < 100; index++)
        sample[index] = index;
    double reach = 1.96 * sqrt((100 * 100 - 1) / 12.0 / 100);
    interval range = bootstrap_mean(memory, sample, 100);
    tap_near(range.low, 49.5 - reach, 0.4, "the bootstrap's low end is near the normal one");
    tap_near(range.high, 49.5 + reach, 0.4, "and so is its high end");
    tap_ok(isnan(bootstrap_mean(memory, sample, 1).low), "one value gives no interval");
}

/* From power.t.test(type = "paired", power = 0.8), with n times 3 / pi for the signed-rank test. */
static void test_power(void)
{
    tap_near(deviation_of((double[]){1, 2, 4, 8, 16}, 5), 6.09918027279, 1e-10, "a deviation");
    tap_near(least_difference(2, 30, 0.05), 1.0850, 0.003, "the least difference that 30 show");
    tap_near(least_difference(2, 52, 0.05 / 45), 1.2319, 0.003, "and 52, among ten setups");
    tap_near(sample_needed(2, 0.5, 0.05), 133.53, 0.2, "the sample that a difference needs");
    tap_near(sample_needed(1, 1, 0.01), 15.792, 0.2, "and a small one");
}

int main(void)
{
    pool *memory = pool_new();
    test_wilcoxon(memory);
    test_holm(memory);
    test_intervals(memory);
    test_power();
    pool_free(memory);
    return tap_done();
}
