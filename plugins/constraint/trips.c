/* Several trips a vehicle: it reloads only where it may and as often as it may, and no trip is
 * overloaded. It supplies the reloads; see instance.h. */
#include "common/rules/bulk.h"
#include "common/rules/cargo.h"

typedef struct fleet {
    load_dimension goods;
    const ails_data *depots;
    const double *most; /* reloads, by type */
    void **by_type;

    /* Of the types that share this state. */
    double capacity;
    double scale; /* of an excess: a little more than the distance driven for a unit of load */
    const double *allowed; /* by node */
} fleet;

typedef struct trips {
    trip_cargo load;
    int forbidden; /* reloads */
} trips;

static const double *depots_of(const fleet *self, int type)
{
    return self->depots->values + (size_t)type * (size_t)self->depots->columns;
}

static bool alike(const void *state, int one, int other)
{
    const fleet *self = state;
    const ails_instance *instance = self->goods.instance;
    bool same = instance->types[one]->capacity == instance->types[other]->capacity;
    for (int depot = instance->customer_count; depot < instance->node_count; depot++)
        same &= (depots_of(self, one)[depot] > 0) == (depots_of(self, other)[depot] > 0);
    return same;
}

static bool adapt(void *state, ails_run *run, int type)
{
    fleet *self = state;
    self->capacity = run->instance->types[type]->capacity * (1 + AILS_VIOLATION_ROUNDING);
    self->allowed = depots_of(self, type);
    double way = 0;
    for (int c = 0; c < ails_real_customers(run->instance); c++)
        way += 2 * ails_distance(run->instance, run->instance->types[type]->start, c);
    way /= ails_real_customers(run->instance);
    self->scale = way > 0 && self->capacity > 0 ? 2.5 * way / self->capacity : 1;
    return true;
}

static bool start(void *state, ails_run *run)
{
    fleet *self = state;
    const ails_instance *instance = run->instance;
    const ails_data *limits = ails_find_data(instance, "vehicles_max_reloads");
    self->depots = ails_find_data(instance, "vehicles_reload_depot");
    if (!self->depots)
        return refuse(run, limits, "needs the depots at which vehicles may reload");
    if (self->depots->shape != AILS_PER_TYPE_NODE)
        return refuse(run, self->depots, "needs the depots at which each vehicle type may reload");
    self->most = read_amounts(run, "vehicles_max_reloads", AILS_PER_TYPE, INFINITY);
    for (int type = 0; self->most && type < instance->type_count; type++) {
        if (self->most[type] != floor(self->most[type]))
            return refuse(run, limits, "is %g; it must be a whole number", self->most[type]);
        for (int customer = 0; customer < ails_real_customers(instance); customer++)
            if (depots_of(self, type)[customer] > 0)
                return refuse(run, self->depots, "has type %s reload at %s, which is no depot",
                              instance->types[type]->name, ails_node_label(instance, customer));
    }
    return self->most && start_dimension(&self->goods, run, "demand") &&
           (self->by_type = vary_by_type(run, self, sizeof *self, alike, adapt));
}

static void *state_for(void *state, int type)
{
    return ((const fleet *)state)->by_type[type];
}

static size_t summary_size(void *state)
{
    return ((const fleet *)state)->goods.instance->reload_count ? sizeof(trips) : 0;
}

static bool is_forbidden(const fleet *self, int node)
{
    return ails_is_reload(self->goods.instance, node) && !(self->allowed[node] > 0);
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    const fleet *self = state;
    *(trips *)summary = (trips){trip_cargo_at(&self->goods, node), is_forbidden(self, node)};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)from, (void)to, (void)distance;
    const trips *first = head, *second = tail;
    trips *both = joined;
    join_trip_cargo(&first->load, &second->load, ((const fleet *)state)->capacity, &both->load);
    both->forbidden = first->forbidden + second->forbidden;
}

/* A reload that is not allowed counts as the whole load that it would bring. */
AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const fleet *self = state;
    const trips *route = summary;
    double surplus = route->forbidden + beyond(route->load.reloads, self->most[type], 0);
    return self->scale * (trip_overload(&route->load, self->capacity) +
                          surplus * (self->capacity > 0 ? self->capacity : 1));
}

BULK_CALLBACKS(trips, trips, visit, join, excess, no_toll)

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const fleet *self = state;
    const ails_instance *instance = self->goods.instance;
    int reloads = 0;
    text[0] = '\0';
    for (int i = 0; i < count; i++) {
        reloads += ails_is_reload(instance, nodes[i]);
        if (is_forbidden(self, nodes[i]))
            add_line(text, room, "reloads at depot %s, where vehicle type %s may not",
                     ails_node_label(instance, nodes[i]), instance->types[type]->name);
    }
    if (reloads > self->most[type])
        add_line(text, room, "makes %d trips, but the limit is %.0f", reloads + 1,
                 self->most[type] + 1);
    explain_overloads(&self->goods, "", instance->types[type]->capacity, nodes, count, text, room);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    const load_dimension *goods = &((const fleet *)state)->goods;
    return is_too_large(goods, "", goods->instance->types[type]->capacity, 0, customer, text, room);
}

static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    (void)type;
    describe_cargo(&((const fleet *)state)->goods, nodes, count, values);
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_trips,
    .extends_anywhere = true,
    .price_places = price_trips,
    .explain = explain,
    .rules_out = rules_out,
    .columns = cargo_columns,
    .describe = describe,
    .relents = true,
    .state_for = state_for,
};

/* Twice the trips that the demand needs, shared among the depots where the type may reload. */
static double visits(const ails_instance *instance, int type, int depot)
{
    const ails_data *depots = ails_find_data(instance, "vehicles_reload_depot");
    const ails_data *most = ails_find_data(instance, "vehicles_max_reloads");
    if (!depots || depots->shape != AILS_PER_TYPE_NODE ||
        (most && most->shape == AILS_PER_TYPE && most->values[type * most->columns] == 0))
        return 0;
    const double *allowed = depots->values + (size_t)type * (size_t)depots->columns;
    double demand = 0, sites = 0, capacity = instance->types[type]->capacity;
    for (int node = 0; node < instance->node_count; node++) {
        demand += instance->demand[node];
        sites += allowed[node] > 0;
    }
    return allowed[depot] > 0 ? 16 + (capacity > 0 ? 2 * demand / capacity / sites : 0) : 0;
}

static const ails_supplier supplier = {.size = sizeof supplier, .visits = visits, .reloads = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "trips",
    .help = "Vehicles reload at their depots, as often as they may, and no trip is overloaded.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .supplier = &supplier,
    .state_size = sizeof(fleet),
    .claims = (const char *const[]){"vehicles_reload_depot", "vehicles_max_reloads", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
