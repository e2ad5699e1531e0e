/* Route a is cut after position i, and b after j. Plain, they exchange tails. Reversed, a takes
 * both heads and b both tails. If `traded`, they also exchange their vehicles. */
#ifndef AILS_PLUGINS_TAIL_EXCHANGE_H
#define AILS_PLUGINS_TAIL_EXCHANGE_H

#include <ails/plugin.h>

typedef struct cut {
    const ails_route *a, *b;
    int i, j;
    bool reversed;
} cut;

/* The four cuts that join the scanned customer u and a candidate v: plain before u or before v, and
 * reversed after both or before both. */
AILS_INLINE cut cut_joining(const ails_scan *scan, const ails_candidate *other, int variant)
{
    return (cut){scan->route, other->route, scan->position - (variant == 0 || variant == 3),
                 other->position - variant % 2, variant >= 2};
}

/* The first new route is the one with a's head. */
AILS_INLINE double load_of_first(cut c)
{
    double head = c.b->stops[c.j].load;
    return c.a->stops[c.i].load + (c.reversed ? head : c.b->load - head);
}

AILS_INLINE int stops_of_first(cut c)
{
    return c.i + (c.reversed ? c.j : c.b->size - c.j);
}

/* The distances of the two new routes, if the old ones begin and end at one depot. */
AILS_INLINE void measure_tail_exchange(const ails_instance *instance, cut c, double distances[2])
{
    const ails_stop *u = c.a->stops + c.i;
    const ails_stop *v = c.b->stops + c.j;
    if (c.reversed) {
        distances[0] = u->distance +
                       (ails_distance(instance, u->node, v->node) + ails_span(c.b, 0, c.j, true));
        distances[1] = ails_span(c.a, c.i + 1, c.a->size + 1, true) +
                       ails_distance(instance, u[1].node, v[1].node) + c.b->distance -
                       v[1].distance;
    } else {
        distances[0] = u->distance + (ails_distance(instance, u->node, v[1].node) + c.b->distance -
                                      v[1].distance);
        distances[1] = v->distance + ails_distance(instance, v->node, u[1].node) + c.a->distance -
                       u[1].distance;
    }
}

static inline void describe_tail_exchange(ails_move *move, cut c, bool traded)
{
    move->route_count = 0;
    ails_rebuild *a = ails_move_route(move, c.a, traded ? c.b->type : c.a->type);
    ails_rebuild *b = ails_move_route(move, c.b, traded ? c.a->type : c.b->type);
    ails_take(a, c.a, 1, c.i, false);
    if (c.reversed) {
        ails_take(a, c.b, 1, c.j, true);
        ails_take(b, c.a, c.i + 1, c.a->size, true);
        ails_take(b, c.b, c.j + 1, c.b->size, false);
    } else {
        ails_take(a, c.b, c.j + 1, c.b->size, false);
        ails_take(b, c.b, 1, c.j, false);
        ails_take(b, c.a, c.i + 1, c.a->size, false);
    }
}

#endif
