/* Order crossover (Oliver, Smith and Holland 1987) on giant tours: the offspring keeps a stretch of
 * the solution's tour, takes the other customers in the mate's order, and is cut up by Split. */
#include "common/plans/split.h"

#include <stdlib.h>

typedef struct placed {
    double angle;
    int route;
} placed;

typedef struct state {
    ails_group *insertion;
    splitter splitter;
    ails_plan *own;
    placed *routes;
    int *parent_tour, *stops;
} state;

static const ails_parameter parameters[] = {INSERTION_PARAMETER, {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->own = ails_plan_new();
    s->routes = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->routes);
    s->parent_tour = ails_allocate_customers(run);
    s->stops = ails_allocate_customers(run);
    return (s->own || ails_fail(run, "out of memory")) && s->routes && s->parent_tour && s->stops &&
           start_splitter(&s->splitter, run) && ails_require(run, s->insertion, "insertion");
}

static void finish(void *opaque)
{
    ails_plan_free(((state *)opaque)->own);
}

static int by_angle(const void *a, const void *b)
{
    const placed *x = a, *y = b;
    return x->angle != y->angle ? (x->angle > y->angle) - (x->angle < y->angle)
                                : x->route - y->route;
}

/* The routes end to end, in their order around the depot where there are positions. Returns the
 * length. */
static int make_tour(state *s, const ails_instance *instance, const ails_plan *plan)
{
    for (int r = 0; r < plan->route_count; r++) {
        double x = 0, y = 0;
        for (int i = plan->first[r]; instance->x && i < plan->first[r + 1]; i++) {
            x += instance->x[plan->customers[i]] - instance->x[instance->customer_count];
            y += instance->y[plan->customers[i]] - instance->y[instance->customer_count];
        }
        s->routes[r] = (placed){atan2(y, x), r};
    }
    qsort(s->routes, (size_t)plan->route_count, sizeof *s->routes, by_angle);
    int *next = s->parent_tour;
    for (const placed *r = s->routes; r < s->routes + plan->route_count; r++)
        for (int i = plan->first[r->route]; i < plan->first[r->route + 1]; i++)
            *next++ = plan->customers[i];
    return (int)(next - s->parent_tour);
}

static bool cross(void *opaque, ails_run *run, const ails_member *mate)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    int n = solution->customer_count;
    if (n < 2 || !ails_save(solution, s->own))
        return false;
    int begin = ails_random_below(run, n), end = begin + 1 + ails_random_below(run, n - 1),
        count = 0;
    make_tour(s, run->instance, s->own);
    for (int at = begin; at < end; at++)
        ails_mark(run, s->stops[count++] = s->parent_tour[at % n]);
    /* The two may serve different customers. */
    int length = make_tour(s, run->instance, mate->plan);
    for (int i = end; i < end + length; i++)
        if (ails_mark(run, s->parent_tour[i % length]))
            s->stops[count++] = s->parent_tour[i % length];
    ails_load(solution, NULL);
    for (int i = 0; i < count; i++) {
        s->splitter.tour[(begin + i) % count] = s->stops[i];
        if (solution->is_left_out[s->stops[i]])
            ails_recall(solution, s->stops[i]);
    }
    for (int i = run->prize ? solution->unassigned_count - 1 : -1; i >= 0; i--)
        if (ails_mark(run, solution->unassigned[i]))
            ails_leave_out(solution, solution->unassigned[i]);
    split_tour(&s->splitter, run, count, ails_pick(run, s->insertion));
    return true;
}

static const ails_crossover crossover = {.size = sizeof crossover, .cross = cross};
static const ails_component component = {
    .size = sizeof component,
    .name = "order",
    .help = "Crosses the parents' giant tours (OX), and cuts the result into routes by Split.",
    .supports = AILS_FEATURES_3,
    .crossover = &crossover,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
