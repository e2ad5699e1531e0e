/* A second measure of load: volume, beside the demand's weight. A summary is the sum. */
#include "common/bulk.h"
#include "common/rules.h"

typedef struct volumes {
    double tolerance;
    const ails_instance *instance;
    const double *volume; /* by node */
    const double *room;   /* by type */
} volumes;

static bool start(void *state, ails_run *run)
{
    volumes *self = state;
    const ails_instance *instance = self->instance = run->instance;
    const ails_data *goods = ails_find_data(instance, "volume");
    const ails_data *holds = ails_find_data(instance, "vehicles_volume");
    if (!holds)
        return refuse(run, goods, "is given for the customers, but not for the vehicles");
    if (!goods)
        return refuse(run, holds, "is given for the vehicles, but not for the customers");
    self->volume = read_amounts(run, "volume", AILS_PER_NODE, 0);
    self->room = read_amounts(run, "vehicles_volume", AILS_PER_TYPE, INFINITY);
    if (!self->volume || !self->room)
        return false;
    for (int depot = instance->customer_count; depot < instance->node_count; depot++)
        if (self->volume[depot] != 0)
            return refuse(run, goods, "of depot %s must be 0", ails_node_label(instance, depot));
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(double);
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    *(double *)summary = ((const volumes *)state)->volume[node];
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    *(double *)joined = *(const double *)head + *(const double *)tail;
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const volumes *self = state;
    return beyond(*(const double *)summary, self->room[type], self->tolerance);
}

static void extend(void *state, const ails_stop *stop, int count, bool backwards, char *summaries,
                   size_t stride)
{
    double one;
    extend_with(visit, join, &one, state, stop, count, backwards, summaries, stride);
}

static void price_places(void *state, const ails_batch *batch)
{
    double one, with, whole;
    visit(state, batch->customer, &one);
    price_places_with(join, excess, &one, &with, &whole, state, batch);
}

static ails_numeral shown(const volumes *self, double volume)
{
    return ails_format_amount(self->instance, "volume", volume);
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const volumes *self = state;
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += self->volume[nodes[i]];
    (void)snprintf(text, room, "carries a volume of %s, but the vehicle holds %s",
                   shown(self, sum).text, shown(self, self->room[type]).text);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    const volumes *self = state;
    if (excess(state, &self->volume[customer], type) == 0)
        return false;
    (void)snprintf(text, room, "its volume is %s, but the vehicle holds %s",
                   shown(self, self->volume[customer]).text, shown(self, self->room[type]).text);
    return true;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend,
    .price_places = price_places,
    .explain = explain,
    .rules_out = rules_out,
};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(volumes), {0}};

static const char *const claims[] = {"volume", "vehicles_volume", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "extra-load",
    .help = "No route carries more volume than its vehicle holds.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(volumes),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
