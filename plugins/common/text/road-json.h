/* The JSON in which road engines answer for a table of distances and durations: that of OSRM,
 * openrouteservice, GraphHopper, Valhalla or Google's Distance Matrix, or a bare array of rows. */
#ifndef AILS_COMMON_ROAD_JSON_H
#define AILS_COMMON_ROAD_JSON_H

#include "units.h"

typedef struct road_table {
    char *rows; /* square, as CSV, with "null" for no road; NULL if the answer has no such table */
    unit unit;  /* none for a bare array */
} road_table;

bool is_json(const char *text);

/* Fills in the distances and then the durations; a bare array is the first. The caller frees their
 * rows, also after a failure. `file` is for messages. */
bool read_road_json(const char *file, const char *text, road_table tables[2], ails_error *error);

#endif
