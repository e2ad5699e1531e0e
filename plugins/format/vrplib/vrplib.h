/* A VRPLIB file as a list of keywords and sections, in any order. */
#ifndef AILS_FORMAT_VRPLIB_H
#define AILS_FORMAT_VRPLIB_H

#include "../../common/reading/rows.h"

enum {
    MAX_ENTRIES = 256
};

typedef struct entry {
    plain_name name; /* without "_section" */
    char spelling[NAME_ROOM];
    long line;
    span value;   /* the rest of its line */
    cursor body;  /* that, and the lines up to the next entry */
    bool section; /* it holds rows, not one value for all */
    bool colon;   /* or an equals sign, after the name */
    bool used;
    rows numbers; /* once entry_rows has read them */
} entry;

typedef struct vrplib {
    reader *input;
    entry entries[MAX_ENTRIES];
    int entry_count;
    bool ended; /* by EOF */
    long last_line;
    int dimension;
    int base;       /* the lowest node id */
    bool open;      /* the TYPE says that no route returns */
    bool backhauls; /* the TYPE says that deliveries come before pickups */
    bool unloaded;  /* it has no demands and no capacity, as a TSP */
    bool mixed;     /* the fleet is more than CAPACITY and VEHICLES */
    int measures;   /* of load: the numbers in each demand and capacity */
    double
        cost_scale; /* the file's fixed costs, rates and prizes are so many times the real ones */
} vrplib;

bool is_vrplib(span text);
bool split_entries(vrplib *file);

/* The entry with one of `names`, now counted as used; a section before a keyword. NULL if none. */
entry *find_entry(vrplib *file, const char *names);

/* Whether the reader or a shipped constraint knows the name. */
bool is_known_entry(const char *name);

const rows *entry_rows(vrplib *file, entry *found);

/* The one number of a keyword. */
bool entry_number(vrplib *file, entry *found, double *number);

/* Fails for the lack of something, saying so if the file seems cut short. `found`, which may be
 * NULL, is the entry that lacks it. */
bool fail_lacking(vrplib *file, const entry *found, const char *format, ...) AILS_PRINTF(3, 4);

/* The place of a node id. */
bool to_place(vrplib *file, long line, double id, int *place);

/* Comes first, so that a file for another problem is refused by its TYPE and not for what it lacks.
 * `type` may be NULL. */
bool begin_type(vrplib *file, const entry *type);

/* Comes after the named data. An unknown TYPE passes only with data beyond the plain problem's. */
bool check_type(vrplib *file, const entry *type);

/* Adds the vehicle types and their named data, after the nodes. */
bool read_vrplib_fleet(vrplib *file);

/* The entry as a full matrix by place, from the layout that `format` names; NULL for a full one. */
const double *read_vrplib_matrix(vrplib *file, entry *found, const entry *format);

/* Comes after the nodes and the fleet. `rounding` is that keyword, or NULL. */
bool read_vrplib_rounding(vrplib *file, const entry *rounding);

#endif
