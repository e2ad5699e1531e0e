/* Which vehicle types may visit which customers, by a table or by their skills. A summary counts,
 * for each type, the visits that are closed to it. */
#include "common/rules/bulk.h"
#include "common/rules/rules.h"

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

static bool read_table(sites *self, ails_run *run, const ails_data *data)
{
    const ails_instance *instance = run->instance;
    if (data->shape != AILS_PER_TYPE_NODE)
        return refuse(run, data, "needs the customers that each vehicle type may visit");
    for (int type = 0; type < self->types; type++)
        for (int customer = 0; customer < ails_real_customers(instance); customer++) {
            double allowed = data->values[(size_t)type * (size_t)data->columns + (size_t)customer];
            if (allowed != 0 && allowed != 1 && !isnan(allowed))
                return refuse(run, data, "is %g for type %s and customer %s; it must be 1 or 0",
                              allowed, instance->types[type]->name,
                              ails_node_label(instance, customer));
            closed_at(self, customer)[type] |= allowed == 0;
        }
    return true;
}

static bool is_skill(const ails_data *data)
{
    return strstr(data->name, "skill_") == data->name;
}

/* The vehicles' side of a skill, or NULL if none has it. */
static const ails_data *holders_of(const ails_instance *instance, const ails_data *skill)
{
    ails_error name;
    ails_error_set(&name, NULL, 0, "vehicles_%s", skill->name);
    return ails_find_data(instance, name.message);
}

static bool lacks(const ails_data *skill, const ails_data *holders, int customer, int type)
{
    return skill->values[customer] > 0 && !(holders && holders->values[type] > 0);
}

static bool read_skill(sites *self, ails_run *run, const ails_data *skill)
{
    const ails_data *holders = holders_of(run->instance, skill);
    if (skill->shape != AILS_PER_NODE || skill->columns != 1)
        return refuse(run, skill, "needs 1 or 0 for each customer");
    if (holders && (holders->shape != AILS_PER_TYPE || holders->columns != 1))
        return refuse(run, holders, "needs 1 or 0 for each vehicle type");
    for (int customer = 0; customer < ails_real_customers(run->instance); customer++)
        for (int type = 0; type < self->types; type++)
            closed_at(self, customer)[type] |= lacks(skill, holders, customer, type);
    return true;
}

static bool start(void *state, ails_run *run)
{
    sites *self = state;
    const ails_instance *instance = self->instance = run->instance;
    const ails_data *data = ails_find_data(instance, "vehicles_allowed_clients");
    size_t entries = (size_t)instance->node_count * (size_t)instance->type_count;
    self->types = instance->type_count;
    self->closed = ails_allocate(run, entries, sizeof(int));
    if (!self->closed || (data && !read_table(self, run, data)))
        return false;
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        if (is_skill(data) && !read_skill(self, run, data))
            return false;
    for (size_t i = 0; i < entries; i++)
        self->any_closed |= self->closed[i];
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

/* A skill that the customer needs and the type lacks, as the input spells it; or NULL. */
static const char *lacking_skill(const ails_instance *instance, int customer, int type)
{
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        if (is_skill(data) && lacks(data, holders_of(instance, data), customer, type))
            return data->spelling;
    return NULL;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const sites *self = state;
    const char *name = self->instance->types[type]->name;
    text[0] = '\0';
    for (int i = 0; i < count; i++) {
        if (!closed_at(self, nodes[i])[type])
            continue;
        const char *label = ails_node_label(self->instance, nodes[i]);
        const char *skill = lacking_skill(self->instance, nodes[i], type);
        if (skill)
            add_line(text, room, "visits customer %s, who needs %s, which vehicle type %s lacks",
                     label, skill, name);
        else
            add_line(text, room, "visits customer %s, whose site is closed to vehicle type %s",
                     label, name);
    }
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    if (!closed_at(state, customer)[type])
        return false;
    const char *skill = lacking_skill(((const sites *)state)->instance, customer, type);
    if (skill)
        (void)snprintf(text, room, "it needs %s, which the vehicle lacks", skill);
    else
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
    .extends_anywhere = true,
    .price_places = price_places,
    .remoteness = remoteness,
    .explain = explain,
    .rules_out = rules_out,
};

static const char *const claims[] = {"vehicles_allowed_clients", "skill_*", "vehicles_skill_*",
                                     NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "site-access",
    .help = "A vehicle visits only the customers that admit its type, and whose skills it has.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(sites),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
