#include "comparisons.h"

#include "ranks.h"

#include <math.h>
#include <string.h>

/* With more setups than this, tests are shown for the leader alone. */
enum {
    FEW_SETUPS = 8
};

/* Subtracting from zero, unlike negating, never gives -0. */
comparison comparison_turned(const comparison *pair)
{
    const signed_ranks *test = &pair->test;
    comparison turned = *pair;
    turned.leader = pair->rival;
    turned.rival = pair->leader;
    turned.test = (signed_ranks){test->positive, test->negative, test->positive_sum,
                                 test->negative_sum, test->p};
    turned.difference = 0 - pair->difference;
    turned.difference_interval =
        (interval){0 - pair->difference_interval.high, 0 - pair->difference_interval.low};
    turned.effect = 0 - pair->effect;
    return turned;
}

/* An ablation keeps only those swept values that it still has a use for. */
bool is_ablation(const analysis *found, int setup, int whole)
{
    const study_setup *part = &found->whole->setups[setup], *other = &found->whole->setups[whole];
    bool alike = part->lacks && !other->lacks && strcmp(part->base, other->base) == 0;
    const char *key;
    json_t *value;
    json_object_foreach(part->swept, key, value)
    {
        alike = alike && json_equal(value, json_object_get(other->swept, key));
    }
    return alike;
}

int baseline_of(const analysis *found, int setup)
{
    const study_setup *setups = found->whole->setups;
    int baseline = found->baseline;
    if (baseline < 0 || setup == baseline)
        return -1;
    if (!setups[setup].lacks || setups[baseline].lacks || is_ablation(found, setup, baseline) ||
        strcmp(setups[setup].base, setups[baseline].base) != 0)
        return baseline;
    for (int other = 0; other < found->whole->setup_count; other++)
        if (!is_dropped(&setups[other]) && is_ablation(found, setup, other))
            return other;
    return baseline;
}

comparison from_baseline(const analysis *found, const comparison *pair)
{
    return pair->leader == baseline_of(found, pair->rival) ? *pair : comparison_turned(pair);
}

/* Below six differences no exact test can reach 5%, whatever the approximation says. */
int comparison_winner(const comparison *pair)
{
    if (pair->adjusted_p >= SIGNIFICANCE || pair->test.negative + pair->test.positive < 6)
        return -1;
    return pair->test.positive_sum > pair->test.negative_sum ? pair->leader : pair->rival;
}

bool never_differ(const comparison *pair)
{
    return pair->test.negative + pair->test.positive == 0;
}

/* Even a clean sweep of fewer instances is not significant in an exact test. */
int instances_needed(const analysis *found)
{
    int count = 1;
    while (ldexp(found->test_count, 1 - count) >= SIGNIFICANCE)
        count++;
    return count;
}

/* Holm's correction asks at most this much of a test. */
comparison_reach reach_of(const analysis *found, const comparison *pair)
{
    if (comparison_winner(pair) >= 0 || never_differ(pair) || found->common_count < 2)
        return (comparison_reach){NAN, NAN};
    double level = SIGNIFICANCE / found->test_count;
    int count = found->common_count, least = instances_needed(found);
    double needed = sample_needed(pair->deviation, pair->effect, level);
    /* Ties are no help to the test. */
    double differing = (double)(pair->test.negative + pair->test.positive) / count;
    needed = ceil(fmax(needed, fmax(least / differing, count + 1)));
    return (comparison_reach){count >= least ? least_difference(pair->deviation, count, level)
                                             : NAN,
                              needed <= MOST_INSTANCES ? needed : INFINITY};
}

int best_setup(const analysis *found)
{
    const setup_summary *first = &found->summaries[found->ranking[0]];
    if (found->common_count == 0 || found->whole->setup_count == 1 ||
        first->failed + first->infeasible == first->runs)
        return -1;
    for (int index = 0; index < found->ranked_count - 1; index++)
        if (comparison_winner(&found->comparisons[index]) != found->ranking[0])
            return -1;
    return found->ranking[0];
}

/* ---- Testing ---- */

static const double *keys_at(const analysis *found, int setup, int common)
{
    return analysis_cell(found, setup, found->common[common])->keys;
}

/* `differences` is room for one number for each common instance. */
static void test_by_ranks(const analysis *found, pool *scratch, double *differences,
                          comparison *pair)
{
    int count = found->common_count;
    for (int index = 0; index < count; index++)
        differences[index] =
            keys_difference(keys_at(found, pair->rival, index), keys_at(found, pair->leader, index),
                            rank_key_count(found->ranks));
    pair->test = wilcoxon_test(scratch, differences, count);
    for (int rank = 0; !pair->count && rank < found->count_ranks; rank++) {
        for (int index = 0; index < count; index++) {
            double difference = keys_at(found, pair->rival, index)[1 + rank] -
                                keys_at(found, pair->leader, index)[1 + rank];
            differences[index] = isnan(difference) ? 0 : difference;
            pair->count =
                differences[index] != 0 ? found->ranks->objectives[rank].name : pair->count;
        }
    }
    if (pair->count) {
        pair->effect = mean_of(differences, count);
        pair->deviation = deviation_of(differences, count);
    }
}

static comparison compare_pair(const analysis *found, int leader, int rival, bool shown)
{
    pool *scratch = pool_new();
    int count = found->common_count;
    double *differences = pool_array(scratch, (size_t)count, sizeof *differences);
    /* Rounded, since one plan summed in two orders must tie with itself. */
    for (int index = 0; index < count; index++)
        differences[index] = round(1e8 * (found->summaries[rival].gaps[index] -
                                          found->summaries[leader].gaps[index])) /
                             1e8;
    comparison pair = {.leader = leader,
                       .rival = rival,
                       .test = wilcoxon_test(scratch, differences, count),
                       .difference = mean_of(differences, count),
                       .deviation = deviation_of(differences, count)};
    pair.effect = pair.difference;
    if (shown)
        pair.difference_interval = bootstrap_mean(scratch, differences, count);
    if (found->ranks)
        test_by_ranks(found, scratch, differences, &pair);
    pool_free(scratch);
    return pair;
}

static bool is_tested(const analysis *found, int setup, int other)
{
    return found->baseline < 0 || baseline_of(found, setup) == other ||
           baseline_of(found, other) == setup;
}

static int count_tests(const analysis *found, int setups)
{
    return found->baseline >= 0 ? setups - 1 : setups * (setups - 1) / 2;
}

/* Without a baseline the correction covers every pair, shown or not, since the leader was chosen by
 * the same data. For that reason it also covers the setups that a race dropped, as if their p
 * were 1. */
static void compare_pairs(analysis *found, bool all_shown)
{
    if (found->common_count == 0)
        return;
    int count = found->ranked_count;
    found->test_count = count_tests(found, found->whole->setup_count);
    found->comparison_count = all_shown ? count_tests(found, count) : count - 1;
    found->comparisons =
        pool_array(found->memory, (size_t)found->comparison_count, sizeof(comparison));
    double *p = pool_array(found->memory, (size_t)found->test_count, sizeof *p);
    int made = 0;
    for (int leader = 0; leader < count; leader++) {
        for (int rival = leader + 1; rival < count; rival++) {
            if (!is_tested(found, found->ranking[leader], found->ranking[rival]))
                continue;
            bool shown = made < found->comparison_count;
            comparison pair =
                compare_pair(found, found->ranking[leader], found->ranking[rival], shown);
            p[made] = pair.test.p;
            if (shown)
                found->comparisons[made] = pair;
            made++;
        }
    }
    while (made < found->test_count)
        p[made++] = 1;
    holm_adjust(found->memory, p, found->test_count);
    for (int index = 0; index < found->comparison_count; index++)
        found->comparisons[index].adjusted_p = p[index];
}

void compare_setups(analysis *found)
{
    compare_pairs(found, found->ranked_count <= FEW_SETUPS);
}

void compare_every_pair(analysis *found)
{
    found->baseline = -1;
    compare_pairs(found, true);
}
