/* Instances that are too large to enumerate, but are built so that their optimum is known. */
#ifndef AILS_TESTS_BUILT_H
#define AILS_TESTS_BUILT_H

#include "trial.h"

enum {
    BUILT_PLACES = 256
};

/* The depot at the origin is the first place, and so the first depot. */
typedef struct built {
    ails_builder *builder;
    int places;
    ails_instance *instance;
    double optimum;
    bool drop, battery; /* the constraints that it needs; the second is a test plugin */
} built;

/* A depot at the origin, and no customer yet. */
built built_begin(void);

/* At this distance from the origin, and so many turns around it. They return the place. */
int built_add_customer(built *b, double distance, double turns, double demand);
int built_add_depot(built *b, double distance, double turns);

/* Vehicles at the origin that cost 1 for a unit of distance. */
void built_add_fleet(built *b, int count, double capacity, double fixed_cost);

/* Makes the instance, which the caller frees. */
void built_end(built *b);

ails_config *built_config(const built *b, const char *preset, int iterations);

/* The result's cost, if ails_check accepts its plan at that cost and it is no less than the
 * optimum. Otherwise NAN, or INFINITY without a plan. */
double built_verdict(const built *b, const ails_result *result);

/* Reports whether every preset finds a plan within `gap`, a share of the optimum. */
void built_try_presets(const built *b, const char *name, int iterations, double gap);

#endif
