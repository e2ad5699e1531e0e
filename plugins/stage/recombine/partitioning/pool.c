#include "pool.h"

#include <stdlib.h>
#include <string.h>

static int *place_of(const pool *p, uint64_t key)
{
    size_t mask = 2 * (size_t)p->room - 1;
    size_t i = key & mask;
    while (p->table[i] && p->routes[p->table[i] - 1].key != key)
        i = (i + 1) & mask;
    return &p->table[i];
}

static bool reserve(pool *p, int customers)
{
    if (p->used + (size_t)customers > p->size) {
        size_t size = 2 * (p->used + (size_t)customers);
        int *grown = realloc(p->customers, size * sizeof *grown);
        if (!grown)
            return false;
        p->customers = grown;
        p->size = size;
    }
    if (p->count < p->room)
        return true;
    size_t room = p->room ? 2 * (size_t)p->room : 256;
    pooled_route *routes = realloc(p->routes, room * sizeof *routes);
    p->routes = routes ? routes : p->routes;
    int *table = routes ? calloc(2 * room, sizeof *table) : NULL;
    if (!table)
        return false;
    free(p->table);
    p->table = table;
    p->room = (int)room;
    for (int i = 0; i < p->count; i++)
        *place_of(p, p->routes[i].key) = i + 1;
    return true;
}

/* Returns where to write the route's customers, or NULL if the pool has them in as good an order.
 * Room must have been reserved. */
static int *enter(pool *p, pooled_route route)
{
    int *place = place_of(p, route.key);
    if (*place == 0) {
        route.first = p->used;
        p->used += (size_t)route.size;
        p->routes[p->count++] = route;
        *place = p->count;
        return p->customers + route.first;
    }
    pooled_route *known = &p->routes[*place - 1];
    known->quality = route.quality < known->quality ? route.quality : known->quality;
    bool better = route.surcharge == known->surcharge ? route.distance < known->distance
                                                      : route.cost < known->cost;
    if (!better || route.size != known->size)
        return NULL;
    known->distance = route.distance;
    known->cost = route.cost;
    known->surcharge = route.surcharge;
    known->type = route.type;
    return p->customers + known->first;
}

static uint64_t scramble(uint64_t value)
{
    value = (value + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return (value ^ (value >> 29)) * UINT64_C(0xbf58476d1ce4e5b9) ^ (value >> 17);
}

bool pool_add(pool *p, const ails_solution *solution, const ails_route *route, double quality)
{
    if (!reserve(p, route->size))
        return false;
    /* Routes are the same only if the same vehicles suit them. */
    uint64_t nodes = (uint64_t)solution->instance->node_count;
    uint64_t ends =
        (uint64_t)route->stops[0].node * nodes + (uint64_t)route->stops[route->size + 1].node;
    uint64_t key = scramble(nodes + (solution->constraint_count ? (uint64_t)route->type : ends));
    for (int i = 1; i <= route->size; i++)
        key += scramble(ails_is_supplied(solution->instance, route->stops[i].node)
                            ? nodes - 1
                            : (uint64_t)route->stops[i].node);
    int *customers =
        enter(p, (pooled_route){key, 0, route->size, route->type, route->distance, route->load,
                                route->surcharge, route->cost + route->surcharge, quality});
    for (int i = 0; customers && i < route->size; i++)
        customers[i] = route->stops[i + 1].node;
    return true;
}

static bool copy_route(pool *p, const pool *other, const pooled_route *route)
{
    if (!reserve(p, route->size))
        return false;
    int *customers = enter(p, *route);
    if (customers)
        memcpy(customers, other->customers + route->first, (size_t)route->size * sizeof(int));
    return true;
}

bool pool_merge(pool *p, const pool *other)
{
    for (int i = 0; i < other->count; i++)
        if (!copy_route(p, other, &other->routes[i]))
            return false;
    return true;
}

static int by_quality(const void *a, const void *b)
{
    const pooled_route *x = a;
    const pooled_route *y = b;
    if (x->quality != y->quality)
        return x->quality < y->quality ? -1 : 1;
    return (x->first < y->first) - (x->first > y->first);
}

bool pool_trim(pool *p, int count)
{
    if (p->count <= count)
        return true;
    pool old = *p;
    *p = (pool){0};
    qsort(old.routes, (size_t)old.count, sizeof *old.routes, by_quality);
    old.count = count;
    bool ok = pool_merge(p, &old);
    pool_free(&old);
    return ok;
}

void pool_free(pool *p)
{
    free(p->routes);
    free(p->customers);
    free(p->table);
    *p = (pool){0};
}

bool pool_suits(const ails_solution *solution, const pooled_route *route, int type)
{
    const ails_vehicle_type *own = solution->instance->types[route->type];
    const ails_vehicle_type *other = solution->instance->types[type];
    return type == route->type ||
           (solution->constraint_count == 0 && solution->vehicles[type] > 0 &&
            route->load <= solution->capacity[type] && own->start == other->start &&
            own->end == other->end);
}
