/* A shipment's pickup and delivery are on one route, in that order. The excess counts the stray
 * ends: pickups that are not delivered, and deliveries that were not picked up before. */
#include "common/rules/rules.h"

#include <stdlib.h>
#include <string.h>

typedef struct end {
    double id; /* above 0 for the pickup */
    int customer;
} end;

typedef struct shipments {
    const ails_instance *instance;
    const double *id; /* by node */
    int *other;       /* by node: the other end */
    double scale;     /* the excess of a stray end: a long way, so that no detour is worse */
    uint64_t *seen;   /* by node: the last turn in which a route went there */
    uint64_t turn;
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
        if (self->other[c] < 0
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
        self->other[node] = -1;
        if (self->id[node] != 0)
            ends[count++] = (end){self->id[node], node};
    }
    qsort(ends, (size_t)count, sizeof *ends, by_id);
    for (int i = 0; i < count; i += 2) {
        const end *pickup = ends + i, *delivery = pickup + 1;
        if (pickup->id < 0 || i + 1 == count || delivery->id != -pickup->id)
            return refuse(run, ails_find_data(instance, "shipment_end"),
                          "has no %s for customer %s", pickup->id < 0 ? "pickup" : "delivery",
                          ails_node_label(instance, pickup->customer));
        self->other[self->other[pickup->customer] = delivery->customer] = pickup->customer;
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
                        ails_allocate(run, nodes, sizeof(int)), 1,
                        ails_allocate(run, nodes, sizeof(uint64_t))};
    end *ends = ails_allocate(run, nodes, sizeof *ends);
    if (!self->id || !self->other || !self->seen || !ends || !pair_ends(self, run, ends))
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

static double excess(void *state, const void *summary, int type)
{
    (void)type;
    shipments *self = state;
    const ails_itinerary *route = summary;
    uint64_t turn = ++self->turn;
    int strays = 0;
    for (const int *node = route->nodes; node < route->nodes + route->count; node++) {
        int other = self->other[*node];
        if (other < 0)
            continue;
        strays += ((self->id[*node] < 0) & (self->seen[other] == turn)) ? -1 : 1;
        self->seen[*node] = turn;
    }
    return strays * self->scale;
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
    .whole_routes = true,
    .excess = excess,
    .explain = explain,
    .relents = true,
    .delivery = delivery,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "shipments",
    .help = "One vehicle picks a shipment up, and delivers it later.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(shipments),
    .claims = (const char *const[]){"shipment_end", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
