/* Backhauls, first and last stops, groups and batteries, for samples and their oracle. */
#include "sample.h"

enum {
    FIRST = 1,
    ANYWHERE,
    LAST
};

/* ---- Drawing ---- */

/* Each customer keeps only its deliveries, or only its pickups. */
static void draw_backhauls(sample *problem, uint64_t *state)
{
    for (int c = 0; c < problem->customers; c++) {
        bool backhaul = c > 0 && sample_draw(state, 2);
        if (problem->shipment[c] != 0 ? problem->shipment[c] > 0 : backhaul)
            problem->demand[c] = problem->volume[c] = problem->pallets[c] = 0;
        else
            problem->pickup[c] = problem->pallet_pickup[c] = 0;
    }
    problem->deliveries_first[0] = problem->deliveries_first[2] = 1;
}

static void draw_groups(sample *problem, uint64_t *state)
{
    for (int c = 0; c < problem->customers; c++) {
        problem->group[c] = problem->shipment[c] == 0 ? sample_between(state, 0, 2) : 0;
        for (int other = 0; other < c && problem->group[c] > 0; other++)
            if (problem->group[other] == problem->group[c]) {
                problem->prize[c] = problem->prize[other];
                problem->priority[c] = problem->priority[other];
            }
    }
}

/* Vehicles with a battery are cheap to drive, so that they are worth their detours. */
static void draw_batteries(sample *problem, uint64_t *state)
{
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        bool electric = type != 1;
        problem->consumption[type] = sample_between(state, 1, 4) / 2;
        problem->battery[type] =
            electric ? problem->consumption[type] * sample_between(state, 70, 130) : NAN;
        problem->own_power[type] = sample_between(state, 2, 12);
        problem->types[type].rate *= electric ? 0.5 : 1;
    }
    bool at_depot = sample_draw(state, 3) == 0 && problem->with & WITH_TRIPS;
    for (int place = problem->customers; place < problem->places; place++) {
        problem->station[place] = is_station(problem, place) || at_depot;
        problem->power[place] = sample_draw(state, 2) ? sample_between(state, 2, 12) : NAN;
    }
}

void sample_draw_variants(sample *problem, uint64_t *state)
{
    if (problem->with & WITH_BACKHAULS)
        draw_backhauls(problem, state);
    for (int c = 0; problem->with & WITH_STOP_ORDER && c < problem->customers; c++)
        problem->route_position[c] = sample_between(state, FIRST, LAST);
    if (problem->with & WITH_GROUPS)
        draw_groups(problem, state);
    if (problem->with & WITH_BATTERIES)
        draw_batteries(problem, state);
}

void sample_add_variants(const sample *problem, ails_builder *builder)
{
    const struct {
        unsigned needs;
        const char *name;
        ails_data_shape shape;
        const double *values;
    } columns[] = {
        {WITH_BACKHAULS, "vehicles_deliveries_first", AILS_PER_TYPE, problem->deliveries_first},
        {WITH_STOP_ORDER, "route_position", AILS_PER_NODE, problem->route_position},
        {WITH_GROUPS, "mutually_exclusive_group", AILS_PER_NODE, problem->group},
        {WITH_BATTERIES, "vehicles_battery_energy", AILS_PER_TYPE, problem->battery},
        {WITH_BATTERIES, "vehicles_energy_per_distance", AILS_PER_TYPE, problem->consumption},
        {WITH_BATTERIES, "vehicles_charging_power", AILS_PER_TYPE, problem->own_power},
        {WITH_BATTERIES, "charging_station", AILS_PER_NODE, problem->station},
        {WITH_BATTERIES, "charging_power", AILS_PER_NODE, problem->power},
    };
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++)
        if (problem->with & columns[i].needs)
            ails_add_data(builder, columns[i].name, columns[i].shape, 1, columns[i].values);
}

/* ---- The rules ---- */

static bool gets_goods(const sample *problem, int customer)
{
    return problem->demand[customer] > 0 || problem->shipment[customer] < 0 ||
           (problem->with & WITH_EXTRA_LOAD && problem->volume[customer] > 0) ||
           (problem->with & WITH_PALLETS && problem->pallets[customer] > 0);
}

static bool gives_goods(const sample *problem, int customer)
{
    return problem->pickup[customer] > 0 || problem->shipment[customer] > 0 ||
           (problem->with & WITH_PALLETS && problem->pallet_pickup[customer] > 0);
}

bool keeps_order(const sample *problem, int type, const int *at, int count)
{
    double latest_mark = 0;
    bool delivered = false, collected = false; /* on this trip */
    for (int i = 1; i < count; i++) {
        if (at[i] >= problem->customers) {
            delivered &= is_station(problem, at[i]);
            collected &= is_station(problem, at[i]);
            continue;
        }
        bool gets = gets_goods(problem, at[i]), gives = gives_goods(problem, at[i]);
        if (problem->route_position[at[i]] < latest_mark ||
            (problem->deliveries_first[type] > 0 && ((gives && !delivered) || (gets && collected))))
            return false;
        latest_mark = problem->route_position[at[i]];
        delivered |= gets;
        collected |= gives;
    }
    return true;
}

/* The energy that a vehicle has used since its last charge, when it gets to a stop. */
static double energy_used(const sample *problem, int type, const int *at, int stop)
{
    double used = 0;
    do
        used += problem->consumption[type] * problem->own_distance[type][at[stop - 1]][at[stop]];
    while (--stop > 0 && !(problem->station[at[stop]] > 0));
    return used;
}

bool keeps_charged(const sample *problem, int type, const int *at, int count)
{
    for (int stop = 1; problem->battery[type] > 0 && stop < count; stop++)
        if (energy_used(problem, type, at, stop) > problem->battery[type] + 1e-9)
            return false;
    return true;
}

double charging_time(const sample *problem, int type, const int *at, int stop)
{
    if (!(problem->battery[type] > 0 && problem->station[at[stop]] > 0))
        return 0;
    return energy_used(problem, type, at, stop) /
           fmin(problem->own_power[type], problem->power[at[stop]]);
}

bool cover_groups(const sample *problem, unsigned *served)
{
    unsigned visited = *served;
    bool once = true;
    for (int c = 0; c < problem->customers; c++)
        for (int other = 0; problem->group[c] > 0 && other < problem->customers; other++)
            if (other != c && problem->group[other] == problem->group[c] && visited >> other & 1) {
                once &= !(visited >> c & 1);
                *served |= 1U << c;
            }
    return once;
}

bool leads_group(const sample *problem, int customer)
{
    for (int other = 0; problem->group[customer] > 0 && other < customer; other++)
        if (problem->group[other] == problem->group[customer])
            return false;
    return true;
}
