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
