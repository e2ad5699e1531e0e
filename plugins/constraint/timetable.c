/* The timetable: it works out each route's times, once, for all rules and costs of time. Those are
 * the constraints with an ails_timing. The excess is the time warp, plus the time by which a route
 * lasts or drives too long. */
#include "timetable/timetable.h"

/* ---- Where routes are driven stop by stop ---- */

static double driven_excess(void *state, const void *summary, int type)
{
    const ails_itinerary *route = summary;
    const timetable *own = &((timetable *)state)->by_type[type];
    return schedule_excess(own, drive_route(own, route->nodes, route->count));
}

static double driven_cost(void *state, const void *summary, int type)
{
    const ails_itinerary *route = summary;
    const schedule *whole =
        drive_route(&((timetable *)state)->by_type[type], route->nodes, route->count);
    return time_cost(state, type, &whole->times) + whole->lateness_cost;
}

static double driven_duration(void *state, const void *summary, int type)
{
    const ails_itinerary *route = summary;
    const timetable *own = &((timetable *)state)->by_type[type];
    return drive_route(own, route->nodes, route->count)->times.duration;
}

/* ---- Guiding the search ---- */

/* Unavoidable waiting counts for a fifth, and lateness in full (Vidal and others 2013). */
static double remoteness(void *state, int from, int to, double distance)
{
    const timetable *self = state;
    double between = service_and_travel(self, from, to, distance);
    ails_window first = self->hard[from], second = self->hard[to];
    double wait = later(second.opens - between - first.closes, 0);
    double late = later(first.opens + between - second.closes, 0);
    if (__builtin_expect(self->rules->released, 0)) {
        double ready = later(self->table.release[from], self->table.release[to]);
        late = later(late, ready + between - second.closes) + later(ready - first.closes, 0);
    }
    double driving = between - self->table.service[from];
    return (0.2 * wait + late) * (driving > 0 ? distance / driving : 1 / self->table.pace);
}

/* The least driving time for a unit of distance. */
static double least_pace(const timetable *self)
{
    const ails_instance *instance = self->instance;
    if (!self->table.durations && !self->truncates)
        return self->table.pace;
    double least = self->table.durations ? INFINITY : 0;
    for (int from = 0; least > 0 && from < instance->node_count; from++)
        for (int to = 0; to < instance->node_count; to++) {
            double distance = ails_distance(instance, from, to);
            if (distance > 0)
                least = sooner(least, driving_time(self, from, to, distance) / distance);
        }
    return least < INFINITY ? least : 0;
}

/* Driving and service are paid on any route, but for a reload that the driver may pass. */
static bool bound_wages(const timetable *self, ails_run *run)
{
    size_t types = (size_t)run->instance->type_count, n = (size_t)run->instance->customer_count;
    double *per_distance = ails_allocate(run, types + n, sizeof *per_distance), pace = 0;
    if (!per_distance)
        return false;
    double *per_customer = per_distance + types;
    n -=
        self->rules->soft || self->rules->most_breaks > 0 ? (size_t)run->instance->reload_count : 0;
    for (size_t type = 0; type < types; type++) {
        const ails_timetable *table = &self->by_type[type].table;
        if (type == 0 || table->durations != self->by_type[type - 1].table.durations ||
            table->pace != self->by_type[type - 1].table.pace)
            pace = least_pace(&self->by_type[type]);
        per_distance[type] = table->least_wage * pace;
        for (size_t c = 0; c < n; c++)
            per_customer[c] =
                sooner(table->least_wage * table->service[c], type ? per_customer[c] : INFINITY);
    }
    ails_bound_surcharge(run, per_distance, per_customer);
    return true;
}

/* ---- The component ---- */

static double leg_time(const void *state, int from, int to, double distance)
{
    return service_and_travel(state, from, to, distance);
}

static double leg_driving(const void *state, int from, int to, double distance)
{
    return driving_time(state, from, to, distance);
}

/* Whether routes must be driven stop by stop. */
static bool defies_summaries(const time_rules *rules)
{
    return rules->soft || rules->most_breaks > 0 || rules->slowdowns->timing ||
           rules->windows->timing || rules->stays->timing || (rules->limited && rules->released) ||
           rules->punctual;
}

static bool publish_tables(const timetable *self, ails_run *run)
{
    int types = run->instance->type_count;
    const ails_timetable **tables =
        ails_allocate(run, (size_t)types, sizeof(const ails_timetable *));
    for (int type = 0; tables && type < types; type++) {
        ails_timetable *table = &self->by_type[type].table;
        table->duration = defies_summaries(self->rules) ? driven_duration : summary_duration;
        tables[type] = table;
    }
    return (run->timetables = tables);
}

static bool start(void *state, ails_run *run)
{
    timetable *self = state;
    if (!make_timetables(self, run))
        return false;
    time_rules *rules = self->rules;
    if (!rules)
        return true;
    ways_start(&rules->roads, run, leg_time);
    ways_start(&rules->driving_roads, run, leg_driving);
    ails_constraint quick = segment_vtable(rules), chosen = quick;
    if (defies_summaries(rules))
        chosen = (ails_constraint){.size = sizeof chosen,
                                   .excess = driven_excess,
                                   .surcharge = quick.surcharge ? driven_cost : NULL,
                                   .whole_routes = true,
                                   .estimate = &quick};
    chosen.explain = explain_times;
    chosen.rules_out = rules_out_times;
    chosen.remoteness = remoteness;
    chosen.state_for = timetable_for;
    if (!publish_tables(self, run) || !start_driver(self, run) ||
        !describe_with(&chosen, rules, run))
        return false;
    ails_choose_vtable(run, &chosen);
    return !rules->costs->timing || bound_wages(self, run);
}

/* Unless `start` chooses another vtable, the timetable sleeps. */
static const ails_constraint asleep = {.size = sizeof asleep};

static const ails_component component = {
    .size = sizeof component,
    .name = "timetable",
    .help = "Works out each route's times, for all rules and costs of time; without any it sleeps.",
    .supports = AILS_FEATURES_3,
    .constraint = &asleep,
    .state_size = sizeof(timetable),
    .start = start,
};

AILS_PLUGIN(&component);
