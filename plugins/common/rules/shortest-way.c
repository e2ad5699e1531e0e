#include "shortest-way.h"

/* The ways from one depot, or to it, by one measure. */
typedef struct depot_ways {
    const void *state;
    int type, depot;
    bool outbound;
    double *lengths; /* by customer */
    struct depot_ways *next;
} depot_ways;

void ways_start(ways *self, ails_run *run, leg_measure *leg)
{
    const ails_instance *instance = run->instance;
    *self = (ways){.run = run, .leg = leg};
    self->shortcuts = instance->rounded || instance->truncated || instance->metric == AILS_MATRIX ||
                      instance->metric == AILS_EUCLIDEAN_FLOOR ||
                      ails_find_data(instance, "duration") ||
                      ails_find_data(instance, "vehicles_profile");
}

static double measure(const ways *self, const void *state, int type, int from, int to)
{
    return self->leg(state, from, to, ails_distance_for(self->run->instance, type, from, to));
}

/* Dijkstra's algorithm, from the depot or towards it. NULL if memory runs out. */
static depot_ways *find_ways(const ways *self, depot_ways wanted)
{
    int count = self->run->instance->customer_count;
    depot_ways *found = ails_allocate(self->run, 1, sizeof *found);
    double *lengths = wanted.lengths = ails_allocate(self->run, (size_t)count, sizeof *lengths);
    bool *settled = ails_allocate(self->run, (size_t)count, sizeof *settled);
    if (!found || !lengths || !settled)
        return NULL;
    for (int customer = 0; customer < count; customer++)
        lengths[customer] = INFINITY;
    for (int at = wanted.depot; at >= 0;) {
        double so_far = at == wanted.depot ? 0 : lengths[at];
        int next = -1;
        for (int customer = 0; customer < count; customer++) {
            if (settled[customer])
                continue;
            double leg = measure(self, wanted.state, wanted.type, wanted.outbound ? at : customer,
                                 wanted.outbound ? customer : at);
            lengths[customer] = fmin(lengths[customer], so_far + leg);
            if (next < 0 || lengths[customer] < lengths[next])
                next = customer;
        }
        if (next >= 0)
            settled[next] = true;
        at = next;
    }
    *found = wanted;
    return found;
}

double shortest_way(ways *self, const void *state, int type, int from, int to)
{
    const ails_instance *instance = self->run->instance;
    if (!self->shortcuts || to == instance->node_count - 1)
        return measure(self, state, type, from, to);
    if (instance->customer_count > MOST_CUSTOMERS_FOR_WAYS)
        return 0;
    bool outbound = from >= instance->customer_count;
    depot_ways wanted = {state, type, outbound ? from : to, outbound, .next = self->known};
    depot_ways *row = self->known;
    while (row &&
           !(row->state == state && row->depot == wanted.depot && row->outbound == outbound &&
             instance->types[row->type]->distances == instance->types[type]->distances))
        row = row->next;
    if (!row && (row = find_ways(self, wanted)))
        self->known = row;
    return row ? row->lengths[outbound ? to : from] : 0;
}
