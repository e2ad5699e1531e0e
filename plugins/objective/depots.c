/* Location routing: a depot costs its opening cost if any route starts there, and those routes
 * together must not carry more than its capacity. */
#include "common/rules/rules.h"

#include <stdio.h>

typedef struct depots {
    const ails_instance *instance;
    const double *opening_cost, *capacity; /* by node */
} depots;

static bool is_priced_or_limited(const depots *self, int node)
{
    return self->opening_cost[node] > 0 || self->capacity[node] < INFINITY;
}

/* A route counts only for the depot that it starts at, so it must not use another that counts. */
static bool check_type(const depots *self, ails_run *run, int type)
{
    const ails_instance *instance = run->instance;
    const ails_vehicle_type *vehicle = instance->types[type];
    if (vehicle->end != vehicle->start && vehicle->end != instance->node_count - 1 &&
        self->opening_cost[vehicle->end] > 0)
        return ails_fail(run,
                         "it does not support routes that end at another depot with an opening "
                         "cost, as those of type %s do",
                         vehicle->name);
    for (const int *stop = run->supplied[type]; *stop >= 0; stop++)
        if (ails_is_reload(instance, *stop) && is_priced_or_limited(self, *stop) &&
            ails_node_place(instance, *stop) != ails_node_place(instance, vehicle->start))
            return ails_fail(run,
                             "it does not support reloads at another depot with an opening cost "
                             "or a capacity, which type %s may make",
                             vehicle->name);
    return true;
}

static bool is_for_depots(ails_run *run, const char *name, const double *values)
{
    for (int c = 0; c < ails_real_customers(run->instance); c++)
        if (values[c] > 0 && values[c] < INFINITY)
            return refuse(run, ails_find_data(run->instance, name),
                          "needs a value for each depot, but gives %g for customer %s", values[c],
                          ails_node_label(run->instance, c));
    return true;
}

static bool start(void *state, ails_run *run)
{
    depots *self = state;
    self->instance = run->instance;
    self->opening_cost = read_prices(run, "depot_opening_cost", AILS_PER_NODE, 0);
    self->capacity = read_amounts(run, "depot_capacity", AILS_PER_NODE, INFINITY);
    bool good = self->opening_cost && self->capacity &&
                is_for_depots(run, "depot_opening_cost", self->opening_cost) &&
                is_for_depots(run, "depot_capacity", self->capacity);
    for (int type = 0; good && type < run->instance->type_count; type++)
        good = check_type(self, run, type);
    return good;
}

static double amount(void *state, const ails_totals *route)
{
    (void)state;
    return route->load;
}

static int tally_of(void *state, int type)
{
    const ails_instance *instance = ((const depots *)state)->instance;
    return instance->types[type]->start - instance->customer_count;
}

static int node_of(const depots *self, const ails_tally *depot)
{
    return self->instance->customer_count + depot->index;
}

static double cost(void *state, const ails_tally *depot)
{
    const depots *self = state;
    return depot->routes > 0 ? self->opening_cost[node_of(self, depot)] : 0;
}

static double excess(void *state, const ails_tally *depot)
{
    const depots *self = state;
    return beyond(depot->amount, self->capacity[node_of(self, depot)],
                  AILS_VIOLATION_ROUNDING * depot->amount);
}

static ails_numeral shown(const depots *self, double load)
{
    return ails_format_amount(self->instance, "demand", load);
}

static void explain(void *state, const ails_tally *depot, char *text, size_t room)
{
    const depots *self = state;
    int node = node_of(self, depot);
    (void)snprintf(text, room, "the routes of depot %s carry %s, but it holds %s",
                   ails_node_label(self->instance, node), shown(self, depot->amount).text,
                   shown(self, self->capacity[node]).text);
}

static bool has_vehicles(const ails_instance *instance, int depot)
{
    bool any = false;
    for (int type = 0; type < instance->type_count; type++)
        any |= instance->types[type]->start == depot;
    return any;
}

static bool impossible(void *state, const ails_run *run, ails_error *reason)
{
    const depots *self = state;
    const ails_instance *instance = self->instance;
    double room = 0, largest = 0, demand = 0;
    for (int node = instance->customer_count; node < instance->node_count - 1; node++)
        if (has_vehicles(instance, node)) {
            room += self->capacity[node];
            largest = larger(largest, self->capacity[node]);
        }
    for (int c = 0; c < instance->customer_count; c++) {
        if (run->prize && run->prize[c] < INFINITY)
            continue;
        demand += instance->demand[c];
        if (instance->demand[c] > largest)
            return !ails_error_set(
                reason, NULL, 0,
                "customer %s needs %s, but the largest depot with a vehicle holds %s",
                ails_node_label(instance, c), shown(self, instance->demand[c]).text,
                shown(self, largest).text);
    }
    return beyond(demand, room, AILS_VIOLATION_ROUNDING * demand) > 0 &&
           !ails_error_set(reason, NULL, 0,
                           "the depots are too small: the customers need %s, but all depots with "
                           "a vehicle together hold %s",
                           shown(self, demand).text, shown(self, room).text);
}

static const ails_objective objective = {
    .size = sizeof objective,
    .amount = amount,
    .tally_of = tally_of,
    .cost = cost,
    .excess = excess,
    .explain = explain,
    .impossible = impossible,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "depots",
    .help = "A depot in use costs its opening cost, and its routes together fit its capacity.",
    .supports = AILS_FEATURES_3,
    .objective = &objective,
    .state_size = sizeof(depots),
    .claims = (const char *const[]){"depot_opening_cost", "depot_capacity", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
