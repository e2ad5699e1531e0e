/* How far the earlier plan has come. A stop has begun once its vehicle has set out for it. */
#include "replan.h"

#include <stdarg.h>
#include <string.h>

enum {
    MOST_LISTED = 12
};

void list_label(label_list *list, const char *format, ...)
{
    char item[72];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(item, sizeof item, format, arguments);
    va_end(arguments);
    if (list->count++ < MOST_LISTED)
        ails_error_set(&list->text, NULL, 0, "%s%s%s", list->text.message,
                       list->count > 1 ? ", " : "", item);
}

const char *finish_labels(label_list *list)
{
    if (list->count > MOST_LISTED)
        ails_error_set(&list->text, NULL, 0, "%s and %d more", list->text.message,
                       list->count - MOST_LISTED);
    return list->text.message;
}

static bool is_customer(const ails_instance *instance, const ails_saved_stop *stop)
{
    return stop->node >= 0 && stop->node < instance->customer_count;
}

static bool is_depot(const ails_instance *instance, const ails_saved_stop *stop)
{
    return stop->node >= instance->customer_count;
}

/* Goods that are being loaded bind the vehicle to its next stop, as if it had left. */
static int count_begun(const ails_instance *instance, const earlier_route *route, double now)
{
    int begun = route->stops->start < now;
    for (const ails_saved_stop *last = route->stops; begun > 0 && begun < route->count; last++) {
        if (!((is_depot(instance, last) ? last->start : last->departure) < now))
            break;
        begun++;
    }
    return begun;
}

/* ---- Vehicles ---- */

/* Those that have left come first, so that a smaller fleet loses a route that has not. */
static void count_vehicles(replanning *day, const int *vehicles, int *used)
{
    for (int pass = 0; pass < 2; pass++)
        for (earlier_route *route = day->routes; route < day->routes + day->route_count; route++)
            if (route->type >= 0 && (route->kept == 0) == pass &&
                ++used[route->type] > vehicles[route->type])
                route->type = -1;
}

/* By its name, or else the first of its type that is free. */
static void find_vehicles(const ails_instance *instance, replanning *day, bool *taken)
{
    for (int pass = 0; pass < 2; pass++)
        for (earlier_route *route = day->routes; route < day->routes + day->route_count; route++)
            for (int v = 0; route->vehicle < 0 && v < instance->vehicle_count; v++) {
                const ails_vehicle *vehicle = ails_vehicle_at(instance, v);
                bool named =
                    route->name && vehicle->name && strcmp(route->name, vehicle->name) == 0;
                if (taken[v] || vehicle->type != route->type || !(named || pass > 0))
                    continue;
                taken[route->vehicle = v] = true;
                route->name = vehicle->name;
            }
}

static void name_route(ails_builder *model, earlier_route *route)
{
    const ails_vehicle_type *type = route->type < 0 ? NULL : model->view.types[route->type];
    bool numbered = !type || ails_parse_number(type->name, &(double){0});
    if (route->name && *route->name)
        return;
    if (numbered)
        route->name = keep_text(&model->memory, "the vehicle of route %d", route->number);
    else if (type->count == 1)
        route->name = type->name;
    else
        route->name = keep_text(&model->memory, "%s (route %d)", type->name, route->number);
}

/* A shipment is served only once it is delivered. */
static void dissolve(const ails_instance *instance, replanning *day, const earlier_route *route)
{
    const ails_data *ends = ails_find_data(instance, "shipment_end");
    const ails_saved_stop *last = route->stops;
    for (; last < route->stops + route->count && last->start < day->now; last++) {
        if (!is_customer(instance, last))
            continue;
        double end = ends && ends->shape == AILS_PER_NODE ? ends->values[last->node] : 0;
        day->served[last->node] = !(end > 0);
        for (const ails_saved_stop *stop = route->stops; ends && end < 0 && stop < last; stop++)
            if (is_customer(instance, stop) && ends->values[stop->node] == -end)
                day->served[stop->node] = true;
    }
}

/* ---- Cancelled stops ---- */

/* Goods that were loaded for a stop that is gone, or collected there, are on board until the trip
 * ends. */
static double find_undelivered(const ails_instance *instance, const earlier_route *route,
                               double now)
{
    const ails_saved_stop *stop = route->stops + route->kept - 1;
    if (route->kept == 0 || is_depot(instance, stop))
        return 0;
    while (stop > route->stops && !is_depot(instance, stop - 1))
        stop--;
    double sum = 0;
    for (; stop < route->stops + route->count && !is_depot(instance, stop); stop++)
        sum += stop->undelivered + (stop->node >= 0     ? 0
                                    : stop->start < now ? stop->collected
                                                        : stop->demand);
    return fmax(sum, 0);
}

/* Nobody knows the way from a stop that is gone to any other than the next. So a vehicle that is
 * there, or on its way there, goes on to that one. It saves only the time of the stay. */
static void pass_gaps(const ails_instance *instance, earlier_route *route, double now)
{
    double saved = 0;
    /* Without a stop before it, the vehicle would seem to get to its last one early. */
    for (int i = 1; i + 1 < route->kept; i++) {
        const ails_saved_stop *last = &route->stops[route->kept - 1];
        if (route->stops[i].node < 0 && is_customer(instance, last))
            route->resume = last->start;
        else if (route->stops[i].node < 0 && last->arrival >= now)
            route->resume = last->arrival;
    }
    for (; route->kept > 0 && route->stops[route->kept - 1].node < 0; route->kept++) {
        ails_saved_stop *gone = &route->stops[route->kept - 1], *next = gone + 1;
        route->diverted = true;
        if (gone->start >= now)
            saved = gone->departure - fmax(gone->arrival, now);
        next->start = next->arrival = route->resume = fmax(next->arrival - saved, now);
    }
}

/* Takes out the stops that are gone, and those that the plan has twice. A trip that loses all its
 * stops goes too, since no plan visits a depot twice in a row. */
static void close_gaps(ails_builder *model, replanning *day, earlier_route *route)
{
    const ails_instance *instance = &model->view;
    int count = 0, begun = route->kept;
    route->kept = 0;
    for (int i = 0; i < route->count; i++) {
        ails_saved_stop stop = route->stops[i];
        if (stop.node < 0 && i > 0 && i + 1 < route->count && !(stop.start < day->now))
            list_append(&model->memory, &day->cancelled, stop.label);
        if (stop.node < 0 || (is_customer(instance, &stop) && day->route_of[stop.node] >= 0))
            continue;
        bool again = count > 0 && stop.node == route->stops[count - 1].node;
        if (!again || i < begun)
            route->stops[count - again] = stop;
        count += !again;
        route->kept = i < begun ? count : route->kept;
        if (is_customer(instance, &stop))
            day->route_of[stop.node] = (int)(route - day->routes);
    }
    route->count = count;
    /* With nothing behind it but its depot, it is as good as a vehicle that has not left. */
    route->kept = route->kept == 1 ? 0 : route->kept;
}

/* ---- Telling the user ---- */

static ails_error describe_progress(const ails_instance *instance, const replanning *day,
                                    const earlier_route *route)
{
    const ails_saved_stop *last = route->stops + route->kept - 1;
    int served = 0;
    for (const ails_saved_stop *stop = route->stops; stop <= last; stop++)
        served += is_customer(instance, stop) && stop->departure < day->now;
    bool over = route->kept == route->count && last->arrival < day->now;
    const char *doing = over                        ? "has ended its route"
                        : last->arrival >= day->now ? "is on its way to "
                                                    : "is at ";
    ails_error text;
    ails_error_set(&text, NULL, 0, "at %s, %s has served %d stop%s and %s%s",
                   ails_format_amount(instance, "time", day->now).text, route->name, served,
                   served == 1 ? "" : "s", doing,
                   over ? "" : ails_node_label(instance, last->node));
    if (route->diverted)
        ails_error_set(&text, NULL, 0, "%s, since the stop before that is gone", text.message);
    if (route->undelivered > 0)
        ails_error_set(&text, NULL, 0, "%s; it still carries %s for or from stops that are gone",
                       text.message,
                       ails_format_amount(instance, "demand", route->undelivered).text);
    return text;
}

static void tell_progress(const ails_instance *instance, const replanning *day,
                          const ails_read_options *options)
{
    int count = 0;
    for (const earlier_route *route = day->routes; route < day->routes + day->route_count; route++)
        if (route->type >= 0 && route->kept > 0 && count++ < MOST_LISTED)
            options->notice(options->context, describe_progress(instance, day, route).message);
    ails_error more;
    ails_error_set(&more, NULL, 0, "and so on: %d vehicles have left", count);
    if (count > MOST_LISTED)
        options->notice(options->context, more.message);
}

void find_progress(ails_builder *model, replanning *day, const int *vehicles,
                   const ails_read_options *options)
{
    const ails_instance *instance = &model->view;
    int *used = builder_keep(model, (size_t)instance->type_count, sizeof *used);
    bool *taken = builder_keep(model, (size_t)instance->vehicle_count + 1, sizeof *taken);
    if (!used || !taken)
        return;
    memset(day->route_of, -1, (size_t)instance->customer_count * sizeof *day->route_of);
    earlier_route *end = day->routes + day->route_count;
    for (earlier_route *route = day->routes; route < end; route++)
        route->kept = count_begun(instance, route, day->now);
    count_vehicles(day, vehicles, used);
    find_vehicles(instance, day, taken);
    bool steady = day->move_cost > 0 || ails_find_data(instance, "move_cost") ||
                  ails_find_data(instance, "pinned");
    for (earlier_route *route = day->routes; route < end; route++) {
        name_route(model, route);
        if (route->type < 0)
            dissolve(instance, day, route);
        else
            pass_gaps(instance, route, day->now);
        route->undelivered = route->type < 0 ? 0 : find_undelivered(instance, route, day->now);
        close_gaps(model, day, route);
        if (route->type >= 0 && (route->kept > 0 || route->resume > 0 || steady))
            route->own_type = instance->type_count + day->own_type_count++;
    }
    if (instance->type_count + day->own_type_count > AILS_MAX_TYPES)
        ails_builder_fail(model, "to plan again, the limit is %d vehicle types and routes together",
                          AILS_MAX_TYPES);
    if (model->memory.exhausted)
        ails_builder_fail(model, "out of memory");
    if (options->notice && ails_builder_ok(model))
        tell_progress(instance, day, options);
}
