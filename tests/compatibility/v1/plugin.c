/* One component of each kind, as the first interface has them. */
#include <ails/plugin.h>

typedef struct knobs {
    int most;
} knobs;

static const ails_parameter parameters[] = {
    {"most", AILS_INTEGER, offsetof(knobs, most), "4", 1, 100, "Customers, or stops."}, {0}};

static int first_and_neighbor(void *state, ails_run *run, int degree, int *customers)
{
    (void)state;
    customers[0] = ails_random_customer(run);
    if (degree == 1 || !run->solution->route_of[ails_neighbors(run, customers[0])[0]])
        return 1;
    customers[1] = ails_neighbors(run, customers[0])[0];
    return 2;
}

static void anywhere(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state, (void)limit;
    ails_solution *solution = run->solution;
    for (int type = 0; solution->route_count == 0; type++)
        ails_open_route(solution, type);
    for (int i = 0; i < count; i++) {
        const ails_route *route = solution->routes[ails_random_below(run, solution->route_count)];
        ails_insert(solution, customers[i], route, route->size);
    }
}

static void swap_with_next(void *state, ails_scan *scan)
{
    (void)state;
    const ails_route *route = scan->route;
    const ails_stop *stop = scan->stop;
    if (scan->position == route->size)
        return;
    double distance = ails_distance(scan->instance, stop[-1].node, stop[1].node) +
                      ails_distance(scan->instance, stop[1].node, stop->node) +
                      ails_distance(scan->instance, stop->node, stop[2].node) -
                      (stop[2].distance - stop[-1].distance);
    ails_move move = {0};
    ails_splice(&move, route, scan->position, 2, route, scan->position, 2, true);
    ails_offer(scan, &move, ails_cost_change(scan->solution, route, distance, 0, 0));
}

static bool within_a_percent(void *state, ails_run *run, double candidate, double reference)
{
    (void)state;
    return candidate <= reference * (1.01 - 0.01 * run->phase);
}

static void unlimited(void *state, int type, ails_tariff *tariff)
{
    (void)state, (void)type;
    tariff->count = AILS_UNLIMITED;
}

static double by_stop(void *state, const ails_totals *totals)
{
    (void)state;
    return totals->distance + totals->stops + totals->load + totals->type;
}

static int most(void *state, ails_run *run, const ails_use *removal)
{
    (void)run, (void)removal;
    return ((const knobs *)state)->most;
}

static size_t count_size(void *state)
{
    (void)state;
    return sizeof(double);
}

static void count_one(void *state, int node, void *summary)
{
    (void)state, (void)node;
    *(double *)summary = 1;
}

static void add_counts(void *state, const void *head, const void *tail, int from, int to,
                       double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    *(double *)joined = *(const double *)head + *(const double *)tail;
}

static double surplus_stops(void *state, const void *summary, int type)
{
    (void)type;
    return fmax(0, *(const double *)summary - 2 - ((const knobs *)state)->most);
}

static ails_step one_move(void *state, ails_run *run)
{
    (void)state;
    const ails_group *group = ails_search_group(run, AILS_NEIGHBORHOOD);
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_around(scan, ails_random_customer(run), AILS_WITHIN, 0, group->uses, group->count);
    if (scan->best)
        ails_apply_from(run, ails_scan_winner(scan), scan->best);
    return AILS_CONTINUE;
}

#define COMPONENT(kind, ...)                                                                       \
    static const ails_##kind kind##_vtable = {sizeof kind##_vtable, __VA_ARGS__};                  \
    static const ails_component old_##kind = {sizeof old_##kind,                                   \
                                              "old",                                               \
                                              "Old.",                                              \
                                              AILS_ALL_FEATURES,                                   \
                                              .kind = &kind##_vtable,                              \
                                              .state_size = sizeof(knobs),                         \
                                              .parameters = parameters}

COMPONENT(removal, first_and_neighbor);
COMPONENT(insertion, anywhere);
COMPONENT(neighborhood, NULL, swap_with_next);
COMPONENT(acceptance, within_a_percent);
COMPONENT(cost_model, unlimited, by_stop);
COMPONENT(degree, most);
COMPONENT(constraint, count_size, count_one, add_counts, surplus_stops);
COMPONENT(stage, one_move);

AILS_PLUGIN(&old_removal, &old_insertion, &old_neighborhood, &old_acceptance, &old_cost_model,
            &old_degree, &old_constraint, &old_stage);
