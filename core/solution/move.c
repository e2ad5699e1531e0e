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

/* The same violation, summed in another order, must not pass for a gain at a high price. */
AILS_INLINE ails_change difference(const comparison *c)
{
    double violation = c->after.violation - c->before.violation;
    if (c->before.violation > 0 && c->after.violation > 0 &&
        fabs(violation) <
            AILS_VIOLATION_ROUNDING * c->before.violation + AILS_ROUTE_ROUNDING * c->load)
        violation = 0;
    return (ails_change){c->after.cost - c->before.cost, violation};
}

/* The least that the surcharges after a move could be. */
static double least_surcharge(const problem *p, const ails_move *move, const ails_totals *totals)
{
    double by_distance = 0, by_customers = 0;
    int dropped = 0;
    for (int i = 0; i < move->route_count; i++) {
        const ails_route *old = move->routes[i].route;
        by_distance += p->least_per_distance[totals[i].type] * totals[i].distance;
        by_customers += old ? old->least_surcharge : 0;
        dropped += (old ? old->size : 0) - totals[i].stops;
    }
    return (by_distance + (dropped ? 0 : by_customers)) * (1 - AILS_VIOLATION_ROUNDING);
}

/* Asks one rule after another, the slow ones last, for as long as the move could still win. */
static ails_change add_tolls(solution *s, const ails_move *move, comparison c, double least,
                             ails_screen screen, double violation_limit)
{
    const problem *p = s->problem;
    for (const int *i = p->exact_order; i < p->exact_order + p->rule_count; i++)
        for (const ails_rebuild *r = move->routes; r < move->routes + move->route_count; r++) {
            ails_change so_far = difference(&c);
            if (so_far.violation > violation_limit ||
                so_far.cost + (least > 0 ? least : 0) >=
                    screen.base - screen.slope * so_far.violation)
                return (ails_change){INFINITY, 0};
            if (r->segment_count == 0)
                continue;
            ails_toll toll = segments_toll(s, *i, r->type, r->segments, r->segment_count);
            least -= toll.surcharge;
            c.after.cost += toll.surcharge;
            c.after.violation += p->weights[*i] * toll.excess;
        }
    return difference(&c);
}

static void add_tallies(solution *s, const ails_move *move, const ails_totals *totals,
                        comparison *c)
{
    const ails_route *routes[AILS_MOVE_ROUTES];
    ails_totals complete[AILS_MOVE_ROUTES];
    for (int i = 0; i < move->route_count; i++) {
        const ails_rebuild *r = &move->routes[i];
        routes[i] = r->route;
        complete[i] = totals[i];
        complete_totals(s, &complete[i], r->segments, r->segment_count);
    }
    compare_tallies(s, routes, complete, move->route_count, c);
}

ails_change price_move_within(solution *s, const ails_move *move, ails_screen screen,
                              double violation_limit)
{
    const ails_solution *view = &s->view;
    if (!has_vehicles(s, move))
        return (ails_change){INFINITY, 0};
    comparison c = {0};
    ails_totals totals[AILS_MOVE_ROUTES];
    for (int i = 0; i < move->route_count; i++) {
        const ails_rebuild *r = &move->routes[i];
        if (r->route) {
            c.before.cost += r->route->cost + r->route->surcharge;
            c.before.violation += r->route->violation;
            c.load += r->route->load;
        }
        ails_totals t = totals[i] =
            r->segment_count ? rebuild_totals(view->instance, r) : (ails_totals){0};
        c.after.cost += ails_route_cost(view, r->type, t.distance, t.load, t.stops);
        c.after.violation += ails_overload(t.load, view->capacity[t.type]);
    }
    if (view->constraint_count == 0)
        return difference(&c);
    double least = s->problem->least_per_distance ? least_surcharge(s->problem, move, totals) : 0;
    if (s->tallies) {
        comparison whole = c; /* `c` stays in registers if no call sees it */
        add_tallies(s, move, totals, &whole);
        c = whole;
    }
    return add_tolls(s, move, c, least, screen, violation_limit);
}

ails_change ails_price_move(const ails_solution *view, const ails_move *move)
{
    return price_move_within(solution_of(view), move, (ails_screen){INFINITY, 0}, INFINITY);
}

double ails_move_value(const ails_solution *view, const ails_move *move, double price, double limit)
{
    ails_change change =
        price_move_within(solution_of(view), move, (ails_screen){limit, price}, INFINITY);
    double value = change.cost + price * change.violation;
    return value < limit ? value : INFINITY;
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
