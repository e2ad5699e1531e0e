/* The min-max objective, by time. */
#include <ails/plugin.h>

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
};

AILS_PLUGIN(&component);
