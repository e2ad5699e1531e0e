/* A limit on the length of a route, for an instance whose distances are really times or costs. The
 * lengths of the legs then have a matrix of their own. A summary is their sum. */
#include "common/rules/bulk.h"
#include "common/rules/rules.h"

typedef struct odometer {
    double tolerance;
    const ails_instance *instance;
    const double *limits;  /* by type */
    const ails_data *legs; /* of the types that share this state; NULL if they have none */
    void **by_type;
} odometer;

static const ails_data *legs_of(const ails_instance *instance, int type)
{
    const ails_data *own = find_profile_data(instance, type, "odometer");
    return own ? own : ails_find_data(instance, "odometer");
}

static bool alike(const void *state, int one, int other)
{
    const odometer *self = state;
    return legs_of(self->instance, one) == legs_of(self->instance, other);
}

static bool adapt(void *state, ails_run *run, int type)
{
    odometer *self = state;
    self->legs = legs_of(run->instance, type);
    return !self->legs || self->legs->shape == AILS_PER_NODE_PAIR ||
           refuse(run, self->legs, "needs a matrix, with a row and a column for each node");
}

static bool start(void *state, ails_run *run)
{
    odometer *self = state;
    const ails_instance *instance = self->instance = run->instance;
    self->limits = read_amounts(run, "vehicles_max_odometer", AILS_PER_TYPE, INFINITY);
    for (int type = 0; self->limits && type < instance->type_count; type++)
        if (self->limits[type] < INFINITY && !legs_of(instance, type))
            return refuse(run, ails_find_data(instance, "vehicles_max_odometer"),
                          "of type %s needs the lengths of the legs", instance->types[type]->name);
    return self->limits && (self->by_type = vary_by_type(run, self, sizeof *self, alike, adapt));
}

static void *state_for(void *state, int type)
{
    return ((const odometer *)state)->by_type[type];
}

static size_t summary_size(void *state)
{
    const odometer *self = state;
    return any_finite(self->limits, self->instance->type_count) ? sizeof(double) : 0;
}

AILS_INLINE double length_of(const odometer *self, int from, int to)
{
    const ails_data *legs = self->legs;
    return legs ? legs->values[(size_t)from * (size_t)legs->columns + (size_t)to] : 0;
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    (void)state, (void)node;
    *(double *)summary = 0;
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)distance;
    *(double *)joined = *(const double *)head + length_of(state, from, to) + *(const double *)tail;
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const odometer *self = state;
    return beyond(*(const double *)summary, self->limits[type], self->tolerance);
}

BULK_CALLBACKS(lengths, double, visit, join, excess, no_toll)

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const odometer *self = state;
    double length = 0;
    for (int i = 1; i < count; i++)
        length += length_of(self->by_type[type], nodes[i - 1], nodes[i]);
    (void)snprintf(text, room, "has a length of %s, but the limit is %s",
                   ails_format_number(length).text, ails_format_number(self->limits[type]).text);
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_lengths,
    .extends_anywhere = true,
    .price_places = price_lengths,
    .explain = explain,
    .state_for = state_for,
};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(odometer), {0}};

static const ails_component component = {
    .size = sizeof component,
    .name = "odometer",
    .help = "No route is too long, where the instance's distances are really times or costs.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(odometer),
    .parameters = parameters,
    .claims =
        (const char *const[]){"odometer", "vehicles_max_odometer", "profile_odometer_*", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
