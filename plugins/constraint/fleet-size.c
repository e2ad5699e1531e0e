/* Proofs that the vehicles cannot carry the demand. */
#include "common/fleet/least-load.h"

#include <ails/builder.h>
#include <ails/plugin.h>
#include <ails/text.h>
#include <stdlib.h>

/* Sums in another order than a route's may differ in their last digits; a proof must not rest on
 * that. */
#define SUM_MARGIN (1 + AILS_VIOLATION_ROUNDING)

static double usable_capacity(double capacity)
{
    return capacity * (1 + AILS_CAPACITY_SLACK);
}

typedef struct sized_customer {
    double demand;
    int node;
} sized_customer;

typedef struct fleet_part {
    double vehicles, capacity;
} fleet_part;

typedef struct fleet {
    const ails_run *run;
    double *demand; /* by customer; 0 for one that may be left out */
} fleet;

static ails_numeral amount(const ails_instance *instance, double load)
{
    return ails_format_amount(instance, "demand", load);
}

/* The vehicles that are larger than `size`, and what they carry in all. */
static fleet_part fleet_above(const ails_instance *instance, const int *vehicles, double size)
{
    fleet_part part = {0};
    for (int t = 0; t < instance->type_count; t++)
        if (instance->types[t]->capacity > size) {
            part.vehicles += vehicles[t];
            part.capacity += vehicles[t] * instance->types[t]->capacity;
        }
    return part;
}

/* The largest capacity among the vehicles that cannot carry `demand`; -1 if all can. */
static double largest_below(const ails_instance *instance, const int *vehicles, double demand)
{
    double largest = -1;
    for (int t = 0; t < instance->type_count; t++)
        if (vehicles[t] > 0 && usable_capacity(instance->types[t]->capacity) < demand)
            largest = fmax(largest, instance->types[t]->capacity);
    return largest;
}

static bool find_oversized(const ails_instance *instance, const double *demands, double largest,
                           ails_error *reason)
{
    int first = -1;
    int count = 0;
    for (int node = 0; node < instance->customer_count; node++)
        if (demands[node] > usable_capacity(largest) && count++ == 0)
            first = node;
    if (count == 0)
        return false;
    const ails_place *place = ails_place_at(instance, ails_node_place(instance, first));
    char name[128] = "";
    char others[64] = "";
    if (place->name && *place->name)
        snprintf(name, sizeof name, " (%.100s)", place->name);
    if (count > 1)
        snprintf(others, sizeof others, "; %d customers in all are too large", count);
    ails_error_set(reason, NULL, 0,
                   "the customer at node %s%s fits no vehicle: its demand is %s, and the largest "
                   "capacity is %s%s",
                   place->label, name, amount(instance, place->demand).text,
                   amount(instance, largest).text, others);
    return true;
}

static bool find_shortfall(const ails_instance *instance, const double *demands,
                           const int *vehicles, ails_error *reason)
{
    double demand = 0;
    for (int node = 0; node < instance->customer_count; node++)
        demand += demands[node];
    double capacity = fleet_above(instance, vehicles, -1).capacity;
    if (demand <= capacity * SUM_MARGIN)
        return false;
    ails_error_set(reason, NULL, 0,
                   "the fleet is too small: the total demand is %s and the total capacity is %s, "
                   "so %s is missing",
                   amount(instance, demand).text, amount(instance, capacity).text,
                   amount(instance, demand - capacity).text);
    return true;
}

/* How many customers with at least this demand the whole fleet can take. */
static double seats(const ails_instance *instance, const int *vehicles, double demand)
{
    double count = 0;
    for (int t = 0; t < instance->type_count; t++)
        if (vehicles[t] > 0)
            count += vehicles[t] * floor(instance->types[t]->capacity * SUM_MARGIN / demand);
    return count;
}

static void explain_crowding(const ails_instance *instance, const sized_customer *sorted, int count,
                             double demand, double size, fleet_part large, ails_error *reason)
{
    enum {
        SHOWN = 5
    };
    char list[SHOWN * 64] = "";
    int used = 0;
    for (int i = 0; i < count && i < SHOWN; i++)
        used += snprintf(list + used, sizeof list - (size_t)used, "%s%.60s", i ? ", " : "",
                         ails_node_label(instance, sorted[i].node));
    ails_error_set(reason, NULL, 0,
                   "%d customers (%s%s) need a vehicle with a capacity above %s, and do not fit "
                   "into the %s such vehicle%s: their demand is %s, against a capacity of %s",
                   count, list, count > SHOWN ? ", ..." : "", amount(instance, size).text,
                   ails_format_number(large.vehicles).text, large.vehicles == 1 ? "" : "s",
                   amount(instance, demand).text, amount(instance, large.capacity).text);
}

static int compare_demand(const void *left, const void *right)
{
    const sized_customer *a = left;
    const sized_customer *b = right;
    return a->demand == b->demand ? a->node - b->node : (a->demand < b->demand ? 1 : -1);
}

/* Customers too large for the small vehicles must fit the large ones, by demand and by number. */
static bool find_crowding(const ails_instance *instance, const double *demands, const int *vehicles,
                          ails_error *reason)
{
    int count = instance->customer_count;
    sized_customer *sorted = calloc((unsigned)count, sizeof *sorted);
    if (!sorted)
        return false; /* no proof; the search will report the lack of memory */
    for (int node = 0; node < count; node++)
        sorted[node] = (sized_customer){demands[node], node};
    qsort(sorted, (size_t)count, sizeof *sorted, compare_demand);
    bool found = false;
    double total = 0;
    for (int i = 0; i < count && !found; i++) {
        double demand = sorted[i].demand;
        total += demand;
        if (i + 1 < count && sorted[i + 1].demand == demand)
            continue;
        double size = largest_below(instance, vehicles, demand);
        if (size < 0)
            break;
        fleet_part large = fleet_above(instance, vehicles, size);
        found = total > large.capacity * SUM_MARGIN || seats(instance, vehicles, demand) <= i;
        if (found)
            explain_crowding(instance, sorted, i + 1, total, size, large, reason);
    }
    free(sorted);
    return found;
}

static double most_reloads(const ails_instance *instance, int type)
{
    const ails_data *depots = ails_find_data(instance, "vehicles_reload_depot");
    const ails_data *limits = ails_find_data(instance, "vehicles_max_reloads");
    bool reloads = false;
    for (int depot = instance->customer_count; depot < instance->node_count; depot++)
        reloads |= depots->values[(size_t)type * (size_t)depots->columns + (size_t)depot] > 0;
    double most = limits ? limits->values[limits->shape == AILS_PER_TYPE ? type : 0] : NAN;
    return reloads ? fmin(most, instance->customer_count) : 0;
}

static bool impossible(void *state, const ails_instance *instance, const int *vehicles,
                       ails_error *reason)
{
    const fleet *self = state;
    int required = 0;
    for (int c = 0; c < instance->customer_count; c++) {
        bool optional = !is_least_load(self->run, c);
        self->demand[c] = optional ? 0 : instance->demand[c];
        required += !optional;
    }
    if (required == 0)
        return false;
    double largest = largest_below(instance, vehicles, INFINITY);
    if (largest < 0) {
        ails_error_set(reason, NULL, 0, "the fleet has no vehicle: every type's count is 0");
        return true;
    }
    if (find_oversized(instance, self->demand, largest, reason))
        return true;
    if (instance->reload_count == 0)
        return find_shortfall(instance, self->demand, vehicles, reason) ||
               find_crowding(instance, self->demand, vehicles, reason);
    int trips[AILS_MAX_TYPES];
    for (int t = 0; t < instance->type_count; t++)
        trips[t] = (int)fmin(vehicles[t] * (1 + most_reloads(instance, t)), AILS_UNLIMITED);
    return find_shortfall(instance, self->demand, trips, reason);
}

static bool start(void *state, ails_run *run)
{
    fleet *self = state;
    *self = (fleet){run, ails_allocate(run, (size_t)run->instance->customer_count, sizeof(double))};
    return self->demand != NULL;
}

static const ails_constraint constraint = {.size = sizeof constraint, .impossible = impossible};
static const ails_component component = {
    .size = sizeof component,
    .name = "fleet-size",
    .help = "Proves before the search, where it can, that the vehicles cannot carry the demand.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(fleet),
    .start = start,
};
AILS_PLUGIN(&component);
