/* An objective: each vehicle type is hired from a carrier of its own. A carrier that drives at all
 * asks a fee, and a price for the distance that its routes together drive beyond an allowance. No
 * single route can be charged with either. */
#include <ails/plugin.h>

typedef struct contract {
    double fee, allowance, price;
} contract;

static double amount(void *state, const ails_totals *route)
{
    (void)state;
    return route->distance;
}

static int tally_of(void *state, int type)
{
    (void)state;
    return type;
}

static double cost(void *state, const ails_tally *carrier)
{
    const contract *terms = state;
    if (carrier->routes == 0)
        return 0;
    return terms->fee + terms->price * fmax(carrier->amount - terms->allowance, 0);
}

static const ails_objective objective = {
    .size = sizeof objective, .amount = amount, .tally_of = tally_of, .cost = cost};

static const ails_parameter parameters[] = {
    {"fee", AILS_REAL, offsetof(contract, fee), "100", 0, 1e12, "for each vehicle type in use"},
    {"allowance", AILS_REAL, offsetof(contract, allowance), "200", 0, 1e12,
     "the distance that it covers"},
    {"price", AILS_REAL, offsetof(contract, price), "0.5", 0, 1e12, "for each unit beyond that"},
    {0}};

static const ails_component component = {
    .size = sizeof component,
    .name = "contract-fee",
    .help = "A fee for each vehicle type in use, and a price for its distance beyond an allowance.",
    .supports = AILS_FEATURES_3,
    .objective = &objective,
    .state_size = sizeof(contract),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
