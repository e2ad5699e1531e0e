/* Improving a route within itself, around the customers that have a new neighbor. */
#ifndef AILS_PLUGINS_POLISH_H
#define AILS_PLUGINS_POLISH_H

#include <ails/plugin.h>

/* The nodes on either side of a customer when it was last looked at. */
typedef struct surroundings {
    int previous, next;
} surroundings;

static inline surroundings *allocate_surroundings(ails_run *run)
{
    return ails_allocate(run, (size_t)run->instance->customer_count, sizeof(surroundings));
}

/* Whether a stop's surroundings differ from those noted, which it then brings up to date. */
static inline bool look_anew(surroundings *noted, const ails_stop *stop)
{
    surroundings *s = noted + stop->node;
    int previous = stop[-1].node;
    int next = stop[1].node;
    bool same = ((s->previous == previous) & (s->next == next)) |
                ((s->previous == next) & (s->next == previous));
    *s = (surroundings){previous, next};
    return !same;
}

/* An improving move needs a new edge to start from. */
static inline void polish(ails_run *run, const ails_route *route, const ails_group *neighborhoods,
                          surroundings *polished)
{
    for (int p = 1; p <= route->size; p++) {
        if (!look_anew(polished, route->stops + p))
            continue;
        ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
        ails_scan_around(scan, route->stops[p].node, AILS_WITHIN, 0, neighborhoods->uses,
                         neighborhoods->count);
        if (scan->best) {
            polished[route->stops[p].node].next = -1;
            ails_apply_from(run, ails_scan_winner(scan), scan->best);
            p = ails_should_stop(run) ? route->size : 0;
        }
    }
}

/* For a state with a member `neighborhoods`. */
#define NEIGHBORHOODS_PARAMETER                                                                    \
    {                                                                                              \
        .name = "neighborhoods", .type = AILS_GROUP, .offset = offsetof(state, neighborhoods),     \
        .initial = "", .kind = AILS_NEIGHBORHOOD,                                                  \
        .help = "the moves to use; empty for the [search] list"                                    \
    }

#endif
