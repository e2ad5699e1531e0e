/* On each route, the customers that are marked "first" come before all others, and those marked
 * "last" after all others. The excess counts the pairs that are the wrong way round. */
#include "common/rules/bulk.h"
#include "common/rules/rules.h"

/* The values of the data. A blank or 0 is anywhere too. */
enum {
    FIRST = 1,
    ANYWHERE,
    LAST
};

typedef struct order {
    const ails_instance *instance;
    double *mark; /* by node */
    bool marked;  /* some customer is */
    double scale; /* the excess of a pair */
} order;

/* The summary of some stops. */
typedef struct census {
    int first, anywhere, last; /* how many customers have each mark */
    double inversions;         /* pairs that are the wrong way round */
} census;

static bool start(void *state, ails_run *run)
{
    const ails_instance *instance = run->instance;
    order *self = state;
    *self = (order){instance, read_amounts(run, "route_position", AILS_PER_NODE, ANYWHERE),
                    .scale = longest_round_trip(instance)};
    for (int c = 0; self->mark && c < ails_real_customers(instance); c++) {
        double mark = self->mark[c] = self->mark[c] == 0 ? ANYWHERE : self->mark[c];
        if (mark != FIRST && mark != ANYWHERE && mark != LAST)
            return refuse(run, ails_find_data(instance, "route_position"),
                          "is %g for customer %s; it must be 1 for first, 2 for anywhere or 3 for "
                          "last",
                          mark, ails_node_label(instance, c));
        self->marked |= mark != ANYWHERE;
    }
    return self->mark != NULL;
}

static size_t summary_size(void *state)
{
    return ((const order *)state)->marked ? sizeof(census) : 0;
}

/* 0 for a stop that is no customer's. */
AILS_INLINE int mark_of(const order *self, int node)
{
    return node < ails_real_customers(self->instance) ? (int)self->mark[node] : 0;
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    int mark = mark_of(state, node);
    *(census *)summary = (census){mark == FIRST, mark == ANYWHERE, mark == LAST};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    const census *a = head, *b = tail;
    double across = (double)a->anywhere * b->first + (double)a->last * (b->first + b->anywhere);
    *(census *)joined = (census){a->first + b->first, a->anywhere + b->anywhere, a->last + b->last,
                                 a->inversions + across + b->inversions};
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    (void)type;
    return ((const order *)state)->scale * ((const census *)summary)->inversions;
}

BULK_CALLBACKS(order, census, visit, join, excess, no_toll)

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    (void)type;
    const order *self = state;
    text[0] = '\0';
    for (int i = 1, from = nodes[0]; i < count; i++) {
        int mark = mark_of(self, nodes[i]);
        if (mark == 0)
            continue;
        const char *earlier = ails_node_label(self->instance, from),
                   *later = ails_node_label(self->instance, nodes[i]);
        if (mark < mark_of(self, from) && mark == FIRST)
            add_line(text, room, "visits customer %s after %s, but it must come first", later,
                     earlier);
        else if (mark < mark_of(self, from))
            add_line(text, room, "visits customer %s before %s, but it must come last", earlier,
                     later);
        from = nodes[i];
    }
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_order,
    .extends_anywhere = true,
    .price_places = price_order,
    .explain = explain,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "stop-order",
    .help = "Customers marked first come before all others on their route, and those marked last "
            "after them.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(order),
    .claims = (const char *const[]){"route_position", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
