/* Repair by eviction: stops leave the routes that break a rule until those no longer do, and the
 * placement finds them new places. Unlike a move, that can carry a shipment, add a reload or leave
 * a customer out. */
#ifndef AILS_PLUGINS_EVICTION_H
#define AILS_PLUGINS_EVICTION_H

#include "../../common/fleet/fleet.h"
#include "../../common/moves/leaving.h"
#include "../../common/tuning/price.h"

#include <stdlib.h>

enum {
    EVICTION_ROUNDS = 6, /* a customer that fits nowhere pushes others out in the next */
    GENTLE_ROUNDS = 2,   /* after these, a route that still breaks a rule is emptied whole */
    LONGEST_RANKED = 200 /* a longer route is emptied whole */
};

typedef struct suspect {
    double worth; /* of its leaving */
    int customer;
} suspect;

typedef struct eviction {
    suspect suspects[LONGEST_RANKED];
    int *evicted, *batch; /* room for n each */
    int count;
} eviction;

static inline int by_worth(const void *left, const void *right)
{
    const suspect *a = left, *b = right;
    return a->worth != b->worth ? (a->worth < b->worth) - (a->worth > b->worth)
                                : b->customer - a->customer;
}

/* Ranks a route's stops by how much their leaving would relieve it, for their prize. */
static inline int rank_suspects(eviction *e, ails_run *run, const ails_route *route)
{
    const ails_solution *solution = run->solution;
    int count = 0;
    for (int p = 1; p <= route->size; p++) {
        leavers who = leavers_with(run, route->stops[p].node);
        if (who.customers[0] != route->stops[p].node)
            continue;
        ails_move move;
        describe_leaving(solution, &who, &move);
        double relief = -ails_price_move(solution, &move).violation * (1 + ails_random_unit(run));
        double prize = fmin(prize_of_leavers(run, &who), 1e100);
        e->suspects[count++] =
            (suspect){relief / (solution->dearest_route + prize), who.customers[0]};
    }
    qsort(e->suspects, (size_t)count, sizeof *e->suspects, by_worth);
    return count;
}

static inline void evict_batch(eviction *e, ails_run *run, int count)
{
    count = ails_withdraw(run, e->batch, count);
    for (int i = 0; i < count; i++)
        e->evicted[e->count++] = e->batch[i];
}

static inline void empty_route(eviction *e, ails_run *run, const ails_route *route)
{
    for (int p = 1; p <= route->size; p++)
        e->batch[p - 1] = route->stops[p].node;
    evict_batch(e, run, route->size);
}

/* The batches grow, since each ranking takes time. */
static inline void relieve_route(eviction *e, ails_run *run, const ails_route *route, bool whole)
{
    for (int round = 0; ails_is_violating(run->solution, route); round++) {
        if (whole || route->size > LONGEST_RANKED || round > 12 || ails_should_stop(run)) {
            empty_route(e, run, route);
            return;
        }
        int count = rank_suspects(e, run, route);
        int size = 1 << round / 2 < count ? 1 << round / 2 : count;
        for (int i = 0; i < size; i++)
            e->batch[i] = e->suspects[i].customer;
        evict_batch(e, run, size);
    }
}

/* Those that must be served choose first. */
static inline void put_mandatory_first(const ails_run *run, int *customers, int count)
{
    for (int i = 0, mandatory = 0; run->prize && i < count; i++)
        if (run->prize[customers[i]] == INFINITY) {
            int customer = customers[i];
            customers[i] = customers[mandatory];
            customers[mandatory++] = customer;
        }
}

/* The placement would make the same choices again. So one customer gets a vehicle of a random type:
 * an evicted one, or a neighbor that is left out and may be the only way to it. */
static inline void begin_random_route(eviction *e, ails_run *run)
{
    int customer = e->evicted[ails_random_below(run, e->count)];
    int near = run->granularity > 0
                   ? ails_neighbors(run, customer)[ails_random_below(run, run->granularity)]
                   : customer;
    if (run->solution->is_left_out[near] && ails_random_below(run, 2)) {
        e->batch[0] = near;
        evict_batch(e, run, 1);
        customer = e->evicted[e->count - 1];
    }
    const ails_route *route = open_drawn_route(run);
    if (route)
        ails_place_on(run, customer, route, AILS_BEST_PLACE);
}

/* In a hurry, routes are emptied whole. Customers stay unassigned only if the run must stop. */
static inline void evict(eviction *e, ails_run *run, bool hurry)
{
    ails_placing how = {.size = sizeof how, .neighbors = 12, .whole = 30, .far_places = 60};
    ails_solution *solution = run->solution;
    double price = suspend_price(solution);
    for (int round = 0; round < EVICTION_ROUNDS && solution->violating_routes > 0; round++) {
        if (round > 0 && ails_should_stop(run))
            break;
        e->count = 0;
        for (int i = 0; i < solution->route_count; i++)
            relieve_route(e, run, solution->routes[i], hurry || round >= GENTLE_ROUNDS);
        bool random = round >= GENTLE_ROUNDS && !hurry && e->count > 0;
        /* A route that keeps all rules may hold the one vehicle that another needs. */
        if (random && run->best_cost == INFINITY)
            empty_route(e, run, solution->routes[ails_random_below(run, solution->route_count)]);
        ails_close_empty_routes(solution);
        if (random)
            begin_random_route(e, run);
        how.retype = !random || ails_random_below(run, 2);
        ails_shuffle(run, e->evicted, e->count);
        put_mandatory_first(run, e->evicted, e->count);
        if (!ails_place_customers(run, e->evicted, e->count, INFINITY, &how))
            break;
        ails_settle(run, NULL, 0);
    }
    ails_set_price(solution, price);
}

#endif
