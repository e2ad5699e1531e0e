/* A cost model that is not linear: a carrier bills a minimum distance for any trip, and a fee for
 * each stop after the first few. Use it with `cost-model = carrier-tariff` under [problem]. */
#include <ails/plugin.h>

typedef struct contract {
    double minimum_distance, stop_fee;
    int free_stops;
    const ails_instance *instance;
} contract;

static bool start(void *state, ails_run *run)
{
    contract *self = state;
    self->instance = run->instance;
    return true;
}

/* Fixed costs, rates and counts stay as the instance has them. */
static void keep_tariff(void *state, int type, ails_tariff *tariff)
{
    (void)state, (void)type, (void)tariff;
}

static double route_cost(void *state, const ails_totals *totals)
{
    const contract *self = state;
    const ails_vehicle_type *vehicle = self->instance->types[totals->type];
    double billed_distance = fmax(totals->distance, self->minimum_distance);
    double billed_stops = fmax(totals->stops - self->free_stops, 0);
    return vehicle->fixed_cost + vehicle->rate * billed_distance + self->stop_fee * billed_stops;
}

static const ails_cost_model cost_model = {
    .size = sizeof cost_model, .tariff = keep_tariff, .route_cost = route_cost};

static const ails_parameter parameters[] = {
    {.name = "minimum-distance",
     .type = AILS_REAL,
     .offset = offsetof(contract, minimum_distance),
     .initial = "100",
     .max = 1e15,
     .help = "a shorter trip is billed as this long"},
    {.name = "free-stops",
     .type = AILS_INTEGER,
     .offset = offsetof(contract, free_stops),
     .initial = "2",
     .max = 1e6,
     .help = "how many stops of a trip carry no fee"},
    {.name = "stop-fee",
     .type = AILS_REAL,
     .offset = offsetof(contract, stop_fee),
     .initial = "15",
     .max = 1e15,
     .help = "the fee for each further stop"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "carrier-tariff",
    .help = "A limited fleet, billed with a minimum distance and a fee for extra stops.",
    .supports = AILS_FEATURES_3 & ~AILS_RELOADS, /* it would bill a reload as a stop */
    .cost_model = &cost_model,
    .state_size = sizeof(contract),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
