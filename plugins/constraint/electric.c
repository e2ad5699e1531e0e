/* Electric vehicles (Schneider, Stenger and Goeke 2014). A vehicle with a battery leaves full, uses
 * energy in proportion to the distance, and must never run empty. It may stop at any charging
 * station, as often as it likes. There it charges to full, or no more than is needed, which takes
 * time. The excess is the distance that it would drive on an empty battery.
 *
 * Stations are depots, and the stops at them are supplied; see instance.h. */
#include "common/rules/bulk.h"
#include "electric/battery.h"

enum {
    FULL,
    NEEDED
};

typedef struct fleet {
    int charge; /* a parameter */

    ails_run *run;
    battery *batteries;            /* by type */
    const double *(*least_use)[2]; /* by type, outward and homeward; NULL until needed */
    double *charged;               /* scratch by stop */
    void **by_type;

    double range; /* of the types that share this state */
    const double *pace;
} fleet;

/* ---- The data ---- */

static bool is_given(const ails_instance *instance, const char *name, ails_data_shape shape,
                     int row)
{
    const ails_data *data = ails_find_data(instance, name);
    bool whole = data && data->shape == AILS_WHOLE && shape == AILS_PER_TYPE;
    return data && (whole || data->shape == shape) &&
           data->values[whole ? 0 : (size_t)row * (size_t)data->columns] > 0;
}

/* A few for each station, and more where stations are few. */
static double visits(const ails_instance *instance, int type, int depot)
{
    return is_given(instance, "vehicles_battery_energy", AILS_PER_TYPE, type) &&
                   is_given(instance, "charging_station", AILS_PER_NODE, depot)
               ? 3 + (double)instance->customer_count / instance->depot_count
               : 0;
}

/* By type; `blank` where the data has no value. NULL fails the run. */
static const double *read_positive(ails_run *run, const char *name, double blank)
{
    const double *values = read_amounts(run, name, AILS_PER_TYPE, blank);
    for (int type = 0; values && type < run->instance->type_count; type++)
        if (values[type] == 0 &&
            is_given(run->instance, "vehicles_battery_energy", AILS_PER_TYPE, type)) {
            refuse(run, ails_find_data(run->instance, name), "is 0 for type %s; it must be above 0",
                   run->instance->types[type]->name);
            return NULL;
        }
    return values;
}

static bool check_stations(ails_run *run, const double *station, const double *power)
{
    const ails_instance *instance = run->instance;
    const ails_data *stations = ails_find_data(instance, "charging_station");
    for (int node = 0; node < instance->node_count - 1; node++) {
        if (station[node] > 0 && node < ails_real_customers(instance))
            return refuse(run, stations, "has customer %s as a station; give that a row of its own",
                          ails_node_label(instance, node));
        if (station[node] > 0 && power[node] == 0)
            return refuse(run, ails_find_data(instance, "charging_power"),
                          "is 0 for station %s; it must be above 0",
                          ails_node_label(instance, node));
    }
    return true;
}

static bool read_batteries(fleet *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const double *energy = read_amounts(run, "vehicles_battery_energy", AILS_PER_TYPE, 0);
    const double *consumption = read_positive(run, "vehicles_energy_per_distance", 1);
    const double *own_power = read_positive(run, "vehicles_charging_power", INFINITY);
    const double *station = read_amounts(run, "charging_station", AILS_PER_NODE, 0);
    const double *power = read_amounts(run, "charging_power", AILS_PER_NODE, INFINITY);
    if (!energy || !consumption || !own_power || !station || !power ||
        !check_stations(run, station, power))
        return false;
    for (int type = 0; type < instance->type_count; type++) {
        bool electric = energy[type] > 0 && energy[type] < INFINITY;
        double *pace = ails_allocate(run, (size_t)instance->node_count, sizeof *pace);
        if (!pace)
            return false;
        for (int node = 0; node < instance->node_count; node++)
            pace[node] = electric && station[node] > 0 && ails_is_supplied(instance, node)
                             ? consumption[type] / fmin(own_power[type], power[node])
                             : NAN;
        double range = energy[type] / consumption[type] * (1 + AILS_CAPACITY_SLACK);
        self->batteries[type] = (battery){run,
                                          type,
                                          electric ? range : INFINITY,
                                          consumption[type],
                                          pace,
                                          self->charge == NEEDED};
    }
    return true;
}

static bool alike(const void *state, int one, int other)
{
    const fleet *self = state;
    return self->batteries[one].range == self->batteries[other].range;
}

static bool adapt(void *state, ails_run *run, int type)
{
    (void)run;
    fleet *self = state;
    self->range = self->batteries[type].range;
    self->pace = self->batteries[type].pace;
    return true;
}

static bool start(void *state, ails_run *run)
{
    fleet *self = state;
    const ails_instance *instance = run->instance;
    size_t types = (size_t)instance->type_count;
    self->run = run;
    self->batteries = ails_allocate(run, types, sizeof *self->batteries);
    self->least_use = ails_allocate(run, types, sizeof *self->least_use);
    self->charged = ails_allocate(run, (size_t)instance->customer_count + 4, sizeof(double));
    if (!self->batteries || !self->least_use || !self->charged || !read_batteries(self, run))
        return false;
    if (instance->supplied_count > instance->reload_count &&
        !(run->stop_planner = make_station_planner(run, self->batteries)))
        return false;
    return (self->by_type = vary_by_type(run, self, sizeof *self, alike, adapt));
}

static void *state_for(void *state, int type)
{
    return ((const fleet *)state)->by_type[type];
}

/* ---- The rule: no stretch between two charges is longer than the range ---- */

/* The distances before the first charge and after the last; without any, both are the whole. */
typedef struct stretches {
    double first, last;
    double excess; /* of those in between */
    bool charges;
} stretches;

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(stretches);
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    *(stretches *)summary = (stretches){.charges = !isnan(((const fleet *)state)->pace[node])};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)from, (void)to;
    const stretches *a = head, *b = tail;
    double between = a->last + distance + b->first;
    double excess = a->charges && b->charges ? beyond(between, ((fleet *)state)->range, 0) : 0;
    *(stretches *)joined =
        (stretches){a->charges ? a->first : between, b->charges ? b->last : between,
                    a->excess + excess + b->excess, a->charges || b->charges};
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    (void)type;
    const stretches *route = summary;
    double range = ((const fleet *)state)->range;
    return beyond(route->first, range, 0) + route->excess +
           (route->charges ? beyond(route->last, range, 0) : 0);
}

BULK_CALLBACKS(stretches, stretches, visit, join, excess, no_toll)

/* ---- Charging ---- */

/* What each station must give for the way to the next, and what more it can while the vehicle
 * would only wait. Returns the route's distance. */
static double want_charges(const battery *b, const int *nodes, int count, double *wanted)
{
    journey now = {hard_window(b, nodes[0]).opens, b->range};
    double distance = 0;
    for (int i = 1, last = 0; i < count; i++) {
        step way = step_to(b, nodes[i - 1], nodes[i]);
        distance += way.distance;
        wanted[i] = 0;
        wanted[last] += take_step(&now, &way);
        if (charges_at(b, nodes[i]))
            plug_in(&now, b, nodes[last = i]);
    }
    return distance;
}

/* By stop, as the distance that it lasts for. It lasts until the next call. */
static const double *find_charges(const fleet *self, int type, const int *nodes, int count)
{
    const battery *b = &self->batteries[type];
    double *charged = self->charged, level = b->range;
    double remain = b->partial ? want_charges(b, nodes, count, charged) : INFINITY;
    charged[0] = 0;
    for (int i = 1; i < count; i++) {
        double leg = distance_for(b, nodes[i - 1], nodes[i]);
        level = larger(level - leg, 0);
        remain -= leg;
        double room = charges_at(b, nodes[i]) ? larger(sooner(b->range, remain) - level, 0) : 0;
        level += charged[i] = b->partial ? sooner(charged[i], room) : room;
    }
    return charged;
}

static bool prepare(void *state, ails_timetable *table)
{
    const fleet *self = state;
    bool takes_time = false;
    for (int node = 0; node < self->run->instance->customer_count; node++)
        takes_time |= self->batteries[table->type].pace[node] > 0;
    return takes_time;
}

static void stay(void *state, int type, const int *nodes, int count, double *service)
{
    const battery *b = &((const fleet *)state)->batteries[type];
    const double *charged = b->range < INFINITY ? find_charges(state, type, nodes, count) : NULL;
    for (int i = 0; charged && i < count; i++)
        service[i] += charged[i] > 0 ? charged[i] * b->pace[nodes[i]] : 0;
}

/* ---- Telling the user ---- */

static ails_numeral length(const battery *b, double distance)
{
    return ails_format_amount(b->run->instance, "distance", round(100 * distance) / 100);
}

/* The energy on arrival, and what is charged there. */
static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    const battery *b = &((const fleet *)state)->batteries[type];
    const double *charged = b->range < INFINITY ? find_charges(state, type, nodes, count) : NULL;
    double level = b->range;
    for (int i = 0; i < count; i++) {
        level -= i > 0 ? distance_for(b, nodes[i - 1], nodes[i]) : 0;
        *values++ = charged ? round(1e6 * level * b->consumption) / 1e6 + 0 : NAN;
        *values++ = charged ? round(1e6 * charged[i] * b->consumption) / 1e6 : NAN;
        level = charged && charges_at(b, nodes[i]) ? larger(level, 0) + charged[i] : level;
    }
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const battery *b = &((const fleet *)state)->batteries[type];
    const ails_instance *instance = b->run->instance;
    double stretch = 0;
    text[0] = '\0';
    for (int i = 1, last = 0; i < count; i++) {
        stretch += distance_for(b, nodes[i - 1], nodes[i]);
        if (i + 1 < count && !charges_at(b, nodes[i]))
            continue;
        int reached = nodes[i - (nodes[i] == instance->node_count - 1)];
        if (stretch > b->range)
            add_line(text, room,
                     "runs out of energy: it drives %s from %s to %s without a charge, but its "
                     "battery lasts for %s",
                     length(b, stretch).text, ails_node_label(instance, nodes[last]),
                     ails_node_label(instance, reached), length(b, b->range).text);
        stretch = 0;
        last = i;
    }
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    const fleet *self = state;
    const battery *b = &self->batteries[type];
    const ails_vehicle_type *vehicle = self->run->instance->types[type];
    const double **use = self->least_use[type];
    if (distance_for(b, vehicle->start, customer) + distance_for(b, customer, vehicle->end) <=
        b->range)
        return false;
    for (int homeward = 0; homeward < 2; homeward++)
        if (!use[homeward] && !(use[homeward] = find_least_use(self->run, b, homeward)))
            return false;
    double there = use[0][customer], back = use[1][customer];
    (void)snprintf(text, room,
                   "the battery lasts for %s, but the customer is %s from the nearest charge that "
                   "the vehicle can reach, and %s from the next",
                   length(b, b->range).text, length(b, there).text, length(b, back).text);
    return there + back > b->range;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_stretches,
    .extends_anywhere = true,
    .price_places = price_stretches,
    .explain = explain,
    .rules_out = rules_out,
    .columns = (const char *const[]){"battery", "charged", NULL},
    .describe = describe,
    .relents = true,
    .state_for = state_for,
};

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare, .stay = stay};
static const ails_supplier supplier = {.size = sizeof supplier, .visits = visits};

static const ails_parameter parameters[] = {
    {.name = "charge",
     .type = AILS_CHOICE,
     .offset = offsetof(fleet, charge),
     .initial = "full",
     .choices = "full, needed",
     .help = "whether a vehicle always charges to full, or no more than its route needs"},
    {0},
};

static const char *const claims[] = {"vehicles_battery_energy", "vehicles_energy_per_distance",
                                     "vehicles_charging_power", "charging_station",
                                     "charging_power",          NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "electric",
    .help = "A vehicle with a battery never runs empty, and stops to charge where it must.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .timing = &timing,
    .supplier = &supplier,
    .state_size = sizeof(fleet),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
