#include "analysis.h"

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
    return (comparison){
        pair->rival,
        pair->leader,
        {test->positive, test->negative, test->positive_sum, test->negative_sum, test->p},
        pair->adjusted_p,
        0 - pair->difference,
        {0 - pair->difference_interval.high, 0 - pair->difference_interval.low}};
}

comparison from_baseline(const analysis *found, const comparison *pair)
{
    return pair->leader == found->baseline ? *pair : comparison_turned(pair);
}

bool is_ablation(const analysis *found, int setup)
{
    const study_setup *one = &found->whole->setups[setup];
    return found->baseline >= 0 && one->lacks &&
           strcmp(one->base, analysis_name(found, found->baseline)) == 0;
}

/* Below six differences no exact test can reach 5%, whatever the approximation says. */
int comparison_winner(const comparison *pair)
{
    if (pair->adjusted_p >= SIGNIFICANCE || pair->test.negative + pair->test.positive < 6)
        return -1;
    return pair->test.positive_sum > pair->test.negative_sum ? pair->leader : pair->rival;
}

int best_setup(const analysis *found)
{
    if (found->common_count == 0 || found->whole->setup_count == 1)
        return -1;
    for (int index = 0; index < found->ranked_count - 1; index++)
        if (comparison_winner(&found->comparisons[index]) != found->ranking[0])
            return -1;
    return found->ranking[0];
}

static void find_references(analysis *found)
{
    const study *whole = found->whole;
    found->reference = pool_array(found->memory, (size_t)whole->instance_count, sizeof(double));
    for (int index = 0; index < whole->instance_count; index++) {
        found->reference[index] = whole->instances[index].best_known;
        found->unknown_count += isnan(found->reference[index]) != 0;
    }
    for (int index = 0; index < whole->run_count; index++) {
        const study_run *run = &whole->runs[index];
        if (run->status == RUN_FEASIBLE && isnan(whole->instances[run->instance].best_known))
            found->reference[run->instance] = fmin(found->reference[run->instance], run->cost);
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
    cell->best_cost = NAN;
    for (int index = 0; index < cell->run_count; index++) {
        const study_run *run = &cell->runs[index];
        seconds += run->seconds;
        gaps += run_gap(found, run);
        if (run->status != RUN_FEASIBLE)
            continue;
        feasible++;
        costs += run->cost;
        cell->best_cost = fmin(cell->best_cost, run->cost);
    }
    double squares = 0;
    for (int index = 0; index < cell->run_count; index++)
        squares += pow(run_gap(found, &cell->runs[index]) - gaps / cell->run_count, 2);
    cell->deviation = cell->run_count > 1 ? sqrt(squares / (cell->run_count - 1)) : NAN;
    cell->mean_cost = feasible > 0 ? costs / feasible : NAN;
    cell->gap = cell->run_count > 0 ? gaps / cell->run_count : NAN;
    cell->seconds = cell->run_count > 0 ? seconds / cell->run_count : NAN;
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
    for (int instance = 0; instance < whole->instance_count; instance++) {
        int setup = 0;
        while (setup < whole->setup_count && analysis_cell(found, setup, instance)->run_count > 0)
            setup++;
        if (setup == whole->setup_count)
            found->common[found->common_count++] = instance;
    }
}

static void summarise(analysis *found, int setup)
{
    setup_summary *summary = &found->summaries[setup];
    summary->instances = found->common;
    int count = summary->instance_count = found->common_count;
    double best_gaps = 0, seconds = 0, deviations = 0;
    int repeated = 0;
    summary->gaps = pool_array(found->memory, (size_t)count, sizeof(double));
    for (int index = 0; index < count; index++) {
        const result_cell *cell = analysis_cell(found, setup, found->common[index]);
        summary->gaps[index] = cell->gap;
        seconds += cell->seconds;
        deviations += cell->run_count > 1 ? cell->deviation : 0;
        repeated += cell->run_count > 1;
        best_gaps += isnan(cell->best_cost)
                         ? found->penalty
                         : analysis_gap(found, found->common[index], cell->best_cost);
    }
    summary->gap = mean_of(summary->gaps, count);
    summary->best_gap = count > 0 ? best_gaps / count : NAN;
    summary->seconds = count > 0 ? seconds / count : NAN;
    summary->deviation = repeated > 0 ? deviations / repeated : NAN;
    summary->gap_interval = bootstrap_mean(found->memory, summary->gaps, count);

    int place = setup;
    for (; place > 0 && found->summaries[found->ranking[place - 1]].gap > summary->gap; place--)
        found->ranking[place] = found->ranking[place - 1];
    found->ranking[place] = setup;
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
                       .difference = mean_of(differences, count)};
    if (shown)
        pair.difference_interval = bootstrap_mean(scratch, differences, count);
    pool_free(scratch);
    return pair;
}

/* Without a baseline the correction covers every pair, shown or not, since the leader was chosen by
 * the same data. */
static void compare_setups(analysis *found, bool all_shown)
{
    int count = found->whole->setup_count;
    found->test_count = found->baseline >= 0 ? count - 1 : count * (count - 1) / 2;
    found->comparison_count = all_shown ? found->test_count : count - 1;
    found->comparisons =
        pool_array(found->memory, (size_t)found->comparison_count, sizeof(comparison));
    double *p = pool_array(found->memory, (size_t)found->test_count, sizeof *p);
    for (int leader = 0, made = 0; leader < count; leader++) {
        for (int rival = leader + 1; rival < count; rival++) {
            if (found->baseline >= 0 && found->baseline != found->ranking[leader] &&
                found->baseline != found->ranking[rival])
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
                      .ranked_count = whole->setup_count,
                      .baseline = whole->baseline ? study_find_setup(whole, whole->baseline) : -1,
                      .target = whole->target ? json_number_value(whole->target) : 1};
    find_references(&found);
    fill_cells(&found);
    find_common(&found);
    for (int setup = 0; setup < whole->setup_count; setup++)
        summarise(&found, setup);
    if (found.common_count > 0)
        compare_setups(&found, found.ranked_count <= FEW_SETUPS);
    return found;
}
