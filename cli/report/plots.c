#include "plots.h"

#include "pace.h"

#include <ails/table.h>
#include <ails/text.h>
#include <math.h>
#include <string.h>

enum {
    TIME_STEPS = 80,
    PROFILE_STEPS = 200,
    MOST_BOXES = 40,
    MOST_GAUGES = 12
};

static int at_most(int count, int limit)
{
    return count < limit ? count : limit;
}

/* A setup's style is its rank, so that it looks the same in every plot. */
static int begin_setup(chart *figure, const analysis *found, int rank)
{
    chart_add_series(figure, analysis_name(found, found->ranking[rank]), rank);
    return found->ranking[rank];
}

static void keep(gallery *plots, chart *figure)
{
    if (!chart_finish(figure))
        return;
    plots->charts = pool_grow(figure->memory, plots->charts, plots->count, sizeof *figure);
    plots->charts[plots->count++] = *figure;
}

static int line_count(const analysis *found)
{
    return at_most(found->ranked_count, CHART_STYLES);
}

static axis gap_axis(const analysis *found, const char *what)
{
    return (axis){pool_text(found->memory, "%s to %s (%%)", what, analysis_reference_name(found)),
                  SCALE_GAPS};
}

/* ---- Gap over time ---- */

static double gap_at(const analysis *found, int setup, double time)
{
    double sum = 0;
    for (int index = 0; index < found->common_count; index++) {
        int instance = found->common[index];
        const result_cell *cell = analysis_cell(found, setup, instance);
        double seconds = time * pace_unit(found, instance);
        for (const study_run *run = cell->runs; run < cell->runs + cell->run_count; run++)
            sum += (has_curve(run) ? analysis_gap(found, instance, cost_at(run, seconds))
                                   : found->penalty) /
                   cell->run_count;
    }
    return sum / found->common_count;
}

/* From when the last run found its first solution, to when the last one ended. */
static interval time_span(const analysis *found, int setup)
{
    interval span = {0, 0};
    for (int index = 0; index < found->common_count; index++) {
        const result_cell *cell = analysis_cell(found, setup, found->common[index]);
        double unit = pace_unit(found, found->common[index]);
        for (const study_run *run = cell->runs; run < cell->runs + cell->run_count; run++) {
            if (has_curve(run)) {
                span.low = fmax(span.low, run->moments[0].seconds / unit);
                span.high = fmax(span.high, run->seconds / unit);
            }
        }
    }
    span.low = fmax(span.low, span.high / 1000);
    return span;
}

static void plot_progress(gallery *plots, const analysis *found)
{
    chart figure = {found->memory,
                    "gap-over-time",
                    "Gap over time",
                    "The mean gap of the best solutions so far, once every run has one.",
                    .x = {pace_unit_name(found), SCALE_LOG},
                    .y = gap_axis(found, "Mean gap")};
    for (int rank = 0; rank < line_count(found); rank++) {
        int setup = begin_setup(&figure, found, rank);
        interval span = time_span(found, setup);
        bool one_moment = span.high < 1.01 * span.low;
        for (int step = one_moment ? TIME_STEPS : 0; span.low > 0 && step <= TIME_STEPS; step++) {
            double time = span.low * pow(span.high / span.low, (double)step / TIME_STEPS);
            chart_add_point(&figure, time, gap_at(found, setup, time * (1 + 1e-9)));
        }
    }
    keep(plots, &figure);
}

/* ---- Distributions and profiles ---- */

static void plot_distributions(gallery *plots, const analysis *found)
{
    chart figure = {found->memory,
                    "gap-distribution",
                    "Gap distribution",
                    "Over all runs: the least, the quartiles, the median and the greatest.",
                    .x = gap_axis(found, "Gap"),
                    .form = CHART_BOXES};
    for (int rank = 0; rank < at_most(found->ranked_count, MOST_BOXES); rank++) {
        int setup = begin_setup(&figure, found, rank);
        for (int index = 0; index < found->common_count; index++) {
            const result_cell *cell = analysis_cell(found, setup, found->common[index]);
            for (const study_run *run = cell->runs; run < cell->runs + cell->run_count; run++)
                chart_add_point(&figure, run_gap(found, run), 0);
        }
    }
    keep(plots, &figure);
}

/* The share of ascending values that are at most x. */
static void add_profile(chart *figure, const double *values, int count, interval span)
{
    int done = 0, finite = 0;
    while (done < count && values[done] <= span.low)
        done++;
    while (finite < count && values[finite] < INFINITY)
        finite++;
    chart_add_point(figure, span.low, 100.0 * done / count);
    for (int next; done < finite; done = next) {
        next = at_most(done + 1 + count / PROFILE_STEPS, finite);
        chart_add_point(figure, values[next - 1], 100.0 * done / count);
        chart_add_point(figure, values[next - 1], 100.0 * next / count);
    }
    chart_add_point(figure, span.high, 100.0 * finite / count);
}

static void plot_profiles(gallery *plots, const analysis *found)
{
    int count = found->common_count;
    double *excess[CHART_STYLES], widest = 0;
    for (int rank = 0; rank < line_count(found); rank++) {
        const double *gaps = found->summaries[found->ranking[rank]].gaps;
        excess[rank] = pool_array(found->memory, (size_t)count, sizeof(double));
        for (int index = 0; index < count; index++) {
            double lowest = gaps[index];
            for (int other = 0; other < found->ranked_count; other++)
                lowest = fmin(lowest, found->summaries[found->ranking[other]].gaps[index]);
            excess[rank][index] = 100 * ((100 + gaps[index]) / (100 + lowest) - 1);
            excess[rank][index] *= excess[rank][index] > GAP_ROUNDING;
            widest = fmax(widest, excess[rank][index]);
        }
        sort_numbers(excess[rank], count);
    }
    chart figure = {found->memory,
                    "performance-profile",
                    "Performance profile",
                    "The share of instances on which a setup's mean cost is within so much of the "
                    "best setup's. Higher is better.",
                    .x = {"Cost above the best setup's (%)", SCALE_GAPS},
                    .y = {"Instances (%)"}};
    for (int rank = 0; rank < line_count(found); rank++) {
        begin_setup(&figure, found, rank);
        add_profile(&figure, excess[rank], count, (interval){0, widest > 1e-6 ? widest : 1});
    }
    keep(plots, &figure);
}

static void plot_targets(gallery *plots, const analysis *found)
{
    double *times[CHART_STYLES];
    int counts[CHART_STYLES];
    interval span = {INFINITY, 0};
    for (int rank = 0; rank < line_count(found); rank++) {
        times[rank] = times_to_target(found, found->ranking[rank], &counts[rank]);
        span.low = fmin(span.low, times[rank][0]);
        span.high = fmax(span.high, time_span(found, found->ranking[rank]).high);
    }
    span.low = fmax(span.low, span.high / 1000);
    chart figure = {found->memory,
                    "time-to-target",
                    pool_text(found->memory, "Time to a gap of %g%%", found->target),
                    "The share of runs that have reached it. Higher is better.",
                    .x = {pace_unit_name(found), SCALE_LOG},
                    .y = {"Runs (%)"}};
    for (int rank = 0; span.low > 0 && span.low < INFINITY && rank < line_count(found); rank++) {
        begin_setup(&figure, found, rank);
        add_profile(&figure, times[rank], counts[rank],
                    (interval){span.low, fmax(span.low, span.high)});
    }
    keep(plots, &figure);
}

/* ---- Sweeps ---- */

/* The values of a swept key, as they were given, but with numbers in ascending order. */
static const char **swept_values(const study *whole, const char *key, int *count)
{
    const char **values = pool_array(whole->memory, (size_t)whole->setup_count, sizeof *values);
    json_t *seen = pool_json(whole->memory, json_object());
    *count = 0;
    for (int setup = 0; setup < whole->setup_count; setup++) {
        const char *value = json_string_value(json_object_get(whole->setups[setup].swept, key));
        if (!value || json_object_get(seen, value))
            continue;
        json_object_set_new(seen, value, json_true());
        int place = (*count)++;
        for (double mine, before; place > 0 && ails_parse_number(value, &mine) &&
                                  ails_parse_number(values[place - 1], &before) && before > mine;
             place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
    return values;
}

/* What a setup is apart from its swept values. Each such family has a line in the plot. */
static const char *family_of(const analysis *found, int setup)
{
    const study_setup *one = &found->whole->setups[setup];
    return one->lacks ? pool_text(found->memory, "%s without %s", one->base, one->lacks)
                      : one->base;
}

/* Averages over the other swept keys. A setup without this key is the same at every value. */
static void add_swept_point(chart *figure, const analysis *found, const char *family,
                            const char *key, int place)
{
    double *gaps = pool_array(found->memory, (size_t)found->common_count, sizeof *gaps);
    int matches = 0;
    bool swept = false;
    for (int setup = 0; setup < found->whole->setup_count; setup++)
        swept |= json_object_get(found->whole->setups[setup].swept, key) &&
                 strcmp(family_of(found, setup), family) == 0;
    for (int setup = 0; setup < found->whole->setup_count; setup++) {
        const study_setup *candidate = &found->whole->setups[setup];
        const char *value = json_string_value(json_object_get(candidate->swept, key));
        if ((value ? strcmp(value, figure->x.names[place]) != 0 : swept) || is_dropped(candidate) ||
            strcmp(family_of(found, setup), family) != 0)
            continue;
        matches++;
        for (int index = 0; index < found->common_count; index++)
            gaps[index] += (found->summaries[setup].gaps[index] - gaps[index]) / matches;
    }
    chart_point *point =
        matches > 0 ? chart_add_point(figure, place, mean_of(gaps, found->common_count)) : NULL;
    if (!point)
        return;
    point->range = bootstrap_mean(found->memory, gaps, found->common_count);
    axis_include(&figure->y, point->range.low);
    axis_include(&figure->y, point->range.high);
}

static void plot_sweep(gallery *plots, const analysis *found, const char *key)
{
    int count;
    chart figure = {found->memory,
                    pool_text(found->memory, "sweep-%s", folder_name(found->memory, key)),
                    pool_text(found->memory, "Gap against %s", key),
                    "The mean gap and its 95% interval, averaged over any other swept parameters.",
                    .x = {key, SCALE_NAMED, swept_values(found->whole, key, &count)},
                    .y = gap_axis(found, "Mean gap"),
                    .form = CHART_MARKERS};
    json_t *drawn = pool_json(found->memory, json_object());
    for (int rank = 0; rank < found->ranked_count && figure.series_count < CHART_STYLES; rank++) {
        const char *family = family_of(found, found->ranking[rank]);
        if (json_object_get(drawn, family))
            continue;
        json_object_set_new(drawn, family, json_true());
        chart_add_series(&figure, family, figure.series_count);
        for (int place = 0; place < count; place++)
            add_swept_point(&figure, found, family, key, place);
    }
    keep(plots, &figure);
}

static void plot_sweeps(gallery *plots, const analysis *found)
{
    json_t *keys = pool_json(found->memory, json_object()), *value;
    for (int setup = 0; setup < found->whole->setup_count; setup++)
        json_object_update(keys, found->whole->setups[setup].swept);
    const char *key;
    json_object_foreach(keys, key, value) plot_sweep(plots, found, key);
}

/* ---- Gauges over one run ---- */

typedef struct gauge_charts {
    chart figures[MOST_GAUGES];
    int count;
    const char *note;
} gauge_charts;

static chart *gauge_chart(pool *memory, gauge_charts *charts, const char *name)
{
    for (int index = 0; index < charts->count; index++)
        if (strcmp(charts->figures[index].y.label, name) == 0)
            return &charts->figures[index];
    if (charts->count == MOST_GAUGES)
        return NULL;
    charts->figures[charts->count] =
        (chart){memory,
                pool_text(memory, "gauge-%s", folder_name(memory, name)),
                pool_text(memory, "%s over a run", name),
                charts->note,
                .x = {"Iterations", .used = true},
                .y = {pool_text(memory, "%s", name)}};
    return &charts->figures[charts->count++];
}

static double number_at(const ails_table *trace, int row, int column)
{
    double number;
    return ails_parse_number(ails_table_cell(trace, row, column), &number) ? number : NAN;
}

static void add_gauges(gauge_charts *charts, const analysis *found, int rank,
                       const ails_table *trace)
{
    int iterations = ails_table_column(trace, "iterations");
    int last_fixed = ails_table_column(trace, "best_cost");
    for (int column = last_fixed + 1; last_fixed >= 0 && column < trace->column_count; column++) {
        chart *figure =
            gauge_chart(found->memory, charts, ails_table_cell(trace, AILS_HEADER, column));
        if (!figure)
            continue;
        begin_setup(figure, found, rank);
        for (int row = 0; row < trace->row_count; row++)
            if (number_at(trace, row, iterations) > 0)
                chart_add_point(figure, number_at(trace, row, iterations),
                                number_at(trace, row, column));
    }
}

static void plot_gauges(gallery *plots, const analysis *found)
{
    const study_instance *instances = found->whole->instances;
    int largest = found->common[0];
    for (int index = 1; index < found->common_count; index++)
        if (instances[found->common[index]].customers > instances[largest].customers)
            largest = found->common[index];
    gauge_charts charts = {.note = pool_text(found->memory, "The first seed on %s.",
                                             instance_title(found->memory, &instances[largest]))};
    for (int rank = 0; rank < line_count(found); rank++) {
        const study_run *run = analysis_cell(found, found->ranking[rank], largest)->runs;
        ails_table *trace = ails_read_table(pool_text(found->memory, "%s.csv", run->stem),
                                            "seconds|iterations|best_cost", NULL);
        if (trace)
            add_gauges(&charts, found, rank, trace);
        ails_table_free(trace);
    }
    for (int index = 0; index < charts.count; index++)
        keep(plots, &charts.figures[index]);
}

gallery draw_plots(const analysis *found)
{
    gallery plots = {0};
    if (found->common_count == 0)
        return plots;
    plot_progress(&plots, found);
    plot_targets(&plots, found);
    plot_distributions(&plots, found);
    if (found->ranked_count > 1)
        plot_profiles(&plots, found);
    plot_sweeps(&plots, found);
    plot_gauges(&plots, found);
    return plots;
}
