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
    const battery *batteries; /* by type */
    least_use *least;         /* by type; found when it is first needed */
    double *charged;          /* scratch by stop */
    void **by_type;

    double range; /* of the types that share this state */
    const double *pace;
} fleet;

/* A few for each station, and more where stations are few. */
static double visits(const ails_instance *instance, int type, int depot)
{
    return may_charge(instance, type, depot)
               ? 3 + (double)instance->customer_count / instance->depot_count
               : 0;
}

/* Types with a battery all charge at the same stations, so only the range tells summaries apart. */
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
    self->run = run;
    self->batteries = read_batteries(run, self->charge == NEEDED);
    self->least = ails_allocate(run, (size_t)instance->type_count, sizeof *self->least);
    self->charged = ails_allocate(run, most_nodes(instance), sizeof *self->charged);
    if (!self->batteries || !self->least || !self->charged)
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

/* ---- Charging, and the time that it takes ---- */

/* For partial charges: what each station must give for the way to the next, and what more it can
 * while the vehicle would only wait. Returns the route's distance. */
static double find_wanted_charges(const battery *b, const int *nodes, int count, double *wanted)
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

/* What a route charges at each stop, as the distance that this lasts for; NULL without a battery.
 * The next call overwrites it. */
static const double *find_charges(const fleet *self, int type, const int *nodes, int count)
{
    const battery *b = &self->batteries[type];
    if (b->range == INFINITY)
        return NULL;
    double *charged = self->charged, level = b->range;
    double ahead = b->partial ? find_wanted_charges(b, nodes, count, charged) : INFINITY;
    charged[0] = 0;
    for (int i = 1; i < count; i++) {
        double leg = distance_for(b, nodes[i - 1], nodes[i]);
        level = larger(level - leg, 0);
        ahead -= leg;
        double room = charges_at(b, nodes[i]) ? larger(sooner(b->range, ahead) - level, 0) : 0;
        charged[i] = b->partial ? sooner(charged[i], room) : room;
        level += charged[i];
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
    const double *charged = find_charges(state, type, nodes, count);
    for (int i = 0; charged && i < count; i++)
        service[i] += charged[i] > 0 ? charged[i] * b->pace[nodes[i]] : 0;
}

/* ---- Telling the user ---- */

static ails_numeral length(const battery *b, double distance)
{
    return ails_format_amount(b->run->instance, "distance", round(100 * distance) / 100);
}

/* For the output, without the noise of rounding and without a -0. */
static double energy(const battery *b, double distance)
{
    return round(1e6 * distance * b->consumption) / 1e6 + 0;
}

/* The energy on arrival, and what is charged there. */
static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    const battery *b = &((const fleet *)state)->batteries[type];
    const double *charged = find_charges(state, type, nodes, count);
    double level = b->range;
    for (int i = 0; i < count; i++) {
        level -= i > 0 ? distance_for(b, nodes[i - 1], nodes[i]) : 0;
        *values++ = charged ? energy(b, level) : NAN;
        *values++ = charged ? energy(b, charged[i]) : NAN;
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
        bool open_end = nodes[i] == instance->node_count - 1;
        int reached = nodes[open_end ? i - 1 : i];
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
    least_use *least = &self->least[type];
    if (distance_for(b, vehicle->start, customer) + distance_for(b, customer, vehicle->end) <=
            b->range ||
        (!least->there && !find_least_use(self->run, b, least)))
        return false;
    double there = least->there[customer], back = least->back[customer];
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
