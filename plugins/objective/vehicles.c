/* The number of vehicles. Without a callback, each route adds 1 to one sum. */
#include <ails/plugin.h>

static const ails_objective objective = {.size = sizeof objective, .counts = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "vehicles",
    .help = "The number of routes.",
    .supports = AILS_FEATURES_3,
    .objective = &objective,
};

AILS_PLUGIN(&component);
