/* What the plugin and its helper program say to each other, over a socket that is the helper's
 * standard input. The helper sends PROTOCOL_VERSION, an int, once it is ready. Then, any number of
 * times:
 *
 *     plugin: a model_header; for each type, its number of vehicles, an int; and for each route, a
 *             route_header, its customers as ints, and its offers
 *     helper: the number of columns in the cheapest plan found, an int, and those columns
 *
 * The model has a row for each customer and each type, and a column for each offer. */
#ifndef AILS_PLUGINS_PROTOCOL_H
#define AILS_PLUGINS_PROTOCOL_H

#include <signal.h>

#define HELPER_NAME "ails-cbc"

/* Tells the helper to end. No terminal or scheduler sends it to a whole group of processes. */
#define HELPER_END_SIGNAL SIGRTMIN

enum {
    PROTOCOL_VERSION = 0x41435001
};

/* The helper's exit statuses. */
enum {
    HELPER_FAILED = 1,
    HELPER_OUT_OF_MEMORY = 3,
    HELPER_SIGNALLED = 128 /* plus the signal that ended Cbc */
};

typedef struct model_limits {
    double cutoff; /* only a cheaper plan is of interest */
    int columns;   /* that go on from the linear relaxation to the integer program */
    int nodes;
    double seconds; /* may be INFINITY */
} model_limits;

typedef struct model_header {
    model_limits limits;
    int customers, types, routes;
    int stops; /* on all routes together */
} model_header;

typedef struct route_header {
    int size, offers;
} route_header;

typedef struct column {
    int route; /* counted in the order of sending */
    int type;
} column;

typedef struct column_offer {
    column column;
    double cost;
} column_offer;

#endif
