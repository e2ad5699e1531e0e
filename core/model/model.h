/* What an instance and its builder hold beyond the public view. */
#ifndef AILS_CORE_MODEL_H
#define AILS_CORE_MODEL_H

#include "base/memory.h"

#include <ails/builder.h>

enum {
    /* Up to this many nodes, the distances between positions are worked out once, into a matrix. */
    EXPANDED_NODE_LIMIT = 1500,
    MAX_NAMED_DATA = 200
};

/* A customer or depot, in the order of the input. */
typedef struct place_info {
    const char *label;
    const char *name; /* where the input has one beside the id; else NULL */
    double demand, x, y;
    int visit; /* its number in solution files; rises with the place */
    int node;
    bool depot, positioned;
} place_info;

typedef struct shown_unit {
    const char *quantity, *name;
    double size;
    const struct shown_unit *next;
} shown_unit;

typedef struct model {
    ails_instance view;
    arena memory;
    place_info *places;
    int *node_place;
    ails_data *data[MAX_NAMED_DATA];
    int data_count;
    const shown_unit *units;
    int *vehicle_type; /* by vehicle, where the input lists single ones */
    int vehicle_count;
    bool clock; /* times are minutes after midnight */
    bool globe; /* positions are longitude and latitude, even if a matrix gives the distances */
} model;

struct ails_builder {
    model *built;
    arena scratch;
    int place_count;
    ails_vehicle_spec types[AILS_MAX_TYPES];
    const double *distances; /* by place; it must last until ails_build */
    const char *file;        /* where the reader is, for messages */
    long line;
    bool failed;
    ails_error error;
};

static inline const model *model_of(const ails_instance *instance)
{
    return (const model *)instance;
}

static inline int place_count(const ails_instance *instance)
{
    return instance->node_count - 1;
}

static inline bool is_open(const ails_instance *instance, const ails_vehicle_type *type)
{
    return type->end == instance->node_count - 1;
}

static inline double round_distance(const ails_instance *instance, double exact)
{
    if (instance->truncated)
        return floor(10 * exact) / 10;
    return instance->rounded ? (double)(int64_t)(exact + 0.5) : exact;
}

/* Not for "nowhere". */
static inline const place_info *node_info(const ails_instance *instance, int node)
{
    const model *whole = model_of(instance);
    return &whole->places[whole->node_place[node]];
}

/* The node with this number in solution files, or -1. */
int node_of_visit(const ails_instance *instance, double visit);

/* Records the builder's first fault, at its file and line. Returns false. */
bool builder_fail(ails_builder *builder, const char *format, ...) AILS_PRINTF(2, 3);

/* Zeroed memory from one of the builder's two arenas; NULL, with the builder failed, if none. */
void *builder_allocate(ails_builder *builder, arena *memory, size_t count, size_t size);

/* A copy that lasts as long as the instance; "" after a fault. */
const char *builder_keep(ails_builder *builder, const char *text);

/* Whether a number is from 0 to AILS_MAX_MAGNITUDE; else fails, naming it "the `what` `owner`". */
bool builder_check_amount(ails_builder *builder, double amount, const char *what,
                          const char *owner);

/* Numbers the nodes. No place can be added afterwards. */
bool builder_close_places(ails_builder *builder);

/* As ails_add_data, with the name as the input spells it. */
void builder_add_data(ails_builder *builder, const char *name, const char *spelling,
                      ails_data_shape shape, int columns, const double *values);

#endif
