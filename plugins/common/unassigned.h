/* Taking a route's customers out, and putting all unassigned ones in. `scratch` has room for n. */
#ifndef AILS_PLUGINS_UNASSIGNED_H
#define AILS_PLUGINS_UNASSIGNED_H

#include <ails/plugin.h>

static inline int *allocate_customers(ails_run *run)
{
    return ails_allocate(run, (size_t)run->instance->customer_count, sizeof(int));
}

static inline void empty_route(ails_solution *solution, const ails_route *route, int *scratch)
{
    for (int p = 1; p <= route->size; p++)
        scratch[p - 1] = route->stops[p].node;
    ails_remove(solution, scratch, route->size);
}

/* In random order. */
static inline void insert_unassigned(ails_run *run, ails_use *insertion, int *scratch, double limit)
{
    int count = run->solution->unassigned_count;
    for (int i = 0; i < count; i++)
        scratch[i] = run->solution->unassigned[i];
    ails_shuffle(run, scratch, count);
    ails_call_insertion(run, insertion, scratch, count, limit);
}

static inline bool require(ails_run *run, const ails_group *group, const char *key)
{
    return group->count > 0 || ails_fail(run, "it needs at least one entry in the list '%s'", key);
}

#endif
