/* Taking customers off the plan, and what is left to do once customers have moved. */
#include "../../common/moves/leaving.h"
#include "placer.h"

/* ---- Withdrawing ---- */

/* Adds the other ends of the list's shipments, unless they are frozen or unassigned. */
static int add_other_ends(const placer *p, int *customers, int count)
{
    const ails_solution *solution = p->run->solution;
    int all = count;
    for (int i = 0; i < count; i++)
        p->chosen[customers[i]] = true;
    for (int i = 0; i < count; i++) {
        int other = ails_other_end(p->run, customers[i]);
        if (other >= 0 && !p->chosen[other] &&
            (solution->route_of[other] || solution->is_left_out[other]))
            customers[all++] = other;
    }
    for (int i = 0; i < count; i++)
        p->chosen[customers[i]] = false;
    return all;
}

/* Lists a stand-in, once, in place of the alternatives that it made needless. */
static int list_stand_ins(const placer *p, int *customers, int count)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        int other =
            p->run->solution->is_left_out[customers[i]] ? ails_stand_in(p->run, customers[i]) : -1;
        int customer = other < 0 ? customers[i] : other;
        if (!p->chosen[customer] && (other < 0 || p->run->solution->route_of[other]))
            p->chosen[customers[kept++] = customer] = true;
    }
    for (int i = 0; i < kept; i++)
        p->chosen[customers[i]] = false;
    return kept;
}

static bool keeps_a_customer(const placer *p, const ails_route *route)
{
    for (int at = 1; at <= route->size; at++)
        if (!p->chosen[route->stops[at].node] && !is_planned(p->run, route->stops[at].node))
            return true;
    return false;
}

/* The planner's stops stay for as long as their route has a customer, who may need them. */
static int spare_planned_stops(const placer *p, int *customers, int count)
{
    int kept = 0;
    for (int i = 0; i < count; i++)
        p->chosen[customers[i]] = !is_planned(p->run, customers[i]);
    for (int i = 0; i < count; i++) {
        const ails_route *route = p->run->solution->route_of[customers[i]];
        if (p->chosen[customers[i]] || (route && !keeps_a_customer(p, route)))
            customers[kept++] = customers[i];
    }
    for (int i = 0; i < kept; i++)
        p->chosen[customers[i]] = false;
    return kept;
}

int withdraw(void *state, ails_run *run, int *customers, int count)
{
    ails_solution *solution = run->solution;
    if (!run->prize && !run->pickup_of) {
        ails_remove(solution, customers, count);
        return count;
    }
    if (run->alternative)
        count = list_stand_ins(state, customers, count);
    if (run->pickup_of)
        count = add_other_ends(state, customers, count);
    if (run->stop_planner)
        count = spare_planned_stops(state, customers, count);
    int served = 0, waiting = 0;
    for (int i = 0; i < count; i++) {
        int customer = customers[i];
        if (solution->is_left_out[customer]) {
            ails_recall(solution, customer);
            continue;
        }
        customers[i] = customers[served];
        customers[served++] = customer;
    }
    ails_remove(solution, customers, served);
    for (int i = 0; i < count; i++)
        if (!ails_is_supplied(run->instance, customers[i]) ||
            !ails_leave_out(solution, customers[i]))
            customers[waiting++] = customers[i];
    for (int i = 0; run->instance->supplied_count > 0 && i < solution->ruined_count; i++)
        add_supplied(state, solution->ruined[i], false);
    return waiting;
}

/* ---- Settling ---- */

static void leave_out_if_cheaper(ails_run *run, int customer)
{
    ails_solution *solution = run->solution;
    if (!run->prize || run->prize[customer] == INFINITY)
        return;
    leavers who = leavers_with(run, customer);
    ails_move move;
    describe_leaving(solution, &who, &move);
    /* A supplied stop that costs nothing and brings nothing goes too. */
    double margin = AILS_ROUTE_ROUNDING * (who.route->cost + solution->dearest_route);
    double limit = (ails_is_supplied(run->instance, customer) ? margin : -margin) -
                   (1 + solution->lure) * prize_of_leavers(run, &who);
    if (solution->customer_count <= who.count ||
        ails_move_value(solution, &move, solution->price, limit) == INFINITY)
        return;
    ails_remove(solution, who.customers, who.count);
    for (int i = 0; i < who.count; i++)
        ails_leave_out(solution, who.customers[i]);
}

/* The pickup's route stays that of both. */
static void reunite(placer *p, int customer)
{
    ails_run *run = p->run;
    ails_solution *solution = run->solution;
    int other = ails_other_end(run, customer);
    if (other < 0 || !solution->route_of[customer] ||
        !(solution->route_of[other] || solution->is_left_out[other]))
        return;
    leavers who = leavers_with(run, customer);
    if (who.count == 2 && run->delivery_of[who.customers[0]] >= 0)
        return;
    bool follows = run->pickup_of[customer] >= 0 && solution->route_of[other];
    const ails_route *route = solution->route_of[follows ? other : customer];
    ails_remove(solution, &customer, 1);
    place_on(p, run, customer, route, AILS_BEST_PLACE);
}

void settle(void *state, ails_run *run, const int *customers, int count)
{
    const ails_solution *solution = run->solution;
    bool supplied = run->instance->supplied_count > 0;
    for (int i = 0; run->pickup_of && i < count; i++)
        reunite(state, customers[i]);
    for (int i = 0; supplied && i < solution->changed_count; i++) {
        if (run->stop_planner)
            improve_stops(state, solution->changed[i]);
        add_supplied(state, solution->changed[i], run->best_cost == INFINITY);
    }
    /* While violation has no price, a repair decides who leaves a route that breaks a rule. */
    for (int i = count - 1; run->prize && i >= 0; i--) {
        const ails_route *route = solution->route_of[customers[i]];
        if (route && (solution->priced || route->violation == 0))
            leave_out_if_cheaper(run, customers[i]);
    }
    for (int i = 0; supplied && i < solution->changed_count; i++)
        for (int p = solution->changed[i]->size; p > 0; p--)
            if (ails_is_supplied(run->instance, solution->changed[i]->stops[p].node))
                leave_out_if_cheaper(run, solution->changed[i]->stops[p].node);
}
