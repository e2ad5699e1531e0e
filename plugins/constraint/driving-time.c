/* A limit on how long a route drives. Service, waiting and breaks do not count. */
#include "common/rules/rules.h"

typedef struct limits {
    const double *most; /* by type */
} limits;

static bool start(void *state, ails_run *run)
{
    limits *self = state;
    self->most = read_amounts(run, "vehicles_max_driving_time", AILS_PER_TYPE, INFINITY);
    return self->most != NULL;
}

static bool prepare(void *state, ails_timetable *table)
{
    const limits *self = state;
    table->most_driving = fmin(table->most_driving, self->most[table->type]);
    return table->most_driving < INFINITY;
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare};

static const ails_component component = {
    .size = sizeof component,
    .name = "driving-time",
    .help = "No route drives for longer than its vehicle's limit.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(limits),
    .claims = (const char *const[]){"vehicles_max_driving_time", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
