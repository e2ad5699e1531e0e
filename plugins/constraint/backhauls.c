/* Backhauls (Goetschalckx and Jacobs-Blecha 1989). A customer with a pickup is a backhaul, and any
 * other a linehaul. On each trip all linehauls come before any backhaul, and there is at least one.
 * So no backhaul follows a depot, and no linehaul follows a backhaul. The load is for
 * `pickup-delivery` to check. */
#include "common/rules/bulk.h"
#include "common/rules/rules.h"

/* A stop on the way, such as a charge, is of no kind. */
typedef enum kind {
    NO_KIND,
    DEPOT,
    LINEHAUL,
    BACKHAUL
} kind;

typedef struct hauls {
    const ails_instance *instance;
    const double *applies; /* by type */
    kind *kinds;           /* by node */
    double scale;          /* the excess of a fault */
} hauls;

typedef struct sequence {
    kind first, last;
    int faults;
} sequence;

AILS_INLINE bool is_fault(kind from, kind to)
{
    return ((from == DEPOT) & (to == BACKHAUL)) | ((from == BACKHAUL) & (to == LINEHAUL));
}

static bool start(void *state, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const double *pickup = read_amounts(run, "pickup", AILS_PER_NODE, 0);
    hauls *self = state;
    *self = (hauls){instance, read_amounts(run, "vehicles_deliveries_first", AILS_PER_TYPE, 0),
                    ails_allocate(run, (size_t)instance->node_count, sizeof(kind)),
                    longest_round_trip(instance)};
    if (!pickup || !self->applies || !self->kinds)
        return false;
    for (int node = ails_real_customers(instance); node < instance->node_count; node++)
        self->kinds[node] = is_at_depot(instance, node) ? DEPOT : NO_KIND;
    for (int c = 0; c < ails_real_customers(instance); c++) {
        self->kinds[c] = pickup[c] > 0 ? BACKHAUL : LINEHAUL;
        if (pickup[c] > 0 && instance->demand[c] > 0)
            return refuse(run, ails_find_data(instance, "vehicles_deliveries_first"),
                          "puts all deliveries before any pickup, but customer %s has both; give "
                          "each a row of its own",
                          ails_node_label(instance, c));
    }
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(sequence);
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
    *(sequence *)joined = (sequence){a->first ? a->first : b->first, b->last ? b->last : a->last,
                                     a->faults + is_fault(a->last, b->first) + b->faults};
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const hauls *self = state;
    return self->applies[type] > 0 ? self->scale * ((const sequence *)summary)->faults : 0;
}

BULK_CALLBACKS(hauls, sequence, visit, join, excess, no_toll)

/* A trip turns from linehauls to backhauls only once, so its own kind suits a customer better. */
static double remoteness(void *state, int from, int to, double distance)
{
    const kind *kinds = ((const hauls *)state)->kinds;
    return kinds[from] == kinds[to] ? 0 : distance;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    (void)type;
    const hauls *self = state;
    text[0] = '\0';
    for (int i = 1, from = nodes[0]; i < count; i++) {
        kind own = self->kinds[nodes[i]];
        if (is_fault(self->kinds[from], own) && own == BACKHAUL)
            add_line(text, room, "picks up at customer %s before any delivery",
                     ails_node_label(self->instance, nodes[i]));
        else if (is_fault(self->kinds[from], own))
            add_line(text, room, "delivers to customer %s after the pickup at %s",
                     ails_node_label(self->instance, nodes[i]),
                     ails_node_label(self->instance, from));
        from = own ? nodes[i] : from;
    }
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    const hauls *self = state;
    bool stranded = self->applies[type] > 0 && self->kinds[customer] == BACKHAUL;
    for (int c = 0; stranded && c < ails_real_customers(self->instance); c++)
        stranded = self->kinds[c] != LINEHAUL;
    if (stranded)
        (void)snprintf(text, room, "its pickup must follow a delivery, and no customer has one");
    return stranded;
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
    .claims = (const char *const[]){"vehicles_deliveries_first", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
