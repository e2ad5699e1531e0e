/* Solves or checks on the instance of the search, and gives the result in the user's terms. */
#include "replan.h"

#include "search/result.h"

#include <string.h>

/* ---- On the way in ---- */

/* The earlier plan, less what is gone. */
static bool copy_earlier_plan(const replanning *day, int *nodes, ails_plan *copy)
{
    bool copied = true;
    for (const earlier_route *route = day->routes; route < day->routes + day->route_count;
         route++) {
        for (int i = 1; i + 1 < route->count; i++)
            nodes[i - 1] = route->stops[i].node;
        if (route->type >= 0)
            copied &= ails_plan_add_route(copy, route->own_type < 0 ? route->type : route->own_type,
                                          nodes, route->count - 2);
    }
    return copied;
}

/* A type that is out of range stays so. */
static bool copy_with_own_types(const ails_instance *instance, const ails_plan *plan, int *earlier,
                                ails_plan *copy)
{
    const replanning *day = model_of(instance)->replanning;
    if (!match_vehicles(instance, plan, true, earlier) || !ails_plan_copy(copy, plan))
        return false;
    int *types = (int *)copy->type;
    for (int route = 0; route < plan->route_count; route++)
        if (earlier[route] >= 0 && day->routes[earlier[route]].own_type >= 0)
            types[route] = day->routes[earlier[route]].own_type;
        else if (types[route] >= instance->type_count)
            types[route] = -1;
    return true;
}

/* `plan` as one of the search's instance; for NULL, the earlier plan. NULL if memory runs out. */
static ails_plan *plan_for_search(const ails_instance *instance, const ails_plan *plan)
{
    const replanning *day = model_of(instance)->replanning;
    size_t room = plan ? (size_t)plan->route_count : 0;
    for (int r = 0; r < day->route_count; r++)
        room += (size_t)day->routes[r].count;
    int *scratch = calloc(room + 1, sizeof *scratch);
    ails_plan *copy = scratch ? ails_plan_new() : NULL;
    bool copied = copy && (plan ? copy_with_own_types(instance, plan, scratch, copy)
                                : copy_earlier_plan(day, scratch, copy));
    free(scratch);
    if (!copied)
        ails_plan_free(copy);
    return copied ? copy : NULL;
}

static void restore_types(const ails_instance *instance, const ails_plan *plan)
{
    for (int route = 0; route < plan->route_count; route++)
        ((int *)plan->type)[route] = usual_type(instance, plan->type[route]);
}

/* Stands between the search and the caller's callbacks. */
typedef struct relay {
    const ails_instance *instance;
    const ails_options *options;
    ails_plan *best;
} relay;

static void relay_progress(void *context, const ails_progress *progress)
{
    const relay *self = context;
    ails_progress shown = *progress;
    shown.best = progress->best && ails_plan_copy(self->best, progress->best) ? self->best : NULL;
    if (shown.best)
        restore_types(self->instance, shown.best);
    self->options->progress(self->options->context, &shown);
}

static void relay_notice(void *context, const char *message)
{
    const relay *self = context;
    self->options->notice(self->options->context, message);
}

/* ---- On the way out ---- */

static size_t first_row(const ails_plan *plan, int route)
{
    return (size_t)plan->first[route] + 2 * (size_t)route;
}

/* Rows of `width` numbers for each route, in the new order. */
static const double *reorder(ails_result *result, const double *values, int width, const int *order)
{
    size_t size = (size_t)width;
    double *copy =
        result_keep(result, NULL, (size_t)result->plan->route_count * size, sizeof *copy);
    for (int route = 0; copy && size > 0 && route < result->plan->route_count; route++)
        memcpy(copy + (size_t)route * size, values + (size_t)order[route] * size,
               size * sizeof *copy);
    return copy;
}

/* The routes of the earlier plan come first, in its order, so that unnamed vehicles keep their
 * numbers as far as can be. `earlier` follows them. False if memory runs out. */
static bool sort_routes(const replanning *day, int *earlier, ails_result *result)
{
    const ails_plan *plan = result->plan;
    size_t routes = (size_t)plan->route_count, columns = (size_t)result->column_count;
    int *order = result_keep(result, NULL, routes, sizeof *order), count = 0;
    const int *before = result_keep(result, earlier, routes, sizeof *before);
    double *rows =
        result_keep(result, NULL, first_row(plan, plan->route_count) * columns, sizeof *rows);
    if (result_incomplete(result))
        return false;
    for (int r = 0; r <= day->route_count; r++)
        for (int route = 0; route < plan->route_count; route++)
            if (before[route] == (r < day->route_count ? r : -1))
                order[count++] = route;
    result->route_load = reorder(result, result->route_load, 1, order);
    result->route_distance = reorder(result, result->route_distance, 1, order);
    result->route_cost = reorder(result, result->route_cost, 1, order);
    result->surcharges = reorder(result, result->surcharges, result->surcharge_count, order);
    ails_plan *sorted = ails_plan_new();
    bool whole = sorted != NULL;
    for (int route = 0; whole && route < count; route++) {
        int old = order[route], size = plan->first[old + 1] - plan->first[old];
        earlier[route] = before[old];
        memcpy(rows + first_row(sorted, route) * columns,
               result->stop_values + first_row(plan, old) * columns,
               (size_t)(size + 2) * columns * sizeof *rows);
        whole =
            ails_plan_add_route(sorted, plan->type[old], plan->customers + plan->first[old], size);
    }
    result->stop_values = rows;
    whole = whole && ails_plan_copy((ails_plan *)plan, sorted);
    ails_plan_free(sorted);
    return whole;
}

int column_named(const ails_result *result, const char *name)
{
    int column = result->column_count - 1;
    while (column >= 0 && strcmp(result->column_names[column], name) != 0)
        column--;
    return column;
}

/* The timetable drives the past anew, without the stops that are gone. What happened counts. */
static void restore_times(const ails_saved_stop *stop, double now, const ails_result *result,
                          double *row)
{
    int arrival = column_named(result, "arrival"), wait = column_named(result, "wait");
    int departure = column_named(result, "departure");
    if (arrival < 0 || wait < 0 || departure < 0)
        return;
    double start = stop->start < now ? stop->start : fmax(row[arrival] + row[wait], stop->arrival);
    row[arrival] = fmin(stop->arrival, start);
    row[wait] = start - row[arrival];
    row[departure] = stop->departure < now ? stop->departure : fmax(row[departure], start);
}

enum {
    DONE,
    MOVED,
    ADDED,
    UNDELIVERED,
    NEW_COLUMNS
};

/* Adds the new columns to each row of a route. `past` is NULL if its vehicle has no earlier route.
 */
static void describe_route(const ails_instance *instance, const ails_result *result, int route,
                           const earlier_route *past, size_t width, double *row)
{
    const replanning *day = model_of(instance)->replanning;
    const ails_plan *plan = result->plan;
    const ails_vehicle_type *type = instance->types[plan->type[route]];
    size_t old_width = (size_t)result->column_count;
    int last = plan->first[route + 1] - plan->first[route] + 1;
    bool done = past != NULL;
    for (int stop = 0; stop <= last; stop++, row += width) {
        int node = stop == 0      ? type->start
                   : stop == last ? type->end
                                  : plan->customers[plan->first[route] + stop - 1];
        bool customer = node < instance->customer_count;
        memcpy(row, result->stop_values + (first_row(plan, route) + (size_t)stop) * old_width,
               old_width * sizeof *row);
        done = done && stop < past->kept && past->stops[stop].node == node;
        /* A vehicle that had ended its route sets out again when the timetable says. */
        bool again = done && stop + 1 == past->count && stop < last;
        if (done)
            restore_times(&past->stops[stop], again ? -INFINITY : day->now, result, row);
        const earlier_route *own =
            customer && day->route_of[node] >= 0 ? &day->routes[day->route_of[node]] : NULL;
        double figures[NEW_COLUMNS] = {[DONE] = done,
                                       [MOVED] = own && own != past,
                                       [ADDED] = customer && !own,
                                       [UNDELIVERED] =
                                           done && stop + 1 == past->kept ? past->undelivered : 0};
        memcpy(row + old_width, figures, (width - old_width) * sizeof *row);
    }
}

static void add_columns(const ails_instance *instance, const int *earlier, ails_result *result)
{
    static const char *const added[NEW_COLUMNS] = {"done", "moved", "added", "undelivered"};
    const replanning *day = model_of(instance)->replanning;
    const ails_plan *plan = result->plan;
    size_t old_width = (size_t)result->column_count, width = old_width + UNDELIVERED;
    for (int r = 0; r < day->route_count; r++)
        width = day->routes[r].undelivered > 0 ? old_width + NEW_COLUMNS : width;
    const char **names = result_keep(result, NULL, width, sizeof *names);
    double *rows =
        result_keep(result, NULL, first_row(plan, plan->route_count) * width, sizeof *rows);
    if (result_incomplete(result))
        return;
    for (size_t column = 0; column < width; column++)
        names[column] =
            column < old_width ? result->column_names[column] : added[column - old_width];
    for (int route = 0; route < plan->route_count; route++)
        describe_route(instance, result, route,
                       earlier[route] < 0 ? NULL : &day->routes[earlier[route]], width,
                       rows + first_row(plan, route) * width);
    result->column_names = names;
    result->column_count = (int)width;
    result->stop_values = rows;
}

/* A new route gets the first vehicle of its type that the earlier plan did not use. */
static void name_vehicles(const ails_instance *instance, const int *earlier, ails_result *result)
{
    const replanning *day = model_of(instance)->replanning;
    const ails_plan *plan = result->plan;
    int *vehicles = result_keep(result, NULL, (size_t)plan->route_count, sizeof *vehicles);
    bool *taken = result_keep(result, NULL, (size_t)instance->vehicle_count, sizeof *taken);
    if (!vehicles || !taken)
        return;
    for (int r = 0; r < day->route_count; r++)
        if (day->routes[r].vehicle >= 0)
            taken[day->routes[r].vehicle] = true;
    for (int route = 0; route < plan->route_count; route++) {
        vehicles[route] = earlier[route] < 0 ? -1 : day->routes[earlier[route]].vehicle;
        for (int v = 0; vehicles[route] < 0 && v < instance->vehicle_count; v++)
            if (!taken[v] && ails_vehicle_at(instance, v)->type == plan->type[route])
                taken[vehicles[route] = v] = true;
    }
    result->route_vehicle = vehicles;
}

/* The result has no `changes` if memory runs out. */
static void restore_plan(const ails_instance *instance, bool searched, ails_result *result)
{
    const replanning *day = model_of(instance)->replanning;
    size_t routes = (size_t)result->plan->route_count;
    int *earlier = result_keep(result, NULL, routes, sizeof *earlier);
    if (!earlier || !match_vehicles(instance, result->plan, false, earlier))
        return;
    restore_types(instance, result->plan);
    if (searched && !sort_routes(day, earlier, result))
        return;
    name_vehicles(instance, earlier, result);
    add_columns(instance, earlier, result);
    list_changes(instance, earlier, result);
}

static void restore_counts(const ails_instance *instance, ails_result *result)
{
    const replanning *day = model_of(instance)->replanning;
    int *counts = (int *)result->vehicles;
    for (const earlier_route *route = day->routes; route < day->routes + day->route_count; route++)
        if (route->own_type >= 0 && counts[route->type] < AILS_UNLIMITED)
            counts[route->type]++;
}

ails_result *execute_again(execution *execute, const ails_instance *instance,
                           const ails_config *config, const ails_options *options,
                           const ails_plan *plan, ails_error *error)
{
    ails_instance *split = split_fleet(instance, error);
    if (!split)
        return NULL;
    ails_plan *given = plan_for_search(instance, plan ? plan : options->initial);
    relay between = {instance, options, ails_plan_new()};
    ails_options own = *options;
    own.initial = plan ? NULL : given;
    own.progress = options->progress ? relay_progress : NULL;
    own.notice = options->notice ? relay_notice : NULL;
    own.context = &between;
    ails_result *result = NULL;
    if (given && between.best)
        result = execute(split, config, &own, plan ? given : NULL, error);
    if (result)
        restore_counts(instance, result);
    if (result && result->plan)
        restore_plan(instance, !plan, result);
    if (!given || !between.best || (result && result->plan && !result->changes)) {
        ails_result_free(result);
        result = NULL;
        ails_error_set(error, NULL, 0, "out of memory");
    }
    ails_plan_free(between.best);
    ails_plan_free(given);
    ails_instance_free(split);
    return result;
}
