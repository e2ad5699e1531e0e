/* Each way to extend the timetable against brute force: alone, with each other feature of time, and
 * in random mixes. `timings FACTOR` tries so many times the usual number of shifts. */
#include "../support/sample.h"
#include "../support/shift.h"
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdlib.h>
#include <string.h>

static const char *const features[] = {"pauses",       "jams",     "openings", "setups", "rent",
                                       "soft windows", "releases", "trips",    "wages",  "longest"};

enum {
    TIMINGS = 5, /* the first features, which are components */
    FEATURES = sizeof features / sizeof *features
};

static const double ROUNDING = 1e-5;

typedef struct tally {
    int tried, feasible, wrong;
} tally;

static ails_config *configure(const shift *day, int iterations)
{
    ails_config *config = trial_config("sisr", iterations);
    ails_error error;
    if (!ails_config_add_plugins(config, BUILD_DIR "/tests/constraints/plugins/timings.so", &error))
        tap_bail("%s", error.message);
    for (int i = 0; i < TIMINGS; i++)
        if (day->with >> i & 1) {
            trial_set(config, "problem.constraints+=%s", features[i]);
            trial_set(config, "constraint.%s.address=%p", features[i], (const void *)day);
        }
    return config;
}

static ails_result *check(const shift *day, const ails_instance *instance)
{
    ails_config *config = configure(day, 1);
    ails_plan *plan = ails_plan_new();
    ails_error error = {"out of memory"};
    ails_result *result = plan && ails_plan_add_route(plan, 0, day->route + 1, day->count - 2)
                              ? ails_check(instance, config, plan, &error)
                              : NULL;
    if (!result)
        tap_bail("%s", error.message);
    ails_plan_free(plan);
    ails_config_free(config);
    return result;
}

/* NAN if the result has no such column. */
static double cell(const ails_result *result, int stop, const char *name)
{
    for (int column = 0; column < result->column_count; column++)
        if (strcmp(result->column_names[column], name) == 0)
            return result->stop_values[stop * result->column_count + column];
    return NAN;
}

/* The plan that a result's columns show, if the first pause that it takes is `next`. */
static shift_plan read_plan(const shift *day, const ails_result *result, int next)
{
    shift_plan plan = {cell(result, 0, "arrival"), {-1, -1, -1}};
    static const char *const starts[] = {"break_start", "break_2_start", "break_3_start"};
    for (int stop = 1; stop < day->count; stop++)
        for (int i = 0;
             next < day->pause_count && i < day->pause_count && cell(result, stop, starts[i]) >= 0;
             i++, next++) {
            plan.leg[next] = stop - 1;
            plan.not_before[next] = cell(result, stop, starts[i]);
        }
    return plan;
}

/* Drives as the result says. Its cost is NAN unless that keeps all rules and gives the result's
 * times and cost. */
static shift_times replay(const shift *day, const ails_result *result)
{
    for (int first = 0; first <= day->pause_count; first++) {
        shift_plan plan = read_plan(day, result, first);
        shift_times times = shift_drive(day, &plan);
        double late = 0;
        bool same = fabs(result->route_distance[0] + times.cost - result->cost) < 100 * ROUNDING;
        for (int stop = 0; stop < day->count; stop++) {
            same &= fabs(times.departure[stop] - cell(result, stop, "departure")) < ROUNDING;
            late += fmax(cell(result, stop, "late"), 0);
        }
        if (same && times.on_time && times.duration <= day->longest + ROUNDING &&
            fabs(late - times.late) < ROUNDING)
            return times;
    }
    return (shift_times){.cost = NAN};
}

/* What is wrong with the result for the shift's route, or NULL. In traffic the best departure need
 * not be whole, and a pause may trade lateness for wages, so it can beat the oracle. */
static const char *find_fault(const shift *day, const ails_result *result)
{
    shift_times best = shift_best(day);
    if (result->status != AILS_FEASIBLE)
        return best.cost < INFINITY ? "it is refused, but can be driven" : NULL;
    shift_times told = replay(day, result);
    if (isnan(told.cost))
        return "it cannot be driven as told";
    if (day->pause_count == 0 && told.late > best.late + ROUNDING)
        return "it is later than it need be";
    if (!shift_is_better(&best, &told))
        return NULL;
    tap_note("leaving at %g takes %g and costs %g; at %g, %g and %g", told.start, told.duration,
             told.cost, best.start, best.duration, best.cost);
    return "it has better times";
}

static void try_route(uint64_t seed, unsigned with, tally *sum)
{
    shift day;
    shift_draw(&day, seed, with);
    ails_instance *instance = shift_instance(&day);
    ails_result *result = check(&day, instance);
    const char *fault = find_fault(&day, result);
    if (fault)
        tap_note("shift %d with %#x: %s", (int)seed, with, fault);
    sum->tried++;
    sum->feasible += result->status == AILS_FEASIBLE;
    sum->wrong += fault != NULL;
    ails_result_free(result);
    ails_instance_free(instance);
}

/* The search must price routes as the output does, and do no worse than the shift's own route. */
static void try_solving(uint64_t seed, unsigned with, tally *sum)
{
    shift day;
    shift_draw(&day, seed, with);
    ails_instance *instance = shift_instance(&day);
    ails_result *known = check(&day, instance);
    ails_options options = {.seed = seed, .checked = true};
    ails_result *result = trial_solve(instance, configure(&day, 300), options);
    const char *fault = NULL;
    if (result->status == AILS_FEASIBLE) {
        day.count = result->plan->first[1] + 2;
        memcpy(day.route + 1, result->plan->customers, (size_t)(day.count - 2) * sizeof(int));
        day.route[day.count - 1] = day.customers;
        fault = find_fault(&day, result);
        if (fabs(result->trace[result->trace_count - 1]->best_cost - result->cost) > ROUNDING)
            fault = "the search has another cost than the output";
    }
    if (known->status == AILS_FEASIBLE &&
        (result->status != AILS_FEASIBLE || result->cost > known->cost + ROUNDING))
        fault = "the search misses a known plan";
    if (fault)
        tap_note("solving shift %d with %#x: %s", (int)seed, with, fault);
    sum->tried++;
    sum->feasible += result->status == AILS_FEASIBLE;
    sum->wrong += fault != NULL;
    ails_result_free(known);
    ails_result_free(result);
    ails_instance_free(instance);
}

static void report(const tally *sum, const char *name, const char *how)
{
    tap_ok(sum->wrong == 0 && sum->feasible > sum->tried / 5,
           "%s %s: %d of %d shifts can be driven, %d are wrong", name, how, sum->feasible,
           sum->tried, sum->wrong);
}

int main(int argc, char **argv)
{
    int factor = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1;
    uint64_t seed = 1, state = 1;
    for (int timing = 0; timing < TIMINGS; timing++) {
        tally alone = {0}, paired = {0};
        for (int i = 0; i < 60 * factor; i++)
            try_route(seed++, 1U << timing, &alone);
        report(&alone, features[timing], "alone");
        for (int i = 0; i < 20 * FEATURES * factor; i++)
            try_route(seed++, 1U << timing | 1U << i % FEATURES, &paired);
        report(&paired, features[timing], "with each other feature");
    }
    tally mixed = {0}, solved = {0};
    for (int i = 0; i < 1000 * factor; i++)
        try_route(seed++, (unsigned)sample_draw(&state, SHIFT_EVERYTHING + 1), &mixed);
    report(&mixed, "any features", "together");
    for (int i = 0; i < 100 * factor; i++)
        try_solving(seed++, (unsigned)sample_draw(&state, SHIFT_EVERYTHING + 1), &solved);
    report(&solved, "any features", "in a search");
    return tap_done();
}
