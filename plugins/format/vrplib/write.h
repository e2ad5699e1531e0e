/* Writes an instance as VRPLIB. Node ids are places plus 1. */
#ifndef AILS_FORMAT_VRPLIB_WRITE_H
#define AILS_FORMAT_VRPLIB_WRITE_H

#include <ails/format.h>

/* EDGE_WEIGHT_TYPE's values, in the order of ails_metric. */
#define METRIC_NAMES                                                                               \
    "EUC_2D", "EXPLICIT", "CEIL_2D", "MAN_2D", "GEO", "ATT", "GREAT_CIRCLE", "FLOOR_2D"

typedef enum fleet_form {
    BY_KIND,
    BY_VEHICLE /* as PyVRP has it; an unlimited type gets a vehicle for each customer */
} fleet_form;

bool write_vrplib(FILE *stream, const ails_instance *instance, fleet_form form, ails_error *error);

#endif
