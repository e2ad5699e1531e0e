#include "sample.h"
#include "tap.h"

#include <stdlib.h>

const sample_model sample_models[SAMPLE_MODELS] = {
    {"hvrpfd", true, true, true, false}, {"hvrpd", true, false, true, false},
    {"fsmfd", false, true, true, false}, {"fsmf", false, true, false, false},
    {"fsmd", false, false, true, false}, {"carrier-tariff", true, true, true, true},
};

int sample_draw(uint64_t *state, int count)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((*state >> 33) % (uint64_t)count);
}

double sample_between(uint64_t *state, int least, int most)
{
    return least + sample_draw(state, most - least + 1);
}

static void draw_places(sample *problem, uint64_t *state)
{
    for (int place = 0; place < problem->places; place++) {
        bool customer = place < problem->customers;
        problem->x[place] =
            customer ? sample_between(state, 0, 100) : sample_between(state, 30, 70);
        problem->y[place] =
            customer ? sample_between(state, 0, 100) : sample_between(state, 30, 70);
        problem->window[place][1] = sample_between(state, 500, 600);
        if (!customer)
            continue;
        problem->demand[place] = sample_between(state, 1, 10);
        problem->volume[place] = sample_between(state, 1, 20) / 2;
        problem->pickup[place] = sample_between(state, 0, 12);
        problem->service[place] = sample_between(state, 0, 15);
        problem->window[place][0] = sample_between(state, 0, 250);
        problem->window[place][1] = problem->window[place][0] + sample_between(state, 70, 160);
    }
}

static bool by_chance(uint64_t *state)
{
    return sample_draw(state, 4) == 0;
}

static void degenerate_places(sample *problem, uint64_t *state)
{
    bool one_spot = sample_draw(state, 10) == 0;
    for (int place = 0; place < problem->places; place++) {
        int twin = one_spot ? 0 : by_chance(state) ? sample_draw(state, place + 1) : place;
        problem->x[place] = problem->x[twin];
        problem->y[place] = problem->y[twin];
        double *amounts[] = {problem->demand, problem->volume, problem->pickup, problem->service};
        for (size_t i = 0; i < sizeof amounts / sizeof *amounts; i++)
            amounts[i][place] *= !by_chance(state);
        if (place < problem->customers && by_chance(state))
            problem->window[place][0] = problem->window[place][1];
    }
}

static void degenerate_fleet(sample *problem, uint64_t *state)
{
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        ails_vehicle_spec *vehicle = &problem->types[type];
        bool own = by_chance(state);
        vehicle->fixed_cost *= !own && !by_chance(state);
        vehicle->rate *= !own && !by_chance(state);
        vehicle->capacity *= sample_draw(state, 6) > 0;
        vehicle->count *= sample_draw(state, 8) > 0;
        problem->max_volume[type] *= sample_draw(state, 8) > 0;
    }
}

static void draw_roads(sample *problem, uint64_t *state)
{
    /* One-way roads need not obey the triangle inequality. */
    for (int from = 0; from < problem->places; from++)
        for (int to = 0; to < problem->places; to++) {
            double stretch =
                problem->with & WITH_ONE_WAY_ROADS ? sample_between(state, 10, 16) / 10 : 1;
            problem->distance[from][to] = stretch * hypot(problem->x[from] - problem->x[to],
                                                          problem->y[from] - problem->y[to]);
            if (problem->with & WITH_MISSING_ROADS && from != to && sample_draw(state, 6) == 0)
                problem->distance[from][to] = INFINITY;
        }
}

static void draw_fleet(sample *problem, uint64_t *state)
{
    problem->speed = sample_between(state, 2, 3) / 2;
    problem->max_length = sample_between(state, 240, 300);
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        ails_vehicle_spec *vehicle = &problem->types[type];
        vehicle->size = sizeof *vehicle;
        vehicle->capacity = 8 * type + sample_between(state, 10, 14);
        vehicle->fixed_cost = 25 * type + sample_between(state, 10, 40);
        vehicle->rate = 0.25 * type + sample_between(state, 8, 12) / 10;
        vehicle->count = (int)sample_between(state, 1, 2) + problem->customers / 5;
        vehicle->depot =
            problem->customers + type % (problem->places - problem->stations - problem->customers);
        vehicle->open = problem->with & WITH_OPEN_ROUTES && type != 2;
        problem->max_duration[type] = sample_between(state, 200, 320);
        problem->max_distance[type] = sample_between(state, 170, 260);
        problem->max_stops[type] = sample_between(state, 2, 5);
        problem->max_volume[type] = sample_between(state, 10, 22);
        for (int place = 0; place < problem->places; place++)
            problem->allowed[type][place] = place % SAMPLE_TYPES == type || sample_draw(state, 3);
    }
}

static void draw_prices(sample *problem, uint64_t *state)
{
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        problem->wage[type] = sample_between(state, 0, 10) / 10;
        problem->regular_time[type] = sample_between(state, 60, 200);
        problem->overtime_wage[type] = sample_between(state, 5, 25) / 10;
        problem->full_rate[type] = problem->types[type].rate + sample_between(state, 0, 15) / 10;
    }
    bool soft = problem->with & WITH_SOFT_WINDOWS && problem->with & WITH_TIME_WINDOWS;
    for (int place = 0; place < problem->places; place++) {
        bool fined = soft && place < problem->customers && !by_chance(state);
        problem->fine[place] = fined ? sample_between(state, 0, 20) / 10 : NAN;
        if (fined)
            problem->window[place][1] = problem->window[place][0] + sample_between(state, 0, 30);
    }
}

static void add_prices(const sample *problem, ails_builder *builder)
{
    if (problem->with & WITH_WAGES) {
        ails_add_data(builder, "vehicles_time_cost", AILS_PER_TYPE, 1, problem->wage);
        ails_add_data(builder, "vehicles_overtime_after", AILS_PER_TYPE, 1, problem->regular_time);
        ails_add_data(builder, "vehicles_overtime_cost", AILS_PER_TYPE, 1, problem->overtime_wage);
    }
    if (problem->with & WITH_SOFT_WINDOWS && problem->with & WITH_TIME_WINDOWS)
        ails_add_data(builder, "lateness_cost", AILS_PER_NODE, 1, problem->fine);
    if (problem->with & WITH_FUEL)
        ails_add_data(builder, "vehicles_full_rate", AILS_PER_TYPE, 1, problem->full_rate);
}

static void add_rules(const sample *problem, ails_builder *builder)
{
    if (problem->with & (WITH_TRAVEL_TIMES | WITH_ROUTE_LENGTH))
        ails_add_data(builder, "service_time", AILS_PER_NODE, 1, problem->service);
    if (problem->with & WITH_TIME_WINDOWS) {
        ails_add_data(builder, "time_window", AILS_PER_NODE, 2, (const double *)problem->window);
        ails_add_data(builder, "vehicles_max_duration", AILS_PER_TYPE, 1, problem->max_duration);
    }
    if (problem->with & WITH_TRAVEL_TIMES)
        ails_add_data(builder, "speed", AILS_WHOLE, 1, &problem->speed);
    if (problem->with & WITH_ROUTE_LENGTH) {
        ails_add_data(builder, "distance", AILS_WHOLE, 1, &problem->max_length);
        ails_add_data(builder, "vehicles_max_distance", AILS_PER_TYPE, 1, problem->max_distance);
        ails_add_data(builder, "vehicles_max_stops", AILS_PER_TYPE, 1, problem->max_stops);
    }
    if (problem->with & WITH_SITE_ACCESS) {
        double allowed[SAMPLE_TYPES * SAMPLE_PLACES];
        for (int type = 0; type < SAMPLE_TYPES; type++)
            for (int place = 0; place < problem->places; place++)
                allowed[type * problem->places + place] = problem->allowed[type][place];
        ails_add_data(builder, "vehicles_allowed_clients", AILS_PER_TYPE_NODE, 0, allowed);
    }
    if (problem->with & WITH_EXTRA_LOAD) {
        ails_add_data(builder, "volume", AILS_PER_NODE, 1, problem->volume);
        ails_add_data(builder, "vehicles_volume", AILS_PER_TYPE, 1, problem->max_volume);
    }
    if (problem->with & WITH_PICKUPS)
        ails_add_data(builder, "pickup", AILS_PER_NODE, 1, problem->pickup);
}

ails_builder *sample_builder(const sample *problem)
{
    ails_builder *builder = ails_builder_new();
    bool roads = problem->with & (WITH_ONE_WAY_ROADS | WITH_MISSING_ROADS);
    for (int place = 0; place < problem->places; place++) {
        if (place < problem->customers)
            ails_add_customer(builder, NULL, problem->demand[place]);
        else
            ails_add_depot(builder, NULL);
        if (!roads)
            ails_set_position(builder, place, problem->x[place], problem->y[place]);
    }
    if (roads) {
        double matrix[SAMPLE_PLACES * SAMPLE_PLACES];
        for (int from = 0; from < problem->places; from++)
            for (int to = 0; to < problem->places; to++)
                matrix[from * problem->places + to] = problem->distance[from][to];
        ails_set_matrix(builder, matrix);
    }
    for (int type = 0; type < SAMPLE_TYPES; type++)
        ails_add_vehicle_type(builder, &problem->types[type]);
    add_rules(problem, builder);
    add_prices(problem, builder);
    sample_add_day(problem, builder);
    sample_add_variants(problem, builder);
    sample_add_working_day(problem, builder);
    return builder;
}

sample *sample_new(uint64_t seed, int customers, unsigned with, const sample_model *model)
{
    sample *problem = calloc(1, sizeof *problem);
    if (!problem)
        tap_bail("out of memory");
    problem->seed = seed;
    problem->with = with | (with & WITH_BACKHAULS ? WITH_PICKUPS : 0);
    problem->model = model;
    problem->customers = customers;
    problem->stations = with & WITH_BATTERIES ? 2 : 0;
    problem->places =
        customers + problem->stations + (with & (WITH_TWO_DEPOTS | WITH_END_DEPOT) ? 2 : 1);
    uint64_t state = seed * UINT64_C(0x9e3779b97f4a7c15);
    draw_places(problem, &state);
    if (with & WITH_DEGENERATE_VALUES)
        degenerate_places(problem, &state);
    draw_roads(problem, &state);
    draw_fleet(problem, &state);
    if (with & WITH_DEGENERATE_VALUES)
        degenerate_fleet(problem, &state);
    draw_prices(problem, &state);
    sample_draw_day(problem, &state);
    sample_draw_variants(problem, &state);
    sample_draw_working_day(problem, &state);
    ails_error error;
    if (!(problem->instance = ails_build(sample_builder(problem), &error)))
        tap_bail("%s", error.message);
    return problem;
}

void sample_free(sample *problem)
{
    ails_instance_free(problem->instance);
    free(problem);
}
