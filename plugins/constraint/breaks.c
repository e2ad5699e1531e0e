/* Drivers' breaks, by vehicle type: each within its windows, after so much driving or work, or
 * both. The data has a column for each break. The timetable finds their best times. */
#include "common/rules/cargo.h"
#include "common/rules/windows.h"

#include <string.h>

/* The most that may be on board during a break, in one measure. */
typedef struct load_limit {
    const ails_data *most;
    load_dimension goods;
    double *figures; /* scratch for describe_cargo */
    struct load_limit *next;
} load_limit;

/* One break of one type. */
typedef struct type_break {
    int type, index;
    const load_limit *limits;
    ails_pause pause;
    double after[AILS_REST_KINDS]; /* it is a rest where these are above 0 */
} type_break;

typedef struct breaks {
    const ails_data *length, *windows, *paid, *required, *after[AILS_REST_KINDS];
    load_limit *limits;
    int count;       /* for each type */
    type_break *all; /* type by type */
} breaks;

/* NAN if there is no such data. */
static double value_for(const ails_data *data, const type_break *own)
{
    return data ? row_for_type(data, own->type)[own->index] : NAN;
}

static void bar_heavy_legs(const void *context, const int *nodes, int count, bool *barred)
{
    const type_break *own = context;
    for (const load_limit *limit = own->limits; limit; limit = limit->next) {
        double most = value_for(limit->most, own);
        describe_cargo(&limit->goods, nodes, count, limit->figures);
        for (int stop = 0; stop < count; stop++)
            barred[stop] |=
                limit->figures[3 * stop + 2] > most + AILS_VIOLATION_ROUNDING * (1 + most);
    }
}

/* ---- Reading ---- */

static bool check_shape(const breaks *self, ails_run *run, const ails_data *data)
{
    bool windows = data == self->windows;
    if ((data->shape != AILS_PER_TYPE && data->shape != AILS_WHOLE) ||
        (windows ? data->columns % (2 * self->count) != 0 : data->columns != self->count))
        return refuse(run, data, "needs %s for each of a vehicle type's %d break%s",
                      windows ? "as many earliest and latest starts" : "one number", self->count,
                      self->count == 1 ? "" : "s");
    return true;
}

static bool add_load_limit(breaks *self, ails_run *run, const ails_data *most, const char *quantity)
{
    load_limit *limit = ails_allocate(run, 1, sizeof *limit);
    double *figures =
        ails_allocate(run, (size_t)run->instance->customer_count + 4, 3 * sizeof *figures);
    if (!limit || !figures)
        return false;
    *limit = (load_limit){most, .figures = figures, .next = self->limits};
    self->limits = limit;
    return start_dimension(&limit->goods, run, quantity);
}

static bool find_data(breaks *self, ails_run *run)
{
    static const char any[] = "vehicles_break_", load[] = "vehicles_break_max_";
    const ails_instance *instance = run->instance;
    const ails_data *data;
    self->length = ails_find_data(instance, "vehicles_break_length");
    self->windows = ails_find_data(instance, "vehicles_break_window");
    self->paid = ails_find_data(instance, "vehicles_break_paid");
    self->required = ails_find_data(instance, "vehicles_break_required");
    self->after[AILS_DRIVING] = ails_find_data(instance, "vehicles_break_after_driving");
    self->after[AILS_WORK] = ails_find_data(instance, "vehicles_break_after_work");
    self->count = self->length ? self->length->columns : 0;
    for (int i = 0; (data = ails_data_at(instance, i)); i++) {
        if (strstr(data->name, any) != data->name)
            continue;
        if (!self->length)
            return refuse(run, data, "needs the length of the break beside it");
        if (!check_shape(self, run, data) ||
            (strstr(data->name, load) == data->name &&
             !add_load_limit(self, run, data, data->name + strlen(load))))
            return false;
    }
    return true;
}

static bool read_windows(const breaks *self, ails_run *run, type_break *own, const char *name)
{
    int pairs = self->windows->columns / (2 * self->count);
    window_list list = {ails_allocate(run, (size_t)pairs, sizeof *list.at)};
    if (!list.at)
        return false;
    const double *row = row_for_type(self->windows, own->type);
    if (!list_windows(&list, row + 2 * (size_t)own->index * (size_t)pairs, pairs))
        return refuse(run, self->windows, "of type %s opens before 0, or closes before it opens",
                      name);
    if (list.merged)
        ails_notice(run, "overlapping windows of a break of vehicle type %s are merged", name);
    own->pause.windows = list.at;
    own->pause.window_count = list.count;
    return true;
}

static bool is_rest(const type_break *own)
{
    return own->after[AILS_DRIVING] > 0 || own->after[AILS_WORK] > 0;
}

/* Sets when a break is due, if that is after so much driving or work. */
static bool read_rest(const breaks *self, ails_run *run, type_break *own, int kind)
{
    const char *name = run->instance->types[own->type]->name;
    const ails_data *data = self->after[kind];
    double after = value_for(data, own);
    if (!(after < INFINITY))
        return true;
    if (after <= 0)
        return refuse(run, data, "of type %s must be above 0", name);
    if (own->pause.bar)
        return refuse(run, data, "of type %s cannot go with a limit on the load", name);
    for (const type_break *other = own - own->index; other < own; other++)
        if (other->after[kind] > 0)
            return refuse(run, data, "is given twice for type %s; keep the stricter rule", name);
    own->after[kind] = after;
    return true;
}

static bool read_break(const breaks *self, ails_run *run, type_break *own)
{
    const char *name = run->instance->types[own->type]->name;
    ails_pause *pause = &own->pause;
    *pause = (ails_pause){.length = value_for(self->length, own),
                          .start = {0, AILS_FOREVER},
                          .paid = value_for(self->paid, own) > 0,
                          .context = own};
    if (self->windows && !read_windows(self, run, own, name))
        return false;
    for (const load_limit *limit = own->limits; limit; limit = limit->next)
        pause->bar = value_for(limit->most, own) < INFINITY ? bar_heavy_legs : pause->bar;
    pause->required = value_for(self->required, own) > 0;
    if (!read_rest(self, run, own, AILS_DRIVING) || !read_rest(self, run, own, AILS_WORK))
        return false;
    if (isnan(pause->length) && (pause->window_count > 0 || is_rest(own)))
        return refuse(run, self->length, "is blank for a break of type %s", name);
    if (pause->length < 0 || isinf(pause->length))
        return refuse(run, self->length, "is %g for type %s; it must be a number from 0 up",
                      pause->length, name);
    /* Without a time to be due at, no route would ever need it. */
    pause->required |= pause->window_count == 0;
    return true;
}

static bool start(void *state, ails_run *run)
{
    breaks *self = state;
    size_t types = (size_t)run->instance->type_count;
    if (!find_data(self, run) ||
        !(self->all = ails_allocate(run, types * (size_t)self->count, sizeof *self->all)))
        return false;
    for (int i = 0; i < (int)types * self->count; i++) {
        self->all[i] = (type_break){i / self->count, i % self->count, self->limits};
        if (!read_break(self, run, &self->all[i]))
            return false;
    }
    return true;
}

/* ---- The timing ---- */

static bool prepare(void *state, ails_timetable *table)
{
    const breaks *self = state;
    const type_break *first = self->all + (size_t)table->type * (size_t)self->count;
    for (const type_break *own = first; own < first + self->count; own++) {
        for (int kind = 0; kind < AILS_REST_KINDS; kind++)
            if (own->after[kind] > 0)
                table->rests[kind] =
                    (ails_rest){own->after[kind], own->pause.length, own->pause.paid};
        if (own->pause.window_count > 0 || (!is_rest(own) && !isnan(own->pause.length)))
            ails_add_pause(table, own->pause);
    }
    return true;
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare};

static const char *const claims[] = {"vehicles_break_length",        "vehicles_break_window",
                                     "vehicles_break_after_driving", "vehicles_break_after_work",
                                     "vehicles_break_paid",          "vehicles_break_required",
                                     "vehicles_break_max_demand",    "vehicles_break_max_demand_*",
                                     "vehicles_break_max_volume",    NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "breaks",
    .help = "Drivers take their breaks: within a window, or after so much driving or work.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(breaks),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
