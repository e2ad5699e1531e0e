/* A constraint with its own data: simultaneous pickup and delivery. At each stop the vehicle
 * unloads the demand and loads the customer's pickup, and it must never be overfull.
 *
 * The amounts come from a PICKUP_SECTION, or a column named "pickup". Use it with
 * `constraints = pickup-delivery` under [problem]. */
#include <ails/plugin.h>
#include <stdio.h>

typedef struct goods {
    const ails_instance *instance;
    const double *pickup; /* by node */
} goods;

/* All that matters about a sequence of stops, if a vehicle served only those. */
typedef struct cargo {
    double delivered, collected;
    double peak; /* the most on board at once */
} cargo;

/* It runs only if the instance has the data that `claims` names. */
static bool start(void *state, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *data = ails_find_data(instance, "pickup");
    bool valid = data->shape == AILS_PER_NODE && data->columns == 1;
    for (int customer = 0; valid && customer < instance->customer_count; customer++)
        valid = isfinite(data->values[customer]) && data->values[customer] >= 0;
    if (!valid) {
        ails_error error;
        ails_error_set(&error, data->file, data->line,
                       "%s needs one amount, from 0 up, for each customer", data->spelling);
        return ails_fail(run, "%s", error.message);
    }
    *(goods *)state = (goods){instance, data->values};
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(cargo);
}

static void visit(void *state, int node, void *summary)
{
    const goods *self = state;
    double demand = self->instance->demand[node];
    double pickup = node < self->instance->customer_count ? self->pickup[node] : 0;
    *(cargo *)summary = (cargo){demand, pickup, fmax(demand, pickup)};
}

/* The tail's deliveries ride along through the head, and the head's pickups through the tail. */
static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    const cargo *first = head, *second = tail;
    *(cargo *)joined = (cargo){
        .delivered = first->delivered + second->delivered,
        .collected = first->collected + second->collected,
        .peak = fmax(first->peak + second->delivered, first->collected + second->peak),
    };
}

/* The core already counts an overload at the depot, so this is only what comes on top. */
static double excess(void *state, const void *summary, int type)
{
    const goods *self = state;
    const cargo *route = summary;
    double over = route->peak - fmax(self->instance->types[type]->capacity, route->delivered);
    return over > 1e-9 * route->peak ? over : 0;
}

/* Optional: what `ails check` says about a route with an excess. */
static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const goods *self = state;
    cargo route = {0};
    for (int i = 0; i < count; i++) {
        cargo head = route, stop;
        visit(state, nodes[i], &stop);
        join(state, &head, &stop, 0, 0, 0, &route);
    }
    (void)snprintf(text, room, "has %g on board after a pickup, but the vehicle holds %g",
                   route.peak, self->instance->types[type]->capacity);
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .explain = explain,
};

static const char *const claims[] = {"pickup", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "pickup-delivery",
    .help = "Customers also hand goods back, and the vehicle is never overfull.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(goods),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
