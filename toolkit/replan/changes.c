/* What differs from the earlier plan, in sentences. */
#include "replan.h"

#include "search/result.h"

typedef struct comparison {
    const ails_instance *instance;
    const replanning *day;
    const int *earlier; /* by route */
    ails_result *result;
    int *route_of; /* by customer: its route in the result, or -1 */
    const char **lines;
    int line_count;
} comparison;

static ails_error name_of(const comparison *self, int route)
{
    const ails_vehicle_type *type = self->instance->types[self->result->plan->type[route]];
    bool named = type->count == 1 && !ails_parse_number(type->name, &(double){0});
    const ails_vehicle *vehicle =
        ails_vehicle_at(self->instance, self->result->route_vehicle[route]);
    ails_error name;
    if (named || (vehicle && vehicle->name))
        ails_error_set(&name, NULL, 0, "%s", vehicle && vehicle->name ? vehicle->name : type->name);
    else
        ails_error_set(&name, NULL, 0, "route %d", route + 1);
    return name;
}

static void add_line(comparison *self, const char *heading, label_list *list)
{
    ails_error line;
    ails_error_set(&line, NULL, 0, "%s (%d): %s", heading, list->count, finish_labels(list));
    if (list->count > 0)
        self->lines[self->line_count++] = result_text(self->result, line.message);
}

static void add_kept(comparison *self)
{
    const replanning *day = self->day;
    int stops = 0, vehicles = 0;
    for (const earlier_route *route = day->routes; route < day->routes + day->route_count;
         route++) {
        vehicles += route->type >= 0 && route->kept > 0;
        for (int i = 0; route->type >= 0 && i < route->kept; i++)
            stops += route->stops[i].node < self->instance->customer_count;
    }
    ails_error line;
    ails_error_set(&line, NULL, 0, "done or begun by %s: %d stop%s, on %d vehicle%s",
                   ails_format_amount(self->instance, "time", day->now).text, stops,
                   stops == 1 ? "" : "s", vehicles, vehicles == 1 ? "" : "s");
    if (day->now >= 0)
        self->lines[self->line_count++] = result_text(self->result, line.message);
}

static void add_losses(comparison *self)
{
    const replanning *day = self->day;
    label_list cancelled = {0}, gone = {0}, served = {0};
    for (int i = 0; i < day->cancelled.count; i++)
        list_label(&cancelled, "%s", day->cancelled.items[i]);
    for (int r = 0; r < day->route_count; r++)
        if (day->routes[r].type < 0)
            list_label(&gone, "%s", day->routes[r].name);
    ails_result *result = self->result;
    for (int i = 0; i < result->left_out_count; i++)
        if (day->served[result->left_out[i]]) {
            list_label(&served, "%s", ails_node_label(self->instance, result->left_out[i]));
            ((const char **)result->left_out_reasons)[i] = AILS_SERVED_ALREADY;
        }
    add_line(self, "cancelled", &cancelled);
    add_line(self, "vehicles gone", &gone);
    add_line(self, "served by a vehicle that is gone", &served);
}

static void add_stops(comparison *self)
{
    const replanning *day = self->day;
    label_list added = {0}, moved = {0}, dropped = {0};
    for (int c = 0; c < self->instance->customer_count; c++) {
        const char *label = ails_node_label(self->instance, c);
        int route = self->route_of[c], before = day->route_of[c];
        if (route >= 0 && before < 0)
            list_label(&added, "%s on %s", label, name_of(self, route).message);
        else if (route >= 0 && before != self->earlier[route])
            list_label(&moved, "%s to %s", label, name_of(self, route).message);
    }
    for (int i = 0; i < self->result->left_out_count; i++) {
        int c = self->result->left_out[i];
        if (!day->served[c] && (day->route_of[c] >= 0 || !day->known[c]))
            list_label(&dropped, "%s", ails_node_label(self->instance, c));
    }
    add_line(self, "added", &added);
    add_line(self, "moved", &moved);
    add_line(self, "left out since", &dropped);
    if (added.count + moved.count + dropped.count == 0)
        self->lines[self->line_count++] = "no stop changes its vehicle";
}

/* Whether the stops that a route has kept are in their earlier order. */
static bool keeps_order(const comparison *self, int route)
{
    const ails_plan *plan = self->result->plan;
    const earlier_route *past = &self->day->routes[self->earlier[route]];
    int at = 0;
    for (int i = plan->first[route]; i < plan->first[route + 1]; i++) {
        int node = plan->customers[i];
        if (node < self->instance->customer_count &&
            self->day->route_of[node] == self->earlier[route])
            while (at < past->count && past->stops[at].node != node)
                at++;
    }
    return at < past->count;
}

static void add_routes(comparison *self)
{
    label_list reordered = {0}, fresh = {0}, renumbered = {0};
    for (int route = 0; route < self->result->plan->route_count; route++) {
        const earlier_route *past =
            self->earlier[route] < 0 ? NULL : &self->day->routes[self->earlier[route]];
        if (!past)
            list_label(&fresh, "%s", name_of(self, route).message);
        else if (!keeps_order(self, route))
            list_label(&reordered, "%s", name_of(self, route).message);
        if (past && past->number != route + 1)
            list_label(&renumbered, "%d is now %d", past->number, route + 1);
    }
    add_line(self, "new routes", &fresh);
    add_line(self, "in another order", &reordered);
    add_line(self, "routes with a new number", &renumbered);
}

void list_changes(const ails_instance *instance, const int *earlier, ails_result *result)
{
    enum {
        MOST_LINES = 12
    };
    const ails_plan *plan = result->plan;
    size_t n = (size_t)instance->customer_count;
    comparison self = {instance,
                       model_of(instance)->replanning,
                       earlier,
                       result,
                       result_keep(result, NULL, n, sizeof(int)),
                       result_keep(result, NULL, MOST_LINES, sizeof(char *))};
    if (result_incomplete(result))
        return;
    for (size_t c = 0; c < n; c++)
        self.route_of[c] = -1;
    for (int route = 0; route < plan->route_count; route++)
        for (int i = plan->first[route]; i < plan->first[route + 1]; i++)
            if (plan->customers[i] < instance->customer_count)
                self.route_of[plan->customers[i]] = route;
    add_kept(&self);
    add_losses(&self);
    add_stops(&self);
    add_routes(&self);
    result->changes = result_incomplete(result) ? NULL : self.lines;
    result->change_count = self.line_count;
}
