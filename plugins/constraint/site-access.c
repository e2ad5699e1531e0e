/* Which vehicle types may visit which customers. A summary counts, for each type, the visits that
 * are closed to it. */
#include "common/bulk.h"
#include "common/rules.h"

#include <string.h>

typedef struct sites {
    const ails_instance *instance;
    int types;
    int *closed; /* [node * types + type]: 1 or 0 */
    bool any_closed;
} sites;

static int *closed_at(const sites *self, int node)
{
    return &self->closed[(size_t)node * (size_t)self->types];
}

static bool start(void *state, ails_run *run)
{
    sites *self = state;
    const ails_instance *instance = self->instance = run->instance;
    const ails_data *data = ails_find_data(instance, "vehicles_allowed_clients");
    if (data->shape != AILS_PER_TYPE_NODE)
        return refuse(run, data, "needs the customers that each vehicle type may visit");
    self->types = instance->type_count;
    self->closed =
        ails_allocate(run, (size_t)instance->node_count * (size_t)self->types, sizeof(int));
    if (!self->closed)
        return false;
    for (int type = 0; type < self->types; type++)
        for (int customer = 0; customer < instance->customer_count; customer++) {
            double allowed = data->values[(size_t)type * (size_t)data->columns + (size_t)customer];
            if (allowed != 0 && allowed != 1 && !isnan(allowed))
                return refuse(run, data, "is %g for type %s and customer %s; it must be 1 or 0",
                              allowed, instance->types[type]->name,
                              ails_node_label(instance, customer));
            closed_at(self, customer)[type] = allowed == 0;
            self->any_closed |= allowed == 0;
        }
    return true;
}

static size_t summary_size(void *state)
{
    const sites *self = state;
    return self->any_closed ? (size_t)self->types * sizeof(int) : 0;
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    memcpy(summary, closed_at(state, node), summary_size(state));
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)from, (void)to, (void)distance;
    const int *first = head, *second = tail;
    int *sum = joined;
    for (int type = ((const sites *)state)->types - 1; type >= 0; type--)
        sum[type] = first[type] + second[type];
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    (void)state;
    return ((const int *)summary)[type];
}

static void price_places(void *state, const ails_batch *batch)
{
    const sites *self = state;
    int after = batch->places->after;
    size_t at = (size_t)after * batch->stride;
    const int *head = (const void *)(batch->heads + at), *tail = (const void *)(batch->tails - at);
    int type = batch->type;
    price_all_places(batch, head[type] + tail[type] + closed_at(self, batch->customer)[type]);
}

static void extend(void *state, const ails_stop *stop, int count, bool backwards, char *summary,
                   size_t stride)
{
    for (; count > 0; count--, summary += stride) {
        stop += backwards ? -1 : 1;
        join(state, summary, closed_at(state, stop->node), 0, 0, 0, summary + stride);
    }
}

/* Two customers that no type may both visit are never on one route. */
static double remoteness(void *state, int from, int to, double distance)
{
    (void)distance;
    const sites *self = state;
    for (int type = 0; type < self->types; type++)
        if (!closed_at(self, from)[type] && !closed_at(self, to)[type])
            return 0;
    return INFINITY;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const sites *self = state;
    text[0] = '\0';
    for (int i = 0; i < count; i++)
        if (closed_at(self, nodes[i])[type])
            add_line(text, room, "visits customer %s, whose site is closed to vehicle type %s",
                     ails_node_label(self->instance, nodes[i]), self->instance->types[type]->name);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    if (!closed_at(state, customer)[type])
        return false;
    (void)snprintf(text, room, "its site is closed to the vehicle");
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
    .remoteness = remoteness,
    .explain = explain,
    .rules_out = rules_out,
};

static const char *const claims[] = {"vehicles_allowed_clients", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "site-access",
    .help = "A vehicle visits only the customers that admit its type.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(sites),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
