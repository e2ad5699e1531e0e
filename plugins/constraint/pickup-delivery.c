/* Goods that are collected, or shipped between customers: the vehicle must never be overfull. Where
 * vehicles may reload, `trips` sees to that. */
#include "common/rules/bulk.h"
#include "common/rules/cargo.h"

static bool start(void *state, ails_run *run)
{
    return start_dimension(state, run, "demand");
}

static size_t summary_size(void *state)
{
    return ((const load_dimension *)state)->instance->reload_count ? 0 : sizeof(cargo);
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    *(cargo *)summary = cargo_at(state, node);
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    *(cargo *)joined = join_cargo(head, tail);
}

static double capacity_of(const load_dimension *self, int type)
{
    return self->instance->types[type]->capacity;
}

/* The core already counts an overload at the depot, so this is only what comes on top. */
AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const cargo *route = summary;
    return beyond(route->peak, larger(capacity_of(state, type), route->delivered),
                  AILS_VIOLATION_ROUNDING * route->peak);
}

BULK_CALLBACKS(cargo, cargo, visit, join, excess, no_toll)

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    text[0] = '\0';
    explain_overloads(state, "", capacity_of(state, type), nodes, count, text, room);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    return is_too_large(state, "", capacity_of(state, type), 0, customer, text, room);
}

static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    (void)type;
    describe_cargo(state, nodes, count, values);
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_cargo,
    .extends_anywhere = true,
    .price_places = price_cargo,
    .explain = explain,
    .rules_out = rules_out,
    .columns = cargo_columns,
    .describe = describe,
    .relents = true,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "pickup-delivery",
    .help = "Vehicles also take goods on board at customers, and are never overfull.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(load_dimension),
    .claims = (const char *const[]){"pickup", "shipment_demand", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
