/* A constraint's `extend` and `price_places`, made from its own callbacks so that those are
 * inlined.
 */
#ifndef AILS_PLUGINS_BULK_H
#define AILS_PLUGINS_BULK_H

#include <ails/plugin.h>

/* For a rule that has no excess, or no surcharge. */
AILS_INLINE double no_toll(void *state, const void *summary, int type)
{
    (void)state, (void)summary, (void)type;
    return 0;
}

/* Defines extend_NAME and price_NAME for summaries of this type. `visit` is asked only about
 * customers. The running summary stays in registers, since each join waits for the one before. */
#define BULK_CALLBACKS(name, summary_type, visit, join, excess, surcharge)                         \
    static void extend_##name(void *state, const ails_stop *stop, int count, bool backwards,       \
                              char *summaries, size_t stride)                                      \
    {                                                                                              \
        summary_type sum = *(const summary_type *)(void *)summaries, one, joined;                  \
        for (; count > 0 && backwards; count--, sum = joined) {                                    \
            visit(state, (--stop)->node, &one);                                                    \
            join(state, &one, &sum, stop->node, stop[1].node, stop->leg, &joined);                 \
            *(summary_type *)(void *)(summaries += stride) = joined;                               \
        }                                                                                          \
        for (; count > 0; count--, stop++, sum = joined) {                                         \
            visit(state, stop[1].node, &one);                                                      \
            join(state, &sum, &one, stop->node, stop[1].node, stop->leg, &joined);                 \
            *(summary_type *)(void *)(summaries += stride) = joined;                               \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    static void price_##name(void *state, const ails_batch *batch)                                 \
    {                                                                                              \
        summary_type one, with = {0}, whole = {0};                                                 \
        visit(state, batch->customer, &one);                                                       \
        for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {    \
            const ails_stop *stop = batch->route->stops + place->after;                            \
            size_t at = (size_t)place->after * batch->stride;                                      \
            join(state, batch->heads + at, &one, stop->node, batch->customer, place->there,        \
                 &with);                                                                           \
            join(state, &with, batch->tails - at, batch->customer, stop[1].node, place->back,      \
                 &whole);                                                                          \
            place->value += batch->price * excess(state, &whole, batch->type);                     \
            if (place->value < batch->limit)                                                       \
                place->value += surcharge(state, &whole, batch->type);                             \
        }                                                                                          \
    }

/* For a rule that does not care where on its route a customer is. */
AILS_INLINE void price_all_places(const ails_batch *batch, double excess)
{
    for (int i = 0; i < batch->count && excess > 0; i++)
        batch->places[i].value += batch->price * excess;
}

#endif
