/* Building an instance in memory.
 *
 *     ails_builder *builder = ails_builder_new();
 *     int depot = ails_add_depot(builder, "yard");
 *     ails_set_position(builder, depot, 0, 0);
 *     ails_set_position(builder, ails_add_customer(builder, "bakery", 4), 3, 8);
 *     ails_add_vehicle_type(builder, &(ails_vehicle_spec){.size = sizeof(ails_vehicle_spec),
 *         .name = "van", .capacity = 10, .rate = 1, .count = 2, .depot = depot});
 *     ails_instance *instance = ails_build(builder, &error);
 *
 * A "place" is a customer or a depot, numbered from 0 in the order of adding. The instance numbers
 * its nodes customers first; ails_place_node translates. The builder copies what it is given. It
 * remembers the first fault, a lack of memory included, and ails_build reports it, so no other call
 * needs checking. Text is UTF-8. */
#ifndef AILS_BUILDER_H
#define AILS_BUILDER_H

#include <ails/instance.h>

#define AILS_MAX_CUSTOMERS 1000000
#define AILS_MAX_DEPOTS 1000
#define AILS_MAX_TYPES 1000
#define AILS_MAX_MATRIX_PLACES 20000
#define AILS_MAX_MAGNITUDE 1e15 /* of a coordinate, distance, demand, capacity or cost */

typedef struct ails_builder ails_builder;

/* NULL when memory runs out; the other calls accept that. */
AILS_API ails_builder *ails_builder_new(void);

/* Only for a builder that is not passed to ails_build. */
AILS_API void ails_builder_free(ails_builder *builder);

/* The instance's name, for output. */
AILS_API void ails_set_name(ails_builder *builder, const char *name);

/* Each returns the new place, or -1 after a fault. A NULL label is the place's number plus 1. */
AILS_API int ails_add_customer(ails_builder *builder, const char *label, double demand);
AILS_API int ails_add_depot(ails_builder *builder, const char *label);

/* For all places or for none. */
AILS_API void ails_set_position(ails_builder *builder, int place, double x, double y);

/* How positions give distances. AILS_EUCLIDEAN unless set. */
AILS_API void ails_set_metric(ails_builder *builder, ails_metric metric);

/* Whether distances are rounded to the nearest integer. False unless set. */
AILS_API void ails_set_rounded(ails_builder *builder, bool rounded);

/* Whether they are cut down to one decimal instead, as in the DIMACS challenge. False unless set.
 */
AILS_API void ails_set_truncated(ails_builder *builder, bool truncated);

/* Sets the metric to AILS_MATRIX, with distances[from * places + to]. Call it after adding every
 * place. The diagonal is taken as 0. Positions then serve for plots and as hints.
 *
 * INFINITY means that there is no road. Such a leg becomes ten times as long as any other, and the
 * named data "no_road_distance" holds that length, for the constraint `roads`. */
AILS_API void ails_set_matrix(ails_builder *builder, const double *distances);

/* Grows. */
typedef struct ails_vehicle_spec {
    size_t size;
    const char *name; /* NULL for its number, counted from 1 */
    double capacity;
    double fixed_cost;
    double rate;
    int count; /* or AILS_UNLIMITED */
    int depot; /* a place; -1 for the first depot */
    bool open; /* its routes end at their last customer */
} ails_vehicle_spec;

/* Returns the new type, or -1 after a fault. */
AILS_API int ails_add_vehicle_type(ails_builder *builder, const ails_vehicle_spec *spec);

/* Named data, laid out as instance.h says but by place, and without "nowhere". Call it after adding
 * every place and type. `columns` is ignored for the shapes that have a column for each node. */
AILS_API void ails_add_data(ails_builder *builder, const char *name, ails_data_shape shape,
                            int columns, const double *values);

/* Makes ails_format_amount show a quantity in a unit, such as "mi", one of which is `size` in the
 * instance's numbers. */
AILS_API void ails_set_unit(ails_builder *builder, const char *quantity, const char *unit,
                            double size);

/* Frees the builder and returns the instance; NULL, with `error` set, after any fault. */
AILS_API ails_instance *ails_build(ails_builder *builder, ails_error *error);

AILS_API void ails_instance_free(ails_instance *instance);

/* The node of a place. A file's places are its nodes in the order of their ids. */
AILS_API int ails_place_node(const ails_instance *instance, int place);

/* Grows. */
typedef struct ails_generator {
    size_t size;
    int customers;
    int types; /* 0 for three */
    uint64_t seed;
} ails_generator;

/* A mixed-fleet instance that has a solution: towns and countryside around one depot, and a limited
 * fleet in which larger vehicles cost less for each unit carried. A seed repeats its instance. */
AILS_API ails_instance *ails_generate(const ails_generator *generator, ails_error *error);

#endif
