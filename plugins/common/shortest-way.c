#include "shortest-way.h"

bool ways_start(ways *self, ails_run *run, leg_measure *leg, const void *state)
{
    const ails_instance *instance = run->instance;
    *self = (ways){.instance = instance, .leg = leg, .state = state};
    self->shortcuts = instance->rounded || instance->truncated || instance->metric == AILS_MATRIX ||
                      instance->metric == AILS_EUCLIDEAN_FLOOR ||
                      ails_find_data(instance, "duration");
    if (!self->shortcuts || instance->customer_count > MOST_CUSTOMERS_FOR_WAYS)
        return true;
    size_t rows = 2 * (size_t)instance->depot_count, count = (size_t)instance->customer_count;
    self->known = ails_allocate(run, rows, sizeof *self->known);
    self->lengths = ails_allocate(run, rows * count, sizeof *self->lengths);
    self->settled = ails_allocate(run, count, sizeof *self->settled);
    return self->known && self->lengths && self->settled;
}

/* Dijkstra's algorithm, from the depot or towards it. */
static void find_ways(ways *self, int depot, bool outbound, double *lengths)
{
    int count = self->instance->customer_count;
    for (int customer = 0; customer < count; customer++) {
        lengths[customer] = INFINITY;
        self->settled[customer] = false;
    }
    for (int at = depot; at >= 0;) {
        double so_far = at == depot ? 0 : lengths[at];
        int next = -1;
        for (int customer = 0; customer < count; customer++) {
            if (self->settled[customer])
                continue;
            double leg = self->leg(self->state, outbound ? at : customer, outbound ? customer : at);
            lengths[customer] = fmin(lengths[customer], so_far + leg);
            if (next < 0 || lengths[customer] < lengths[next])
                next = customer;
        }
        if (next >= 0)
            self->settled[next] = true;
        at = next;
    }
}

double shortest_way(ways *self, int from, int to)
{
    int count = self->instance->customer_count;
    if (!self->shortcuts || to == self->instance->node_count - 1)
        return self->leg(self->state, from, to);
    if (!self->known)
        return 0;
    bool outbound = from >= count;
    int depot = outbound ? from : to, row = 2 * (depot - count) + !outbound;
    double *lengths = &self->lengths[(size_t)row * (size_t)count];
    if (!self->known[row])
        find_ways(self, depot, outbound, lengths);
    self->known[row] = true;
    return lengths[outbound ? to : from];
}
