/* Small random instances, with an oracle that shares no code with the library: it drives a route
 * stop by stop, and finds the optimum by trying every route. */
#ifndef AILS_TESTS_SAMPLE_H
#define AILS_TESTS_SAMPLE_H

#include <ails/builder.h>
#include <ails/plan.h>

enum {
    SAMPLE_PLACES = 32,
    SAMPLE_TYPES = 3,
    SAMPLE_ENUMERABLE = 8
};

/* What a sample has, beyond one depot, a mixed fleet and distances in the plane. */
enum {
    WITH_ONE_WAY_ROADS = 1 << 0,
    WITH_TWO_DEPOTS = 1 << 1,
    WITH_OPEN_ROUTES = 1 << 2,
    WITH_TIME_WINDOWS = 1 << 3,
    WITH_ROUTE_LENGTH = 1 << 4,
    WITH_SITE_ACCESS = 1 << 5,
    WITH_EXTRA_LOAD = 1 << 6,
    WITH_PICKUPS = 1 << 7,
    WITH_MISSING_ROADS = 1 << 8,
    WITH_DEGENERATE_VALUES = 1 << 9, /* zeros, equal places, and windows of no length */
    WITH_WAGES = 1 << 10,
    WITH_SOFT_WINDOWS = 1 << 11, /* only with time windows */
    WITH_FUEL = 1 << 12,
    WITH_SURCHARGES = WITH_WAGES | WITH_TIME_WINDOWS | WITH_SOFT_WINDOWS | WITH_FUEL,
    WITH_ODD_GEOGRAPHY = WITH_ONE_WAY_ROADS | WITH_TWO_DEPOTS | WITH_OPEN_ROUTES,
    WITH_SHIPPED_RULES = WITH_TIME_WINDOWS | WITH_ROUTE_LENGTH | WITH_SITE_ACCESS | WITH_EXTRA_LOAD
};

typedef struct sample_model {
    const char *name;
    bool limited, fixed_costs, rates;
    bool carrier; /* the example that is not linear, with its default parameters */
} sample_model;

/* The five variants, hvrpfd first, and then the example. */
enum {
    SAMPLE_VARIANTS = 5,
    SAMPLE_MODELS
};
extern const sample_model sample_models[SAMPLE_MODELS];

/* Customers come first and depots after them, so a place is also the instance's node. */
typedef struct sample {
    uint64_t seed;
    unsigned with;
    int customers, places;
    const sample_model *model;
    ails_instance *instance;

    double x[SAMPLE_PLACES], y[SAMPLE_PLACES], distance[SAMPLE_PLACES][SAMPLE_PLACES];
    double demand[SAMPLE_PLACES], volume[SAMPLE_PLACES], pickup[SAMPLE_PLACES];
    double window[SAMPLE_PLACES][2], service[SAMPLE_PLACES], speed;
    ails_vehicle_spec types[SAMPLE_TYPES];
    double max_duration[SAMPLE_TYPES], max_distance[SAMPLE_TYPES], max_stops[SAMPLE_TYPES];
    double max_volume[SAMPLE_TYPES], max_length;
    bool allowed[SAMPLE_TYPES][SAMPLE_PLACES];
    double wage[SAMPLE_TYPES], regular_time[SAMPLE_TYPES], overtime_wage[SAMPLE_TYPES];
    double full_rate[SAMPLE_TYPES];
    double fine[SAMPLE_PLACES]; /* NAN where the window is hard */
} sample;

/* From 0 to count - 1. */
int sample_draw(uint64_t *state, int count);

/* It may have no solution. */
sample *sample_new(uint64_t seed, int customers, unsigned with, const sample_model *model);
void sample_free(sample *problem);

/* ---- The oracle. A route is its type and its customers. ---- */

double oracle_cost(const sample *problem, int type, const int *customers, int count);
bool oracle_allows(const sample *problem, int type, const int *customers, int count);

/* The plan's cost; INFINITY if it breaks any rule or does not visit each customer once. */
double oracle_plan_cost(const sample *problem, const ails_plan *plan);

/* INFINITY if there is no solution. For at most SAMPLE_ENUMERABLE customers. */
double oracle_optimum(const sample *problem);

#endif
