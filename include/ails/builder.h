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

/* Makes the routes of a type end at this place, a depot. */
AILS_API void ails_set_end_depot(ails_builder *builder, int type, int place);

/* Named data, laid out as instance.h says but by place, and without "nowhere". Call it after adding
 * every place and type. `columns` is ignored for the shapes that have a column for each node.
 *
 * Windows, hours, prizes, shipments and all other rules are named data; docs/constraints.md lists
 * the names. The library itself reads these:
 *
 *     vehicles_reload_depot  AILS_PER_TYPE_NODE  1 where the type may reload
 *     vehicles_profile       AILS_PER_TYPE       a whole number K, or NAN
 *     profile_distance_K     AILS_PER_NODE_PAIR  those types' distances, as for ails_set_matrix */
AILS_API void ails_add_data(ails_builder *builder, const char *name, ails_data_shape shape,
                            int columns, const double *values);

/* ---- What a reader of files needs beyond that ---- */

/* Says where the calls that follow have their values from, for faults and named data. `file` may
 * be NULL and `line` 0. */
AILS_API void ails_set_origin(ails_builder *builder, const char *file, long line);

/* Records a fault at the present origin, unless there is one already. Returns false. */
AILS_API bool ails_builder_fail(ails_builder *builder, const char *format, ...) AILS_PRINTF(2, 3);

/* Whether there has been no fault. */
AILS_API bool ails_builder_ok(const ails_builder *builder);

/* Zeroed memory that is freed with the builder. NULL, with a fault recorded, if there is none. */
AILS_API void *ails_builder_allocate(ails_builder *builder, size_t count, size_t size);

/* The instance so far, which lasts as long as the builder. It has the counts of customers, depots,
 * types and vehicles, the metric, what was set as a flag, and the types less their `start` and
 * `end`. ails_find_data works on it, and so do ails_place_at and ails_vehicle_at, whose results
 * last until the next place or vehicle is added. */
AILS_API const ails_instance *ails_builder_draft(const ails_builder *builder);

/* Gives a place a name beside its label, unless `name` is NULL, and a number for solution files in
 * place of its own, unless `visit` is -1. Those numbers must rise with the places. */
AILS_API void ails_describe_place(ails_builder *builder, int place, const char *name, int visit);

/* Lists a single vehicle, and adds 1 to its type's count. List all of a fleet or none, in types
 * that were added with a count of 0. `name` may be NULL. */
AILS_API void ails_add_vehicle(ails_builder *builder, int type, const char *name);

/* As ails_add_data, with the name as the input spells it. */
AILS_API void ails_add_spelled_data(ails_builder *builder, const char *name, const char *spelling,
                                    ails_data_shape shape, int columns, const double *values);

/* Says that times are minutes after midnight. */
AILS_API void ails_set_clock(ails_builder *builder);

/* The unit in which ails_format_amount gives a quantity: its name, and how many of the instance's
 * units it holds. For a demand read in tonnes and kept in kilograms, "t" and 1000. */
AILS_API void ails_set_unit(ails_builder *builder, const char *quantity, const char *name,
                            double size);

/* ---- The finished instance ---- */

/* Frees the builder and returns the instance; NULL, with `error` set, after any fault. */
AILS_API ails_instance *ails_build(ails_builder *builder, ails_error *error);

AILS_API void ails_instance_free(ails_instance *instance);

/* The node of a place. A file's places are its nodes in the order of their ids. */
AILS_API int ails_place_node(const ails_instance *instance, int place);

/* What was given to ails_set_unit, the latest first, from index 0 until NULL: it returns the unit's
 * name, and sets the other two. */
AILS_API const char *ails_unit_at(const ails_instance *instance, int index, const char **quantity,
                                  double *size);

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
