/* The times of a sequence of stops, in summaries that join in constant time (Vidal, Crainic,
 * Gendreau and Prins 2013). A vehicle that arrives late is set back to the end of the window, and
 * the time that it gains so is its time warp. */
#include "../../common/rules/bulk.h"
#include "timetable.h"

/* From the start of the first service to the start of the last. */
typedef struct segment {
    double duration;   /* the least, with waiting and without time warp */
    double time_warp;  /* the least */
    ails_window start; /* when the first service may start to achieve both */
} segment;

/* One segment, and `between` later another. */
AILS_INLINE segment follow(const segment *first, const segment *second, double between)
{
    double elapsed = first->duration - first->time_warp + between;
    double opens = second->start.opens - elapsed, closes = second->start.closes - elapsed;
    double wait = later(opens - first->start.closes, 0);
    double time_warp = later(first->start.opens - closes, 0);
    return (segment){
        .duration = first->duration + second->duration + between + wait,
        .time_warp = first->time_warp + second->time_warp + time_warp,
        .start = {later(opens, first->start.opens) - wait,
                  sooner(closes, first->start.closes) + time_warp},
    };
}

/* ---- Windows, hours, a longest duration and its cost ---- */

static size_t segment_size(void *state)
{
    (void)state;
    return sizeof(segment);
}

static void visit_node(void *state, int node, void *summary)
{
    *(segment *)summary = (segment){.start = window_at(state, ((timetable *)state)->hard, node)};
}

AILS_INLINE void visit_customer(void *state, int customer, void *summary)
{
    *(segment *)summary = (segment){.start = ((timetable *)state)->hard[customer]};
}

AILS_INLINE void join_segments(void *state, const void *head, const void *tail, int from, int to,
                               double distance, void *joined)
{
    *(segment *)joined = follow(head, tail, service_and_travel(state, from, to, distance));
}

AILS_INLINE double segment_excess(void *state, const void *summary, int type)
{
    const segment *route = summary;
    return time_excess(state, type, route->time_warp, route->duration);
}

AILS_INLINE double segment_cost(void *state, const void *summary, int type)
{
    const segment *route = summary;
    return time_cost(state, type, &(ails_times){route->start.opens, route->duration});
}

BULK_CALLBACKS(segments, segment, visit_customer, join_segments, segment_excess, segment_cost)

/* ---- The same where durations do not matter ---- */

/* The earliest start of a segment's last service. */
static inline double last_start(const segment *s)
{
    return s->start.opens + s->duration - s->time_warp;
}

/* A head may as well leave at time 0, and take until the earliest start of its last service. Of a
 * tail, only the latest start is needed. */
static void extend_untimed(void *state, const ails_stop *stop, int count, bool backwards,
                           char *summary, size_t stride)
{
    const timetable *self = state;
    const segment *first = (const void *)summary;
    double time_warp = first->time_warp;
    double time = backwards ? first->start.closes : last_start(first);
    for (; count > 0 && backwards; count--) {
        ails_window open = self->hard[(--stop)->node];
        time -= service_and_travel(self, stop->node, stop[1].node, stop->leg);
        time_warp += later(open.opens, time) - time;
        time = later(sooner(time, open.closes), open.opens);
        *(segment *)(void *)(summary += stride) = (segment){0, time_warp, {0, time}};
    }
    for (; count > 0; count--, stop++) {
        ails_window open = self->hard[stop[1].node];
        time += service_and_travel(self, stop->node, stop[1].node, stop->leg);
        time_warp += time - sooner(open.closes, time);
        time = later(sooner(time, open.closes), open.opens);
        *(segment *)(void *)(summary += stride) = (segment){time + time_warp, time_warp, {0, 0}};
    }
}

static void price_untimed(void *state, const ails_batch *batch)
{
    const timetable *self = state;
    ails_window open = self->hard[batch->customer];
    double tolerance = self->by_type[batch->type].table.tolerance;
    for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {
        const ails_stop *stop = batch->route->stops + place->after;
        size_t at = (size_t)place->after * batch->stride;
        const segment *head = (const void *)(batch->heads + at),
                      *tail = (const void *)(batch->tails - at);
        double arrival =
            last_start(head) + service_and_travel(self, stop->node, batch->customer, place->there);
        double served = sooner(later(arrival, open.opens), open.closes);
        double next = served + service_and_travel(self, batch->customer, stop[1].node, place->back);
        double time_warp = head->time_warp + tail->time_warp + (later(arrival, served) - served) +
                           (later(next, tail->start.closes) - tail->start.closes);
        place->value += batch->price * (time_warp > tolerance) * time_warp;
    }
}

/* ---- A limit on driving ---- */

typedef struct driven_segment {
    segment times;
    double driving;
} driven_segment;

static size_t limited_size(void *state)
{
    (void)state;
    return sizeof(driven_segment);
}

AILS_INLINE void visit_limited(void *state, int node, void *summary)
{
    *(driven_segment *)summary =
        (driven_segment){{.start = window_at(state, ((timetable *)state)->hard, node)}};
}

AILS_INLINE void join_limited(void *state, const void *head, const void *tail, int from, int to,
                              double distance, void *joined)
{
    const timetable *self = state;
    const driven_segment *first = head, *second = tail;
    double driving = driving_time(self, from, to, distance);
    *(driven_segment *)joined =
        (driven_segment){follow(&first->times, &second->times, self->table.service[from] + driving),
                         first->driving + driving + second->driving};
}

AILS_INLINE double limited_excess(void *state, const void *summary, int type)
{
    const driven_segment *route = summary;
    return segment_excess(state, &route->times, type) + driving_excess(state, type, route->driving);
}

BULK_CALLBACKS(limited, driven_segment, visit_limited, join_limited, limited_excess, segment_cost)

/* ---- Release times ---- */

/* A trip leaves no earlier than the latest release time of its customers, so the last trip stays
 * apart until all of them are known. */
typedef struct trips {
    segment past;   /* up to the arrival at the last depot; all of it, if there is none */
    segment last;   /* from that depot on */
    double release; /* the latest of the customers before the first depot */
    bool loaded;    /* there is a depot */
} trips;

static size_t trips_size(void *state)
{
    (void)state;
    return sizeof(trips);
}

AILS_INLINE void visit_trips(void *state, int node, void *summary)
{
    const timetable *self = state;
    segment stop = {.start = window_at(self, self->hard, node)};
    segment nothing = {.start = {-AILS_FOREVER, AILS_FOREVER}};
    *(trips *)summary = is_at_depot(self->instance, node)
                            ? (trips){nothing, stop, 0, true}
                            : (trips){stop, nothing, self->table.release[node], false};
}

AILS_INLINE void join_trips(void *state, const void *head, const void *tail, int from, int to,
                            double distance, void *joined)
{
    const trips *first = head, *second = tail;
    double between = service_and_travel(state, from, to, distance);
    if (!first->loaded) {
        *(trips *)joined = (trips){follow(&first->past, &second->past, between), second->last,
                                   later(first->release, second->release), second->loaded};
        return;
    }
    segment trip = first->last;
    trip.time_warp += later(second->release - trip.start.closes, 0);
    trip.start = (ails_window){later(trip.start.opens, second->release),
                               later(trip.start.closes, second->release)};
    trip = follow(&trip, &second->past, between);
    *(trips *)joined =
        second->loaded ? (trips){follow(&first->past, &trip, 0), second->last, first->release, true}
                       : (trips){first->past, trip, first->release, true};
}

AILS_INLINE segment all_trips(const trips *route)
{
    return follow(&route->past, &route->last, 0);
}

AILS_INLINE double trips_excess(void *state, const void *summary, int type)
{
    segment route = all_trips(summary);
    return segment_excess(state, &route, type);
}

AILS_INLINE double trips_cost(void *state, const void *summary, int type)
{
    segment route = all_trips(summary);
    return segment_cost(state, &route, type);
}

BULK_CALLBACKS(trips, trips, visit_trips, join_trips, trips_excess, trips_cost)

/* ---- An estimate for soft windows ---- */

/* Time warp is a lower bound on lateness, which also carries on to the stops behind. */
typedef struct two_ways {
    segment hard, all; /* with only the hard windows closing, and with all */
} two_ways;

static size_t soft_size(void *state)
{
    (void)state;
    return sizeof(two_ways);
}

AILS_INLINE void visit_soft(void *state, int node, void *summary)
{
    const timetable *self = state;
    *(two_ways *)summary = (two_ways){{.start = window_at(self, self->hard, node)},
                                      {.start = window_at(self, self->table.windows, node)}};
}

AILS_INLINE void join_soft(void *state, const void *head, const void *tail, int from, int to,
                           double distance, void *joined)
{
    const two_ways *first = head, *second = tail;
    double between = service_and_travel(state, from, to, distance);
    *(two_ways *)joined = (two_ways){follow(&first->hard, &second->hard, between),
                                     follow(&first->all, &second->all, between)};
}

AILS_INLINE double soft_cost(void *state, const void *summary, int type)
{
    const two_ways *route = summary;
    double duration = later(route->all.duration - route->all.time_warp, route->hard.duration);
    return time_cost(state, type, &(ails_times){route->all.start.opens, duration}) +
           ((const timetable *)state)->least_fine * route->all.time_warp;
}

BULK_CALLBACKS(soft, two_ways, visit_soft, join_soft, segment_excess, soft_cost)

/* All summaries but those of trips begin with a segment. */
double summary_duration(void *state, const void *summary, int type)
{
    (void)type;
    return ((const timetable *)state)->rules->released ? all_trips(summary).duration
                                                       : ((const segment *)summary)->duration;
}

ails_constraint segment_vtable(const time_rules *rules)
{
    ails_constraint vtable = {sizeof vtable, segment_size,   visit_node,
                              join_segments, segment_excess, .extends_anywhere = true};
    if (rules->soft) {
        vtable.summary_size = soft_size;
        vtable.visit = visit_soft;
        vtable.join = join_soft;
        vtable.surcharge = soft_cost;
        vtable.extend = extend_soft;
        vtable.price_places = price_soft;
    } else if (rules->released) {
        vtable.summary_size = trips_size;
        vtable.visit = visit_trips;
        vtable.join = join_trips;
        vtable.excess = trips_excess;
        vtable.surcharge = rules->costs->timing ? trips_cost : NULL;
        vtable.extend = extend_trips;
        vtable.price_places = price_trips;
    } else if (rules->limited) {
        vtable.summary_size = limited_size;
        vtable.visit = visit_limited;
        vtable.join = join_limited;
        vtable.excess = limited_excess;
        vtable.surcharge = rules->costs->timing ? segment_cost : NULL;
        vtable.extend = extend_limited;
        vtable.price_places = price_limited;
    } else {
        vtable.surcharge = rules->costs->timing ? segment_cost : NULL;
        vtable.extend = rules->timed ? extend_segments : extend_untimed;
        vtable.price_places = rules->timed ? price_segments : price_untimed;
    }
    return vtable;
}
