/* Time windows, working hours, release times and a longest shift, for the timetable to keep. */
#include "common/rules/rules.h"
#include "common/rules/windows.h"

typedef struct clock_rules {
    double tolerance;

    ails_run *run;
    const ails_data *windows, *hours; /* either may be NULL */
    const double *release;            /* by node */
    const double *longest;            /* by type */
} clock_rules;

/* A row of two columns, of which either may be blank. */
static ails_window window_in(const ails_data *data, int row)
{
    const double *ends = data ? &data->values[data->shape == AILS_WHOLE ? 0 : 2 * row] : NULL;
    return (ails_window){!ends || isnan(ends[0]) ? 0 : ends[0],
                         ends ? fmin(ends[1], AILS_FOREVER) : AILS_FOREVER};
}

static ails_window window_of(const clock_rules *self, int node)
{
    return window_in(node < self->run->instance->node_count - 1 ? self->windows : NULL, node);
}

static bool is_sound(ails_window window)
{
    return window.opens >= 0 && window.opens < AILS_FOREVER && window.opens <= window.closes;
}

static bool check_windows(const clock_rules *self, ails_run *run)
{
    const ails_data *data = self->windows;
    if (data->shape != AILS_PER_NODE || data->columns != 2)
        return refuse(run, data, "needs an earliest and a latest time for each node");
    for (int node = 0; node < run->instance->node_count; node++)
        if (!is_sound(window_of(self, node)))
            return refuse(run, data,
                          "of node %s runs from %g to %g; it must open at 0 or later, and not "
                          "close before it opens",
                          ails_node_label(run->instance, node), window_of(self, node).opens,
                          data->values[2 * (size_t)node + 1]);
    return true;
}

static bool check_hours(const clock_rules *self, ails_run *run)
{
    const ails_data *data = self->hours;
    if ((data->shape != AILS_PER_TYPE && data->shape != AILS_WHOLE) || data->columns != 2)
        return refuse(run, data, "needs a start and an end for each vehicle type");
    for (int type = 0; type < run->instance->type_count; type++) {
        const ails_vehicle_type *vehicle = run->instance->types[type];
        ails_window hours = window_in(data, type);
        if (!is_sound(hours))
            return refuse(run, data,
                          "of type %s runs from %g to %g; it must start at 0 or later, and not end "
                          "before it starts",
                          vehicle->name, hours.opens, hours.closes);
        for (int end = 0; end < 2; end++) {
            int depot = end ? vehicle->end : vehicle->start;
            ails_window open = window_of(self, depot);
            if (open.closes < hours.opens || hours.closes < open.opens)
                return refuse(run, data, "has type %s work only while depot %s is closed",
                              vehicle->name, ails_node_label(run->instance, depot));
        }
    }
    return true;
}

static bool start(void *state, ails_run *run)
{
    clock_rules *self = state;
    self->run = run;
    self->windows = ails_find_data(run->instance, "time_window");
    self->hours = ails_find_data(run->instance, "vehicles_time_window");
    return (!self->windows || check_windows(self, run)) &&
           (!self->hours || check_hours(self, run)) &&
           (self->release = read_amounts(run, "release_time", AILS_PER_NODE, 0)) &&
           (self->longest = read_amounts(run, "vehicles_max_duration", AILS_PER_TYPE, INFINITY));
}

/* Service times alone are no rule. With a speed or durations, the user wants to see the times. */
static bool prepare(void *state, ails_timetable *table)
{
    const clock_rules *self = state;
    const ails_instance *instance = self->run->instance;
    bool needed = self->windows || self->hours || self->longest[table->type] < INFINITY ||
                  table->durations || ails_find_data(instance, "speed") ||
                  ails_find_data(instance, "vehicles_speed");
    for (int node = 0; node < instance->node_count; node++) {
        table->windows[node] = overlap(table->windows[node], window_of(self, node));
        table->release[node] = fmax(table->release[node], self->release[node]);
        needed |= self->release[node] > 0 && node < ails_real_customers(instance);
    }
    table->hours = overlap(table->hours, window_in(self->hours, table->type));
    table->longest = fmin(table->longest, self->longest[table->type]);
    table->tolerance = self->tolerance;
    return needed;
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(clock_rules), {0}};

/* With them go the travel and service times, which the timetable reads. */
static const char *const claims[] = {
    "time_window",        "service_time",         "vehicles_max_duration", "speed",
    "duration",           "vehicles_time_window", "vehicles_speed",        "vehicles_profile",
    "profile_duration_*", "release_time",         "vehicles_reload_time",  NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "time-windows",
    .help = "Each service starts within its window, and each vehicle keeps its hours.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(clock_rules),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
