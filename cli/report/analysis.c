#include "analysis.h"

#include "ranks.h"

#include <math.h>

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

/* `best` may be NULL. */
static const study_run *better_run(const study_run *best, const study_run *run)
{
    return run->status == RUN_FEASIBLE && (!best || run_difference(run, best) < 0) ? run : best;
}

static void find_references(analysis *found)
{
    const study *whole = found->whole;
    found->reference = pool_array(found->memory, (size_t)whole->instance_count, sizeof(double));
    const study_run **best =
        pool_array(found->memory, (size_t)whole->instance_count, sizeof(study_run *));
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
        return keys_difference(found->summaries[setup].keys, found->summaries[other].keys,
                               rank_key_count(found->ranks)) < 0;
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
    if (race_is_won(whole))
        found.missing_runs = 0;
    find_common(&found);
    for (int setup = 0; setup < whole->setup_count; setup++)
        summarise(&found, setup);
    rank_setups(&found);
    return found;
}
