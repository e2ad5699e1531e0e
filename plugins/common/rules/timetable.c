#include "timetable.h"
#include "rules.h"

#include <string.h>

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

static bool check_durations(ails_run *run, const ails_data *data)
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
    return true;
}

/* A column of data by type, or for all types; NAN if there is none. */
static double of_type(const ails_instance *instance, const char *name, int type, int column)
{
    const ails_data *data = ails_find_data(instance, name);
    return data ? data->values[(data->shape == AILS_WHOLE ? 0 : type) * data->columns + column]
                : NAN;
}

static bool check_travel_times(ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *speed = ails_find_data(instance, "speed"), *data;
    const ails_data *durations = ails_find_data(instance, "duration");
    if (speed && durations)
        return refuse(run, speed, "and %s both give the travel times; keep one",
                      durations->spelling);
    if (speed && (speed->shape != AILS_WHOLE || speed->columns != 1 ||
                  !isnormal(speed->values[0]) || speed->values[0] < 0))
        return refuse(run, speed, "needs one number above 0");
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        if ((data == durations || strstr(data->name, "profile_duration_") == data->name) &&
            !check_durations(run, data))
            return false;
    const double *speeds = read_prices(run, "vehicles_speed", AILS_PER_TYPE, NAN);
    for (int type = 0; speeds && type < instance->type_count; type++)
        if (!isnan(speeds[type]) &&
            (!isnormal(speeds[type]) || find_profile_data(instance, type, "duration")))
            return refuse(run, ails_find_data(instance, "vehicles_speed"),
                          "of type %s must be above 0, or blank if it has its own durations",
                          instance->types[type]->name);
    return speeds != NULL;
}

static bool check_hours(ails_run *run)
{
    const ails_data *data = ails_find_data(run->instance, "vehicles_time_window");
    if (data && ((data->shape != AILS_PER_TYPE && data->shape != AILS_WHOLE) || data->columns != 2))
        return refuse(run, data, "needs a start and an end for each vehicle type");
    for (int type = 0; data && type < run->instance->type_count; type++) {
        double start = of_type(run->instance, data->name, type, 0);
        double end = of_type(run->instance, data->name, type, 1);
        if (start < 0 || start >= FOREVER || end < 0 || end < start)
            return refuse(run, data,
                          "of type %s runs from %g to %g; it must start at 0 or later, and not end "
                          "before it starts",
                          run->instance->types[type]->name, start, end);
    }
    return true;
}

static bool read_releases(timetable *self, ails_run *run)
{
    const ails_data *data = ails_find_data(run->instance, "release_time");
    const double *release = read_amounts(run, "release_time", AILS_PER_NODE, 0);
    for (int c = 0; release && c < ails_real_customers(run->instance); c++)
        self->release = release[c] > 0 ? release : self->release;
    if (self->release && self->due)
        return refuse(run, data, "cannot be combined with a price for lateness");
    return release != NULL;
}

static bool soften_windows(timetable *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    if (!ails_find_data(instance, "lateness_cost"))
        return true;
    self->fine = read_prices(run, "lateness_cost", AILS_PER_NODE, NAN);
    self->due = ails_allocate(run, (size_t)instance->node_count, sizeof *self->due);
    for (int node = 0; self->fine && self->due && node < instance->node_count; node++) {
        bool soft = !is_at_depot(instance, node) && !isnan(self->fine[node]);
        self->due[node] = soft ? self->windows[node].closes : FOREVER;
        self->windows[node].closes = soft ? FOREVER : self->windows[node].closes;
    }
    return self->fine && self->due;
}

/* ---- By type ---- */

static bool has_hours(const ails_instance *instance, int type)
{
    return !isnan(of_type(instance, "vehicles_time_window", type, 0)) ||
           !isnan(of_type(instance, "vehicles_time_window", type, 1));
}

static bool alike(const void *state, int one, int other)
{
    static const char *const names[] = {"vehicles_time_window", "vehicles_time_window",
                                        "vehicles_speed", "vehicles_reload_time"};
    const ails_instance *instance = ((const timetable *)state)->instance;
    for (int i = 0; i < 4; i++) {
        double a = of_type(instance, names[i], one, i == 1),
               b = of_type(instance, names[i], other, i == 1);
        if (a != b && !(isnan(a) && isnan(b)))
            return false;
    }
    const ails_vehicle_type *a = instance->types[one], *b = instance->types[other];
    return find_profile_data(instance, one, "duration") ==
               find_profile_data(instance, other, "duration") &&
           (!has_hours(instance, one) || (a->start == b->start && a->end == b->end));
}

static void *copy_by_node(ails_run *run, const void *items, size_t size)
{
    void *copy = ails_allocate(run, (size_t)run->instance->node_count, size);
    return copy ? memcpy(copy, items, (size_t)run->instance->node_count * size) : NULL;
}

static bool keep_hours(timetable *self, ails_run *run, int type)
{
    const ails_instance *instance = run->instance;
    const ails_vehicle_type *vehicle = instance->types[type];
    self->windows = copy_by_node(run, self->windows, sizeof(window));
    for (int end = 0; self->windows && end < 2; end++) {
        int node = end ? vehicle->end : vehicle->start;
        window *open = &self->windows[node];
        open->opens = fmax(open->opens, of_type(instance, "vehicles_time_window", type, 0));
        open->closes = fmin(open->closes, of_type(instance, "vehicles_time_window", type, 1));
        if (open->closes < open->opens)
            return refuse(run, ails_find_data(instance, "vehicles_time_window"),
                          "has type %s work only while depot %s is closed", vehicle->name,
                          ails_node_label(instance, node));
    }
    return self->windows != NULL;
}

static bool adapt(void *state, ails_run *run, int type)
{
    timetable *self = state;
    const ails_instance *instance = run->instance;
    const ails_data *durations = find_profile_data(instance, type, "duration");
    double speed = of_type(instance, "vehicles_speed", type, 0);
    if (!durations && isnan(speed)) {
        durations = ails_find_data(instance, "duration");
        speed = of_type(instance, "speed", type, 0);
    }
    self->durations = durations ? durations->values : NULL;
    self->pace = isnan(speed) ? 1 : 1 / speed;
    self->truncates = instance->truncated && (durations || !isnan(speed));
    double loading = of_type(instance, "vehicles_reload_time", type, 0);
    if (loading > 0) {
        double *service = copy_by_node(run, self->service, sizeof *service);
        for (int node = ails_real_customers(instance); service && node < instance->customer_count;
             node++)
            service[node] = later(service[node], loading);
        self->service = service;
    }
    return self->service && (!has_hours(instance, type) || keep_hours(self, run, type));
}

bool start_timetable(timetable *self, size_t size, ails_run *run)
{
    self->instance = run->instance;
    self->service = read_amounts(run, "service_time", AILS_PER_NODE, 0);
    return self->service && read_windows(self, run) && soften_windows(self, run) &&
           read_releases(self, run) && check_travel_times(run) && check_hours(run) &&
           read_prices(run, "vehicles_reload_time", AILS_PER_TYPE, 0) &&
           (self->by_type = vary_by_type(run, self, size, alike, adapt));
}

/* ---- Whole routes ---- */

schedule schedule_of(timetable *self, int type, const int *nodes, int count)
{
    trip_schedule route, head, stop;
    visit_timetable(self, nodes[0], &route);
    for (int i = 1; i < count; i++) {
        head = route;
        visit_timetable(self, nodes[i], &stop);
        join_timetables(self, &head, &stop, nodes[i - 1], nodes[i],
                        ails_distance_for(self->instance, type, nodes[i - 1], nodes[i]), &route);
    }
    return whole_schedule(self, &route);
}

double opening_at(const timetable *self, const int *nodes, int count, int stop)
{
    double opens = self->windows[nodes[stop]].opens;
    if (self->release && is_at_depot(self->instance, nodes[stop]))
        for (int i = stop + 1; i < count && !is_at_depot(self->instance, nodes[i]); i++)
            opens = later(opens, self->release[nodes[i]]);
    return opens;
}
