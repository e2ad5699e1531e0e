/* A shipment's pickup and delivery are on one route, in that order. A summary is two sets of
 * shipments: those picked up but not delivered, and those delivered but not picked up before. */
#include "common/rules/rules.h"

#include <stdlib.h>
#include <string.h>

enum {
    WORD_BITS = 64
};

typedef struct end {
    double id; /* above 0 for the pickup */
    int customer;
} end;

typedef struct shipments {
    const ails_instance *instance;
    const double *id; /* by node */
    int *other;       /* by node: the other end */
    int *bit;         /* by node: its place in a summary, or -1 */
    int words;        /* in each set */
    double scale;     /* the excess of a stray end: a long way, so that no detour is worse */
} shipments;

static int by_id(const void *left, const void *right)
{
    const end *a = left, *b = right;
    return fabs(a->id) != fabs(b->id) ? (fabs(a->id) > fabs(b->id)) - (fabs(a->id) < fabs(b->id))
                                      : (a->id < b->id) - (a->id > b->id);
}

static bool check_amounts(const shipments *self, ails_run *run, const ails_data *data)
{
    const double *amounts = read_signed(run, data->name);
    for (int c = 0; amounts && c < ails_real_customers(self->instance); c++)
        if (self->bit[c] < 0
                ? amounts[c] != 0
                : amounts[c] * self->id[c] < 0 || amounts[c] != -amounts[self->other[c]])
            return refuse(run, data,
                          "is %g for customer %s; it must be a shipment's size at its pickup, and "
                          "as far below 0 at its delivery",
                          amounts[c], ails_node_label(self->instance, c));
    return amounts != NULL;
}

static bool pair_ends(shipments *self, ails_run *run, end *ends)
{
    const ails_instance *instance = run->instance;
    int count = 0;
    for (int node = 0; node < instance->node_count; node++) {
        self->bit[node] = self->other[node] = -1;
        if (self->id[node] != 0)
            ends[count++] = (end){self->id[node], node};
    }
    qsort(ends, (size_t)count, sizeof *ends, by_id);
    self->words = (count / 2 + WORD_BITS - 1) / WORD_BITS;
    for (int i = 0; i < count; i += 2) {
        const end *pickup = ends + i, *delivery = pickup + 1;
        if (pickup->id < 0 || i + 1 == count || delivery->id != -pickup->id)
            return refuse(run, ails_find_data(instance, "shipment_end"),
                          "has no %s for customer %s", pickup->id < 0 ? "pickup" : "delivery",
                          ails_node_label(instance, pickup->customer));
        self->other[self->other[pickup->customer] = delivery->customer] = pickup->customer;
        self->bit[pickup->customer] = i / 2;
        self->bit[delivery->customer] = i / 2 + self->words * WORD_BITS;
        self->scale = fmax(self->scale,
                           2 * ails_distance(instance, instance->customer_count, pickup->customer));
    }
    return true;
}

static bool start(void *state, ails_run *run)
{
    size_t nodes = (size_t)run->instance->node_count;
    shipments *self = state;
    *self = (shipments){run->instance, read_signed(run, "shipment_end"),
                        ails_allocate(run, nodes, sizeof(int)),
                        ails_allocate(run, nodes, sizeof(int)), .scale = 1};
    end *ends = ails_allocate(run, nodes, sizeof *ends);
    if (!self->id || !self->other || !self->bit || !ends || !pair_ends(self, run, ends))
        return false;
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(run->instance, i)); i++)
        if ((strstr(data->name, "shipment_demand") == data->name ||
             strcmp(data->name, "shipment_volume") == 0) &&
            !check_amounts(self, run, data))
            return false;
    return true;
}

static int delivery(void *state, int pickup)
{
    const shipments *self = state;
    return self->id[pickup] > 0 ? self->other[pickup] : -1;
}

static size_t summary_size(void *state)
{
    return 2 * (size_t)((const shipments *)state)->words * sizeof(uint64_t);
}

static void visit(void *state, int node, void *summary)
{
    int bit = ((const shipments *)state)->bit[node];
    uint64_t *sets = memset(summary, 0, summary_size(state));
    if (bit >= 0)
        sets[bit / WORD_BITS] = UINT64_C(1) << bit % WORD_BITS;
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)from, (void)to, (void)distance;
    int words = ((const shipments *)state)->words;
    const uint64_t *first = head, *second = tail;
    uint64_t *restrict both = joined;
    for (int i = 0; i < words; i++) {
        uint64_t done = first[i] & second[words + i];
        both[i] = (first[i] ^ done) | second[i];
        both[words + i] = first[words + i] | (second[words + i] ^ done);
    }
}

static double excess(void *state, const void *summary, int type)
{
    (void)type;
    const shipments *self = state;
    const uint64_t *sets = summary;
    int strays = 0;
    for (int i = 0; i < 2 * self->words; i++)
        for (uint64_t left = sets[i]; left; left &= left - 1)
            strays++;
    return strays * self->scale;
}

/* One more stop closes its shipment if the other end is there on the right side, or else is open.
 */
static void extend(void *state, const ails_stop *stop, int count, bool backwards, char *summary,
                   size_t stride)
{
    const shipments *self = state;
    for (int words = 2 * self->words; count > 0; count--, summary += stride) {
        const uint64_t *before = (const void *)summary;
        uint64_t *sets = (void *)(summary + stride);
        for (int i = 0; i < words; i++)
            sets[i] = before[i];
        int node = (stop += backwards ? -1 : 1)->node;
        if (self->bit[node] < 0)
            continue;
        unsigned own = (unsigned)self->bit[node], other = (unsigned)self->bit[self->other[node]];
        uint64_t mask = UINT64_C(1) << own % WORD_BITS;
        bool closes = ((own < other) == backwards) & ((before[other / WORD_BITS] & mask) != 0);
        sets[(closes ? other : own) / WORD_BITS] ^= mask;
    }
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    (void)type;
    const shipments *self = state;
    text[0] = '\0';
    for (int i = 0; i < count; i++) {
        int other = self->other[nodes[i]], at = 0;
        while (other >= 0 && at < count && nodes[at] != other)
            at++;
        bool pickup = self->id[nodes[i]] > 0;
        if (other >= 0 && (at == count || (!pickup && at > i)))
            add_line(text, room, "%s %s %s, %s", pickup ? "picks up at" : "delivers to",
                     ails_node_label(self->instance, nodes[i]),
                     pickup        ? "without its delivery"
                     : at == count ? "without its pickup"
                                   : "before its pickup",
                     ails_node_label(self->instance, other));
    }
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend,
    .explain = explain,
    .relents = true,
    .delivery = delivery,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "shipments",
    .help = "One vehicle picks a shipment up, and delivers it later.",
    .supports = AILS_FEATURES_2,
    .constraint = &constraint,
    .state_size = sizeof(shipments),
    .claims = (const char *const[]){"shipment_end", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
