/* Speeds that depend on the time of day (Ichoua, Gendreau and Potvin 2003). The day has periods,
 * and in each the usual speed is multiplied by a factor. That may change in mid-leg, so a vehicle
 * that leaves later never arrives sooner. Factors may differ by vehicle type and class of road. */
#include "common/rules/rules.h"
#include "common/rules/windows.h"

#include <string.h>

typedef struct traffic {
    ails_run *run;
    const ails_data *speeds; /* for each class, a factor for each period */
    const double *begins;    /* by period; the first also holds before its time */
    int periods, classes;
    int period;             /* the last that was asked for; the next is mostly near it */
    const double *class_of; /* by pair of nodes; NULL with one class */
    double *fastest;        /* by type and class */

    /* The last matrix of quickest times, and what it was made from. */
    double *quickest;
    const double *usual;
    int quickest_type;
} traffic;

static bool read_periods(traffic *self, ails_run *run)
{
    static const double midnight = 0;
    static const ails_data all_day = {.columns = 1, .values = &midnight};
    const ails_data *data = ails_find_data(run->instance, "traffic_period");
    const ails_data *speeds = self->speeds = ails_find_data(run->instance, "traffic_speed");
    if (!speeds)
        return refuse(run, data ? data : ails_find_data(run->instance, "road_class"),
                      "needs traffic_speed beside it");
    data = data ? data : &all_day;
    bool rises = data->shape == AILS_WHOLE;
    for (int period = 1; rises && period < data->columns; period++)
        rises = data->values[period] > data->values[period - 1];
    if (!rises)
        return refuse(run, data, "needs the times at which the periods begin, in rising order");
    self->begins = data->values;
    self->periods = data->columns;
    self->classes = speeds->columns / self->periods;
    if ((speeds->shape != AILS_WHOLE && speeds->shape != AILS_PER_TYPE) ||
        speeds->columns % self->periods != 0)
        return refuse(run, speeds, "needs a factor for each of the %d periods", self->periods);
    return true;
}

static bool read_classes(traffic *self, ails_run *run)
{
    const ails_data *data = ails_find_data(run->instance, "road_class");
    size_t nodes = (size_t)run->instance->node_count;
    if (!data)
        return self->classes == 1 ||
               refuse(run, self->speeds,
                      "has factors for %d classes of road, so it needs road_class", self->classes);
    self->class_of = data->values;
    bool valid = data->shape == AILS_PER_NODE_PAIR;
    for (size_t pair = 0; valid && pair < nodes * nodes; pair++) {
        double class = data->values[pair];
        valid = class >= 0 && class < self->classes && class == floor(class);
    }
    return valid || refuse(run, data, "needs a whole number from 0 to %d for each pair of nodes",
                           self->classes - 1);
}

static bool find_fastest(traffic *self, ails_run *run, int type)
{
    const double *speed = row_for_type(self->speeds, type);
    double *fastest = self->fastest + (size_t)type * (size_t)self->classes;
    for (int i = 0; i < self->speeds->columns; i++) {
        if (!(isnormal(speed[i]) && speed[i] > 0))
            return refuse(
                run, self->speeds,
                "has a speed of %g from %s on, at which no vehicle would get anywhere; give a "
                "factor above 0, such as 0.1 for a jam",
                speed[i],
                ails_format_amount(run->instance, "time", self->begins[i % self->periods]).text);
        fastest[i / self->periods] = fmax(fastest[i / self->periods], speed[i]);
    }
    return true;
}

static bool start(void *state, ails_run *run)
{
    traffic *self = state;
    int types = run->instance->type_count;
    self->run = run;
    bool ok = read_periods(self, run) && read_classes(self, run) &&
              (self->fastest = ails_allocate(run, (size_t)types * (size_t)self->classes,
                                             sizeof *self->fastest));
    for (int type = 0; ok && type < types; type++)
        ok = find_fastest(self, run, type);
    return ok;
}

/* Each leg's time at the fastest speed of its class. Types in a row mostly share it. */
static const double *quickest_times(traffic *self, const ails_timetable *table)
{
    const ails_instance *instance = self->run->instance;
    size_t nodes = (size_t)instance->node_count, classes = (size_t)self->classes;
    const double *fastest = self->fastest + (size_t)table->type * classes;
    const double *usual =
        table->durations ? table->durations : instance->types[table->type]->distances;
    if (self->quickest && usual == self->usual &&
        memcmp(fastest, self->fastest + (size_t)self->quickest_type * classes,
               classes * sizeof *fastest) == 0)
        return self->quickest;
    self->quickest = ails_allocate(self->run, nodes * nodes, sizeof *self->quickest);
    self->usual = usual;
    self->quickest_type = table->type;
    for (size_t pair = 0; self->quickest && pair < nodes * nodes; pair++)
        self->quickest[pair] =
            (usual ? usual[pair]
                   : ails_distance(instance, (int)(pair / nodes), (int)(pair % nodes))) /
            fastest[(size_t)self->class_of[pair]];
    return self->quickest;
}

/* The table gets the fastest speeds, so that traffic only ever slows a vehicle down. */
static bool prepare(void *state, ails_timetable *table)
{
    traffic *self = state;
    if (self->class_of)
        table->durations = quickest_times(self, table);
    else
        table->pace /= self->fastest[table->type];
    return true;
}

static double slowdown(void *state, int type, int from, int to, double time, double *until)
{
    traffic *self = state;
    size_t pair = (size_t)from * (size_t)self->run->instance->node_count + (size_t)to;
    int class = self->class_of ? (int)self->class_of[pair] : 0, period = self->period;
    while (period > 0 && self->begins[period] > time)
        period--;
    while (period + 1 < self->periods && self->begins[period + 1] <= time)
        period++;
    self->period = period;
    if (period + 1 < self->periods)
        *until = sooner(*until, self->begins[period + 1]);
    return self->fastest[type * self->classes + class] /
           row_for_type(self->speeds, type)[class * self->periods + period];
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare, .slowdown = slowdown};

static const ails_component component = {
    .size = sizeof component,
    .name = "traffic",
    .help = "Speeds depend on the time of day.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(traffic),
    .claims = (const char *const[]){"traffic_speed", "traffic_period", "road_class", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
