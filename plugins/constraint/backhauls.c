/* Backhauls (Goetschalckx and Jacobs-Blecha 1989). A customer that gets goods is a linehaul, and
 * one that gives goods a backhaul. On each trip all linehauls come before any backhaul, and a trip
 * with a backhaul has at least one. So no backhaul follows a depot, and no linehaul follows a
 * backhaul. The load is for `pickup-delivery` to check. */
#include "common/rules/bulk.h"
#include "common/rules/rules.h"

#include <string.h>

static const char APPLIES[] = "vehicles_deliveries_first";

/* A stop without goods, such as a charge, is of no kind and may come anywhere. */
typedef enum kind {
    NO_KIND,
    DEPOT,
    LINEHAUL,
    BACKHAUL
} kind;

typedef struct hauls {
    const ails_run *run;
    const double *applies; /* by type */
    kind *kinds;           /* by node; NULL if the rule applies to no type */
    double scale;          /* the excess of a fault */
} hauls;

/* ---- The data ---- */

static bool begins_with(const char *name, const char *prefix)
{
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

/* What a customer is by one piece of data, which may be a load in any measure. */
static kind kind_by(const ails_data *data, int customer)
{
    const char *name = data->name;
    if (data->shape != AILS_PER_NODE && data->shape != AILS_WHOLE)
        return NO_KIND;
    double value = data->values[data->shape == AILS_WHOLE ? 0 : (size_t)customer * data->columns];
    if (strcmp(name, "shipment_end") == 0)
        return value > 0 ? BACKHAUL : value < 0 ? LINEHAUL : NO_KIND;
    if (!(value > 0))
        return NO_KIND;
    if (strcmp(name, "volume") == 0 || begins_with(name, "demand_"))
        return LINEHAUL;
    bool collected = strcmp(name, "pickup") == 0 || strcmp(name, "pickup_volume") == 0 ||
                     begins_with(name, "pickup_demand_");
    return collected ? BACKHAUL : NO_KIND;
}

static bool find_kind(ails_run *run, int customer, kind *found)
{
    const ails_instance *instance = run->instance;
    *found = instance->demand[customer] > 0 ? LINEHAUL : NO_KIND;
    for (int i = 0; ails_data_at(instance, i); i++) {
        kind own = kind_by(ails_data_at(instance, i), customer);
        if (own != NO_KIND && *found != NO_KIND && own != *found)
            return refuse(run, ails_find_data(instance, APPLIES),
                          "puts all deliveries before any pickup, but customer %s has both; give "
                          "each a row of its own",
                          ails_node_label(instance, customer));
        *found = own != NO_KIND ? own : *found;
    }
    return true;
}

static bool start(void *state, ails_run *run)
{
    const ails_instance *instance = run->instance;
    hauls *self = state;
    *self = (hauls){run, read_amounts(run, APPLIES, AILS_PER_TYPE, 0),
                    .scale = longest_round_trip(instance)};
    bool needed = false;
    for (int type = 0; self->applies && type < instance->type_count; type++)
        needed |= self->applies[type] > 0;
    if (!needed)
        return self->applies != NULL;
    if (!(self->kinds = ails_allocate(run, (size_t)instance->node_count, sizeof(kind))))
        return false;
    for (int node = ails_real_customers(instance); node < instance->node_count; node++)
        self->kinds[node] = is_at_depot(instance, node) ? DEPOT : NO_KIND;
    for (int c = 0; c < ails_real_customers(instance); c++)
        if (!find_kind(run, c, &self->kinds[c]))
            return false;
    return true;
}

/* ---- The rule ---- */

/* The kinds are those of the first and the last stop that have one. */
typedef struct sequence {
    kind first, last;
    int faults;
} sequence;

AILS_INLINE bool is_fault(kind from, kind to)
{
    return ((from == DEPOT) & (to == BACKHAUL)) | ((from == BACKHAUL) & (to == LINEHAUL));
}

static size_t summary_size(void *state)
{
    return ((const hauls *)state)->kinds ? sizeof(sequence) : 0;
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    kind own = ((const hauls *)state)->kinds[node];
    *(sequence *)summary = (sequence){own, own, 0};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    const sequence *a = head, *b = tail;
    *(sequence *)joined = (sequence){a->first != NO_KIND ? a->first : b->first,
                                     b->last != NO_KIND ? b->last : a->last,
                                     a->faults + is_fault(a->last, b->first) + b->faults};
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const hauls *self = state;
    return self->applies[type] > 0 ? self->scale * ((const sequence *)summary)->faults : 0;
}

BULK_CALLBACKS(hauls, sequence, visit, join, excess, no_toll)

/* A trip turns from linehauls to backhauls only once, so a customer is seldom beside the other
 * kind. */
static double remoteness(void *state, int from, int to, double distance)
{
    const kind *kinds = ((const hauls *)state)->kinds;
    return kinds[from] == kinds[to] || kinds[from] == NO_KIND || kinds[to] == NO_KIND ? 0
                                                                                      : distance;
}

/* ---- Telling the user ---- */

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    (void)type;
    const hauls *self = state;
    const ails_instance *instance = self->run->instance;
    text[0] = '\0';
    for (int i = 1, from = nodes[0]; i < count; i++) {
        kind own = self->kinds[nodes[i]];
        if (is_fault(self->kinds[from], own) && own == BACKHAUL)
            add_line(text, room, "picks up at customer %s before any delivery",
                     ails_node_label(instance, nodes[i]));
        else if (is_fault(self->kinds[from], own))
            add_line(text, room, "delivers to customer %s after the pickup at %s",
                     ails_node_label(instance, nodes[i]), ails_node_label(instance, from));
        from = own != NO_KIND ? nodes[i] : from;
    }
}

static bool has_linehaul(const hauls *self)
{
    for (int c = 0; c < ails_real_customers(self->run->instance); c++)
        if (self->kinds[c] == LINEHAUL)
            return true;
    return false;
}

static bool may_reload(const ails_run *run, int type)
{
    for (const int *stop = run->supplied[type]; *stop >= 0; stop++)
        if (ails_is_reload(run->instance, *stop))
            return true;
    return false;
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    const hauls *self = state;
    const char *reason = NULL;
    if (!(self->applies[type] > 0))
        return false;
    if (ails_other_end(self->run, customer) >= 0 && !may_reload(self->run, type))
        reason = "a shipment is picked up before it is delivered, but the vehicle makes its "
                 "deliveries first";
    else if (self->kinds[customer] == BACKHAUL && !has_linehaul(self))
        reason = "its pickup must follow a delivery, and no customer has one";
    if (reason)
        (void)snprintf(text, room, "%s", reason);
    return reason != NULL;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_hauls,
    .extends_anywhere = true,
    .price_places = price_hauls,
    .remoteness = remoteness,
    .explain = explain,
    .rules_out = rules_out,
    .relents = true,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "backhauls",
    .help = "A trip begins with a delivery, and makes all its deliveries before any pickup.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(hauls),
    .claims = (const char *const[]){APPLIES, NULL},
    .start = start,
};

AILS_PLUGIN(&component);
