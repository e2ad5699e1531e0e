/* A plan as one HTML page that needs no other file and no script. */
#ifndef AILS_FORMAT_PAGE_H
#define AILS_FORMAT_PAGE_H

#include "../../common/writing/plan-view.h"

typedef struct page {
    FILE *stream;
    const ails_instance *instance;
    const ails_result *result;
    const char *const *vehicles; /* their names, by route */

    /* timeline.c: the result's columns, or -1; and the axis, of time or else of distance. */
    int arrival, wait, departure, setup, aboard;
    double first, last, step;
} page;

/* The id, and the name if there is one. */
void write_place(const page *out, int node);

/* The vehicle's name, or its type's and the route's number. */
void write_vehicle(const page *out, int route);

/* A section with a row for each route. */
void write_timeline(page *out);

#endif
