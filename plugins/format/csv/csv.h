/* An instance from CSV tables: stops, a fleet, and perhaps matrices. csv.c has the order of the
 * steps. */
#ifndef AILS_CSV_H
#define AILS_CSV_H

#include "sheet.h"

/* A stop's id, for looking it up. */
typedef struct stop_key {
    const char *id;
    int place;
} stop_key;

/* Distances or durations between the stops. */
typedef struct matrix {
    sheet cells;             /* without a table if the matrix is not given */
    column body;             /* stands for each column of numbers in turn */
    int *row_of, *column_of; /* by place */
} matrix;

/* Once the stops are indexed, an entry of theirs is a place. */
typedef struct csv_input {
    reader *input;
    sheet stops, fleet;
    matrix distances, durations;
    stop_key *keys;              /* sorted */
    const char **ids;            /* by place */
    int *file_order;             /* by place: which of the stops' rows it is */
    bool single;                 /* without a count, each row of the fleet is one vehicle */
    ails_vehicle_spec *vehicles; /* by entry of the fleet */
    bool *barred;                /* [vehicle * places + place]; NULL if none is */
} csv_input;

/* ---- stops.c ---- */

/* Checks the columns, drops the totals and puts the stops in order. */
bool index_stops(csv_input *csv);

/* The place with this id or else name, or -1. */
int find_stop(const csv_input *csv, const char *id);

bool add_stops(csv_input *csv);

/* ---- fleet.c ---- */

/* Checks the columns, drops the totals and tells fleet numbers from counts. */
bool index_fleet(csv_input *csv);

bool read_vehicles(csv_input *csv);

/* ---- types.c ---- */

/* Adds the vehicles as types, with their named data. */
bool add_types(csv_input *csv);

/* ---- access.c ---- */

/* Whether the text is the name or plate of a row of the fleet. */
bool names_vehicle(const csv_input *csv, const char *text);

bool read_access(csv_input *csv);

/* ---- scales.c ---- */

/* Decides whether times go by the clock, and what each column is converted to. */
bool settle_units(csv_input *csv);

/* ---- windows.c ---- */

bool add_windows(csv_input *csv);

/* ---- others.c ---- */

/* Gives a role to the columns whose cells show what their heading leaves open. */
void find_roles_by_cells(csv_input *csv);

/* Makes each column without a role named data, refuses it as a rule, or passes it over. */
bool read_other_columns(csv_input *csv, const sheet *from);

/* ---- matrix.c ---- */

/* Finds the layout and the unit. A NULL path does nothing. */
bool open_matrix(csv_input *csv, matrix *opened, const char *path, content holds);

bool add_matrices(csv_input *csv);

#endif
