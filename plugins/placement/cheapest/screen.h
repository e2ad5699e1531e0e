/* A quick screen for the places of a route, by their detours and the timetable's tables. Most
 * routes then need no call to the core. Its bounds ignore all that can only add time, such as
 * pauses and traffic, and they err low by more than any rounding. On a route that already misses a
 * hard window they are only estimates. */
#ifndef AILS_PLUGINS_SCREEN_H
#define AILS_PLUGINS_SCREEN_H

#include "../../common/rules/rules.h"

enum {
    AT_ONCE = 8 /* places */
};

/* A matrix in 16 bits, rounded down. A quarter of the size is what lets it stay in the cache. */
typedef struct coarse_matrix {
    const uint16_t *rows, *columns;
    float step;
} coarse_matrix;

/* How much time a route has to spare. Arrays are by place, and padded to a multiple of AT_ONCE. */
typedef struct slack {
    uint64_t stamp; /* of the route, and its table, when it was measured */
    const ails_timetable *table;
    int room;
    float idle;          /* the waiting that no later start avoids */
    float margin;        /* for the rounding of its times; `due` and `latest_leave` include it */
    int *nodes;          /* by position */
    float *leg, *drive;  /* its distance and its time */
    float *ready;        /* the earliest departure from the stop before it */
    float *unreleased;   /* the same without release times, which a new reload could change */
    float *due;          /* the latest arrival behind it that makes no stop later than it is */
    float *latest_leave; /* likewise, of its trip at the depot */
    float *more_fines; /* what a delay there costs beyond the least fine, at stops that are late */
    float *bounds;     /* on what the stops that were last screened would add there */
} slack;

typedef struct screen {
    /* Bounds what stops in a row would add at each place of these routes, none of which is empty,
     * and writes each route's least bound. One of the stops is a customer, or two are a shipment.
     * NULL where there is no screen. */
    void (*bound)(struct screen *self, const ails_route *const *routes, int count, const int *stops,
                  int stop_count, float *least);

    ails_run *run;
    coarse_matrix distances;
    coarse_matrix *durations; /* by type; the distances where those give the times */
    double least_fine;        /* for lateness; INFINITY without soft windows */
    bool released;            /* there are release times */
    bool windows_alone; /* nor wages, soft windows or durations, and distances are symmetric */
    slack *slacks;      /* by route */
    int slack_count;
} screen;

/* False fails the run. */
bool start_screen(screen *self, ails_run *run, bool avx2);
void finish_screen(screen *self);

/* Brings a route's slack up to date. False fails the run. */
bool measure_slack(const screen *self, const ails_route *route);

/* Lists the places of a route whose last bounds are below `limit`, and returns how many. */
AILS_INLINE int list_bounded(const screen *self, const ails_route *route, ails_slot *places,
                             double limit)
{
    const float *bounds = self->slacks[route->index].bounds;
    int count = 0;
    for (int after = 0, size = route->size; after <= size; after++) {
        places[count].after = after;
        places[count].value = bounds[after];
        count += bounds[after] < limit;
    }
    return count;
}

/* For a customer that will be screened soon. */
AILS_INLINE void prefetch_distances(const screen *self, int customer)
{
    int size = self->bound ? self->run->instance->node_count : 0;
    for (int node = 0; node < size; node += 32)
        __builtin_prefetch(self->distances.rows + (size_t)customer * (size_t)size + node);
}

#endif
