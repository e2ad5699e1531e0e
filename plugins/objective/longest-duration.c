/* The min-max objective, by time. */
#include <ails/plugin.h>

/* Without this, a unit of distance would silently take a minute. */
static bool start(void *state, ails_run *run)
{
    (void)state;
    const ails_instance *instance = run->instance;
    return !instance->clock || ails_find_data(instance, "speed") ||
           ails_find_data(instance, "vehicles_speed") || ails_find_data(instance, "duration") ||
           ails_find_data(instance, "vehicles_profile") ||
           ails_fail(run, "times are given by the clock, so driving needs a time too: give a speed "
                          "per hour (--speed) or a matrix of minutes (--durations)");
}

static double amount(void *state, const ails_totals *route)
{
    (void)state;
    return route->duration;
}

static const ails_objective objective = {
    .size = sizeof objective, .amount = amount, .maximum = true, .timed = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "longest-duration",
    .help = "The duration of the route that lasts longest, with its service, waiting and breaks.",
    .supports = AILS_FEATURES_3,
    .objective = &objective,
    .start = start,
};

AILS_PLUGIN(&component);
