/* Time at a customer that depends on the vehicle, and on where it comes from. A setup, such as
 * parking, comes before the service, unless the last stop was at the same place. */
#include "common/rules/rules.h"
#include "common/rules/windows.h"

#include <stdlib.h>

typedef struct setups {
    const ails_instance *instance;
    const double *usual;                      /* setup, by node */
    const ails_data *own_setup, *own_service; /* by type, and perhaps by node; either may be NULL */
    int *place;                               /* by node: the same for all that are at one place */
    bool *shared;                             /* by node: another is at its place */
} setups;

/* ---- Which stops are at one place ---- */

typedef struct site {
    double x, y;
    int node;
} site;

/* Stops share a place if the input says so, or else if they have one position, or no distance. */
static site site_of(const ails_instance *instance, const double *given, int node)
{
    if (given)
        return isnan(given[node]) ? (site){node, 1, node} : (site){given[node], 0, node};
    if (instance->metric != AILS_MATRIX)
        return (site){instance->x[node], instance->y[node], node};
    int first = 0;
    while (ails_distance(instance, first, node) > 0 || ails_distance(instance, node, first) > 0)
        first++;
    return (site){first, 0, node};
}

static int by_position(const void *left, const void *right)
{
    const site *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool find_places(setups *self, ails_run *run)
{
    const ails_data *given = ails_find_data(run->instance, "setup_place");
    if (given && (given->shape != AILS_PER_NODE || given->columns != 1))
        return refuse(run, given, "needs one number for each node");
    size_t count = (size_t)run->instance->node_count - 1;
    site *sites = ails_allocate(run, count, sizeof *sites);
    self->place = ails_allocate(run, count, sizeof *self->place);
    self->shared = ails_allocate(run, count, sizeof *self->shared);
    if (!sites || !self->place || !self->shared)
        return false;
    for (size_t node = 0; node < count; node++)
        sites[node] = site_of(run->instance, given ? given->values : NULL, (int)node);
    qsort(sites, count, sizeof *sites, by_position);
    for (const site *at = sites, *first = sites; at < sites + count; at++) {
        first = by_position(first, at) == 0 ? first : at;
        self->place[at->node] = first->node;
        self->shared[first->node] = self->shared[at->node] = first != at;
    }
    return true;
}

/* ---- The timing ---- */

static inline double own_time(const ails_data *data, int type, int node, double usual)
{
    double own = data ? row_for_type(data, type)[data->shape == AILS_PER_TYPE ? 0 : node] : NAN;
    return isnan(own) ? usual : own;
}

static bool check_times(ails_run *run, const ails_data *data)
{
    const ails_instance *instance = run->instance;
    if (data && data->shape != AILS_PER_TYPE_NODE &&
        (data->shape != AILS_PER_TYPE || data->columns != 1))
        return refuse(run, data, "needs a number for each vehicle type, or for each type and node");
    for (int type = 0; data && type < instance->type_count; type++)
        for (int c = 0; c < instance->customer_count; c++) {
            double time = own_time(data, type, c, 0);
            if (time < 0 || isinf(time))
                return refuse(run, data,
                              "is %g for type %s at node %s; it must be a number from 0 up", time,
                              instance->types[type]->name, ails_node_label(instance, c));
        }
    return true;
}

static bool start(void *state, ails_run *run)
{
    setups *self = state;
    self->instance = run->instance;
    self->own_setup = ails_find_data(run->instance, "vehicles_setup_time");
    self->own_service = ails_find_data(run->instance, "vehicles_service_time");
    return (self->usual = read_amounts(run, "setup_time", AILS_PER_NODE, 0)) &&
           check_times(run, self->own_setup) && check_times(run, self->own_service) &&
           find_places(self, run);
}

static inline double setup_at(const setups *self, int type, int node)
{
    return own_time(self->own_setup, type, node, self->usual[node]);
}

/* A customer that is alone at its place always has its setup, which so becomes part of the service.
 * Only the others need `stay`. */
static bool prepare(void *state, ails_timetable *table)
{
    const setups *self = state;
    bool needed = false;
    for (int c = 0; c < ails_real_customers(self->instance); c++) {
        double setup = setup_at(self, table->type, c);
        table->service[c] = own_time(self->own_service, table->type, c, table->service[c]) +
                            (self->shared[c] ? 0 : setup);
        needed |= self->shared[c] && setup > 0;
    }
    return needed;
}

static double setup_on_route(void *state, int type, const int *nodes, int stop)
{
    const setups *self = state;
    int node = nodes[stop];
    bool moved = node < ails_real_customers(self->instance) &&
                 self->place[node] != self->place[nodes[stop - 1]];
    return moved ? setup_at(self, type, node) : 0;
}

static void stay(void *state, int type, const int *nodes, int count, double *service)
{
    const setups *self = state;
    for (int stop = 1; stop + 1 < count; stop++)
        service[stop] += self->shared[nodes[stop]] * setup_on_route(state, type, nodes, stop);
}

static const ails_timing timing = {.size = sizeof timing,
                                   .prepare = prepare,
                                   .stay = stay,
                                   .column = "setup",
                                   .describe = setup_on_route};

static const char *const claims[] = {"setup_time", "setup_place", "vehicles_setup_time",
                                     "vehicles_service_time", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "setup-times",
    .help = "A setup once at each place, and service times that depend on the vehicle.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(setups),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
