/* Writes an instance as VRPLIB: with kinds of vehicle, or in pieces for the format pyvrp. */
#ifndef AILS_FORMAT_VRPLIB_WRITE_H
#define AILS_FORMAT_VRPLIB_WRITE_H

#include <ails/format.h>

/* EDGE_WEIGHT_TYPE's values, in the order of ails_metric. */
#define METRIC_NAMES                                                                               \
    "EUC_2D", "EXPLICIT", "CEIL_2D", "MAN_2D", "GEO", "ATT", "GREAT_CIRCLE", "FLOOR_2D"

/* By node, but its section has a row for each group. */
#define GROUP_DATA "mutually_exclusive_group"

/* Node ids are places plus 1. */
bool write_vrplib(FILE *stream, const ails_instance *instance, const ails_result *result,
                  ails_error *error);

typedef struct writer {
    FILE *stream;
    const ails_instance *instance;
    /* The depots come first, each vehicle has a row, and all that the package vrplib takes for a
     * number is one. */
    bool pyvrp;
} writer;

/* Fails if VRPLIB has no way to hold some of the instance's data. */
bool can_write(const ails_instance *instance, ails_error *error);

/* The data that TYPE VRPB stands for, or NULL. */
static inline const ails_data *backhaul_rule(const ails_instance *instance)
{
    const ails_data *rule = ails_find_data(instance, "vehicles_deliveries_first");
    bool for_all = rule && rule->shape == AILS_WHOLE && rule->values[0] > 0;
    return for_all && ails_find_data(instance, "pickup") ? rule : NULL;
}

/* The value of TYPE. */
static inline const char *type_of_problem(const ails_instance *instance)
{
    return backhaul_rule(instance) ? "VRPB" : "HFVRP";
}

/* How many rows a type has in a section about vehicles. For PyVRP, an unlimited type has a vehicle
 * for each customer. */
int rows_of_type(const writer *out, int type);

void write_name(const writer *out, const char *name);

/* The keywords that say how distances are measured, and then the sections of positions and
 * distances. With AILS_MATRIX for `metric`, the distances of any instance are written out. */
void write_metric(const writer *out, ails_metric metric);
void write_geometry(const writer *out, ails_metric metric);

void write_depots(const writer *out);

/* Where routes start and end, unless that goes without saying. */
void write_route_ends(const writer *out);

void write_data(const writer *out, const ails_data *data);

#endif
