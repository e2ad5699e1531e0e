/* Taking in the earlier plan, with its times. */
#include "replan.h"

#include "../formats.h"

#include <ails/config.h>
#include <string.h>

/* What a reader tells of a saved plan. */
typedef struct collector {
    ails_builder *model;
    ails_saved_stop *stops;
    int count;
} collector;

static void collect(void *context, const ails_saved_stop *stop)
{
    collector *self = context;
    ails_saved_stop *stops = array_extend(self->stops, (size_t)self->count, sizeof *stops);
    if (!stops) {
        ails_builder_fail(self->model, "out of memory");
        return;
    }
    self->stops = stops;
    stops += self->count++;
    *stops = *stop;
    stops->label = builder_keep_name(self->model, stop->label ? stop->label : "");
    stops->vehicle = stop->vehicle ? builder_keep_name(self->model, stop->vehicle) : NULL;
    size_t count = (size_t)stop->break_count;
    ails_window *breaks = count > 0 ? builder_keep(self->model, count, sizeof *breaks) : NULL;
    stops->breaks = breaks ? memcpy(breaks, stop->breaks, count * sizeof *breaks) : NULL;
}

static double figure_of(const ails_result *result, size_t row, const char *name)
{
    int column = column_named(result, name);
    return column < 0 ? NAN
                      : result->stop_values[row * (size_t)result->column_count + (size_t)column];
}

/* A break has two columns: "break_start" and "break_length", or "break_2_start" and so on. */
static int list_breaks(const ails_result *result, size_t row, int rows, ails_window *breaks)
{
    int count = 0;
    const double *values = result->stop_values + row * (size_t)result->column_count;
    for (int i = 0; i < rows * result->column_count && count < AILS_MOST_PAUSES; i++) {
        const char *name = result->column_names[i % result->column_count];
        if (strstr(name, "break_") == name && strstr(name, "_start") && !isnan(values[i]))
            breaks[count++] = (ails_window){values[i], values[i] + values[i + 1]};
    }
    return count;
}

/* For a plan without times of its own: those that the timetable gives it. */
static void collect_result(collector *self, const ails_result *result)
{
    const ails_instance *instance = &self->model->view;
    const ails_plan *plan = result->plan;
    size_t row = 0;
    self->count = 0;
    for (int route = 0; route < plan->route_count; route++) {
        const ails_vehicle_type *type = instance->types[plan->type[route]];
        ails_window breaks[AILS_MOST_PAUSES];
        int break_count =
            list_breaks(result, row, plan->first[route + 1] - plan->first[route] + 2, breaks);
        for (int i = plan->first[route] - 1; i <= plan->first[route + 1]; i++, row++) {
            int node = i < plan->first[route]       ? type->start
                       : i < plan->first[route + 1] ? plan->customers[i]
                                                    : type->end;
            double arrival = figure_of(result, row, "arrival");
            collect(self,
                    &(ails_saved_stop){.route = route,
                                       .type = plan->type[route],
                                       .label = ails_node_label(instance, node),
                                       .node = node,
                                       .arrival = arrival,
                                       .start = arrival + figure_of(result, row, "wait"),
                                       .departure = figure_of(result, row, "departure"),
                                       .breaks = breaks,
                                       .break_count = i < plan->first[route] ? break_count : 0});
        }
    }
    for (int i = 0; i < result->left_out_count; i++)
        collect(self, &(ails_saved_stop){.route = -1, .node = result->left_out[i]});
}

static bool set_now(ails_builder *model, double now)
{
    double *value = new_data(model, "now", AILS_WHOLE, 1);
    if (value)
        *value = now;
    return value != NULL;
}

/* ---- The routes ---- */

static int by_number(const void *left, const void *right)
{
    return ((const earlier_route *)left)->number - ((const earlier_route *)right)->number;
}

/* The stops of a route come in a row. */
static bool gather_routes(ails_builder *model, replanning *day, const collector *told)
{
    size_t n = (size_t)model->view.customer_count, count = (size_t)told->count;
    ails_saved_stop *stops = builder_keep(model, count + 1, sizeof *stops);
    day->routes = builder_keep(model, count / 2 + 1, sizeof *day->routes);
    day->route_of = builder_keep(model, n + 1, sizeof *day->route_of);
    day->known = builder_keep(model, n + 1, sizeof *day->known);
    day->served = builder_keep(model, n + 1, sizeof *day->served);
    if (!ails_builder_ok(model))
        return false;
    for (size_t i = 0; i < count; i++) {
        const ails_saved_stop *stop = memcpy(&stops[i], &told->stops[i], sizeof *stop);
        if (stop->node >= 0 && stop->node < (int)n) {
            day->known[stop->node] = true;
            day->served[stop->node] = stop->route < 0 && stop->served;
        }
        if (stop->route >= 0 && (i == 0 || stop->route != stop[-1].route))
            day->routes[day->route_count++] = (earlier_route){.number = stop->route + 1,
                                                              .type = stop->type,
                                                              .vehicle = -1,
                                                              .name = stop->vehicle,
                                                              .stops = &stops[i],
                                                              .breaks = stop->breaks,
                                                              .break_count = stop->break_count,
                                                              .own_type = -1};
        if (stop->route >= 0)
            day->routes[day->route_count - 1].count++;
    }
    qsort(day->routes, (size_t)day->route_count, sizeof *day->routes, by_number);
    return true;
}

static bool keep_plain(ails_builder *model, replanning *day, const ails_plan *plan)
{
    size_t routes = (size_t)plan->route_count, stops = (size_t)plan->first[routes];
    ails_plan *copy = builder_keep(model, 1, sizeof *copy);
    int *numbers = builder_keep(model, 2 * routes + 1 + stops, sizeof *numbers);
    if (copy && numbers)
        *copy = (ails_plan){plan->route_count, memcpy(numbers, plan->type, routes * sizeof(int)),
                            memcpy(numbers + routes, plan->first, (routes + 1) * sizeof(int)),
                            memcpy(numbers + 2 * routes + 1, plan->customers, stops * sizeof(int))};
    day->plain = copy;
    return ails_builder_ok(model);
}

/* At time 0 nothing has begun, so this gives a plan the times that it was made with. */
static ails_result *check_at_time_zero(ails_builder *model, const ails_plan *plan, bool timed,
                                       const ails_config *config, ails_error *error)
{
    if (timed && !set_now(model, 0))
        return NULL;
    ails_config *usual = config ? NULL : ails_config_new();
    bool ready = config || (usual && ails_config_read(usual, "default", error));
    ails_result *result =
        ready ? ails_check(&model->view, config ? config : usual, plan, error) : NULL;
    ails_config_free(usual);
    return result;
}

static bool has_times(const collector *told)
{
    bool all = told->count > 0;
    for (int i = 0; i < told->count; i++)
        all &= told->stops[i].route < 0 || told->stops[i].start >= 0;
    return all;
}

static bool check_forward(const ails_instance *instance, double now, double earlier_now,
                          const char *file, ails_error *error)
{
    return !(now < earlier_now) ||
           ails_error_set(error, file, 0, "this plan was made at %s, which is later than now",
                          ails_format_amount(instance, "time", earlier_now).text);
}

/* `now` is NAN unless it was given. */
static bool take_plan(ails_builder *model, const ails_plan *plan, collector *told, double now,
                      const ails_read_options *options, ails_error *error)
{
    const ails_instance *instance = &model->view;
    replanning *day = builder_keep(model, 1, sizeof *day);
    double earlier_now = told->count > 0 ? told->stops[0].now : 0;
    now = isnan(now) && earlier_now > 0 ? earlier_now : now;
    if (day && isnan(now) && options->move_cost == 0 && !ails_find_data(instance, "move_cost") &&
        !ails_find_data(instance, "pinned")) {
        model->replanning = day;
        return keep_plain(model, day, plan);
    }
    ails_result *result =
        day ? check_at_time_zero(model, plan, !isnan(now), options->config, error) : NULL;
    if (result && (isnan(now) ? told->count == 0 : !has_times(told))) {
        collect_result(told, result);
        if (!isnan(now) && options->initial && options->notice)
            options->notice(
                options->context,
                "the initial plan has no times, so they are worked out anew; a plan "
                "saved with --json keeps its own, also where stops or vehicles are gone");
    }
    now = move_into_night(instance, told->stops, told->count, now, options);
    bool taken = result && check_forward(instance, now, earlier_now, options->initial, error) &&
                 gather_routes(model, day, told) && (isnan(now) || set_now(model, now));
    if (taken) {
        day->now = isnan(now) ? -INFINITY : now;
        day->move_cost = options->move_cost;
        find_progress(model, day, result->vehicles, options);
        model->replanning = day;
    }
    ails_result_free(result);
    return taken;
}

/* On an instance that nobody else has seen yet. `options` has every member. */
static bool add_earlier_plan(ails_instance *instance, const ails_plan *plan,
                             const ails_read_options *options, ails_error *error)
{
    ails_builder *model = (ails_builder *)instance;
    double now = NAN;
    if (options->now && !parse_now(instance, options->now, &now, error))
        return false;
    if (!(options->move_cost >= 0 && options->move_cost <= AILS_MAX_MAGNITUDE))
        return ails_error_set(error, NULL, 0, "the cost of moving a stop must be from 0 to 1e15");
    if (!plan && !options->initial && options->move_cost > 0)
        return ails_error_set(error, NULL, 0, "a cost of moving a stop needs an initial plan");
    model->file = NULL;
    model->replanning = NULL;
    collector told = {model};
    ails_source source = {
        .options = options, .initial = true, .saved_stop = collect, .context = &told};
    ails_plan *read = !plan && options->initial
                          ? read_plan(options->initial, source, instance, NULL, error)
                          : NULL;
    bool added = plan || read ? take_plan(model, plan ? plan : read, &told, now, options, error)
                              : !options->initial && (isnan(now) || set_now(model, now));
    ails_plan_free(read);
    free(told.stops);
    return ails_builder_ok(model) ? added
                                  : ails_error_set(error, NULL, 0, "%s", model->error.message);
}

ails_instance *ails_read_instance(const char *path, const ails_read_options *options,
                                  ails_error *error)
{
    ails_read_options whole;
    ails_instance *instance =
        complete_options(options, &whole, error) ? read_instance(path, &whole, error) : NULL;
    if (!instance || add_earlier_plan(instance, NULL, &whole, error))
        return instance;
    ails_instance_free(instance);
    return NULL;
}

ails_instance *ails_replan(const ails_instance *instance, const ails_plan *plan,
                           const ails_read_options *options, ails_error *error)
{
    ails_read_options whole;
    if (!complete_options(options, &whole, error))
        return NULL;
    ails_builder *model = borrow_instance(instance);
    if (model ? add_earlier_plan(&model->view, plan, &whole, error)
              : ails_error_set(error, NULL, 0, "out of memory"))
        return &model->view;
    ails_builder_free(model);
    return NULL;
}
