/* A problem's loads, skills, priorities, limits and times, as the named data of the constraints.
 * Data that would change nothing is not added, so that its constraint sleeps. */
#include "vroom.h"

#include <stdlib.h>

/* Named data in the making. It begins blank. */
typedef struct table {
    conversion *owner;
    ails_data_shape shape;
    size_t columns;
    double *values;
    bool used;
} table;

static table new_table(conversion *self, ails_data_shape shape, size_t columns)
{
    size_t count =
        columns * (size_t)(shape == AILS_PER_NODE ? self->place_count : self->type_count);
    table fresh = {self, shape, columns, scratch(&self->input, count + 1, sizeof(double))};
    for (size_t i = 0; fresh.values && i < count; i++)
        fresh.values[i] = NAN;
    return fresh;
}

static void set(table *into, int row, size_t column, double value)
{
    if (into->values)
        into->values[(size_t)row * into->columns + column] = value;
    into->used = true;
}

static void set_unless_zero(table *into, int row, double value)
{
    if (value != 0)
        set(into, row, 0, value);
}

/* `key` is what the problem calls it. */
static void add_table(const table *from, const char *name, const char *key)
{
    if (from->used && from->values)
        add_data(&from->owner->input, 0, name, key, from->shape, (int)from->columns, from->values);
}

static const task *task_at(const conversion *self, int place)
{
    return &self->problem.tasks[place - self->depot_count];
}

/* ---- Loads ---- */

/* The data's name for a measure. The first is the instance's demand, and the next is "demand_2". */
static ails_plain_name measure_name(const char *first, const char *stem, size_t measure)
{
    ails_plain_name name;
    if (measure == 0)
        snprintf(name.text, sizeof name.text, "%s", first);
    else
        snprintf(name.text, sizeof name.text, "%s_%zu", stem, measure + 1);
    return name;
}

static void add_measure(conversion *self, size_t measure)
{
    table delivered = new_table(self, AILS_PER_NODE, 1),
          capacity = new_table(self, AILS_PER_TYPE, 1);
    table collected = new_table(self, AILS_PER_NODE, 1),
          shipped = new_table(self, AILS_PER_NODE, 1);
    for (int place = self->depot_count; place < self->place_count; place++) {
        const task *at = task_at(self, place);
        double on = loaded_at(at, measure), off = unloaded_at(at, measure);
        set(&delivered, place, 0, at->kind == JOB ? off : 0);
        set_unless_zero(at->kind == JOB ? &collected : &shipped, place,
                        at->kind == JOB ? on : on - off);
    }
    for (int type = 0; type < self->type_count; type++)
        set(&capacity, type, 0, entry(json_object_get(self->models[type], "capacity"), measure));
    add_table(&collected, measure_name("pickup", "pickup_demand", measure).text, "pickup");
    add_table(&shipped, measure_name("shipment_demand", "shipment_demand", measure).text, "amount");
    if (measure == 0)
        return;
    add_table(&delivered, measure_name("", "demand", measure).text, "delivery");
    add_table(&capacity, measure_name("", "vehicles_capacity", measure).text, "capacity");
}

static void add_shipments(conversion *self)
{
    table ends = new_table(self, AILS_PER_NODE, 1);
    for (int place = self->depot_count; place < self->place_count; place++)
        if (task_at(self, place)->kind == PICKUP) {
            set(&ends, place, 0, place);
            set(&ends, place + 1, 0, -place);
        }
    add_table(&ends, "shipment_end", "shipments");
}

/* ---- Who may serve a task, and whether ---- */

static bool has_skills(const json_t *vehicle, const json_t *needed)
{
    const json_t *held = json_object_get(vehicle, "skills");
    bool all = true;
    for (size_t i = 0; all && i < json_array_size(needed); i++) {
        size_t k = 0;
        while (k < json_array_size(held) && entry(held, k) != entry(needed, i))
            k++;
        all = k < json_array_size(held);
    }
    return all;
}

static void add_skills(conversion *self)
{
    table allowed = new_table(self, AILS_PER_TYPE_NODE, (size_t)self->place_count);
    for (int place = self->depot_count; place < self->place_count; place++) {
        const json_t *needed = json_object_get(task_at(self, place)->order, "skills");
        for (int type = 0; needed && type < self->type_count; type++)
            if (!has_skills(self->models[type], needed))
                set(&allowed, type, (size_t)place, 0);
    }
    add_table(&allowed, "vehicles_allowed_clients", "skills");
}

static json_int_t common_divisor(json_int_t a, json_int_t b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

/* The sum of the priorities comes first, and then the number of tasks. So one step of priority is
 * worth more than all tasks together. Small merits leave more digits for the costs. */
static void add_priorities(conversion *self)
{
    json_int_t step = 0;
    for (int place = self->depot_count; place < self->place_count; place++)
        step = common_divisor(whole(task_at(self, place)->order, "priority", 0), step);
    table merits = new_table(self, AILS_PER_NODE, 1);
    for (int place = self->depot_count; place < self->place_count; place++) {
        json_int_t steps = step ? whole(task_at(self, place)->order, "priority", 0) / step : 0;
        set(&merits, place, 0, (double)(1 + steps * self->problem.task_count));
    }
    add_table(&merits, "merit", "priority");
}

static void add_limit(conversion *self, const char *key, const char *name)
{
    table limits = new_table(self, AILS_PER_TYPE, 1);
    for (int type = 0; type < self->type_count; type++)
        if (json_object_get(self->models[type], key))
            set(&limits, type, 0, (double)whole(self->models[type], key, 0));
    add_table(&limits, name, key);
}

/* ---- Times ---- */

bool is_timed(const conversion *self)
{
    bool timed = self->input.options->now != NULL;
    for (int place = self->depot_count; place < self->place_count; place++)
        timed |= json_object_get(task_at(self, place)->own, "time_windows") != NULL;
    for (int type = 0; type < self->type_count; type++)
        timed |= json_object_get(self->models[type], "time_window") ||
                 json_object_get(self->models[type], "max_travel_time") ||
                 json_array_size(json_object_get(self->models[type], "breaks")) > 0;
    return timed;
}

static void set_windows(table *into, int row, size_t column, const json_t *windows)
{
    for (size_t i = 0; i < 2 * json_array_size(windows); i++)
        set(into, row, column + i, entry(json_array_get(windows, i / 2), i % 2));
}

static void add_windows(conversion *self)
{
    size_t most = 1;
    for (int place = self->depot_count; place < self->place_count; place++) {
        size_t count = json_array_size(json_object_get(task_at(self, place)->own, "time_windows"));
        most = count > most ? count : most;
    }
    table windows = new_table(self, AILS_PER_NODE, 2 * most);
    for (int place = self->depot_count; place < self->place_count; place++)
        set_windows(&windows, place, 0, json_object_get(task_at(self, place)->own, "time_windows"));
    add_table(&windows, most > 1 ? "opening_hours" : "time_window", "time_windows");
    table hours = new_table(self, AILS_PER_TYPE, 2);
    for (int type = 0; type < self->type_count; type++) {
        const json_t *window = json_object_get(self->models[type], "time_window");
        for (size_t end = 0; end < json_array_size(window); end++)
            set(&hours, type, end, entry(window, end));
    }
    add_table(&hours, "vehicles_time_window", "time_window");
}

/* `key` is "setup" or "service". Returns whether any task takes such time. */
static bool add_task_times(conversion *self, const char *key, const char *name, const char *by_type)
{
    table usual = new_table(self, AILS_PER_NODE, 1);
    table special = new_table(self, AILS_PER_TYPE_NODE, (size_t)self->place_count);
    for (int place = self->depot_count; place < self->place_count; place++) {
        double time = time_for(task_at(self, place), key, NULL);
        set_unless_zero(&usual, place, time);
        for (int type = 0; type < self->type_count; type++)
            if (time_for(task_at(self, place), key, self->models[type]) != time)
                set(&special, type, (size_t)place,
                    time_for(task_at(self, place), key, self->models[type]));
    }
    add_table(&usual, name, key);
    add_table(&special, by_type, key);
    return usual.used || special.used;
}

static void add_setup_places(conversion *self)
{
    table places = new_table(self, AILS_PER_NODE, 1);
    for (int place = 0; place < self->place_count; place++)
        set(&places, place, 0, (double)(self->locations[place] + 1));
    add_table(&places, "setup_place", "location_index");
}

/* ---- Breaks ---- */

static const json_t *break_at(const conversion *self, int type, size_t index)
{
    return json_array_get(json_object_get(self->models[type], "breaks"), index);
}

static void add_break_loads(conversion *self, size_t most_breaks, size_t measure)
{
    table loads = new_table(self, AILS_PER_TYPE, most_breaks);
    for (int type = 0; type < self->type_count; type++)
        for (size_t i = 0; i < most_breaks; i++) {
            const json_t *limit = json_object_get(break_at(self, type, i), "max_load");
            if (limit)
                set(&loads, type, i, entry(limit, measure));
        }
    const char *stem = "vehicles_break_max_demand";
    add_table(&loads, measure_name(stem, stem, measure).text, "max_load");
}

static void add_breaks(conversion *self)
{
    size_t most_breaks = 0, most_windows = 0;
    for (int type = 0; type < self->type_count; type++)
        for (size_t i = 0; break_at(self, type, i); i++) {
            size_t count =
                json_array_size(json_object_get(break_at(self, type, i), "time_windows"));
            most_windows = count > most_windows ? count : most_windows;
            most_breaks = i + 1 > most_breaks ? i + 1 : most_breaks;
        }
    table lengths = new_table(self, AILS_PER_TYPE, most_breaks);
    table required = new_table(self, AILS_PER_TYPE, most_breaks);
    table windows = new_table(self, AILS_PER_TYPE, 2 * most_breaks * most_windows);
    for (int type = 0; type < self->type_count; type++)
        for (size_t i = 0; break_at(self, type, i); i++) {
            set(&lengths, type, i, (double)whole(break_at(self, type, i), "service", 0));
            set(&required, type, i, 1);
            set_windows(&windows, type, 2 * i * most_windows,
                        json_object_get(break_at(self, type, i), "time_windows"));
        }
    add_table(&lengths, "vehicles_break_length", "breaks");
    add_table(&required, "vehicles_break_required", "breaks");
    add_table(&windows, "vehicles_break_window", "breaks");
    for (size_t measure = 0; measure < self->problem.measures; measure++)
        add_break_loads(self, most_breaks, measure);
}

bool add_rules(conversion *self)
{
    add_shipments(self);
    for (size_t m = 0; m < self->problem.measures && ails_builder_ok(self->input.builder); m++)
        add_measure(self, m);
    add_skills(self);
    add_priorities(self);
    add_limit(self, "max_tasks", "vehicles_max_stops");
    add_limit(self, "max_distance", "vehicles_max_odometer");
    if (ails_builder_ok(self->input.builder) && is_timed(self)) {
        add_limit(self, "max_travel_time", "vehicles_max_driving_time");
        add_windows(self);
        add_task_times(self, "service", "service_time", "vehicles_service_time");
        if (add_task_times(self, "setup", "setup_time", "vehicles_setup_time"))
            add_setup_places(self);
        add_breaks(self);
    }
    return ails_builder_ok(self->input.builder);
}
