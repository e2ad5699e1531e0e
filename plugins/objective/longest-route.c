/* The min-max objective, by distance. */
#include <ails/plugin.h>

static double amount(void *state, const ails_totals *route)
{
    (void)state;
    return route->distance;
}

static const ails_objective objective = {
    .size = sizeof objective, .amount = amount, .maximum = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "longest-route",
    .help = "The distance of the longest route.",
    .supports = AILS_FEATURES_3,
    .objective = &objective,
};

AILS_PLUGIN(&component);
