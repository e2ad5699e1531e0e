/* Where types have their own distances, routes are summed and priced by the least of all. This rule
 * adds what the vehicle's own would cost more. Its state is the problem. */
#include "problem.h"

typedef struct journey {
    double own, least, load;
    int stops;
} journey;

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(journey);
}

static void visit(void *state, int node, void *summary)
{
    const ails_instance *instance = ((const problem *)state)->instance;
    *(journey *)summary = (journey){0, 0, instance->demand[node], node < instance->customer_count};
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    const journey *a = head, *b = tail;
    double least = ails_distance(((const problem *)state)->instance, from, to);
    *(journey *)joined = (journey){a->own + distance + b->own, a->least + least + b->least,
                                   a->load + b->load, a->stops + b->stops};
}

static double surcharge(void *state, const void *summary, int type)
{
    const journey *route = summary;
    return fmax(0, problem_route_cost(state, type, route->own, route->load, route->stops) -
                       problem_route_cost(state, type, route->least, route->load, route->stops));
}

double own_distance(const void *summary)
{
    return ((const journey *)summary)->own;
}

const ails_constraint own_distances = {.size = sizeof own_distances,
                                       .summary_size = summary_size,
                                       .visit = visit,
                                       .join = join,
                                       .surcharge = surcharge};
