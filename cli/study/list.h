/* Lists of instances: CSV tables with a row for each. */
#ifndef AILS_STUDY_LIST_H
#define AILS_STUDY_LIST_H

#include "pool.h"

typedef struct list_entry {
    const char *path;
    const char *fleet, *matrix, *durations, *traffic; /* for a CSV table of stops; else NULL */
    const char *variant;                              /* or NULL */
    const char *round;                                /* a rule of --round, or NULL */
    double best_known;                                /* or NAN */
    const char *list;                                 /* NULL for an instance on the command line */
    long line;
    json_t *named_paths; /* once it is read: {name: path}, as for a study_instance's named_files */
} list_entry;

typedef struct instance_list {
    list_entry *entries;
    int count;
} instance_list;

void list_add(pool *memory, instance_list *list, const list_entry *entry);

/* Adds the file's rows, with their paths taken relative to it. It opens no instance. */
bool list_read(pool *memory, const char *path, instance_list *list, ails_error *error);

#endif
