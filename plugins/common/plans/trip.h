/* A route, or where vehicles reload, one of its trips. */
#ifndef AILS_PLUGINS_TRIP_H
#define AILS_PLUGINS_TRIP_H

#include <ails/plugin.h>

/* The positions of its first and last customer. */
typedef struct trip {
    int first, last;
} trip;

/* That of the customer at a position. */
static inline trip trip_at(const ails_instance *instance, const ails_route *route, int position)
{
    if (instance->reload_count == 0)
        return (trip){1, route->size};
    trip own = {position, position};
    while (route->stops[own.first - 1].node < ails_real_customers(instance))
        own.first--;
    while (route->stops[own.last + 1].node < ails_real_customers(instance))
        own.last++;
    return own;
}

#endif
