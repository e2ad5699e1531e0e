#include "pace.h"

#include <math.h>

static const double WORST_GAP = 10;

static double budget_of(const analysis *found, const char *option)
{
    const json_t *limit = json_object_get(found->whole->budget, option);
    return limit ? json_number_value(limit) : INFINITY;
}

bool pace_is_scaled(const analysis *found)
{
    return budget_of(found, "seconds-per-customer") < INFINITY;
}

double pace_unit(const analysis *found, int instance)
{
    return pace_is_scaled(found) ? fmax(1, found->whole->instances[instance].customers) : 1;
}

const char *pace_unit_name(const analysis *found)
{
    return pace_is_scaled(found) ? "Seconds per customer" : "Seconds";
}

bool has_curve(const study_run *run)
{
    return run->status == RUN_FEASIBLE && run->moment_count > 0;
}

double cost_at(const study_run *run, double seconds)
{
    int index = run->moment_count - 1;
    while (index > 0 && run->moments[index].seconds > seconds)
        index--;
    return run->moments[index].best_cost;
}

/* INFINITY if it never reached the study's target gap. */
static double time_to_target(const analysis *found, const study_run *run)
{
    /* Published costs are rounded to two decimals. */
    double slack = isnan(found->whole->instances[run->instance].best_known) ? 0 : 0.005;
    for (int index = 0; has_curve(run) && index < run->moment_count; index++)
        if (analysis_gap(found, run->instance, run->moments[index].best_cost - slack) <=
            found->target + 1e-8)
            return run->moments[index].seconds / pace_unit(found, run->instance);
    return INFINITY;
}

double *times_to_target(const analysis *found, int setup, int *count)
{
    const setup_summary *summary = &found->summaries[setup];
    double *times = pool_array(found->memory, (size_t)summary->runs, sizeof *times);
    *count = 0;
    for (int index = 0; index < summary->instance_count; index++) {
        const result_cell *cell = analysis_cell(found, setup, summary->instances[index]);
        for (int each = 0; each < cell->run_count; each++)
            times[(*count)++] = time_to_target(found, &cell->runs[each]);
    }
    sort_numbers(times, *count);
    return times;
}

/* The time limit, or else the instance's longest run, so that all setups have the same. */
static double horizon_of(const analysis *found, int instance)
{
    double limit = fmin(budget_of(found, "time-limit"),
                        budget_of(found, "seconds-per-customer") * pace_unit(found, instance));
    double longest = 0;
    for (int setup = 0; limit == INFINITY && setup < found->whole->setup_count; setup++) {
        const result_cell *cell = analysis_cell(found, setup, instance);
        for (int each = 0; each < cell->run_count; each++)
            longest = fmax(longest, has_curve(&cell->runs[each]) ? cell->runs[each].seconds : 0);
    }
    return fmax(limit < INFINITY ? limit : longest, 1e-9);
}

double primal_integral(const analysis *found, int setup, int instance)
{
    const result_cell *cell = analysis_cell(found, setup, instance);
    double horizon = horizon_of(found, instance), sum = 0;
    for (int each = 0; each < cell->run_count; each++) {
        const study_run *run = &cell->runs[each];
        double gap = WORST_GAP, since = 0;
        for (int index = 0; has_curve(run) && index < run->moment_count; index++) {
            double until = fmin(run->moments[index].seconds, horizon);
            sum += gap * (until - since);
            gap = fmin(analysis_gap(found, instance, run->moments[index].best_cost), WORST_GAP);
            since = until;
        }
        sum += gap * (horizon - since);
    }
    return cell->run_count > 0 ? sum / horizon / cell->run_count : NAN;
}

setup_pace pace_of(const analysis *found, int setup)
{
    const setup_summary *summary = &found->summaries[setup];
    int count, reached = 0;
    double *times = times_to_target(found, setup, &count);
    if (count == 0)
        return (setup_pace){NAN, NAN, NAN, NAN};
    while (reached < count && times[reached] < INFINITY)
        reached++;
    double integral = 0, iterations = 0, seconds = 0;
    for (int index = 0; index < summary->instance_count; index++) {
        integral += primal_integral(found, setup, summary->instances[index]);
        const result_cell *cell = analysis_cell(found, setup, summary->instances[index]);
        for (const study_run *run = cell->runs; run < cell->runs + cell->run_count; run++) {
            iterations += run->iterations;
            seconds += run->status == RUN_FAILED ? 0 : run->seconds;
        }
    }
    return (setup_pace){integral / summary->instance_count, (double)reached / count,
                        (times[(count - 1) / 2] + times[count / 2]) / 2,
                        seconds > 0 ? iterations / seconds : NAN};
}
