/* A problem instance, as a read-only view. It never changes once built, so any number of threads
 * and solves can share it.
 *
 * Nodes are numbered customers first: 0 to customer_count - 1 are the customers, in the order of
 * the input, and the depots follow. The last node, node_count - 1, is "nowhere": the end of every
 * open route, at distance 0 from all others.
 *
 * A constraint may supply stops that a plan is free to add, such as reloads or visits to a charger.
 * A run then has an instance of its own, in which these follow the user's customers as further
 * ones. Each lies on a depot, has that depot's place and data, and may be left out at no cost. So a
 * supplied stop moves as any customer does. Outside a run, a plan has the depot's node in its
 * place. */
#ifndef AILS_INSTANCE_H
#define AILS_INSTANCE_H

#include <ails/plan.h>
#include <ails/text.h>
#include <limits.h>
#include <math.h>

#define AILS_UNLIMITED INT_MAX

/* A kind of vehicle as the input gives it; the cost model decides which parts count. Grows. */
typedef struct ails_vehicle_type {
    const char *name;
    double capacity;
    double fixed_cost; /* f */
    double rate;       /* r, per unit of distance */
    int count;         /* or AILS_UNLIMITED */
    int start;         /* its depot's node */
    int end;           /* the same, another depot, or "nowhere" for open routes */
    /* Laid out like the instance's matrix. NULL unless types differ in their distances; the
     * instance's are then the least of all, and a route's surcharge makes up the difference. */
    const double *distances;
} ails_vehicle_type;

typedef enum ails_metric {
    AILS_EUCLIDEAN,
    AILS_MATRIX,
    AILS_EUCLIDEAN_CEILING, /* TSPLIB's CEIL_2D */
    AILS_MANHATTAN,
    AILS_TSPLIB_GEO,
    AILS_TSPLIB_ATT,
    AILS_GREAT_CIRCLE,   /* kilometres; x is longitude and y latitude, in degrees */
    AILS_EUCLIDEAN_FLOOR /* FLOOR_2D */
} ails_metric;

/* Grows. */
typedef struct ails_instance {
    int customer_count; /* n */
    int depot_count;
    int node_count; /* customers, depots and "nowhere" */
    int type_count; /* h */
    const ails_vehicle_type *const *types;
    const double *demand; /* by node; 0 for depots */
    const double *x, *y;  /* by node; NULL without coordinates */
    const double *matrix; /* node_count rows with a zero diagonal; NULL for large instances */
    ails_metric metric;
    bool rounded;     /* distances are rounded to the nearest integer */
    bool symmetric;   /* the distance from a to b is always that from b to a */
    bool planar;      /* x, y and `rounded` give every distance, as ails_distance shows */
    const char *name; /* for output; may be empty */
    bool truncated;   /* distances are cut down to one decimal, and so must driving times be */
    bool clock;       /* times are minutes after midnight */
    bool globe;       /* x and y are longitude and latitude, even if a matrix gives the distances */
    int vehicle_count;  /* 0 unless the input lists single vehicles */
    int reload_count;   /* in a run, so many of the last customers stand for reloads */
    int supplied_count; /* and so many are supplied stops of any kind, reloads included */
    /* Either may be NULL; see ails_set_annex and ails_set_initial_plan in format.h. */
    const char *annex;
    const ails_plan *initial;
} ails_instance;

/* The customers that the user has. */
AILS_INLINE int ails_real_customers(const ails_instance *instance)
{
    return instance->customer_count - instance->supplied_count;
}

AILS_INLINE bool ails_is_supplied(const ails_instance *instance, int node)
{
    return node >= ails_real_customers(instance) && node < instance->customer_count;
}

/* Whether it is a supplied stop at which a trip ends and the next begins. */
AILS_INLINE bool ails_is_reload(const ails_instance *instance, int node)
{
    return node >= instance->customer_count - instance->reload_count &&
           node < instance->customer_count;
}

/* The distance by the instance's metric. Call ails_distance instead, which is faster. */
AILS_API double ails_measure(const ails_instance *instance, int from, int to);

AILS_INLINE double ails_distance(const ails_instance *instance, int from, int to)
{
    if (__builtin_expect(instance->matrix != NULL, 1))
        return instance->matrix[(size_t)from * (size_t)instance->node_count + (size_t)to];
    if (!instance->planar)
        return ails_measure(instance, from, to);
    double dx = instance->x[from] - instance->x[to];
    double dy = instance->y[from] - instance->y[to];
    double exact = sqrt(dx * dx + dy * dy);
    return instance->rounded ? (double)(int64_t)(exact + 0.5) : exact;
}

/* The distance that a vehicle of this type drives. */
AILS_INLINE double ails_distance_for(const ails_instance *instance, int type, int from, int to)
{
    const double *own = instance->types[type]->distances;
    return own ? own[(size_t)from * (size_t)instance->node_count + (size_t)to]
               : ails_distance(instance, from, to);
}

/* What the input calls a node: its id or name. For messages and output. */
AILS_API const char *ails_node_label(const ails_instance *instance, int node);

/* A customer or depot as the input gives it. Grows. */
typedef struct ails_place {
    const char *label;
    const char *name; /* where the input has one beside the id; else NULL */
    double demand;
    double x, y; /* 0 without coordinates */
    int visit;   /* its number in solution files, which rises with the place */
    bool depot;
} ails_place;

/* Places are in the order of the input, from 0 until NULL. */
AILS_API const ails_place *ails_place_at(const ails_instance *instance, int place);

/* The place of any node but "nowhere". */
AILS_API int ails_node_place(const ails_instance *instance, int node);

/* One of a type's vehicles, where the input lists them. Grows. */
typedef struct ails_vehicle {
    const char *name; /* or NULL */
    int type;
} ails_vehicle;

/* From 0 until NULL. */
AILS_API const ails_vehicle *ails_vehicle_at(const ails_instance *instance, int index);

/* An amount in the input's terms, for messages: "1200 kg", or the bare number. `quantity` is
 * "demand" or a name of data. With clock times, "time" gives "08:30" and "duration" "2:15 h". */
AILS_API ails_numeral ails_format_amount(const ails_instance *instance, const char *quantity,
                                         double amount);

/* What the rows of named data stand for. */
typedef enum ails_data_shape {
    AILS_WHOLE,         /* one row */
    AILS_PER_NODE,      /* a row for each node; that of "nowhere" holds zeros */
    AILS_PER_TYPE,      /* a row for each vehicle type */
    AILS_PER_TYPE_NODE, /* a row for each vehicle type, a column for each node */
    AILS_PER_NODE_PAIR  /* a row and a column for each node */
} ails_data_shape;

/* A section, keyword or column that the reader does not know. A component claims it by name; what
 * none claims is refused. Names are in lower case, with `_` between words and no "_section":
 * TIME_WINDOW_SECTION is "time_window". A value that the input leaves blank is NAN. Grows. */
typedef struct ails_data {
    const char *name;
    ails_data_shape shape;
    int columns;
    const double *values; /* values[row * columns + column] */
    const char *spelling; /* the name as the input has it */
    const char *file;     /* where it begins, for messages; NULL if built in memory */
    long line;
} ails_data;

/* NULL if the instance has no such data. */
AILS_API const ails_data *ails_find_data(const ails_instance *instance, const char *name);

/* All named data, from index 0 until NULL. */
AILS_API const ails_data *ails_data_at(const ails_instance *instance, int index);

#endif
