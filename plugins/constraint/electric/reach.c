/* How far a vehicle gets from charge to charge: shortest paths that begin anew at each station. */
#include "battery.h"

/* Whether the way over a customer can be shorter than the direct one. */
static bool has_shortcuts(const battery *b)
{
    const ails_instance *instance = b->run->instance;
    bool exact = instance->metric == AILS_GREAT_CIRCLE ||
                 (instance->metric == AILS_EUCLIDEAN && !instance->rounded && !instance->truncated);
    return instance->types[b->type]->distances || (instance->matrix && !exact);
}

/* From the vehicle's depot, or if `homeward` to its end. NULL fails the run. */
static const double *find_shortest_ways(ails_run *run, const battery *b, bool homeward)
{
    const ails_instance *instance = run->instance;
    const ails_vehicle_type *vehicle = instance->types[b->type];
    int origin = homeward ? vehicle->end : vehicle->start, stops = instance->customer_count;
    double *used = ails_allocate(run, (size_t)instance->node_count, sizeof *used);
    bool *pending = ails_allocate(run, (size_t)instance->node_count, sizeof *pending);
    if (!used || !pending)
        return NULL;
    for (int node = 0; node < instance->node_count; node++)
        used[node] = node == origin ? 0 : INFINITY;
    pending[origin] = true;
    bool shortcuts = has_shortcuts(b);
    for (int from = origin; from >= 0;) {
        pending[from] = false;
        int next = -1;
        for (int to = 0; to < stops; to++) {
            double sum = used[from] + distance_for(b, homeward ? to : from, homeward ? from : to);
            bool reached = sum <= b->range, charges = reached && charges_at(b, to);
            if ((charges ? 0 : sum) < used[to]) {
                used[to] = charges ? 0 : sum;
                pending[to] = charges || (reached && shortcuts);
            }
            next = pending[to] && (next < 0 || used[to] < used[next]) ? to : next;
        }
        from = next;
    }
    return used;
}

bool find_least_use(ails_run *run, const battery *b, least_use *found)
{
    found->back = find_shortest_ways(run, b, true);
    found->there = found->back ? find_shortest_ways(run, b, false) : NULL;
    return found->there != NULL;
}
