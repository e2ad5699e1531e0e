/* The rules of a dispatcher's day, for samples. */
#include "sample.h"

static void draw_travel(sample *problem, uint64_t *state, int type)
{
    unsigned with = problem->with;
    bool own = with & WITH_OWN_ROADS && type < 2;
    problem->hours[type][0] = with & WITH_HOURS ? sample_between(state, 0, 100) : 0;
    problem->hours[type][1] =
        with & WITH_HOURS ? problem->hours[type][0] + sample_between(state, 220, 400) : INFINITY;
    problem->own_speed[type] =
        with & WITH_SPEEDS && type != 1 ? sample_between(state, 3, 8) / 4 : NAN;
    double speed = isnan(problem->own_speed[type]) ? problem->speed : problem->own_speed[type];
    for (int from = 0; from < problem->places; from++)
        for (int to = 0; to < problem->places; to++) {
            double distance =
                problem->distance[from][to] * (own ? sample_between(state, 7, 13) / 10 : 1);
            problem->own_distance[type][from][to] = distance;
            problem->own_duration[type][from][to] =
                own && type == 1 ? fmin(distance, 150) * sample_between(state, 6, 12) / 10
                                 : distance / speed;
        }
    ails_vehicle_spec *vehicle = &problem->types[type];
    bool elsewhere = with & WITH_END_DEPOT && type != 1 && !vehicle->open;
    problem->end[type] = elsewhere ? 2 * problem->customers + 1 - vehicle->depot : vehicle->depot;
}

/* Small vehicles and dear, so that a second trip pays. The first type reloads at any depot. */
static void draw_trips(sample *problem, uint64_t *state, int type)
{
    ails_vehicle_spec *vehicle = &problem->types[type];
    vehicle->capacity = vehicle->capacity > 0 ? 3 * type + sample_between(state, 10, 12) : 0;
    vehicle->fixed_cost *= 3;
    problem->max_reloads[type] = type == 0 ? INFINITY : sample_between(state, 0, 2);
    problem->reload_time[type] = sample_between(state, 0, 2) * 10;
    for (int depot = problem->customers; depot < problem->places - problem->stations; depot++)
        problem->reloads_at[type][depot] = type == 0 || (type == 1 && depot == vehicle->depot);
}

static void draw_shipments(sample *problem)
{
    double *amounts[SAMPLE_MEASURES] = {problem->demand, problem->volume, problem->pallets};
    for (int pickup = 0; pickup + 1 < problem->customers; pickup += 3) {
        problem->shipment[pickup + 1] = -(problem->shipment[pickup] = pickup + 1);
        problem->window[pickup + 1][1] =
            fmax(problem->window[pickup + 1][1], problem->window[pickup][0] + 130);
        for (int measure = 0; measure < SAMPLE_MEASURES; measure++) {
            problem->shipped[measure][pickup + 1] =
                -(problem->shipped[measure][pickup] = amounts[measure][pickup]);
            amounts[measure][pickup] = amounts[measure][pickup + 1] = 0;
        }
    }
}

void sample_draw_day(sample *problem, uint64_t *state)
{
    unsigned with = problem->with;
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        draw_travel(problem, state, type);
        if (with & WITH_TRIPS)
            draw_trips(problem, state, type);
        if (with & WITH_DROP)
            problem->types[type].count = type < 1 + (with & WITH_SKILLS || with & WITH_HOURS);
        problem->max_pallets[type] = 2 * type + sample_between(state, 4, 6);
        for (int skill = 0; skill < 2; skill++)
            problem->has[skill][type] = type == skill || sample_draw(state, 2);
    }
    for (int customer = 0; customer < problem->customers; customer++) {
        problem->pallets[customer] = sample_between(state, 0, 4);
        problem->pallet_pickup[customer] = with & WITH_PICKUPS ? sample_between(state, 0, 3) : 0;
        problem->needs[customer % 2][customer] = with & WITH_SKILLS && sample_draw(state, 2);
        problem->prize[customer] =
            with & WITH_PRIZES && sample_draw(state, 3) ? sample_between(state, 10, 110) : 0;
        problem->priority[customer] = sample_between(state, 0, 2);
        problem->release[customer] = with & WITH_RELEASES ? sample_between(state, 0, 3) * 40 : 0;
    }
    if (with & WITH_SHIPMENTS)
        draw_shipments(problem);
}

/* Closes the gaps between the rows of a table by place. */
static void add_table(const sample *problem, ails_builder *builder, const char *name,
                      ails_data_shape shape, const double table[][SAMPLE_PLACES])
{
    double values[SAMPLE_PLACES * SAMPLE_PLACES];
    for (int row = 0; row < (shape == AILS_PER_NODE_PAIR ? problem->places : SAMPLE_TYPES); row++)
        for (int place = 0; place < problem->places; place++)
            values[row * problem->places + place] = table[row][place];
    ails_add_data(builder, name, shape, 0, values);
}

void sample_add_day(const sample *problem, ails_builder *builder)
{
    unsigned with = problem->with;
    const struct {
        unsigned needs;
        const char *name;
        ails_data_shape shape;
        const double *values;
    } columns[] = {
        {WITH_SPEEDS, "vehicles_speed", AILS_PER_TYPE, problem->own_speed},
        {WITH_OWN_ROADS, "vehicles_profile", AILS_PER_TYPE, (const double[]){1, 2, NAN}},
        {WITH_PALLETS, "demand_pallets", AILS_PER_NODE, problem->pallets},
        {WITH_PALLETS, "vehicles_capacity_pallets", AILS_PER_TYPE, problem->max_pallets},
        {WITH_PALLETS | WITH_PICKUPS, "pickup_demand_pallets", AILS_PER_NODE,
         problem->pallet_pickup},
        {WITH_SKILLS, "skill_a", AILS_PER_NODE, problem->needs[0]},
        {WITH_SKILLS, "skill_b", AILS_PER_NODE, problem->needs[1]},
        {WITH_SKILLS, "vehicles_skill_a", AILS_PER_TYPE, problem->has[0]},
        {WITH_SKILLS, "vehicles_skill_b", AILS_PER_TYPE, problem->has[1]},
        {WITH_PRIZES, "prize", AILS_PER_NODE, problem->prize},
        {WITH_DROP, "priority", AILS_PER_NODE, problem->priority},
        {WITH_TRIPS, "vehicles_max_reloads", AILS_PER_TYPE, problem->max_reloads},
        {WITH_TRIPS, "vehicles_reload_time", AILS_PER_TYPE, problem->reload_time},
        {WITH_RELEASES, "release_time", AILS_PER_NODE, problem->release},
        {WITH_SHIPMENTS, "shipment_end", AILS_PER_NODE, problem->shipment},
        {WITH_SHIPMENTS, "shipment_demand", AILS_PER_NODE, problem->shipped[DEMAND]},
        {WITH_SHIPMENTS | WITH_EXTRA_LOAD, "shipment_volume", AILS_PER_NODE,
         problem->shipped[VOLUME]},
        {WITH_SHIPMENTS | WITH_PALLETS, "shipment_demand_pallets", AILS_PER_NODE,
         problem->shipped[PALLETS]},
    };
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++)
        if ((with & columns[i].needs) == columns[i].needs)
            ails_add_data(builder, columns[i].name, columns[i].shape, 1, columns[i].values);
    if (with & WITH_HOURS)
        ails_add_data(builder, "vehicles_time_window", AILS_PER_TYPE, 2,
                      (const double *)problem->hours);
    if (with & WITH_TRIPS)
        add_table(problem, builder, "vehicles_reload_depot", AILS_PER_TYPE_NODE,
                  problem->reloads_at);
    if (with & WITH_OWN_ROADS) {
        add_table(problem, builder, "profile_distance_1", AILS_PER_NODE_PAIR,
                  problem->own_distance[0]);
        add_table(problem, builder, "profile_distance_2", AILS_PER_NODE_PAIR,
                  problem->own_distance[1]);
        add_table(problem, builder, "profile_duration_2", AILS_PER_NODE_PAIR,
                  problem->own_duration[1]);
    }
    for (int type = 0; type < SAMPLE_TYPES; type++)
        if (problem->end[type] != problem->types[type].depot)
            ails_set_end_depot(builder, type, problem->end[type]);
}
