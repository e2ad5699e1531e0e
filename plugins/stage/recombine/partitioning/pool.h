/* A pool of feasible routes, one for each set of customers. */
#ifndef AILS_PLUGINS_POOL_H
#define AILS_PLUGINS_POOL_H

#include <ails/plugin.h>

typedef struct pooled_route {
    uint64_t key;
    size_t first; /* in the pool's customers */
    int size;
    int type;
    double distance, load, surcharge;
    double cost;    /* with its own type, and the surcharge */
    double quality; /* the lowest value of a solution that it was seen in */
} pooled_route;

/* Zero is the empty pool. */
typedef struct pool {
    pooled_route *routes;
    int count, room;
    int *customers;
    size_t used, size;
    int *table; /* of 2 * room places, each an index + 1 or 0 */
} pool;

/* These return false if memory runs out. */
bool pool_add(pool *p, const ails_solution *solution, const ails_route *route, double quality);
bool pool_merge(pool *p, const pool *other);
/* Keeps the `count` routes of the best solutions. */
bool pool_trim(pool *p, int count);
void pool_free(pool *p);

/* Whether the route is known to keep every rule with a vehicle of `type`. */
bool pool_suits(const ails_solution *solution, const pooled_route *route, int type);

#endif
