/* A route, or where vehicles reload, one of its trips. */
#ifndef AILS_PLUGINS_TRIP_H
#define AILS_PLUGINS_TRIP_H

#include <ails/plugin.h>

typedef struct trip {
    const ails_route *route;
    int first, last; /* the positions of its first and last customer */
} trip;

/* That of the customer at a position. */
static inline trip trip_at(const ails_instance *instance, const ails_route *route, int position)
{
    if (instance->reload_count == 0)
        return (trip){route, 1, route->size};
    trip own = {route, position, position};
    int first_reload = instance->customer_count - instance->reload_count;
    while (route->stops[own.first - 1].node < first_reload)
        own.first--;
    while (route->stops[own.last + 1].node < first_reload)
        own.last++;
    return own;
}

#endif
