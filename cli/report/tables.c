#include "tables.h"

#include "cli/study/record.h"
#include "verdict.h"

#include <string.h>

enum {
    MOST_FAILURES = 200
};

/* Headings are separated by "|". */
static void add_columns(grid *table, const char *group, const char *headings, grid_content content)
{
    char *rest = pool_text(table->memory, "%s", headings);
    for (const char *heading; (heading = strsep(&rest, "|"));)
        grid_add_column(table, group, heading, content);
}

static void add_figure(grid *table, double number, int decimals)
{
    grid_add(table, figure_text(table->memory, number, decimals));
}

grid summary_table(const analysis *found)
{
    pool *memory = found->memory;
    grid table = {memory, "Setups",
                  pool_text(memory,
                            "Gaps are to the %s cost, averaged over seeds and then over instances. "
                            "Best gap takes each instance's best seed. Intervals are bootstrapped "
                            "over instances.",
                            analysis_reference_name(found))};
    add_columns(&table, NULL, "Setup", GRID_TEXT);
    add_columns(&table, NULL, "Mean gap %|95% interval|Best gap %|Seconds|Runs|Infeasible|Failed",
                GRID_FIGURES);
    for (int rank = 0; rank < found->whole->setup_count; rank++) {
        const setup_summary *summary = &found->summaries[found->ranking[rank]];
        grid_add(&table, analysis_name(found, found->ranking[rank]));
        add_figure(&table, summary->gap, 3);
        grid_add(&table, interval_text(memory, summary->gap_interval));
        add_figure(&table, summary->best_gap, 3);
        add_figure(&table, summary->seconds, 2);
        add_figure(&table, summary->runs, 0);
        add_figure(&table, summary->infeasible, 0);
        add_figure(&table, summary->failed, 0);
    }
    return table;
}

grid test_table(const analysis *found)
{
    pool *memory = found->memory;
    grid table = {
        memory, "Paired tests",
        "Two-sided Wilcoxon signed-rank tests on each instance's mean gap, Holm-corrected "
        "over all pairs of setups. The lead is in percentage points of gap."};
    add_columns(&table, NULL, "Setup|Against|Better", GRID_TEXT);
    add_columns(&table, NULL, "Lead|95% interval|Wins|Ties|Losses|p|Holm p", GRID_FIGURES);
    for (int index = 0; index < found->comparison_count; index++) {
        const comparison *pair = &found->comparisons[index];
        int winner = comparison_winner(pair);
        grid_add(&table, analysis_name(found, pair->leader));
        grid_add(&table, analysis_name(found, pair->rival));
        grid_add(&table, winner >= 0 ? analysis_name(found, winner) : "undecided");
        add_figure(&table, pair->difference, 3);
        grid_add(&table, interval_text(memory, pair->difference_interval));
        add_figure(&table, pair->test.positive, 0);
        add_figure(&table, found->common_count - pair->test.positive - pair->test.negative, 0);
        add_figure(&table, pair->test.negative, 0);
        grid_add(&table, p_value_text(memory, pair->test.p));
        grid_add_strong(&table, p_value_text(memory, pair->adjusted_p), winner >= 0);
    }
    return table;
}

static void add_results(grid *table, const result_cell *cell, double lowest_gap, bool only_gaps)
{
    if (!only_gaps)
        add_figure(table, cell->mean_cost, 2);
    grid_add_strong(table, figure_text(table->memory, cell->gap, 3), cell->gap < lowest_gap + 1e-8);
    if (!only_gaps) {
        add_figure(table, cell->best_cost, 2);
        add_figure(table, cell->seconds, 2);
    }
}

static bool has_variants(const study *whole)
{
    for (int index = 0; index < whole->instance_count; index++)
        if (*whole->instances[index].variant)
            return true;
    return false;
}

static void add_instance_row(grid *table, const analysis *found, int index, bool only_gaps)
{
    const study *whole = found->whole;
    grid_add(table, whole->instances[index].name);
    if (table->columns[1].content == GRID_TEXT)
        grid_add(table, whole->instances[index].variant);
    add_figure(table, whole->instances[index].customers, 0);
    add_figure(table, found->reference[index], 2);
    double lowest = NAN;
    for (int setup = 0; setup < whole->setup_count; setup++)
        if (!isnan(analysis_cell(found, setup, index)->best_cost))
            lowest = fmin(lowest, analysis_cell(found, setup, index)->gap);
    for (int setup = 0; setup < whole->setup_count; setup++)
        add_results(table, analysis_cell(found, setup, index), lowest, only_gaps);
}

grid instance_table(const analysis *found, bool only_gaps)
{
    const study *whole = found->whole;
    grid table = {
        found->memory, "Instances",
        "Mean and best are costs of the feasible runs; gap and seconds are means over all "
        "runs. The lowest gap of each row is bold.",
        .has_footer = true};
    add_columns(&table, NULL, has_variants(whole) ? "Instance|Variant" : "Instance", GRID_TEXT);
    add_columns(&table, NULL, "n", GRID_FIGURES);
    add_columns(&table, NULL, pool_text(found->memory, "B%s", analysis_reference_name(found) + 1),
                GRID_FIGURES);
    for (int setup = 0; setup < whole->setup_count; setup++)
        add_columns(&table, analysis_name(found, setup),
                    only_gaps ? "Gap %" : "Mean|Gap %|Best|Seconds", GRID_FIGURES);
    for (int index = 0; index < whole->instance_count; index++)
        add_instance_row(&table, found, index, only_gaps);

    grid_add(&table, "Mean");
    for (int column = 1; !table.columns[column].group; column++)
        grid_add(&table, "");
    for (int setup = 0; setup < whole->setup_count; setup++) {
        const setup_summary *summary = &found->summaries[setup];
        result_cell means = {
            .mean_cost = NAN, .best_cost = NAN, .gap = summary->gap, .seconds = summary->seconds};
        add_results(&table, &means, found->summaries[found->ranking[0]].gap, only_gaps);
    }
    return table;
}

static json_t *own_settings(const study_setup *setup)
{
    return json_object_get(setup->settings, "");
}

static json_t *own_code(const study_setup *setup)
{
    return setup->code;
}

/* A row for each key whose values differ. With `optional`, a setup may lack a key without that. */
static void add_differences(grid *table, const study *whole,
                            json_t *(*values_of)(const study_setup *), const char *prefix,
                            bool optional)
{
    json_t *first_values = pool_json(whole->memory, json_object()), *first;
    for (int setup = 0; setup < whole->setup_count; setup++)
        json_object_update_missing(first_values, values_of(&whole->setups[setup]));
    const char *key;
    json_object_foreach(first_values, key, first)
    {
        bool differs = false;
        for (int setup = 0; setup < whole->setup_count; setup++) {
            const json_t *value = json_object_get(values_of(&whole->setups[setup]), key);
            differs |= value ? !json_equal(value, first) : !optional;
        }
        if (!differs)
            continue;
        grid_add(table, pool_text(whole->memory, "%s%s", prefix, key));
        for (int setup = 0; setup < whole->setup_count; setup++) {
            const json_t *value = json_object_get(values_of(&whole->setups[setup]), key);
            grid_add(table, value ? json_string_value(value) : "-");
        }
    }
}

grid difference_table(const analysis *found)
{
    grid table = {
        found->memory, "Where the setups differ",
        "Lines of the effective configurations. A dash means that a setup has no such line."};
    add_columns(&table, NULL, "Setting", GRID_TEXT);
    for (int setup = 0; setup < found->whole->setup_count; setup++)
        grid_add_column(&table, NULL, analysis_name(found, setup), GRID_TEXT);
    add_differences(&table, found->whole, own_settings, "", false);
    add_differences(&table, found->whole, own_code, "code of ", true);
    return table;
}

typedef struct operator_totals {
    run_operator *items;
    int count;
    double seconds; /* of the runs */
} operator_totals;

static void add_to_totals(pool *memory, operator_totals *totals, const study_run *run)
{
    totals->seconds += run->operator_count > 0 ? run->seconds : 0;
    for (int each = 0; each < run->operator_count; each++) {
        const run_operator *used = &run->operators[each];
        int index = 0;
        while (index < totals->count && strcmp(totals->items[index].name, used->name) != 0)
            index++;
        if (index == totals->count) {
            totals->items = pool_grow(memory, totals->items, totals->count++, sizeof *used);
            totals->items[index].name = used->name;
        }
        run_operator *total = &totals->items[index];
        total->calls += used->calls;
        total->seconds += used->seconds;
        total->successes += used->successes;
        total->new_bests += used->new_bests;
    }
}

grid operator_table(const analysis *found)
{
    const study *whole = found->whole;
    grid table = {
        found->memory, "Operators",
        "Sums over all runs. Time is sampled, and includes the components that one calls. "
        "A success is a move applied by a neighborhood, or else a part in an iteration "
        "that improved the solution."};
    add_columns(&table, NULL, "Setup|Operator", GRID_TEXT);
    add_columns(&table, NULL, "Calls|Seconds|Time %|Successes|New bests", GRID_FIGURES);
    for (int setup = 0, next = 0; setup < whole->setup_count; setup++) {
        operator_totals totals = {0};
        for (; next < whole->run_count && whole->runs[next].setup == setup; next++)
            add_to_totals(found->memory, &totals, &whole->runs[next]);
        for (int index = 0; index < totals.count; index++) {
            const run_operator *total = &totals.items[index];
            if (total->calls == 0)
                continue;
            grid_add(&table, analysis_name(found, setup));
            grid_add(&table, total->name);
            add_figure(&table, total->calls, 0);
            add_figure(&table, total->seconds, 2);
            add_figure(&table, 100 * total->seconds / totals.seconds, 1);
            add_figure(&table, total->successes, 0);
            add_figure(&table, total->new_bests, 0);
        }
    }
    return table;
}

grid failure_table(const analysis *found)
{
    const study *whole = found->whole;
    grid table = {
        found->memory, "Runs without a solution",
        pool_text(found->memory, "At most %d are listed; runs.csv has them all.", MOST_FAILURES)};
    add_columns(&table, NULL, "Setup|Instance", GRID_TEXT);
    add_columns(&table, NULL, "Seed", GRID_FIGURES);
    add_columns(&table, NULL, "Status|Cause", GRID_TEXT);
    for (int index = 0; index < whole->run_count && grid_rows(&table) < MOST_FAILURES; index++) {
        const study_run *run = &whole->runs[index];
        if (run->status == RUN_FEASIBLE)
            continue;
        grid_add(&table, analysis_name(found, run->setup));
        grid_add(&table, instance_title(found->memory, &whole->instances[run->instance]));
        add_figure(&table, run->seed, 0);
        grid_add(&table, run_status_name(run->status));
        grid_add(&table, run->message);
    }
    return table;
}
