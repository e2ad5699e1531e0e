/* The variant HVRPFD. */
#include <ails/plugin.h>

static void set_tariff(void *state, int type, ails_tariff *tariff)
{
    (void)state;
    (void)type;
    (void)tariff;
}

static const ails_cost_model cost_model = {.size = sizeof cost_model, .tariff = set_tariff};
static const ails_component component = {
    .size = sizeof component,
    .name = "hvrpfd",
    .help = "A limited fleet with fixed costs and rates: the instance as written.",
    .supports = AILS_FEATURES_3,
    .cost_model = &cost_model,
};
AILS_PLUGIN(&component);
