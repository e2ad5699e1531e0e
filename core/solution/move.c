/* Pricing and applying any move. */
#include "solution.h"

static bool has_vehicles(const solution *s, const ails_move *move)
{
    const ails_rebuild *end = move->routes + move->route_count;
    for (const ails_rebuild *a = move->routes; a < end; a++) {
        if (a->segment_count == 0 || (a->route && a->route->type == a->type))
            continue;
        int needed = 0;
        for (const ails_rebuild *b = move->routes; b < end; b++)
            needed += (b->segment_count > 0 && b->type == a->type) -
                      (b->route && b->route->type == a->type);
        if (needed > s->idle[a->type])
            return false;
    }
    return true;
}

static inline ails_totals rebuild_totals(const ails_instance *instance, const ails_rebuild *rebuild)
{
    const ails_vehicle_type *vehicle = instance->types[rebuild->type];
    ails_totals totals = {.type = rebuild->type};
    int last = vehicle->start;
    for (int i = 0; i < rebuild->segment_count; i++) {
        const ails_segment *segment = &rebuild->segments[i];
        const ails_stop *stops = segment->route->stops;
        bool reversed = segment->from > segment->to;
        int low = reversed ? segment->to : segment->from;
        int high = reversed ? segment->from : segment->to;
        totals.distance += ails_distance(instance, last, stops[segment->from].node) +
                           ails_span(segment->route, low, high, reversed);
        totals.load += stops[high].load - stops[low - 1].load;
        totals.stops += high - low + 1;
        last = stops[segment->to].node;
    }
    totals.distance += ails_distance(instance, last, vehicle->end);
    return totals;
}

ails_change ails_price_move(const ails_solution *view, const ails_move *move)
{
    const solution *s = solution_of(view);
    if (!has_vehicles(s, move))
        return (ails_change){INFINITY, 0};
    ails_change before = {0};
    ails_change after = {0};
    double load = 0;
    for (const ails_rebuild *r = move->routes; r < move->routes + move->route_count; r++) {
        if (r->route) {
            before.cost += r->route->cost + r->route->surcharge;
            before.violation += r->route->violation;
            load += r->route->load;
        }
        if (r->segment_count == 0)
            continue;
        ails_totals totals = rebuild_totals(view->instance, r);
        after.cost += ails_route_cost(view, r->type, totals.distance, totals.load, totals.stops);
        after.violation += ails_overload(totals.load, view->capacity[r->type]);
        if (view->constraint_count) {
            ails_toll toll = rebuild_toll(s, r);
            after.cost += toll.surcharge;
            after.violation += toll.excess;
        }
    }
    /* The same violation, summed in another order, must not pass for a gain at a high price. */
    double violation = after.violation - before.violation;
    if (before.violation > 0 && after.violation > 0 &&
        fabs(violation) < AILS_VIOLATION_ROUNDING * before.violation + AILS_ROUTE_ROUNDING * load)
        violation = 0;
    return (ails_change){after.cost - before.cost, violation};
}

static int list_customers(const ails_rebuild *rebuild, int *customers)
{
    int count = 0;
    for (int i = 0; i < rebuild->segment_count; i++) {
        const ails_segment *segment = &rebuild->segments[i];
        int step = segment->from <= segment->to ? 1 : -1;
        for (int p = segment->from; p != segment->to + step; p += step)
            customers[count++] = segment->route->stops[p].node;
    }
    return count;
}

void ails_apply(ails_solution *view, const ails_move *move)
{
    solution *s = solution_of(view);
    if (s->checked && !verify_move(s, move))
        return;
    if (!has_vehicles(s, move)) {
        ails_fail(s->run, "it applied a move that needs a vehicle which is not idle");
        return;
    }
    route *routes[AILS_MOVE_ROUTES];
    int first[AILS_MOVE_ROUTES + 1] = {0};
    for (int i = 0; i < move->route_count; i++) {
        const ails_rebuild *rebuild = &move->routes[i];
        int count = list_customers(rebuild, s->nodes + first[i]);
        first[i + 1] = first[i] + count;
        routes[i] = rebuild->route ? route_of_view(rebuild->route) : route_open(s, rebuild->type);
        if (!routes[i] || !route_touch(s, routes[i]) || !route_reserve(s, routes[i], count))
            return;
    }
    for (int i = 0; i < move->route_count; i++) {
        int count = first[i + 1] - first[i];
        route_rewrite(s, routes[i], move->routes[i].type, s->nodes + first[i], count);
        if (count == 0)
            route_close(s, routes[i]);
    }
}
