/* Each vehicle type's timetable: the instance's own times, as the timings edit them. */
#include "timetable.h"

#include <string.h>

/* ---- Travel and service times ---- */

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

/* As the instance has them. */
typedef struct given_times {
    const ails_data *durations, *speed;
    const double *speeds, *reload_times; /* by type */
    const double *service;
} given_times;

static bool read_times(given_times *given, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *speed = given->speed = ails_find_data(instance, "speed"), *data;
    const ails_data *durations = given->durations = ails_find_data(instance, "duration");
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
    const double *speeds = given->speeds = read_prices(run, "vehicles_speed", AILS_PER_TYPE, NAN);
    for (int type = 0; speeds && type < instance->type_count; type++)
        if (!isnan(speeds[type]) &&
            (!isnormal(speeds[type]) || find_profile_data(instance, type, "duration")))
            return refuse(run, ails_find_data(instance, "vehicles_speed"),
                          "of type %s must be above 0, or blank if it has its own durations",
                          instance->types[type]->name);
    given->service = read_amounts(run, "service_time", AILS_PER_NODE, 0);
    given->reload_times = read_prices(run, "vehicles_reload_time", AILS_PER_TYPE, 0);
    return true;
}

/* A type's table before any timing has seen it, in the arrays of `scratch`. */
static void begin_table(timetable *own, const given_times *given, const ails_timetable *scratch)
{
    const ails_instance *instance = own->instance;
    int type = (int)(own - own->by_type);
    const ails_data *durations = find_profile_data(instance, type, "duration");
    double speed = given->speeds[type];
    if (!durations && isnan(speed)) {
        durations = given->durations;
        speed = given->speed ? given->speed->values[0] : NAN;
    }
    own->truncates = instance->truncated && (durations || !isnan(speed));
    ails_timetable *table = &own->table;
    *table = *scratch;
    table->type = type;
    table->durations = durations ? durations->values : NULL;
    table->pace = isnan(speed) ? 1 : 1 / speed;
    for (int node = 0; node < instance->node_count; node++) {
        double loading = ails_is_reload(instance, node) ? given->reload_times[type] : 0;
        table->windows[node] = table->hours;
        table->service[node] = later(given->service[node], loading);
        table->release[node] = 0;
        table->lateness_cost[node] = NAN;
    }
}

/* ---- What the timings make of them ---- */

static bool check_table(timetable *own, ails_run *run)
{
    const ails_instance *instance = run->instance;
    ails_timetable *table = &own->table;
    const char *name = instance->types[table->type]->name;
    for (int node = 0; node < instance->node_count; node++) {
        table->windows[node].closes = sooner(table->windows[node].closes, AILS_FOREVER);
        if (is_at_depot(instance, node))
            table->lateness_cost[node] = NAN;
        if (!is_window(table->windows[node]) || !is_amount(table->service[node]) ||
            !is_amount(table->release[node]) || table->lateness_cost[node] < 0)
            return ails_fail(run, "a constraint gives node %s an empty window or a negative time",
                             ails_node_label(instance, node));
    }
    const ails_vehicle_type *vehicle = instance->types[table->type];
    bool sound = is_amount(table->pace) && table->longest >= 0 && table->most_driving >= 0 &&
                 is_window(window_at(own, table->windows, vehicle->start)) &&
                 is_window(window_at(own, table->windows, vehicle->end));
    for (const ails_rest *rest = table->rests; rest < table->rests + AILS_REST_KINDS; rest++)
        sound &= rest->after > 0 && is_amount(rest->length);
    return sound ||
           ails_fail(run, "a constraint gives vehicle type %s an empty window or a negative time",
                     name);
}

/* The arrays by node that have been kept so far. Types mostly agree in them. */
typedef struct kept_array {
    void *items;
    size_t size;
    struct kept_array *next;
} kept_array;

/* A lasting copy, which equal arrays share. NULL fails the run. */
static void *keep_array(ails_run *run, kept_array **kept, const void *items, size_t item_size)
{
    size_t size = (size_t)run->instance->node_count * item_size;
    for (const kept_array *old = *kept; old; old = old->next)
        if (old->size == size && memcmp(old->items, items, size) == 0)
            return old->items;
    kept_array *fresh = ails_allocate(run, 1, sizeof *fresh);
    void *copy = ails_allocate(run, 1, size);
    if (!fresh || !copy)
        return NULL;
    *fresh = (kept_array){memcpy(copy, items, size), size, *kept};
    *kept = fresh;
    return copy;
}

static bool keep_table(timetable *own, ails_run *run, kept_array **kept)
{
    ails_timetable *table = &own->table;
    time_rules *rules = own->rules;
    ails_window *hard = table->windows;
    table->windows = keep_array(run, kept, table->windows, sizeof *table->windows);
    own->least_fine = INFINITY;
    for (int node = 0; node < run->instance->node_count; node++) {
        rules->released |= table->release[node] > 0 && !is_at_depot(run->instance, node);
        if (isnan(table->lateness_cost[node]))
            continue;
        rules->soft = true;
        if (hard[node].closes < AILS_FOREVER)
            own->least_fine = sooner(own->least_fine, table->lateness_cost[node]);
        hard[node].closes = AILS_FOREVER;
    }
    own->least_fine = own->least_fine < INFINITY ? own->least_fine : 0;
    int breaks = table->pause_count + (has_rests(table) ? MOST_RESTS : 0);
    rules->most_breaks = breaks > rules->most_breaks ? breaks : rules->most_breaks;
    rules->rests |= has_rests(table);
    rules->punctual |= table->last_start < AILS_FOREVER;
    rules->limited |= table->most_driving < INFINITY;
    rules->timed |= table->timed || table->longest < INFINITY;
    return table->windows && (own->hard = keep_array(run, kept, hard, sizeof *hard)) &&
           (table->service = keep_array(run, kept, table->service, sizeof(double))) &&
           (table->release = keep_array(run, kept, table->release, sizeof(double))) &&
           (table->lateness_cost = keep_array(run, kept, table->lateness_cost, sizeof(double)));
}

/* Sorts the timings that the instance needs by their callbacks. */
static bool list_extensions(time_rules *rules, ails_run *run, const bool *needed, int count)
{
    extension **lists[] = {&rules->costs, &rules->slowdowns, &rules->windows, &rules->stays,
                           &rules->columns};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++) {
        extension *next = *lists[list] = ails_allocate(run, (size_t)count + 1, sizeof *next), one;
        if (!next)
            return false;
        for (int i = 0; (one.timing = ails_timing_at(run, i, &one.state)); i++) {
            bool has[] = {one.timing->cost, one.timing->slowdown, one.timing->window,
                          one.timing->stay, one.timing->column && one.timing->describe};
            if (has[list] && (needed[i] || lists[list] == &rules->columns))
                *next++ = one;
        }
    }
    rules->timed |=
        rules->costs->timing || (rules->slowdowns->timing && (rules->limited || rules->rests));
    return true;
}

bool make_timetables(timetable *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    size_t nodes = (size_t)instance->node_count;
    extension one;
    int count = 0;
    while (ails_timing_at(run, count, &one.state))
        count++;
    given_times given = {0};
    if (count == 0)
        return true;
    if (!read_times(&given, run) || !given.speeds || !given.service || !given.reload_times)
        return false;
    ails_timetable scratch = {.windows = ails_allocate(run, nodes, sizeof(ails_window)),
                              .service = ails_allocate(run, nodes, sizeof(double)),
                              .release = ails_allocate(run, nodes, sizeof(double)),
                              .lateness_cost = ails_allocate(run, nodes, sizeof(double)),
                              .hours = {0, AILS_FOREVER},
                              .last_start = AILS_FOREVER,
                              .longest = INFINITY,
                              .tolerance = 1e-6,
                              .rests = {{INFINITY}, {INFINITY}},
                              .most_driving = INFINITY};
    timetable *by_type = ails_allocate(run, (size_t)instance->type_count, sizeof *by_type);
    time_rules *rules = ails_allocate(run, 1, sizeof *rules);
    bool *needed = ails_allocate(run, (size_t)count, sizeof *needed), any = false;
    if (!scratch.windows || !scratch.service || !scratch.release || !scratch.lateness_cost ||
        !by_type || !rules || !needed)
        return false;
    kept_array *kept = NULL;
    for (timetable *own = by_type; own < by_type + instance->type_count; own++) {
        *own = (timetable){.instance = instance, .by_type = by_type, .rules = rules};
        begin_table(own, &given, &scratch);
        for (int i = 0; (one.timing = ails_timing_at(run, i, &one.state)); i++)
            any |= needed[i] |= !one.timing->prepare || one.timing->prepare(one.state, &own->table);
        if (!check_table(own, run) || !arrange_pauses(own, run) || !keep_table(own, run, &kept))
            return false;
    }
    if (any)
        *self = *by_type;
    return list_extensions(rules, run, needed, count);
}

static bool have_same_summaries(const timetable *a, const timetable *b)
{
    const ails_timetable *x = &a->table, *y = &b->table;
    return x->windows == y->windows && x->lateness_cost == y->lateness_cost &&
           x->service == y->service && x->release == y->release && x->durations == y->durations &&
           x->pace == y->pace && a->truncates == b->truncates && x->hours.opens == y->hours.opens &&
           x->hours.closes == y->hours.closes;
}

void *timetable_for(void *state, int type)
{
    timetable *by_type = ((timetable *)state)->by_type, *twin = by_type;
    while (!have_same_summaries(twin, &by_type[type]))
        twin++;
    return twin;
}
