/* A result in the form of VROOM's answer. Like Jansson's constructors, the functions that make a
 * part of it pass a lack of memory on as NULL. */
#include "vroom.h"

#include "../../common/rules/rules.h"
#include "../../common/writing/breaks.h"
#include "../json/describe.h"

#include <stdlib.h>

enum {
    NO_ERROR,
    INTERNAL_ERROR,
    INPUT_ERROR
};

/* A route as it is driven, with what its steps have added up to so far. */
typedef struct journey {
    const problem *given;
    const ails_instance *instance;
    const ails_result *result;
    int route;
    const json_t *vehicle;
    const ails_data *durations, *metres; /* NULL if the distances are the durations; if unknown */
    int arrival_column, wait_column;     /* -1 if there is no timetable */

    json_t *steps;
    size_t breaks; /* that have been taken */
    json_int_t location;
    double clock;      /* exact */
    json_int_t shown;  /* the same, as the steps have it in whole seconds */
    json_int_t driven; /* in seconds */
    double distance;
    double *load; /* by measure */
} journey;

/* Adds the member of another object under a name, if it has one. */
static json_t *with_copy(json_t *object, const char *name, const json_t *from, const char *key)
{
    json_t *value = json_object_get(from, key);
    return value ? with(object, name, json_incref(value)) : object;
}

static json_t *with_whole(json_t *object, const char *key, double value)
{
    return with(object, key, json_integer(llround(value)));
}

static json_t *with_task(json_t *object, const task *at)
{
    static const char *const keys[] = {"id", "description", "location", "location_index"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        object = with_copy(object, keys[i], at->own, keys[i]);
    return object;
}

static json_int_t whole_seconds(double time)
{
    return (json_int_t)floor(time + 1e-5);
}

/* ---- Steps ---- */

/* The vehicle has just arrived, and begins at `start`. Takes over `step`. */
static void add_step(journey *self, json_t *step, double start, double setup, double service)
{
    json_int_t arrival = whole_seconds(self->clock);
    arrival = arrival > self->shown ? arrival : self->shown;
    json_int_t wait = whole_seconds(start) > arrival ? whole_seconds(start) - arrival : 0;
    self->driven += arrival - self->shown;
    self->shown = arrival + wait + llround(setup + service);
    self->clock = fmax(start, self->clock) + setup + service;
    step = with_whole(with_whole(step, "setup", setup), "service", service);
    step = with(step, "waiting_time", json_integer(wait));
    json_t *load = self->given->measures > 0 ? json_array() : NULL;
    for (size_t m = 0; m < self->given->measures; m++)
        load = append(load, json_integer(llround(self->load[m])));
    step = self->given->measures > 0 ? with(step, "load", load) : step;
    step = with(step, "arrival", json_integer(arrival));
    step = with(step, "duration", json_integer(self->driven));
    step = self->metres ? with_whole(step, "distance", self->distance) : step;
    self->steps = append(self->steps, with(step, "violations", json_array()));
}

/* The "start" or the "end". Without a location of its own, it has that of the task beside it. */
static void add_terminus(journey *self, const char *kind, const char *index_key, int customer)
{
    bool own = json_object_get(self->vehicle, index_key) != NULL;
    const json_t *from = own ? self->vehicle : self->given->tasks[customer].own;
    json_t *step = json_pack("{ss}", "type", kind);
    step = with_copy(step, "location", from, own ? kind : "location");
    step = with_copy(step, "location_index", from, own ? index_key : "location_index");
    add_step(self, step, self->clock, 0, 0);
}

static double column_or(const journey *self, int stop, int column, double absent)
{
    return column < 0 ? absent : stop_value(self->result, self->route, stop, column);
}

static void add_task(journey *self, int stop, const task *at)
{
    for (size_t m = 0; m < self->given->measures; m++)
        self->load[m] += loaded_at(at, m) - unloaded_at(at, m);
    json_int_t location = whole(at->own, "location_index", 0);
    double setup = location == self->location ? 0 : time_for(at, "setup", self->vehicle);
    double start = column_or(self, stop, self->arrival_column, self->clock) +
                   column_or(self, stop, self->wait_column, 0);
    json_t *step = with_task(json_pack("{ss}", "type", task_kinds[at->kind]), at);
    self->location = location;
    add_step(self, with_copy(step, "job", at->own, "id"), start, setup,
             time_for(at, "service", self->vehicle));
}

static double on_leg(const journey *self, const ails_data *matrix, int stop)
{
    size_t from = (size_t)stop_node(self->instance, self->result->plan, self->route, stop - 1);
    size_t to = (size_t)stop_node(self->instance, self->result->plan, self->route, stop);
    return matrix ? matrix->values[from * (size_t)matrix->columns + to] : 0;
}

/* Drives the leg to a stop, with the breaks that interrupt it. */
static void drive_to(journey *self, int stop)
{
    double time = self->durations
                      ? on_leg(self, self->durations, stop)
                      : pace_of(self->vehicle) *
                            leg_to(self->instance, self->result->plan, self->route, stop);
    double metres = on_leg(self, self->metres, stop), before = self->distance, left = time;
    taken_break taken[MOST_BREAKS_SHOWN];
    int count = breaks_before(self->result, self->route, stop, taken);
    for (int i = 0; i < count; i++) {
        const json_t *given =
            json_array_get(json_object_get(self->vehicle, "breaks"), self->breaks++);
        double driving = fmin(fmax(taken[i].start - self->clock, 0), left);
        left -= driving;
        self->clock += driving;
        self->distance += driving > 0 ? metres * driving / time : 0;
        json_t *step = with_copy(json_pack("{ss}", "type", "break"), "id", given, "id");
        add_step(self, with_copy(step, "description", given, "description"), taken[i].start, 0,
                 taken[i].length);
    }
    self->clock += left;
    self->distance = before + metres;
}

static void add_steps(journey *self)
{
    const ails_plan *plan = self->result->plan;
    const int *customers = plan->customers + plan->first[self->route];
    int count = stop_count(plan, self->route) - 2;
    for (size_t m = 0; m < self->given->measures; m++) {
        self->load[m] = 0;
        for (int i = 0; i < count; i++) {
            const task *at = &self->given->tasks[customers[i]];
            self->load[m] += at->kind == JOB ? unloaded_at(at, m) : 0;
        }
    }
    self->location = whole(self->vehicle, "start_index", NO_LOCATION);
    self->clock =
        column_or(self, 0, self->arrival_column, 0) + column_or(self, 0, self->wait_column, 0);
    self->shown = whole_seconds(self->clock);
    add_terminus(self, "start", "start_index", customers[0]);
    for (int stop = 1; stop <= count; stop++) {
        drive_to(self, stop);
        add_task(self, stop, &self->given->tasks[customers[stop - 1]]);
    }
    drive_to(self, count + 1);
    add_terminus(self, "end", "end_index", customers[count - 1]);
}

/* ---- Totals ---- */

static json_t *with_sum(json_t *object, const json_t *parts, const char *key)
{
    json_int_t sum = 0;
    for (size_t i = 0; i < json_array_size(parts); i++)
        sum += whole(json_array_get(parts, i), key, 0);
    return with(object, key, json_integer(sum));
}

static json_t *sum_of_goods(const problem *given, const int *customers, int count,
                            double (*amount)(const task *, size_t))
{
    json_t *sums = json_array();
    for (size_t m = 0; m < given->measures; m++) {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += amount(&given->tasks[customers[i]], m);
        sums = append(sums, json_integer(llround(sum)));
    }
    return sums;
}

/* What a route and the summary have alike. `parts` are the steps, or the routes. */
static json_t *with_totals(json_t *object, const json_t *parts, const problem *given,
                           const int *customers, int count)
{
    if (given->measures > 0) {
        object = with(object, "delivery", sum_of_goods(given, customers, count, unloaded_at));
        object = with_copy(object, "amount", object, "delivery");
        object = with(object, "pickup", sum_of_goods(given, customers, count, loaded_at));
    }
    object = with_sum(with_sum(object, parts, "setup"), parts, "service");
    object = with_sum(object, parts, "waiting_time");
    json_int_t priority = 0;
    for (int i = 0; i < count; i++)
        priority += whole(given->tasks[customers[i]].order, "priority", 0);
    return with(with(object, "priority", json_integer(priority)), "violations", json_array());
}

/* ---- The whole ---- */

static json_t *describe_journey(journey self, int route, int vehicle)
{
    const ails_plan *plan = self.result->plan;
    self.route = route;
    self.vehicle = json_array_get(self.given->vehicles, (size_t)vehicle);
    self.durations = find_profile_data(self.instance, plan->type[route], "duration");
    self.metres =
        self.metres ? find_profile_data(self.instance, plan->type[route], "odometer") : NULL;
    self.steps = json_array();
    add_steps(&self);
    json_t *object = with_copy(json_object(), "vehicle", self.vehicle, "id");
    object = with_whole(object, "cost", self.result->route_cost[route]);
    object = with_copy(object, "description", self.vehicle, "description");
    object = with_totals(object, self.steps, self.given, plan->customers + plan->first[route],
                         stop_count(plan, route) - 2);
    object = with(object, "duration", json_integer(self.driven));
    object = self.metres ? with_whole(object, "distance", self.distance) : object;
    return with(object, "steps", self.steps);
}

static json_t *describe_unassigned(const problem *given, const ails_result *result)
{
    json_t *list = json_array();
    for (int i = 0; i < result->left_out_count; i++) {
        const task *at = &given->tasks[result->left_out[i]];
        list = append(list, with_task(json_pack("{ss}", "type", task_kinds[at->kind]), at));
    }
    return list;
}

/* Distances are told if every vehicle has them. */
static const ails_data *any_metres(const ails_instance *instance)
{
    const ails_data *metres = NULL;
    for (int type = 0; type < instance->type_count && (type == 0 || metres); type++)
        metres = find_profile_data(instance, type, "odometer");
    return metres;
}

static json_t *describe_routes(const journey *blank)
{
    const ails_plan *plan = blank->result->plan;
    int *vehicles = assign_vehicles(blank->instance, blank->result);
    json_t *routes = vehicles && blank->load ? json_array() : NULL;
    for (int vehicle = 0; routes && vehicle < blank->instance->vehicle_count; vehicle++)
        for (int route = 0; route < plan->route_count; route++)
            if (vehicles[route] == vehicle)
                routes = append(routes, describe_journey(*blank, route, vehicle));
    free(vehicles);
    return routes;
}

static json_t *describe_answer(const problem *given, const ails_instance *instance,
                               const ails_result *result)
{
    const ails_plan *plan = result->plan;
    journey blank = {given,
                     instance,
                     result,
                     .metres = any_metres(instance),
                     .arrival_column = find_column(result, "arrival"),
                     .wait_column = find_column(result, "wait"),
                     .load = calloc(given->measures + 1, sizeof(double))};
    json_t *routes = describe_routes(&blank);
    free(blank.load);
    json_t *summary = with_sum(json_object(), routes, "cost");
    summary = with_whole(summary, "routes", plan->route_count);
    summary = with_whole(summary, "unassigned", result->left_out_count);
    summary = with_totals(summary, routes, given, plan->customers, plan->first[plan->route_count]);
    summary = with_sum(summary, routes, "duration");
    summary = blank.metres ? with_sum(summary, routes, "distance") : summary;
    /* The time for solving includes that for reading. */
    summary = with(summary, "computing_times",
                   json_pack("{si sI si}", "loading", 0, "solving",
                             (json_int_t)llround(1000 * result->seconds), "routing", 0));
    return json_pack("{si so so so}", "code", NO_ERROR, "summary", summary, "unassigned",
                     describe_unassigned(given, result), "routes", routes);
}

/* Frees `root`. */
static bool write_line(FILE *stream, json_t *root)
{
    bool written = root && (json_dumpf(root, stream, JSON_COMPACT | JSON_REAL_PRECISION(15)) == 0 ||
                            ferror(stream));
    json_decref(root);
    fputc('\n', stream);
    return written;
}

static json_t *describe_error(int code, const char *text)
{
    return json_pack("{si so}", "code", code, "error", message(text));
}

bool write_refusal(FILE *stream, const ails_error *fault)
{
    return write_line(stream, describe_error(INPUT_ERROR, fault->message));
}

/* A cost model may allow more vehicles than there are. */
static const char *find_fault(const ails_instance *instance, const ails_result *result)
{
    if (result->fault_count > 0 || !result->plan)
        return result->fault_count > 0 ? result->faults[0] : "there is no plan";
    for (int type = 0; type < instance->type_count; type++)
        if (routes_of_type(result->plan, type) > instance->types[type]->count)
            return "the plan uses more vehicles than the problem has";
    return NULL;
}

bool write_answer(FILE *stream, const ails_instance *instance, const ails_result *result,
                  ails_error *error)
{
    if (!result)
        return ails_error_set(error, NULL, 0, "there is no result to write");
    problem given;
    bool good = reopen_problem(&given, instance, error);
    const char *fault = good ? find_fault(instance, result) : NULL;
    if (good &&
        !write_line(stream, fault || !result->plan ? describe_error(INTERNAL_ERROR, fault)
                                                   : describe_answer(&given, instance, result)))
        good = ails_error_set(error, NULL, 0, "out of memory");
    close_problem(&given);
    return good;
}
