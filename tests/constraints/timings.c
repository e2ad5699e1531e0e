/* Each way to extend the timetable against brute force: alone, with each other feature of time, and
 * in random mixes. `timings FACTOR` tries so many times the usual number of shifts. */
#include "../../plugins/common/writing/breaks.h"
#include "../support/sample.h"
#include "../support/shift.h"
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdlib.h>
#include <string.h>

static const char *const features[] = {
    "setups",       "rent",     "pauses", "rests", "traffic", "openings", "a limit on driving",
    "soft windows", "releases", "trips",  "wages", "longest"};

enum {
    COMPONENTS = 2, /* the first features */
    TIMINGS = 7,    /* those that are tried with each other one */
    FEATURES = sizeof features / sizeof *features
};

static const double ROUNDING = 1e-5;

typedef struct tally {
    int tried, feasible, wrong;
    int missed; /* the best times, where the timetable does not promise them */
} tally;

static ails_config *configure(const shift *day, int iterations)
{
    ails_config *config = trial_config("sisr", iterations);
    ails_error error;
    if (!ails_config_add_plugins(config, BUILD_DIR "/tests/constraints/plugins/timings.so", &error))
        tap_bail("%s", error.message);
    for (int i = 0; i < COMPONENTS; i++)
        if (day->with >> i & 1) {
            trial_set(config, "problem.constraints+=%s", features[i]);
            trial_set(config, "constraint.%s.address=%p", features[i], (const void *)day);
        }
    return config;
}

/* NULL if the shift has no room for a break that is required. */
static ails_result *check(const shift *day, const ails_instance *instance)
{
    ails_config *config = configure(day, 1);
    ails_plan *plan = ails_plan_new();
    ails_error error = {"out of memory"};
    ails_result *result = plan && ails_plan_add_route(plan, 0, day->route + 1, day->count - 2)
                              ? ails_check(instance, config, plan, &error)
                              : NULL;
    if (!result && !strstr(error.message, "does not fit the shift"))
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

static shift_plan read_plan(const shift *day, const ails_result *result)
{
    shift_plan plan = {cell(result, 0, "arrival"),
                       .cost = result->cost - result->route_distance[0]};
    for (int stop = 0; stop < day->count; stop++) {
        plan.departure[stop] = cell(result, stop, "departure");
        for (int i = 0; plan.break_count < SHIFT_BREAKS; i++) {
            shift_break taken = {stop, cell(result, stop, break_column(i, "start").text),
                                 cell(result, stop, break_column(i, "length").text)};
            if (isnan(taken.start))
                break;
            plan.breaks[plan.break_count++] = taken;
        }
    }
    return plan;
}

/* What is wrong with the result's times, or NULL. */
static const char *find_fault(const shift *day, const ails_result *result, shift_times *told)
{
    shift_plan plan = read_plan(day, result);
    double late = 0;
    for (int stop = 0; stop < day->count; stop++)
        late += fmax(cell(result, stop, "late"), 0);
    *told = shift_drive(day, &plan);
    return told->cost == INFINITY || fabs(late - told->late) > ROUNDING
               ? "it cannot be driven as told"
               : NULL;
}

/* How the oracle does better, or NULL. In traffic the best times need not be whole, and a break may
 * trade lateness for wages, so a result can beat the oracle. */
static const char *find_miss(const shift *day, const shift_times *told)
{
    shift_times best = shift_best(day);
    if (!told)
        return best.cost < INFINITY ? "it is refused, but can be driven" : NULL;
    if (!(day->with & (SHIFT_PAUSE | SHIFT_REST)) && told->late > best.late + ROUNDING)
        return "it is later than it need be";
    if (!shift_is_better(&best, told))
        return NULL;
    tap_note("leaving at %g takes %g and costs %g; at %g, %g and %g", told->start, told->duration,
             told->cost, best.start, best.duration, best.cost);
    return "it has better times";
}

static bool has(const shift *day, unsigned one, unsigned other)
{
    return day->with & one && day->with & other;
}

static void judge(const shift *day, const ails_result *result, uint64_t seed, tally *sum)
{
    shift_times told;
    bool feasible = result && result->status == AILS_FEASIBLE;
    const char *fault = feasible ? find_fault(day, result, &told) : NULL;
    const char *miss = fault ? NULL : find_miss(day, feasible ? &told : NULL);
    bool promised =
        !has(day, SHIFT_SLOWDOWN, SHIFT_REST | SHIFT_DRIVING) && !has(day, SHIFT_REST, SHIFT_PAUSE);
    if (fault || miss)
        tap_note("shift %d with %#x: %s", (int)seed, day->with, fault ? fault : miss);
    sum->tried++;
    sum->feasible += feasible;
    sum->wrong += fault || (miss && promised);
    sum->missed += miss && !promised;
}

static void try_route(uint64_t seed, unsigned with, tally *sum)
{
    shift day;
    shift_draw(&day, seed, with);
    ails_instance *instance = shift_instance(&day);
    ails_result *result = check(&day, instance);
    judge(&day, result, seed, sum);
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
    ails_result *result = known ? trial_solve(instance, configure(&day, 300), options) : NULL;
    const char *fault = NULL;
    if (result && result->status == AILS_FEASIBLE) {
        day.count = result->plan->first[1] + 2;
        memcpy(day.route + 1, result->plan->customers, (size_t)(day.count - 2) * sizeof(int));
        day.route[day.count - 1] = day.customers;
        judge(&day, result, seed, sum);
        if (fabs(result->trace[result->trace_count - 1]->best_cost - result->cost) > ROUNDING)
            fault = "the search has another cost than the output";
    } else {
        sum->tried++;
    }
    if (result && known->status == AILS_FEASIBLE &&
        (result->status != AILS_FEASIBLE || result->cost > known->cost + ROUNDING))
        fault = "the search misses a known plan";
    if (fault)
        tap_note("solving shift %d with %#x: %s", (int)seed, with, fault);
    sum->wrong += fault != NULL;
    ails_result_free(known);
    ails_result_free(result);
    ails_instance_free(instance);
}

static void report(const tally *sum, const char *name, const char *how)
{
    tap_ok(sum->wrong == 0 && sum->missed <= sum->tried / 40 && sum->feasible > sum->tried / 5,
           "%s %s: %d of %d shifts can be driven, %d are wrong, %d miss the best times", name, how,
           sum->feasible, sum->tried, sum->wrong, sum->missed);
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
        for (int i = 0; i < 12 * FEATURES * factor; i++)
            try_route(seed++, 1U << timing | 1U << i % FEATURES, &paired);
        report(&paired, features[timing], "with each other feature");
    }
    tally mixed = {0}, solved = {0};
    for (int i = 0; i < 400 * factor; i++)
        try_route(seed++, (unsigned)sample_draw(&state, SHIFT_EVERYTHING + 1), &mixed);
    report(&mixed, "any features", "together");
    for (int i = 0; i < 100 * factor; i++)
        try_solving(seed++, (unsigned)sample_draw(&state, SHIFT_EVERYTHING + 1), &solved);
    report(&solved, "any features", "in a search");
    /* A reload right after the start would let the first route leave later, and give the second an
     * empty leg for its break. */
    tally idle = {0};
    try_solving(1751, SHIFT_WINDOW | SHIFT_SOFT | SHIFT_TRIPS | SHIFT_WAGES | SHIFT_LONGEST, &idle);
    try_solving(24, SHIFT_EVERYTHING, &idle);
    tap_equal(idle.wrong, 0, "no plan depends on a reload that it comes out without");
    return tap_done();
}
