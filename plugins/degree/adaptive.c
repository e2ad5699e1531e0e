/* The paper's control of ω: every γ uses, ω ← min(n, max(1, ω dβ / d)), where d is the mean
 * distance between the reference and the solutions that ω led to. */
#include "common/tuning/moving-mean.h"

#include <ails/plugin.h>

enum {
    NEW,
    DIFFERING
};

/* Numbers of routes this far apart share an ω; a search stays within far fewer. */
enum {
    ROUTE_COUNTS = 64
};

typedef struct control {
    double omega;
    moving_mean distance;
    int uses;
} control;

typedef struct state {
    double distance, distance_end;
    int gamma;
    int edges;
    bool per_route_count, moving_mean;

    int reference_routes;
    control *controls;
    control *last;
    int64_t attempt; /* the iteration in which `last` was used */
} state;

static const ails_parameter parameters[] = {
    {.name = "distance",
     .type = AILS_REAL,
     .offset = offsetof(state, distance),
     .initial = "15",
     .min = 1,
     .max = 1000000.0,
     .help = "dβ: the distance to aim at, in edges; also the first ω"},
    {.name = "distance-end",
     .type = AILS_REAL,
     .offset = offsetof(state, distance_end),
     .initial = "0",
     .min = 0,
     .max = 1000000.0,
     .help = "dβ at the end of the budget, reached geometrically; 0 keeps it constant"},
    {.name = "gamma",
     .type = AILS_INTEGER,
     .offset = offsetof(state, gamma),
     .initial = "20",
     .min = 1,
     .max = 1000000,
     .help = "γ: uses of an ω between its adjustments"},
    {.name = "edges",
     .type = AILS_CHOICE,
     .offset = offsetof(state, edges),
     .initial = "new",
     .choices = "new, differing",
     .help = "count the edges that the reference lacks, or those that either solution lacks"},
    {.name = "per-route-count",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, per_route_count),
     .initial = "true",
     .help = "keep an ω for each number of routes in the reference as well"},
    {.name = "moving-mean",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, moving_mean),
     .initial = "true",
     .help = "let the mean distance move on, not start anew at each adjustment"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->controls = ails_allocate(run, (size_t)run->use_count * ROUTE_COUNTS, sizeof *s->controls);
    s->attempt = -1;
    return s->controls != NULL;
}

static int choose(void *opaque, ails_run *run, const ails_use *removal)
{
    state *s = opaque;
    int routes = s->per_route_count ? s->reference_routes % ROUTE_COUNTS : 0;
    s->last = &s->controls[removal->index * ROUTE_COUNTS + routes];
    s->attempt = run->iteration;
    if (s->last->omega == 0)
        s->last->omega = fmin(s->distance, run->instance->customer_count);
    return (int)ceil(s->last->omega);
}

static void observe(void *opaque, ails_run *run, ails_outcome outcome)
{
    state *s = opaque;
    if (outcome != AILS_REJECTED)
        s->reference_routes = run->solution->route_count;
    if (s->attempt != run->iteration || run->solution->unassigned_count > 0)
        return;
    control *c = s->last;
    ails_difference difference = ails_compare_with_reference(run->solution, NULL);
    add_to_mean(&c->distance,
                difference.new_edges + (s->edges == DIFFERING ? difference.lost_edges : 0),
                s->gamma);
    if (++c->uses < s->gamma)
        return;
    double omega = c->omega * ails_scheduled(run, s->distance, s->distance_end) / c->distance.value;
    c->omega = fmin(run->instance->customer_count, fmax(1, omega));
    c->uses = 0;
    if (!s->moving_mean)
        c->distance = (moving_mean){0};
}

static double gauge(const void *opaque)
{
    const state *s = opaque;
    return s->last ? s->last->omega : s->distance;
}

static const ails_degree degree = {.size = sizeof degree, .degree = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "adaptive",
    .help = "Adapts ω for each removal, so that new solutions lie at a set distance from the "
            "reference.",
    .supports = AILS_FEATURES_3,
    .degree = &degree,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .observe = observe,
    .gauge_name = "omega",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
