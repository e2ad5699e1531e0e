/* Location routing: a depot costs its opening cost if any route starts there, and those routes
 * together must not carry more than its capacity. */
#include "common/fleet/least-load.h"
#include "common/rules/rules.h"

#include <stdio.h>

static const char OPENING_COST[] = "depot_opening_cost", CAPACITY[] = "depot_capacity";

typedef struct depots {
    const ails_instance *instance;
    const double *opening_cost, *capacity; /* by node */
} depots;

/* ---- The data ---- */

static bool is_priced_or_limited(const depots *self, int node)
{
    return self->opening_cost[node] > 0 || self->capacity[node] < INFINITY;
}

static bool has_vehicles(const ails_instance *instance, int depot)
{
    bool any = false;
    for (int type = 0; type < instance->type_count; type++)
        any |= instance->types[type]->start == depot;
    return any;
}

static bool refuse_visit(ails_run *run, const char *name, int type, const char *verb, int node)
{
    return refuse(run, ails_find_data(run->instance, name),
                  "counts only for the routes that start at %s, but type %s may %s there and "
                  "starts elsewhere",
                  ails_node_label(run->instance, node), run->instance->types[type]->name, verb);
}

/* A route counts only for the depot that it starts at, so it must not use another for free. */
static bool check_type(const depots *self, ails_run *run, int type)
{
    const ails_instance *instance = run->instance;
    const ails_vehicle_type *vehicle = instance->types[type];
    if (vehicle->end != vehicle->start && self->opening_cost[vehicle->end] > 0)
        return refuse_visit(run, OPENING_COST, type, "end", vehicle->end);
    for (const int *stop = run->supplied[type]; *stop >= 0; stop++) {
        bool reload = ails_is_reload(instance, *stop);
        if (ails_node_place(instance, *stop) == ails_node_place(instance, vehicle->start))
            continue;
        if (self->opening_cost[*stop] > 0)
            return refuse_visit(run, OPENING_COST, type, reload ? "reload" : "stop", *stop);
        if (reload && self->capacity[*stop] < INFINITY)
            return refuse_visit(run, CAPACITY, type, "reload", *stop);
    }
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

static void tell_what_does_not_count(const depots *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    int first_depot = instance->customer_count, unused = first_depot;
    int end = first_depot + instance->depot_count;
    while (unused < end && (!is_priced_or_limited(self, unused) || has_vehicles(instance, unused)))
        unused++;
    if (unused < end)
        ails_notice(run, "no vehicle starts at %s, so its opening cost and capacity have no effect",
                    ails_node_label(instance, unused));
    if (any_finite(self->capacity + first_depot, instance->depot_count) &&
        (ails_find_data(instance, "pickup") || ails_find_data(instance, "shipment_end")))
        ails_notice(run, "a depot's capacity limits what is delivered from it; pickups and "
                         "shipments do not count");
}

static bool start(void *state, ails_run *run)
{
    depots *self = state;
    self->instance = run->instance;
    self->opening_cost = read_prices(run, OPENING_COST, AILS_PER_NODE, 0);
    self->capacity = read_amounts(run, CAPACITY, AILS_PER_NODE, INFINITY);
    bool good = self->opening_cost && self->capacity &&
                is_for_depots(run, OPENING_COST, self->opening_cost) &&
                is_for_depots(run, CAPACITY, self->capacity);
    for (int type = 0; good && type < run->instance->type_count; type++)
        good = check_type(self, run, type);
    if (good)
        tell_what_does_not_count(self, run);
    return good;
}

/* ---- The cost and the rule: each depot has a tally of the load on its routes ---- */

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

/* ---- Telling the user ---- */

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
        if (!is_least_load(run, c))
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
    .claims = (const char *const[]){OPENING_COST, CAPACITY, NULL},
    .start = start,
};

AILS_PLUGIN(&component);
