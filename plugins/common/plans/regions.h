/* How threads work together on one solution: they agree on it, each improves some of its routes,
 * and they put the pieces together again. All threads must make the same calls in the same order.
 */
#ifndef AILS_PLUGINS_REGIONS_H
#define AILS_PLUGINS_REGIONS_H

#include <ails/plugin.h>
#include <stdlib.h>

enum {
    ROUTES_A_REGION = 4
};

typedef struct placed_route {
    double key;
    const ails_route *route;
} placed_route;

/* What a thread brings to a meeting. */
typedef struct report {
    ails_plan *plan;
    double value;
    uint64_t seed;
} report;

typedef struct regions {
    int least_customers, meetings; /* parameters */

    report own;
    const void **reports;
    ails_plan *joined;
    uint64_t seed; /* the same in all threads after a meeting */
    placed_route *placed;
    const ails_route **routes;
    int *idle;
} regions;

static inline bool regions_start(regions *r, ails_run *run)
{
    size_t routes = run->thread_count > 1 ? (size_t)run->solution->route_limit : 0;
    r->own.plan = ails_plan_new();
    r->joined = ails_plan_new();
    r->reports = ails_allocate(run, (size_t)run->thread_count, sizeof *r->reports);
    r->placed = ails_allocate(run, routes, sizeof *r->placed);
    r->routes = ails_allocate(run, routes, sizeof(const ails_route *));
    r->idle = ails_allocate(run, (size_t)run->instance->type_count, sizeof *r->idle);
    return (r->own.plan && r->joined && r->reports && r->placed && r->routes && r->idle) ||
           ails_fail(run, "out of memory");
}

static inline void regions_finish(regions *r)
{
    ails_plan_free(r->own.plan);
    ails_plan_free(r->joined);
}

/* Every thread loads the plan of lowest value among those in the threads' own reports. Returns
 * whether all threads are still there. */
static inline bool load_best_report(regions *r, ails_run *run)
{
    r->own.seed = ails_random_bits(run);
    ails_meet(run, &r->own, r->reports);
    const report *best = NULL;
    bool everyone = true;
    for (int i = 0; i < run->thread_count; i++) {
        const report *other = r->reports[i];
        everyone &= other != NULL;
        best = other && (!best || other->value < best->value) ? other : best;
    }
    if (best && best->value < INFINITY) {
        ails_load(run->solution, best->plan);
        r->seed = best->seed;
    }
    ails_meet(run, NULL, NULL);
    return everyone;
}

static inline void agree_on_best(regions *r, ails_run *run)
{
    r->own.value = ails_save_best(run, r->own.plan) ? run->best_cost : INFINITY;
    load_best_report(r, run);
}

static inline bool agree_on_current(regions *r, ails_run *run)
{
    r->own.value = ails_save(run->solution, r->own.plan) ? ails_value(run->solution) : INFINITY;
    return load_best_report(r, run);
}

static inline int by_place(const void *a, const void *b)
{
    const placed_route *x = a;
    const placed_route *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key)
                            : x->route->stops[1].node - y->route->stops[1].node;
}

/* Lines the routes up between two random customers, and focuses on this thread's stretch. The
 * threads must hold the same solution, with at least a route each. */
static inline void take_region(regions *r, ails_run *run)
{
    const ails_solution *solution = run->solution;
    const ails_instance *instance = run->instance;
    ails_run shared = {.random_state = r->seed};
    int from = ails_random_below(&shared, instance->customer_count);
    int to = ails_random_below(&shared, instance->customer_count);
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        double sum = 0;
        for (int p = 1; p <= route->size; p++)
            sum += ails_distance(instance, from, route->stops[p].node) -
                   ails_distance(instance, to, route->stops[p].node);
        r->placed[i] = (placed_route){sum / route->size, route};
    }
    qsort(r->placed, (size_t)solution->route_count, sizeof *r->placed, by_place);
    int count = 0;
    int owner = 0;
    int64_t passed = 0;
    for (int i = 0; i < solution->route_count; i++) {
        if (owner == run->thread)
            r->routes[count++] = r->placed[i].route;
        passed += r->placed[i].route->size;
        bool full = passed * run->thread_count >= (int64_t)(owner + 1) * solution->customer_count;
        owner += full || solution->route_count - i <= run->thread_count - owner;
    }
    for (int t = 0; t < instance->type_count; t++) {
        int turn =
            (run->thread + ails_random_below(&shared, run->thread_count)) % run->thread_count;
        r->idle[t] =
            solution->idle[t] / run->thread_count + (turn < solution->idle[t] % run->thread_count);
    }
    ails_focus(run, r->routes, count, r->idle);
}

/* Loads the routes of all regions. False, with this thread's own solution kept, if one has left. */
static inline bool join_regions(regions *r, ails_run *run)
{
    bool whole = ails_save(run->solution, r->own.plan);
    r->own.seed = ails_random_bits(run);
    ails_meet(run, &r->own, r->reports);
    ails_plan_clear(r->joined);
    for (int i = 0; i < run->thread_count && whole; i++) {
        const report *other = r->reports[i];
        whole = other != NULL;
        for (int k = 0; whole && k < other->plan->route_count; k++) {
            const ails_plan *plan = other->plan;
            whole = ails_plan_add_route(r->joined, plan->type[k], plan->customers + plan->first[k],
                                        plan->first[k + 1] - plan->first[k]) ||
                    ails_fail(run, "out of memory");
            r->seed = other->seed;
        }
    }
    ails_meet(run, NULL, NULL);
    ails_unfocus(run);
    if (whole)
        ails_load(run->solution, r->joined);
    ails_adopt(run);
    return whole;
}

/* Calls `work` on this thread's region for each of so many stretches of the present part of the
 * budget. It ends early if a thread leaves, or there are too few customers or routes to share. */
static inline void work_on_regions(regions *r, ails_run *run,
                                   void (*work)(void *state, ails_run *run, double end),
                                   void *state)
{
    if (run->thread_count == 1 || r->least_customers == 0 ||
        run->instance->customer_count / run->thread_count < r->least_customers ||
        run->solution->focused)
        return;
    double begin = run->progress;
    double span = fmin(run->until, 1) - begin;
    bool together = agree_on_current(r, run);
    for (int i = 1; i <= r->meetings && together; i++) {
        if (run->solution->route_count < ROUTES_A_REGION * run->thread_count)
            return;
        take_region(r, run);
        work(state, run, begin + span * i / r->meetings);
        together = join_regions(r, run) && !ails_should_stop(run);
    }
}

/* For a state with a member `regions`. */
#define REGION_PARAMETERS                                                                          \
    {.name = "region-size",                                                                        \
     .type = AILS_INTEGER,                                                                         \
     .offset = offsetof(state, regions.least_customers),                                           \
     .initial = "0",                                                                               \
     .min = 0,                                                                                     \
     .max = 1e9,                                                                                   \
     .help = "with at least so many customers a thread, threads work on regions of one solution; " \
             "0 for never"},                                                                       \
    {                                                                                              \
        .name = "meetings", .type = AILS_INTEGER, .offset = offsetof(state, regions.meetings),     \
        .initial = "100", .min = 1, .max = 1e6,                                                    \
        .help = "how often the regions are joined and drawn anew"                                  \
    }

#endif
