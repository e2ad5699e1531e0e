#include "tables.h"

#include "comparisons.h"
#include "groups.h"
#include "pace.h"
#include "ranks.h"
#include "words.h"

#include <math.h>

grid summary_table(const analysis *found)
{
    pool *memory = found->memory;
    grid table = {memory, "Setups",
                  pool_text(memory,
                            "Gaps are to the %s cost, averaged over seeds and then over instances. "
                            "Best gap takes each instance's best seed. Intervals are bootstrapped "
                            "over instances. SD is the standard deviation of the gap between "
                            "seeds, averaged over instances.",
                            analysis_reference_name(found)),
                  .key_count = 1};
    grid_add_columns(&table, NULL, "Setup", GRID_TEXT);
    grid_add_columns(&table, NULL,
                     "Mean gap %|95% interval|Best gap %|Seconds|Runs|Infeasible|Failed|SD %",
                     GRID_FIGURES);
    for (int rank = 0; rank < found->ranked_count; rank++) {
        const setup_summary *summary = &found->summaries[found->ranking[rank]];
        grid_add(&table, analysis_name(found, found->ranking[rank]));
        grid_add_figure(&table, summary->gap, 3);
        grid_add(&table, interval_text(memory, summary->gap_interval));
        grid_add_figure(&table, summary->best_gap, 3);
        grid_add_figure(&table, summary->seconds, 2);
        grid_add_figure(&table, summary->runs, 0);
        grid_add_figure(&table, summary->infeasible, 0);
        grid_add_figure(&table, summary->failed, 0);
        grid_add_figure(&table, summary->deviation, 3);
    }
    return table;
}

grid objective_table(const analysis *found)
{
    grid table = {found->memory, "Objectives",
                  "The ranks in their order, and then the terms, before their weights. Each is the "
                  "mean over instances of the mean over the feasible runs.",
                  .key_count = 1};
    json_t *names = study_objectives(found->whole), *unused;
    const char *name;
    grid_add_columns(&table, NULL, "Setup", GRID_TEXT);
    json_object_foreach(names, name, unused) grid_add_column(&table, NULL, name, GRID_FIGURES);
    for (int rank = 0; json_object_size(names) > 0 && rank < found->ranked_count; rank++) {
        grid_add(&table, analysis_name(found, found->ranking[rank]));
        json_object_foreach(names, name, unused)
        {
            grid_add_figure(&table, analysis_objective(found, found->ranking[rank], name), 3);
        }
    }
    return table;
}

grid drop_table(const analysis *found)
{
    grid table = {
        found->memory, "Dropped from the race",
        "The latest first. Wins and losses are the runs until then in which the setup was "
        "better and worse than the one that it was behind.",
        .key_count = 1};
    grid_add_columns(&table, NULL, "Setup|Why", GRID_TEXT);
    grid_add_columns(&table, NULL, "After runs|Wins|Losses|Failed", GRID_FIGURES);
    for (int rank = found->ranked_count; rank < found->whole->setup_count; rank++) {
        const study_drop *drop = &found->whole->setups[found->ranking[rank]].drop;
        grid_add(&table, analysis_name(found, found->ranking[rank]));
        grid_add(&table, drop->behind ? pool_text(found->memory, "behind %s", drop->behind)
                                      : "kept failing");
        grid_add_figure(&table, drop->runs, 0);
        grid_add_figure(&table, drop->behind ? (double)drop->wins : NAN, 0);
        grid_add_figure(&table, drop->behind ? (double)drop->losses : NAN, 0);
        grid_add_figure(&table, drop->failures, 0);
    }
    return table;
}

static const char *time_text(pool *memory, double time)
{
    return time < INFINITY ? pool_text(memory, "%.3g", time) : "never";
}

grid pace_table(const analysis *found)
{
    pool *memory = found->memory;
    grid table = {memory, "Pace",
                  pool_text(memory,
                            "The primal integral is the mean gap over the time of a run, counted "
                            "as at most 10%%. The target is a gap of %g%%; the time to it is the "
                            "median over all runs.",
                            found->target),
                  .key_count = 1};
    grid_add_columns(&table, NULL, "Setup", GRID_TEXT);
    grid_add_columns(&table, NULL,
                     pool_text(memory, "Primal integral %%|Runs at target %%|%s to target",
                               pace_unit_name(found)),
                     GRID_FIGURES);
    for (int rank = 0; found->common_count > 0 && rank < found->ranked_count; rank++) {
        setup_pace pace = pace_of(found, found->ranking[rank]);
        grid_add(&table, analysis_name(found, found->ranking[rank]));
        grid_add_figure(&table, pace.primal_integral, 3);
        grid_add_figure(&table, 100 * pace.share_at_target, 0);
        grid_add(&table, time_text(memory, pace.time_to_target));
    }
    return table;
}

static grid group_table(const analysis *found, const char *title, grouping groups)
{
    grid table = {found->memory, title,
                  "Mean gaps in percent, with the number of instances in brackets. The lowest of "
                  "each column is bold.",
                  .key_count = 1};
    grid_add_columns(&table, NULL, "Setup", GRID_TEXT);
    for (int index = 0; index < groups.count; index++)
        grid_add_column(&table, NULL,
                        pool_text(found->memory, "%s (%d)", groups.items[index].name,
                                  groups.items[index].count),
                        GRID_FIGURES);
    for (int rank = 0; groups.count > 0 && rank < found->ranked_count; rank++) {
        grid_add(&table, analysis_name(found, found->ranking[rank]));
        for (const instance_group *group = groups.items; group < groups.items + groups.count;
             group++) {
            double gap = group->gaps[found->ranking[rank]];
            grid_add_strong(&table, figure_text(found->memory, gap, 3),
                            gap < group->gaps[group->leader] + GAP_ROUNDING);
        }
    }
    return table;
}

grid variant_table(const analysis *found)
{
    return group_table(found, "By variant", group_by_variant(found));
}

grid size_table(const analysis *found)
{
    return group_table(found, "By number of customers", group_by_size(found));
}

#define TEST_COLUMNS "95% interval|Wins|Ties|Losses|p|Holm p|Could show|Needs"

static void add_test(grid *table, const analysis *found, const comparison *pair, bool turned)
{
    grid_add_figure(table, pair->difference, 3);
    grid_add(table, interval_text(found->memory, pair->difference_interval));
    grid_add_figure(table, turned ? pair->test.negative : pair->test.positive, 0);
    grid_add_figure(table, found->common_count - pair->test.positive - pair->test.negative, 0);
    grid_add_figure(table, turned ? pair->test.positive : pair->test.negative, 0);
    grid_add(table, p_value_text(found->memory, pair->test.p));
    grid_add_strong(table, p_value_text(found->memory, pair->adjusted_p),
                    comparison_winner(pair) >= 0);
    comparison_reach reach = reach_of(found, pair);
    const char *least = figure_text(found->memory, reach.difference, 3);
    grid_add(table,
             *least && pair->count ? pool_text(found->memory, "%s %s", least, pair->count) : least);
    grid_add_figure(table, isfinite(reach.instances) ? reach.instances : NAN, 0);
}

static grid begin_tests(const analysis *found, const char *title, const char *note)
{
    static const char of_reach[] =
        "An undecided test has the smallest difference that it could have shown, and the instances "
        "that the difference found would need.";
    pool *memory = found->memory;
    grid table = {memory, title, pool_text(memory, "%s %s", note, of_reach), .key_count = 1};
    if (found->ranks)
        table.note = pool_text(
            memory, "%s On each instance, the first rank that differs decides in place of the gap.",
            table.note);
    if (study_is_race(found->whole)) {
        table.title = pool_text(memory, "%s, after a race", title);
        table.note = pool_text(
            memory,
            "%s The race chose these setups, so the p-values are not those of a planned study.",
            table.note);
    }
    return table;
}

static grid baseline_table(const analysis *found)
{
    bool several = false;
    for (int index = 0; index < found->comparison_count; index++)
        several |= from_baseline(found, &found->comparisons[index]).leader != found->baseline;
    const char *baseline = several ? "the baselines" : analysis_name(found, found->baseline);
    grid table =
        begin_tests(found, pool_text(found->memory, "Against %s", baseline),
                    "Two-sided Wilcoxon signed-rank tests on each instance's mean gap, "
                    "Holm-corrected. The difference is the setup's gap less the baseline's, in "
                    "percentage points: for one that lacks a component, what that is worth.");
    grid_add_columns(&table, NULL, several ? "Setup|It is|Baseline" : "Setup|It is", GRID_TEXT);
    grid_add_columns(&table, NULL, "Difference|" TEST_COLUMNS, GRID_FIGURES);
    for (int index = 0; index < found->comparison_count; index++) {
        comparison pair = from_baseline(found, &found->comparisons[index]);
        int winner = comparison_winner(&pair);
        grid_add(&table, analysis_name(found, pair.rival));
        grid_add(&table, winner < 0 ? "undecided" : winner == pair.rival ? "better" : "worse");
        if (several)
            grid_add(&table, analysis_name(found, pair.leader));
        add_test(&table, found, &pair, true);
    }
    return table;
}

grid test_table(const analysis *found)
{
    if (found->baseline >= 0)
        return baseline_table(found);
    grid table = begin_tests(
        found, "Paired tests",
        "Two-sided Wilcoxon signed-rank tests on each instance's mean gap, Holm-corrected "
        "over all pairs of setups. The lead is in percentage points of gap.");
    table.key_count = 2;
    grid_add_columns(&table, NULL, "Setup|Against|Better", GRID_TEXT);
    grid_add_columns(&table, NULL, "Lead|" TEST_COLUMNS, GRID_FIGURES);
    for (int index = 0; index < found->comparison_count; index++) {
        const comparison *pair = &found->comparisons[index];
        int winner = comparison_winner(pair);
        grid_add(&table, analysis_name(found, pair->leader));
        grid_add(&table, analysis_name(found, pair->rival));
        grid_add(&table, winner >= 0 ? analysis_name(found, winner) : "undecided");
        add_test(&table, found, pair, false);
    }
    return table;
}

/* ---- By instance ---- */

static int setup_at(const analysis *found, int place, instance_detail detail)
{
    return detail == INSTANCE_GAPS ? found->ranking[place] : place;
}

static void add_results(grid *table, const analysis *found, const result_cell *cell,
                        double lowest_gap, instance_detail detail)
{
    for (int rank = 0; detail == INSTANCE_COSTS && rank < found->count_ranks; rank++)
        grid_add_figure(table, cell->keys ? cell->keys[1 + rank] : NAN, 2);
    if (detail != INSTANCE_GAPS)
        grid_add_figure(table, cell->mean_cost, 2);
    grid_add_strong(table, figure_text(table->memory, cell->gap, 3),
                    cell->gap < lowest_gap + GAP_ROUNDING);
    if (detail != INSTANCE_GAPS) {
        grid_add_figure(table, cell->best_cost, 2);
        grid_add_figure(table, cell->seconds, 2);
    }
}

static bool has_variants(const study *whole)
{
    for (int index = 0; index < whole->instance_count; index++)
        if (*whole->instances[index].variant)
            return true;
    return false;
}

static void add_instance_row(grid *table, const analysis *found, int index, instance_detail detail,
                             json_t *objectives)
{
    const study *whole = found->whole;
    grid_add(table, whole->instances[index].name);
    if (table->columns[1].content == GRID_TEXT)
        grid_add(table, whole->instances[index].variant);
    grid_add_figure(table, whole->instances[index].customers, 0);
    grid_add_figure(table, found->reference[index], 2);
    double lowest = NAN;
    for (int setup = 0; setup < whole->setup_count; setup++)
        if (!isnan(analysis_cell(found, setup, index)->best_cost))
            lowest = fmin(lowest, analysis_cell(found, setup, index)->gap);
    for (int place = 0; place < whole->setup_count; place++)
        add_results(table, found, analysis_cell(found, setup_at(found, place, detail), index),
                    lowest, detail);
    for (int setup = 0; detail == INSTANCE_ALL && setup < whole->setup_count; setup++) {
        const result_cell *cell = analysis_cell(found, setup, index);
        grid_add_figure(table, cell->deviation, 3);
        grid_add_figure(table, primal_integral(found, setup, index), 3);
        const char *name;
        json_t *unused;
        json_object_foreach(objectives, name, unused)
        {
            grid_add_figure(table, mean_objective(cell->runs, cell->run_count, name), 3);
        }
    }
}

static void add_instance_columns(grid *table, const analysis *found, instance_detail detail,
                                 json_t *objectives)
{
    const study *whole = found->whole;
    grid_add_columns(table, NULL, has_variants(whole) ? "Instance|Variant" : "Instance", GRID_TEXT);
    grid_add_columns(table, NULL,
                     pool_text(found->memory, "n|B%s", analysis_reference_name(found) + 1),
                     GRID_FIGURES);
    table->key_count = table->column_count;
    for (int place = 0; place < whole->setup_count; place++) {
        const char *name = analysis_name(found, setup_at(found, place, detail));
        for (int rank = 0; detail == INSTANCE_COSTS && rank < found->count_ranks; rank++)
            grid_add_column(table, name, found->ranks->objectives[rank].name, GRID_FIGURES);
        if (detail == INSTANCE_GAPS)
            grid_add_column(table, NULL, name, GRID_FIGURES);
        else
            grid_add_columns(table, name, "Mean|Gap %|Best|Seconds", GRID_FIGURES);
    }
    for (int setup = 0; detail == INSTANCE_ALL && setup < whole->setup_count; setup++) {
        const char *group = analysis_name(found, setup), *name;
        json_t *unused;
        grid_add_columns(table, group, "SD %|Primal integral %", GRID_FIGURES);
        json_object_foreach(objectives, name, unused)
            grid_add_column(table, group, name, GRID_FIGURES);
    }
}

grid instance_table(const analysis *found, instance_detail detail)
{
    const study *whole = found->whole;
    grid table = {found->memory, "Instances",
                  detail == INSTANCE_GAPS
                      ? "Mean gaps in percent, the best setup first. The lowest of each row is "
                        "bold. table.csv has the costs and times."
                      : "Mean and best are costs of the feasible runs; gap and seconds are means "
                        "over all runs. The lowest gap of each row is bold.",
                  .has_footer = true};
    json_t *objectives = study_objectives(whole);
    add_instance_columns(&table, found, detail, objectives);
    for (int index = 0; index < whole->instance_count; index++)
        add_instance_row(&table, found, index, detail, objectives);

    grid_add(&table, "Mean");
    for (int column = 1; column < table.key_count; column++)
        grid_add(&table, "");
    for (int place = 0; place < whole->setup_count; place++) {
        int setup = setup_at(found, place, detail);
        result_cell means = {.mean_cost = NAN, .best_cost = NAN, .gap = NAN, .seconds = NAN};
        if (!is_dropped(&whole->setups[setup])) {
            means.keys = found->summaries[setup].keys;
            means.gap = found->summaries[setup].gap;
            means.seconds = found->summaries[setup].seconds;
        }
        add_results(&table, found, &means, found->summaries[found->ranking[0]].gap, detail);
    }
    while (table.cell_count % table.column_count != 0)
        grid_add(&table, "");
    return table;
}

instance_detail readable_detail(const analysis *found)
{
    return found->whole->setup_count > 2 ? INSTANCE_GAPS : INSTANCE_COSTS;
}
