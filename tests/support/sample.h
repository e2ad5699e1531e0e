/* Small random instances, with an oracle that shares no code with the library: it drives a route
 * stop by stop, and finds the optimum by trying every route. */
#ifndef AILS_TESTS_SAMPLE_H
#define AILS_TESTS_SAMPLE_H

#include <ails/builder.h>
#include <ails/plan.h>

enum {
    SAMPLE_PLACES = 32,
    SAMPLE_TYPES = 3,
    SAMPLE_PERIODS = 4,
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
    WITH_HOURS = 1 << 13,
    WITH_SPEEDS = 1 << 14,
    WITH_OWN_ROADS = 1 << 15, /* distances for two types, and durations for one of them */
    WITH_END_DEPOT = 1 << 16,
    WITH_PALLETS = 1 << 17,
    WITH_SKILLS = 1 << 18,
    WITH_PRIZES = 1 << 19,
    WITH_DROP = 1 << 20, /* priorities, and too few vehicles */
    WITH_TRIPS = 1 << 21,
    WITH_RELEASES = 1 << 22,
    WITH_SHIPMENTS = 1 << 23,
    WITH_BACKHAULS = 1 << 24, /* for two types; it brings pickups along */
    WITH_STOP_ORDER = 1 << 25,
    WITH_GROUPS = 1 << 26,
    WITH_BATTERIES = 1 << 27, /* for two types, and two more depots as stations */
    WITH_BREAKS = 1 << 28, /* within a window, after driving, and a limit on driving: a type each */
    WITH_OPENINGS = 1 << 29, /* two windows, setups, and a type with its own service time */
    WITH_TRAFFIC = 1 << 30,
    WITH_WORKING_DAY =
        WITH_BREAKS | WITH_OPENINGS | WITH_TRAFFIC, /* not with wages or soft windows */
    WITH_A_WHOLE_DAY = (2 * WITH_SHIPMENTS - WITH_HOURS) | WITH_PICKUPS,
    WITH_TRAVEL_TIMES = WITH_TIME_WINDOWS | WITH_WAGES | WITH_HOURS | WITH_SPEEDS | WITH_RELEASES |
                        WITH_WORKING_DAY,
    WITH_SURCHARGES = WITH_WAGES | WITH_TIME_WINDOWS | WITH_SOFT_WINDOWS | WITH_FUEL,
    WITH_ODD_GEOGRAPHY = WITH_ONE_WAY_ROADS | WITH_TWO_DEPOTS | WITH_OPEN_ROUTES,
    WITH_SHIPPED_RULES = WITH_TIME_WINDOWS | WITH_ROUTE_LENGTH | WITH_SITE_ACCESS | WITH_EXTRA_LOAD
};

/* The measures of load. */
enum {
    DEMAND,
    VOLUME,
    PALLETS,
    SAMPLE_MEASURES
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

/* What working-day.c draws. */
typedef struct working_day {
    double break_length[SAMPLE_TYPES], break_window[SAMPLE_TYPES][2];
    double rest_after[SAMPLE_TYPES], most_driving[SAMPLE_TYPES], own_service[SAMPLE_TYPES];
    double openings[SAMPLE_PLACES][4], setup[SAMPLE_PLACES], site[SAMPLE_PLACES];
    double begins[SAMPLE_PERIODS], speeds[SAMPLE_TYPES][SAMPLE_PERIODS];
} working_day;

/* Customers come first and depots after them, so a place is also the instance's node. */
typedef struct sample {
    uint64_t seed;
    unsigned with;
    int customers, places;
    int stations; /* so many of the last places are only charging stations */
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

    /* These hold whether or not the sample has the feature. */
    double hours[SAMPLE_TYPES][2], own_speed[SAMPLE_TYPES];
    double own_distance[SAMPLE_TYPES][SAMPLE_PLACES][SAMPLE_PLACES];
    double own_duration[SAMPLE_TYPES][SAMPLE_PLACES][SAMPLE_PLACES];
    int end[SAMPLE_TYPES];
    double pallets[SAMPLE_PLACES], pallet_pickup[SAMPLE_PLACES], max_pallets[SAMPLE_TYPES];
    double needs[2][SAMPLE_PLACES], has[2][SAMPLE_TYPES]; /* skills */
    double prize[SAMPLE_PLACES], priority[SAMPLE_PLACES], release[SAMPLE_PLACES];
    double reloads_at[SAMPLE_TYPES][SAMPLE_PLACES], max_reloads[SAMPLE_TYPES],
        reload_time[SAMPLE_TYPES];
    double shipment[SAMPLE_PLACES], shipped[SAMPLE_MEASURES][SAMPLE_PLACES];
    double deliveries_first[SAMPLE_TYPES], route_position[SAMPLE_PLACES];
    double group[SAMPLE_PLACES]; /* 0 for none */
    double battery[SAMPLE_TYPES], consumption[SAMPLE_TYPES], own_power[SAMPLE_TYPES];
    double station[SAMPLE_PLACES], power[SAMPLE_PLACES];
    working_day day;
} sample;

/* From 0 to count - 1. */
int sample_draw(uint64_t *state, int count);

/* A whole number; both ends may be drawn. */
double sample_between(uint64_t *state, int least, int most);

/* It may have no solution. */
sample *sample_new(uint64_t seed, int customers, unsigned with, const sample_model *model);
void sample_free(sample *problem);

/* Its instance before it is built, for a test that adds data. */
ails_builder *sample_builder(const sample *problem);

/* day.c: the features from WITH_HOURS on. The first comes last among the draws. */
void sample_draw_day(sample *problem, uint64_t *state);
void sample_add_day(const sample *problem, ails_builder *builder);

/* variants.c: the features from WITH_BACKHAULS to WITH_BATTERIES, likewise. */
void sample_draw_variants(sample *problem, uint64_t *state);
void sample_add_variants(const sample *problem, ails_builder *builder);

/* The rules of those that concern one route, which `at` gives from its depot on. */
bool keeps_order(const sample *problem, int type, const int *at, int count);
bool keeps_charged(const sample *problem, int type, const int *at, int count);
double charging_time(const sample *problem, int type, const int *at, int stop);

/* Adds to a set of served customers the other members of their groups. False if it has two of one.
 */
bool cover_groups(const sample *problem, unsigned *served);

/* Whether a customer is in no group, or the first of its own. */
bool leads_group(const sample *problem, int customer);

static inline bool is_station(const sample *problem, int place)
{
    return place >= problem->places - problem->stations;
}

/* working-day.c: the features of WITH_WORKING_DAY. */
void sample_draw_working_day(sample *problem, uint64_t *state);
void sample_add_working_day(const sample *problem, ails_builder *builder);

/* A stop's times by all other rules. */
typedef struct timed_stop {
    int place;
    double driving; /* to it */
    double opens, closes, service;
} timed_stop;

/* Tries every position for a break. */
bool fits_working_day(const sample *problem, int type, const timed_stop *stops, int count);

/* ---- The oracle. A route is its type and its stops: a depot is a reload, or a station. ---- */

double oracle_cost(const sample *problem, int type, const int *customers, int count);
bool oracle_allows(const sample *problem, int type, const int *customers, int count);

/* The plan's cost; INFINITY if it breaks any rule, or misses a customer that it may not. */
double oracle_plan_cost(const sample *problem, const ails_plan *plan);

/* The part of that which only stands for the customers dropped, and outweighs the rest. */
double oracle_drop_cost(const sample *problem, const ails_plan *plan);

/* A route that keeps all rules, and the set of its customers as bits. */
typedef void route_visitor(void *context, int type, const int *stops, int count, unsigned set);

/* Tells `visit` of every such route of a type. For at most SAMPLE_ENUMERABLE customers. */
void oracle_routes(const sample *problem, int type, route_visitor *visit, void *context);

/* False for a plan with a route that oracle_routes does not try, though odd roads, fuel or a short
 * range can reward it: with two depots in a row, or a station that the vehicle has no use for. */
bool oracle_enumerates(const sample *problem, const ails_plan *plan);

/* INFINITY if there is no solution. For at most SAMPLE_ENUMERABLE customers. */
double oracle_optimum(const sample *problem);

#endif
