#include "settle.h"

/* A customer, and the other end of its shipment if that is on the same route, in their order. A
 * customer alone stands twice. */
typedef struct stay {
    const ails_route *route;
    int customers[2];
    int count;
} stay;

static stay stay_of(const ails_run *run, int customer)
{
    const ails_solution *solution = run->solution;
    int other = ails_other_end(run, customer);
    stay s = {solution->route_of[customer], {customer, customer}, 1};
    if (other >= 0 && solution->route_of[other] == s.route) {
        s.customers[solution->position[other] > solution->position[customer]] = other;
        s.count++;
    }
    return s;
}

static ails_change price_leaving(const ails_solution *solution, const stay *s)
{
    int first = solution->position[s->customers[0]], last = solution->position[s->customers[1]];
    ails_move move;
    move.route_count = 0;
    ails_rebuild *rest = ails_move_route(&move, s->route, s->route->type);
    ails_take(rest, s->route, 1, first - 1, false);
    ails_take(rest, s->route, first + 1, last - 1, false);
    ails_take(rest, s->route, last + 1, s->route->size, false);
    return ails_price_move(solution, &move);
}

static double prize_of(const ails_run *run, const stay *s)
{
    return run->prize
               ? run->prize[s->customers[0]] + (s->count > 1 ? run->prize[s->customers[1]] : 0)
               : INFINITY;
}

static void leave_out_if_cheaper(ails_run *run, int customer)
{
    ails_solution *solution = run->solution;
    if (!solution->route_of[customer] || !run->prize || run->prize[customer] == INFINITY)
        return;
    stay s = stay_of(run, customer);
    ails_change change = price_leaving(solution, &s);
    /* A reload that costs nothing and brings nothing goes too. */
    double gain = -(change.cost + solution->price * change.violation +
                    (1 + solution->lure) * prize_of(run, &s));
    if (gain < (ails_is_reload(run->instance, customer) ? -1 : 1) * AILS_ROUTE_ROUNDING *
                   s.route->cost ||
        solution->customer_count <= s.count)
        return;
    ails_remove(solution, s.customers, s.count);
    for (int i = 0; i < s.count; i++)
        ails_leave_out(solution, s.customers[i]);
}

/* The pickup's route stays that of both. */
static void reunite(errands *e, int customer)
{
    ails_solution *solution = e->run->solution;
    int other = ails_other_end(e->run, customer);
    if (other < 0 || !solution->route_of[customer] ||
        !(solution->route_of[other] || solution->is_left_out[other]))
        return;
    stay s = stay_of(e->run, customer);
    if (s.count == 2 && e->run->delivery_of[s.customers[0]] >= 0)
        return;
    bool follows = e->run->pickup_of[customer] >= 0 && solution->route_of[other];
    const ails_route *route = solution->route_of[follows ? other : customer];
    ails_remove(solution, &customer, 1);
    place_on_route(e, customer, route);
}

void settle_errands(errands *e, const int *customers, int count)
{
    ails_run *run = e->run;
    const ails_solution *solution = run->solution;
    bool reloads = run->instance->reload_count > 0;
    for (int i = 0; run->pickup_of && i < count; i++)
        reunite(e, customers[i]);
    for (int i = 0; reloads && i < solution->changed_count; i++)
        add_reloads(e, solution->changed[i]);
    for (int i = count - 1; run->prize && i >= 0; i--)
        leave_out_if_cheaper(run, customers[i]);
    for (int i = 0; reloads && i < solution->changed_count; i++)
        for (int p = solution->changed[i]->size; p > 0; p--)
            if (ails_is_reload(run->instance, solution->changed[i]->stops[p].node))
                leave_out_if_cheaper(run, solution->changed[i]->stops[p].node);
}

/* The stay whose leaving relieves a route most for its prize; or else its last. */
static stay worst_stay(const ails_run *run, const ails_route *route)
{
    stay worst = stay_of(run, route->stops[route->size].node);
    double most = 0;
    for (int p = 1; p <= route->size; p++) {
        stay s = stay_of(run, route->stops[p].node);
        double relief = -price_leaving(run->solution, &s).violation;
        double worth = relief / (run->solution->dearest_route + fmin(prize_of(run, &s), 1e100));
        if (worth > most) {
            most = worth;
            worst = s;
        }
    }
    return worst;
}

void evict_errands(errands *e, int *scratch)
{
    ails_run *run = e->run;
    ails_solution *solution = run->solution;
    int count = 0;
    for (int i = 0; i < solution->route_count; i++)
        while (solution->routes[i]->violation > 0) {
            stay s = worst_stay(run, solution->routes[i]);
            ails_remove(solution, s.customers, s.count);
            scratch[count++] = s.customers[0];
        }
    ails_close_empty_routes(solution);
    ails_shuffle(run, scratch, count);
    /* Those that must be served choose first. */
    for (int optional = 0; optional < 2; optional++)
        for (int i = 0; i < count; i++)
            if (optional || !run->prize || run->prize[scratch[i]] == INFINITY)
                place_errand(e, scratch[i], INFINITY);
    settle_errands(e, scratch, count);
}
