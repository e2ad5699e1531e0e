/* A constraint's `extend` and `price_places`, made from its own callbacks. Pass those by name, so
 * that they are inlined. `visit`, `with` and `whole` are room for one summary each. */
#ifndef AILS_PLUGINS_BULK_H
#define AILS_PLUGINS_BULK_H

#include <ails/plugin.h>

typedef void visit_callback(void *state, int node, void *summary);
typedef void join_callback(void *state, const void *head, const void *tail, int from, int to,
                           double distance, void *joined);
typedef double excess_callback(void *state, const void *summary, int type);

AILS_INLINE void extend_with(visit_callback *summarize, join_callback *join, void *visit,
                             void *state, const ails_stop *stop, int count, bool backwards,
                             char *summary, size_t stride)
{
    for (; count > 0 && backwards; count--, summary += stride) {
        stop--;
        summarize(state, stop->node, visit);
        join(state, visit, summary, stop->node, stop[1].node, stop->leg, summary + stride);
    }
    for (; count > 0; count--, summary += stride, stop++) {
        summarize(state, stop[1].node, visit);
        join(state, summary, visit, stop->node, stop[1].node, stop->leg, summary + stride);
    }
}

/* `visit` holds the customer's summary. */
AILS_INLINE void price_places_with(join_callback *join, excess_callback *excess, const void *visit,
                                   void *with, void *whole, void *state, const ails_batch *batch)
{
    for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {
        const ails_stop *stop = batch->route->stops + place->after;
        size_t at = (size_t)place->after * batch->stride;
        join(state, batch->heads + at, visit, stop->node, batch->customer, place->there, with);
        join(state, with, batch->tails - at, batch->customer, stop[1].node, place->back, whole);
        place->value += batch->price * excess(state, whole, batch->type);
    }
}

/* For a rule that does not care where on its route a customer is. */
AILS_INLINE void price_all_places(const ails_batch *batch, double excess)
{
    for (int i = 0; i < batch->count && excess > 0; i++)
        batch->places[i].value += batch->price * excess;
}

#endif
