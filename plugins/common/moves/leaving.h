/* Taking a customer off its route, with the other end of its shipment if that is there too. */
#ifndef AILS_PLUGINS_LEAVING_H
#define AILS_PLUGINS_LEAVING_H

#include <ails/plugin.h>

/* In their order on the route. A customer alone stands twice. */
typedef struct leavers {
    const ails_route *route;
    int customers[2];
    int count;
} leavers;

static inline leavers leavers_with(const ails_run *run, int customer)
{
    const ails_solution *solution = run->solution;
    int other = ails_other_end(run, customer);
    leavers both = {solution->route_of[customer], {customer, customer}, 1};
    if (other >= 0 && solution->route_of[other] == both.route) {
        both.customers[solution->position[other] > solution->position[customer]] = other;
        both.count++;
    }
    return both;
}

/* The move that leaves the rest of their route. It is only for pricing. */
static inline void describe_leaving(const ails_solution *solution, const leavers *who,
                                    ails_move *move)
{
    int first = solution->position[who->customers[0]], last = solution->position[who->customers[1]];
    move->route_count = 0;
    ails_rebuild *rest = ails_move_route(move, who->route, who->route->type);
    ails_take(rest, who->route, 1, first - 1, false);
    ails_take(rest, who->route, first + 1, last - 1, false);
    ails_take(rest, who->route, last + 1, who->route->size, false);
}

/* INFINITY if they must be served. */
static inline double prize_of_leavers(const ails_run *run, const leavers *who)
{
    if (!run->prize)
        return INFINITY;
    return run->prize[who->customers[0]] + (who->count > 1 ? run->prize[who->customers[1]] : 0);
}

#endif
