#include "timetable.h"
#include "rules.h"

static bool read_windows(timetable *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *data = ails_find_data(instance, "time_window");
    if (data && (data->shape != AILS_PER_NODE || data->columns != 2))
        return refuse(run, data, "needs an earliest and a latest time for each node");
    self->windows = ails_allocate(run, (size_t)instance->node_count, sizeof *self->windows);
    if (!self->windows)
        return false;
    for (int node = 0; node < instance->node_count; node++) {
        window given = {0, FOREVER};
        if (data && node < instance->node_count - 1) {
            const double *row = &data->values[2 * (size_t)node];
            given.opens = isnan(row[0]) ? 0 : row[0];
            given.closes = sooner(row[1], FOREVER);
            if (given.opens < 0 || given.opens >= FOREVER || given.closes < given.opens)
                return refuse(run, data,
                              "of node %s runs from %g to %g; it must open at 0 or later, and "
                              "not close before it opens",
                              ails_node_label(instance, node), given.opens, row[1]);
        }
        self->windows[node] = given;
    }
    return true;
}

static bool read_durations(timetable *self, ails_run *run, const ails_data *data)
{
    const ails_instance *instance = run->instance;
    if (data->shape != AILS_PER_NODE_PAIR)
        return refuse(run, data, "needs a matrix, with a row and a column for each node");
    for (int from = 0; from < instance->node_count; from++)
        for (int to = 0; to < instance->node_count; to++) {
            double value = data->values[(size_t)from * (size_t)data->columns + (size_t)to];
            if (from != to && (!isfinite(value) || value < 0))
                return refuse(run, data, "from node %s to node %s must be a number from 0 up",
                              ails_node_label(instance, from), ails_node_label(instance, to));
        }
    self->durations = data->values;
    return true;
}

static bool read_travel_times(timetable *self, ails_run *run)
{
    const ails_data *speed = ails_find_data(run->instance, "speed");
    const ails_data *durations = ails_find_data(run->instance, "duration");
    self->pace = 1;
    self->truncates = run->instance->truncated && (speed || durations);
    if (speed && durations)
        return refuse(run, speed, "and %s both give the travel times; keep one",
                      durations->spelling);
    if (durations)
        return read_durations(self, run, durations);
    if (!speed)
        return true;
    if (speed->shape != AILS_WHOLE || speed->columns != 1 || !isnormal(speed->values[0]) ||
        speed->values[0] < 0)
        return refuse(run, speed, "needs one number above 0");
    self->pace = 1 / speed->values[0];
    return true;
}

static bool soften_windows(timetable *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    if (!ails_find_data(instance, "lateness_cost"))
        return true;
    self->fine = read_prices(run, "lateness_cost", AILS_PER_NODE, NAN);
    self->due = ails_allocate(run, (size_t)instance->node_count, sizeof *self->due);
    for (int node = 0; self->fine && self->due && node < instance->node_count; node++) {
        bool soft = node < instance->customer_count && !isnan(self->fine[node]);
        self->due[node] = soft ? self->windows[node].closes : FOREVER;
        self->windows[node].closes = soft ? FOREVER : self->windows[node].closes;
    }
    return self->fine && self->due;
}

bool start_timetable(timetable *self, ails_run *run)
{
    self->instance = run->instance;
    self->service = read_amounts(run, "service_time", AILS_PER_NODE, 0);
    return self->service && read_windows(self, run) && soften_windows(self, run) &&
           read_travel_times(self, run);
}
