/* What is on board, in one measure of load, for the constraints that limit it.
 *
 * A vehicle loads a trip's deliveries at the depot, and brings what it collects to the next one. A
 * shipment is on board from its pickup to its delivery, through any reloads. */
#ifndef AILS_COMMON_CARGO_H
#define AILS_COMMON_CARGO_H

#include "rules.h"

typedef struct load_dimension {
    const ails_instance *instance;
    const char *quantity;                          /* for ails_format_amount */
    const double *delivered, *collected, *shipped; /* by node; the last is below 0 at a delivery */
    bool plain;                                    /* nothing is collected or shipped */
} load_dimension;

/* Of stops without a reload, if a vehicle served only those. */
typedef struct cargo {
    double delivered, collected, shipped;
    double peak; /* the most on board at once */
} cargo;

/* Of any stops. Shipments from before a trip count in `peak` and `carried` only. */
typedef struct trip_cargo {
    cargo first, last; /* up to the first reload, and from the last on */
    double carried;    /* the shipments on board at that one */
    double peak;       /* of the trips in between */
    double over;       /* the sum of their overloads */
    int reloads;
} trip_cargo;

AILS_INLINE cargo cargo_at(const load_dimension *self, int node)
{
    double delivered = self->delivered[node], collected = self->collected[node];
    return (cargo){delivered, collected, self->shipped[node],
                   larger(delivered, collected + self->shipped[node])};
}

/* The tail's deliveries ride along through the head, and what the head takes on through the tail.
 */
AILS_INLINE cargo join_cargo(const cargo *head, const cargo *tail)
{
    return (cargo){
        head->delivered + tail->delivered, head->collected + tail->collected,
        head->shipped + tail->shipped,
        larger(head->peak + tail->delivered, head->collected + head->shipped + tail->peak)};
}

AILS_INLINE trip_cargo trip_cargo_at(const load_dimension *self, int node)
{
    return (trip_cargo){.first = cargo_at(self, node),
                        .peak = -INFINITY,
                        .reloads = ails_is_reload(self->instance, node)};
}

AILS_INLINE void join_trip_cargo(const trip_cargo *head, const trip_cargo *tail, double room,
                                 trip_cargo *both)
{
    if (head->reloads == 0) {
        *both = *tail;
        both->first = join_cargo(&head->first, &tail->first);
        both->carried += head->first.shipped;
        both->peak += head->first.shipped;
        return;
    }
    cargo trip = join_cargo(&head->last, &tail->first);
    double before = head->carried + head->last.shipped;
    if (tail->reloads == 0)
        *both =
            (trip_cargo){head->first, trip, head->carried, head->peak, head->over, head->reloads};
    else
        *both =
            (trip_cargo){head->first,
                         tail->last,
                         before + tail->carried,
                         larger(larger(head->peak, head->carried + trip.peak), before + tail->peak),
                         head->over + ails_overload(trip.delivered, room) + tail->over,
                         head->reloads + tail->reloads};
}

/* By how much a whole route overloads its vehicle. The worst moment alone would hide the gain from
 * relieving another trip. */
AILS_INLINE double trip_overload(const trip_cargo *route, double room)
{
    double last = route->reloads ? route->carried + route->last.peak : 0;
    return larger(ails_overload(route->peak, room), route->over) +
           ails_overload(route->first.peak, room) + ails_overload(last, room);
}

/* Reads the measure "demand", "volume" or "demand_NAME", with what is collected and shipped in it.
 * False fails the run. */
bool start_dimension(load_dimension *self, ails_run *run, const char *quantity);

/* For `rules_out`. `noun` is "" or such as "a volume of ". */
bool is_too_large(const load_dimension *self, const char *noun, double limit, double tolerance,
                  int customer, char *text, size_t room);

/* Adds a line for each trip that is overloaded. */
void explain_overloads(const load_dimension *self, const char *noun, double limit, const int *nodes,
                       int count, char *text, size_t room);

/* For the demand: each stop's columns "unloaded", "loaded" and "aboard". */
extern const char *const cargo_columns[];
void describe_cargo(const load_dimension *self, const int *nodes, int count, double *values);

#endif
