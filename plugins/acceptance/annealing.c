/* Simulated annealing. Temperatures are in units of what a typical leg costs, so they do not depend
 * on the units of distance or cost. */
#include "common/tuning/leg-cost.h"

/* The ends of a shipment move together, and so must get over higher ridges than a single stop. */
static const double LEGS_A_SHIPMENT_END = 3;

typedef struct state {
    double hot, cold;

    double legs; /* in the unit of temperature */
    double temperature;
    double phase; /* at which it was found */
    int uses;     /* left to it */
} state;

static const ails_parameter parameters[] = {{.name = "hot",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, hot),
                                             .initial = "2.4",
                                             .min = 1e-09,
                                             .max = 1000000000.0,
                                             .help = "the first temperature, in typical legs"},
                                            {.name = "cold",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, cold),
                                             .initial = "0.02",
                                             .min = 1e-09,
                                             .max = 1000000000.0,
                                             .help = "the last temperature, in typical legs"},
                                            {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    int n = ails_real_customers(run->instance);
    for (int c = 0; c < n; c++)
        s->legs += ails_other_end(run, c) >= 0 ? LEGS_A_SHIPMENT_END : 1;
    s->legs /= n;
    return true;
}

/* Finding the temperature takes longer than an iteration may, so it lasts for a while. */
static void cool(state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    if (s->uses-- > 0 && fabs(run->phase - s->phase) < 0.01)
        return;
    s->temperature = s->legs * leg_cost(run) * ails_scheduled(run, s->hot, s->cold);
    s->phase = run->phase;
    s->uses = 100 + solution->route_count;
}

static double bound(void *opaque, ails_run *run, double reference)
{
    state *s = opaque;
    cool(s, run);
    return reference - s->temperature * logf((float)ails_random_unit(run));
}

static bool accept(void *opaque, ails_run *run, double candidate, double reference)
{
    (void)opaque;
    (void)reference;
    return candidate <= run->acceptable;
}

static double gauge(const void *opaque)
{
    return ((const state *)opaque)->temperature;
}

static const ails_acceptance acceptance = {
    .size = sizeof acceptance, .accept = accept, .bound = bound};
static const ails_component component = {
    .size = sizeof component,
    .name = "annealing",
    .help = "Accepts a worse solution with a probability that falls as the search cools.",
    .supports = AILS_FEATURES_3,
    .acceptance = &acceptance,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .gauge_name = "temperature",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
