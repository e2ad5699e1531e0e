/* The small instances on which a component is tested. */
#ifndef AILS_CLI_SPECIMEN_H
#define AILS_CLI_SPECIMEN_H

#include <ails/builder.h>
#include <ails/config.h>

typedef struct specimen {
    const char *title;
    int customers;
    bool every_cost_model; /* is tried under each that there is */
    bool asymmetric;       /* and without coordinates */
    bool tight;            /* the fleet has little room to spare */
    bool depots;           /* two, and a vehicle type with open routes */
    bool short_routes;     /* a constraint limits their stops */
    bool windows;
    bool surcharged; /* by the load on each leg */
    bool one_place;  /* all distances are 0 */
    bool own_ways;   /* a vehicle type has its own distances, and ends at the other depot */
    bool prizes;     /* for most customers */
    bool all_prizes; /* for every customer, and high enough that serving most of them pays */
    bool trips;      /* too few vehicles for one trip each */
    bool shipments;
    bool chargers; /* two types have batteries, and charge at the depot */
    bool groups;   /* the first six customers are pairs of alternatives */
    bool globe;    /* the positions are longitudes and latitudes */
} specimen;

/* Smallest first, so that the first failure is on a small one. Ended by one without a title. */
extern const specimen specimens[];

/* The one on which an insertion must also be of use. */
extern const specimen mixed_specimen;

/* The instance has made-up data for each of `claims` (which may be NULL), in the first shape that
 * the configuration accepts. This runs the plugins' code. */
ails_instance *build_specimen(const specimen *kind, uint64_t seed, const char *const *claims,
                              const ails_config *config, ails_error *error);

#endif
