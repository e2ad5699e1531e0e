/* An instance from CSV tables: stops, a fleet, and perhaps matrices. csv.c has the order of the
 * steps. */
#ifndef AILS_CSV_H
#define AILS_CSV_H

#include "sheet.h"

/* Distances or durations between "sites". A site is a stop, or all stops with one label. */
typedef struct matrix {
    sheet cells;             /* without a table if the matrix is not given */
    column body;             /* stands for each column of numbers in turn */
    int top;                 /* the first row below any titles */
    column *key;             /* the stops' column that has the labels; NULL for their ids */
    lookup labels;           /* the places, by their cells in that column */
    int size, *site_of;      /* the number of sites; and by place, its site */
    int *row_of, *column_of; /* by site */
    /* A list of legs: the columns of their ends, and [from * size + to] a leg's row, or 0. */
    bool listed;
    int ends[2], *legs;
    bool has_lapses; /* some cells are written as 0:20 or 20 min */
} matrix;

typedef struct own_matrix {
    matrix table;
    const char *path;
    struct own_matrix *next;
} own_matrix;

/* Once the stops are indexed, an entry of theirs is a place. */
typedef struct csv_input {
    reader *input;
    sheet stops, fleet, traffic;
    matrix distances, durations;
    column *x, *y; /* the stops' positions, or NULL */
    bool globe;    /* they are longitudes and latitudes */

    /* By place. */
    const char **ids;
    int *file_order; /* which of the stops' rows it is */
    stop_kind *kinds;
    double *shipment; /* its number, below 0 for the delivery; 0 for none. NULL without any. */
    int *other_end;

    /* By entry of the fleet. */
    ails_vehicle_spec *vehicles;
    const double *ends;       /* the place of its end depot; or NULL */
    const double *reloads;    /* [vehicle * places + place]: 1 where it may reload; or NULL */
    const int *reload_counts; /* at how many depots */
    bool *barred;             /* [vehicle * places + place]; NULL if none is */
    own_matrix *(*own_of)[2]; /* its distances and durations, or NULL */
    const double *profiles;   /* NULL without any */

    bool traffic_by_clock;
    const double *traffic_periods; /* when each begins */
    int traffic_period_count;

    lookup by_id, by_name, by_place; /* places */
    lookup vehicle_names;            /* entries of the fleet */
    int first_depot, depot_count;    /* charging stations aside */
    bool numbered;                   /* all ids are numbers */
    bool single;                     /* without a count, each row of the fleet is one vehicle */
    bool times_only;                 /* the durations stand in for distances */
    own_matrix *own;                 /* those that the fleet names */
} csv_input;

/* A charging station is one too. */
static inline bool is_depot(const csv_input *csv, int place)
{
    return place >= 0 && (csv->kinds[place] == KIND_DEPOT || csv->kinds[place] == KIND_CHARGER);
}

/* Whether the stop has a demand. */
static inline bool has_goods(const csv_input *csv, int place)
{
    const column *demands = column_of(&csv->stops, STOP_DEMAND);
    return !is_absent(cell_at(demands, place)) && peek_number(demands, place) != 0;
}

/* ---- ids.c ---- */

/* Drops the totals, gives each stop its id, and puts the stops in order. */
bool index_stops(csv_input *csv);

/* The place with this id, or else the only one with this name; or -1. */
int find_stop(const csv_input *csv, const char *id);

/* Also true without positions. */
bool is_same_position(const csv_input *csv, int one, int other);

/* Fails, unless the text of a cell names a depot. */
bool find_depot(const csv_input *csv, const column *at, int entry, const char *text, int *place);

/* ---- stops.c ---- */

bool find_positions(csv_input *csv);

/* Tells depots, pickups and deliveries apart. */
bool read_kinds(csv_input *csv);

bool add_stops(csv_input *csv);

/* ---- measures.c ---- */

/* Pairs each load of the stops with a capacity of the fleet, and gives them their quantities. */
bool pair_measures(csv_input *csv);

/* ---- goods.c ---- */

/* Whether its row says that a stop is to be served: by a load, or by a kind such as "visit". */
bool is_customer(const csv_input *csv, int place);

/* Pairs the pickups and deliveries of shipments, or takes those columns for mere references. */
bool find_shipments(csv_input *csv);

/* Makes named data of the further loads, and of what is collected and shipped. */
bool read_goods(csv_input *csv);

/* ---- alternatives.c ---- */

/* Makes groups of the stops that name each other, or checks the labels that read_role_data read. */
bool read_alternatives(csv_input *csv);

/* ---- stop-order.c ---- */

/* Makes named data of the columns that mark a stop as the first or the last. */
bool read_stop_order(csv_input *csv);

/* ---- chargers.c ---- */

/* Marks the stops where vehicles can charge, once the depots are marked as such. */
bool find_chargers(csv_input *csv);

/* ---- batteries.c ---- */

/* The fleet's column that says which vehicles are electric, or NULL. */
column *battery_column(const csv_input *csv);

/* These follow read_role_data, for the fleet and for the stops. */
bool read_batteries(csv_input *csv);
bool read_charger_powers(csv_input *csv);

/* ---- fleet.c ---- */

/* Drops the totals, tells fleet numbers from counts, and indexes the names. */
bool index_fleet(csv_input *csv);

bool read_vehicles(csv_input *csv);

/* Turns factors for overtime into prices, once the wages are read. */
bool read_overtime(const sheet *fleet);

/* ---- trips.c ---- */

/* Where and how often vehicles may reload. */
bool read_trips(csv_input *csv);

/* ---- types.c ---- */

/* Adds the vehicles as types, with their named data. */
bool add_types(csv_input *csv);

/* ---- access.c ---- */

/* Fails, at an entry of a sheet, if a table of vehicles by stops would be too large. */
bool check_table_size(const csv_input *csv, const sheet *from, int entry);

/* Pairs the columns that both tables have, and whose values meet; or refuses them. */
bool find_matches(csv_input *csv);

bool read_access(csv_input *csv);
bool read_skills(csv_input *csv);

/* ---- scales.c ---- */

/* Decides whether times go by the clock, and what each column is converted to. */
bool settle_units(csv_input *csv);

/* ---- windows.c ---- */

/* Whether a column's bare numbers are such as 0830, for half past eight. `at` may be NULL. */
bool is_military(const column *at);

/* Reads all times of day, of both tables, onto one line of time. Those of the stops' windows and
 * of breaks are left in the columns' `windows`; the others become named data. */
bool read_times(csv_input *csv);

/* ---- openings.c ---- */

void find_numbered_windows(const sheet *stops);

/* Copies those of an entry's `windows` that are not blank, and returns how many. */
int copy_windows(const column *at, int entry, double *copy);

/* Makes named data of the stops' windows. */
bool add_windows(const sheet *stops);

/* ---- break-headings.c ---- */

static inline bool is_of_break(const column *at)
{
    return at->role && at->role >= &fleet_roles[FLEET_BREAK] &&
           at->role <= &fleet_roles[FLEET_BREAK_PAID];
}

/* Gives the columns of breaks their roles and parts. */
bool find_breaks(const sheet *fleet);

/* ---- breaks.c ---- */

bool read_breaks(const sheet *fleet);

/* ---- stays.c ---- */

/* Finds the stops' service and setup times that are for one vehicle. */
bool find_stays(const csv_input *csv);

bool read_stays(csv_input *csv);

/* ---- traffic.c: each does nothing without that table ---- */

bool open_traffic(csv_input *csv);

/* Gives the fleet's rows their speeds in each period, once the windows are read. */
bool read_traffic(csv_input *csv);

bool add_traffic_periods(csv_input *csv);

/* ---- others.c ---- */

/* Gives each tentative heading its role, if the cells confirm it. */
void confirm_roles(csv_input *csv, const sheet *from);

/* Makes each column without a role named data, refuses it as a rule, or passes it over. */
bool read_other_columns(csv_input *csv, const sheet *from);

/* ---- profiles.c ---- */

/* Opens the matrices of the options, and those that the fleet's rows name. */
bool open_matrices(csv_input *csv);

/* Gives the fleet's rows their speeds, and a profile for each pair of matrices. */
bool read_profiles(csv_input *csv);

bool add_matrices(csv_input *csv);

/* ---- matrix.c ---- */

/* Takes those of the two that the file has; either may be NULL. A plain matrix is the first. */
bool open_matrix(csv_input *csv, const char *path, matrix *distances, matrix *durations);

/* By place, with INFINITY where there is no road. The caller frees them. */
double *read_entries(const csv_input *csv, matrix *self);

/* ---- layout.c ---- */

/* Finds what labels the sites, and where each one's numbers are. */
bool find_layout(csv_input *csv, matrix *self);

/* The site with this label, or -1. */
int find_site(const csv_input *csv, const matrix *self, const char *label);

#endif
