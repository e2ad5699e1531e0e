/* What an instance holds beyond the public view. */
#ifndef AILS_CORE_MODEL_H
#define AILS_CORE_MODEL_H

#include "base/memory.h"

#include <ails/builder.h>
#include <ails/plan.h>

enum {
    /* Up to this many nodes, the distances between positions are worked out once, into a matrix. */
    EXPANDED_NODE_LIMIT = 1500,
    MAX_NAMED_DATA = 200
};

/* The `end` of a type until ails_build, where it is no place. */
enum {
    ENDS_AT_START = -1,
    ENDS_NOWHERE = -2
};

typedef struct place_info {
    ails_place view;
    int node;
    bool positioned;
} place_info;

typedef struct shown_unit {
    const char *quantity, *name;
    double size;
    const struct shown_unit *next;
} shown_unit;

/* The stops that are supplied at one depot. */
typedef struct depot_supply {
    int count;
    bool reloads;
    int first; /* node, in the instance of the runs */
    int most;  /* that any plan can need */
} depot_supply;

/* A finished instance is its builder, seen through `view`. */
struct ails_builder {
    ails_instance view;
    arena memory;
    place_info *places;
    int place_count;
    int *node_place;
    /* Until ails_build, `start` and `end` are places, as they were given. */
    ails_vehicle_type *types[AILS_MAX_TYPES];
    ails_vehicle *vehicles;
    ails_data *data[MAX_NAMED_DATA];
    int data_count;
    const shown_unit *units;
    const depot_supply *supplies;        /* by depot, if it has supplied stops */
    const struct replanning *replanning; /* see toolkit/replan */
    int single_types; /* so many of the last types are one vehicle, whatever the cost model says */
    bool borrowed;    /* it owns nothing but `memory` */

    /* While it is built. */
    arena scratch;
    double *matrix;   /* by node, as it was given */
    const char *file; /* the origin */
    long line;
    bool failed;
    ails_error error;
};

static inline const ails_builder *model_of(const ails_instance *instance)
{
    return (const ails_builder *)instance;
}

static inline double round_distance(const ails_instance *instance, double exact)
{
    if (instance->truncated)
        return floor(10 * exact) / 10;
    return instance->rounded ? (double)(int64_t)(exact + 0.5) : exact;
}

/* Zeroed memory that lasts as long as the instance; NULL, with the builder failed, if none. */
void *builder_keep(ails_builder *builder, size_t count, size_t size);

/* A copy that lasts as long; "" after a fault. */
const char *builder_keep_name(ails_builder *builder, const char *text);

/* Numbers the nodes. No place can be added afterwards. */
bool builder_close_places(ails_builder *builder);

/* distances.c. The last step of ails_build. */
bool assemble_distances(ails_builder *builder);

/* supplied.c. The instance that runs see: `given` itself unless stops are supplied. It refers to
 * `given` and `supplies`, whose `first` it sets, and lasts as long as `memory`. NULL if memory runs
 * out. */
const ails_instance *with_supplied_stops(const ails_instance *given, depot_supply *supplies,
                                         arena *memory);

/* Those at the depot of a node; NULL if there are none. */
const depot_supply *supply_at(const ails_instance *instance, int node);

/* Copies a plan of one of those two instances as a plan of the other. What is out of range stays
 * so. A run's plan loses the supplied stops at a depot where the vehicle is anyway. False if memory
 * runs out. */
bool translate_plan(const ails_instance *from, const ails_plan *plan, const ails_instance *to,
                    ails_plan *copy);

#endif
