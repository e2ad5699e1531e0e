#include "analysis.h"

#include "ranks.h"

#include <math.h>
#include <string.h>

const result_cell *analysis_cell(const analysis *found, int setup, int instance)
{
    return &found->cells[setup * found->whole->instance_count + instance];
}

double analysis_gap(const analysis *found, int instance, double cost)
{
    double reference = found->reference[instance];
    if (reference > 0)
        return 100 * (cost / reference - 1);
    return cost > 0 ? 100 : cost;
}

double run_gap(const analysis *found, const study_run *run)
{
    return run->status == RUN_FEASIBLE ? analysis_gap(found, run->instance, run->cost)
                                       : found->penalty;
}

double analysis_objective(const analysis *found, int setup, const char *name)
{
    const setup_summary *summary = &found->summaries[setup];
    double sum = 0;
    int known = 0;
    for (int index = 0; index < summary->instance_count; index++) {
        const result_cell *cell = analysis_cell(found, setup, summary->instances[index]);
        double value = mean_objective(cell->runs, cell->run_count, name);
        sum += isnan(value) ? 0 : value;
        known += !isnan(value);
    }
    return known > 0 ? sum / known : NAN;
}

const char *analysis_name(const analysis *found, int setup)
{
    return found->whole->setups[setup].name;
}

const char *analysis_reference_name(const analysis *found)
{
    if (found->unknown_count == 0)
        return "best known";
    return found->unknown_count == found->whole->instance_count ? "best found"
                                                                : "best known or found";
}

/* Subtracting from zero, unlike negating, never gives -0. */
comparison comparison_turned(const comparison *pair)
{
    const signed_ranks *test = &pair->test;
    comparison turned = *pair;
    turned.leader = pair->rival;
    turned.rival = pair->leader;
    turned.test = (signed_ranks){test->positive, test->negative, test->positive_sum, test->negative_sum, test->p};
    turned.difference = 0 - pair->difference;
    turned.difference_interval = (interval){0 - pair->difference_interval.high, 0 - pair->difference_interval.low};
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

/* `best` may be NULL. */
static const study_run *better_run(const study_run *best, const study_run *run)
{
    return run->status == RUN_FEASIBLE && (!best || run_difference(run, best) < 0) ? run : best;
}

static void find_references(analysis *found)
{
    const study *whole = found->whole;
    found->reference = pool_array(found->memory, (size_t)whole->instance_count, sizeof(double));
    const study_run **best = pool_array(found->memory, (size_t)whole->instance_count, sizeof(study_run *));
    for (const study_run *run = whole->runs; run < whole->runs + whole->run_count; run++)
        best[run->instance] = better_run(best[run->instance], run);
    for (int index = 0; index < whole->instance_count; index++) {
        double known = whole->instances[index].best_known;
        found->reference[index] = isnan(known) && best[index] ? best[index]->cost : known;
        found->unknown_count += isnan(known) != 0;
    }
    found->penalty = 100;
    for (int index = 0; index < whole->run_count; index++) {
        const study_run *run = &whole->runs[index];
        if (run->status == RUN_FEASIBLE)
            found->penalty =
                fmax(found->penalty, ceil(2 * analysis_gap(found, run->instance, run->cost)));
    }
}

static void fill_cell(const analysis *found, result_cell *cell)
{
    double costs = 0, gaps = 0, seconds = 0;
    int feasible = 0;
    const study_run *best = NULL;
    for (int index = 0; index < cell->run_count; index++) {
        const study_run *run = &cell->runs[index];
        seconds += run->seconds;
        cell->has_failed |= run->status == RUN_FAILED;
        gaps += run_gap(found, run);
        if (run->status != RUN_FEASIBLE)
            continue;
        feasible++;
        costs += run->cost;
        best = better_run(best, run);
    }
    double squares = 0;
    for (int index = 0; index < cell->run_count; index++)
        squares += pow(run_gap(found, &cell->runs[index]) - gaps / cell->run_count, 2);
    cell->deviation = cell->run_count > 1 ? sqrt(squares / (cell->run_count - 1)) : NAN;
    cell->best_cost = best ? best->cost : NAN;
    cell->mean_cost = feasible > 0 ? costs / feasible : NAN;
    cell->gap = cell->run_count > 0 ? gaps / cell->run_count : NAN;
    cell->seconds = cell->run_count > 0 ? seconds / cell->run_count : NAN;
    if (found->ranks)
        cell->keys = rank_keys(found->memory, found->ranks, cell->runs, cell->run_count, cell->gap);
}

static void fill_cells(analysis *found)
{
    const study *whole = found->whole;
    int count = whole->setup_count * whole->instance_count;
    found->cells = pool_array(found->memory, (size_t)count, sizeof *found->cells);
    for (int index = 0; index < whole->run_count; index++) {
        const study_run *run = &whole->runs[index];
        result_cell *cell = &found->cells[run->setup * whole->instance_count + run->instance];
        if (cell->run_count++ == 0)
            cell->runs = run;
        setup_summary *summary = &found->summaries[run->setup];
        summary->runs++;
        summary->infeasible += run->status == RUN_INFEASIBLE;
        summary->failed += run->status == RUN_FAILED;
    }
    for (int index = 0; index < count; index++)
        fill_cell(found, &found->cells[index]);
}

static void find_common(analysis *found)
{
    const study *whole = found->whole;
    found->common = pool_array(found->memory, (size_t)whole->instance_count, sizeof(int));
    for (int instance = 0; found->ranked_count > 0 && instance < whole->instance_count;
         instance++) {
        bool common = true;
        for (int setup = 0; setup < whole->setup_count; setup++)
            common &= is_dropped(&whole->setups[setup]) ||
                      analysis_cell(found, setup, instance)->run_count > 0;
        if (common)
            found->common[found->common_count++] = instance;
    }
}

static void choose_instances(const analysis *found, int setup, setup_summary *summary)
{
    summary->instances = found->common;
    summary->instance_count = found->common_count;
    if (!is_dropped(&found->whole->setups[setup]))
        return;
    int *own = pool_array(found->memory, (size_t)found->whole->instance_count, sizeof *own);
    summary->instances = own;
    summary->instance_count = 0;
    for (int instance = 0; instance < found->whole->instance_count; instance++)
        if (analysis_cell(found, setup, instance)->run_count > 0)
            own[summary->instance_count++] = instance;
}

/* A key that no run on an instance gives is 0 there; the first key has counted that. */
static double *mean_keys(const analysis *found, int setup)
{
    const setup_summary *summary = &found->summaries[setup];
    int count = rank_key_count(found->ranks);
    double *means = pool_array(found->memory, (size_t)count, sizeof *means);
    for (int index = 0; index < summary->instance_count; index++) {
        const double *keys = analysis_cell(found, setup, summary->instances[index])->keys;
        for (int key = 0; key < count; key++)
            means[key] += isnan(keys[key]) ? 0 : keys[key] / summary->instance_count;
    }
    return means;
}

static void summarise(analysis *found, int setup)
{
    setup_summary *summary = &found->summaries[setup];
    choose_instances(found, setup, summary);
    int count = summary->instance_count;
    double best_gaps = 0, seconds = 0, deviations = 0;
    int repeated = 0;
    summary->gaps = pool_array(found->memory, (size_t)count, sizeof(double));
    for (int index = 0; index < count; index++) {
        const result_cell *cell = analysis_cell(found, setup, summary->instances[index]);
        summary->gaps[index] = cell->gap;
        seconds += cell->seconds;
        deviations += cell->run_count > 1 ? cell->deviation : 0;
        repeated += cell->run_count > 1;
        best_gaps += isnan(cell->best_cost)
                         ? found->penalty
                         : analysis_gap(found, summary->instances[index], cell->best_cost);
    }
    summary->gap = mean_of(summary->gaps, count);
    summary->best_gap = count > 0 ? best_gaps / count : NAN;
    summary->seconds = count > 0 ? seconds / count : NAN;
    summary->deviation = repeated > 0 ? deviations / repeated : NAN;
    summary->gap_interval = bootstrap_mean(found->memory, summary->gaps, count);
    summary->keys = found->ranks ? mean_keys(found, setup) : NULL;
}

/* Dropped setups have run different instances, so they go by how long they lasted. */
static bool ranks_before(const analysis *found, int setup, int other)
{
    const study_setup *one = &found->whole->setups[setup], *two = &found->whole->setups[other];
    if (is_dropped(one) != is_dropped(two))
        return is_dropped(two);
    if (one->drop.runs != two->drop.runs)
        return one->drop.runs > two->drop.runs;
    if (found->ranks)
        return keys_difference(found->summaries[setup].keys, found->summaries[other].keys, rank_key_count(found->ranks)) < 0;
    return found->summaries[setup].gap < found->summaries[other].gap;
}

static void rank_setups(analysis *found)
{
    for (int setup = 0; setup < found->whole->setup_count; setup++) {
        int place = setup;
        for (; place > 0 && ranks_before(found, setup, found->ranking[place - 1]); place--)
            found->ranking[place] = found->ranking[place - 1];
        found->ranking[place] = setup;
    }
}

static const double *keys_at(const analysis *found, int setup, int common)
{
    return analysis_cell(found, setup, found->common[common])->keys;
}

/* `differences` is room for one number for each common instance. */
static void test_by_ranks(const analysis *found, pool *scratch, double *differences, comparison *pair)
{
    int count = found->common_count;
    for (int index = 0; index < count; index++)
        differences[index] = keys_difference(keys_at(found, pair->rival, index), keys_at(found, pair->leader, index), rank_key_count(found->ranks));
    pair->test = wilcoxon_test(scratch, differences, count);
    for (int rank = 0; !pair->count && rank < found->count_ranks; rank++) {
        for (int index = 0; index < count; index++) {
            double difference = keys_at(found, pair->rival, index)[1 + rank] - keys_at(found, pair->leader, index)[1 + rank];
            differences[index] = isnan(difference) ? 0 : difference;
            pair->count = differences[index] != 0 ? found->ranks->objectives[rank].name : pair->count;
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
static void compare_setups(analysis *found, bool all_shown)
{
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

void compare_every_pair(analysis *found)
{
    found->baseline = -1;
    if (found->common_count > 0)
        compare_setups(found, true);
}

analysis analyse(const study *whole)
{
    size_t setups = (size_t)whole->setup_count;
    analysis found = {.whole = whole,
                      .memory = whole->memory,
                      .summaries = pool_array(whole->memory, setups, sizeof(setup_summary)),
                      .ranking = pool_array(whole->memory, setups, sizeof(int)),
                      .baseline = whole->baseline ? study_find_setup(whole, whole->baseline) : -1,
                      .target = whole->target ? json_number_value(whole->target) : 1};
    found.ranks = shared_ranks(whole);
    found.count_ranks = found.ranks ? found.ranks->cost_rank : 0;
    find_references(&found);
    fill_cells(&found);
    for (int setup = 0; setup < whole->setup_count; setup++) {
        if (!is_dropped(&whole->setups[setup])) {
            found.ranked_count++;
            found.missing_runs +=
                whole->instance_count * whole->seed_count - found.summaries[setup].runs;
        } else if (setup == found.baseline) {
            found.baseline = -1;
        }
    }
    find_common(&found);
    for (int setup = 0; setup < whole->setup_count; setup++)
        summarise(&found, setup);
    rank_setups(&found);
    if (found.common_count > 0)
        compare_setups(&found, found.ranked_count <= FEW_SETUPS);
    return found;
}
