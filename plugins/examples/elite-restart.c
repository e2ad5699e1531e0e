/* A stage with a pool: it keeps a few good plans that differ, and now and then goes back to one.
 * Use it with `before = elite-restart`. */
#include <ails/plugin.h>

enum {
    PLANS = 5,
    PERIOD = 10 /* calls */
};

typedef struct memory {
    ails_pool *pool;
    int calls;
} memory;

static bool start(void *state, ails_run *run)
{
    memory *self = state;
    self->pool = ails_pool_new(run, PLANS + 1);
    return self->pool != NULL;
}

/* The dearer of the two plans that are most alike. Members are in order, the cheapest first. */
static const ails_member *least_useful(ails_pool *pool)
{
    const ails_member *found = NULL;
    double least = INFINITY;
    for (int i = 1; i < pool->count; i++)
        for (int k = 0; k < i; k++) {
            double distance = ails_pool_distance(pool, pool->members[i], pool->members[k]);
            found = distance < least ? pool->members[i] : found;
            least = fmin(least, distance);
        }
    return found;
}

static ails_step restart(void *state, ails_run *run)
{
    memory *self = state;
    ails_pool *pool = self->pool;
    if (++self->calls < PERIOD || run->solution->focused || !ails_feasible(run->solution) ||
        !ails_pool_add(pool))
        return AILS_CONTINUE;
    self->calls = 0;
    if (pool->count > PLANS)
        ails_pool_remove(pool, least_useful(pool));
    ails_load(run->solution, pool->members[ails_random_below(run, pool->count)]->plan);
    return AILS_ADOPT;
}

static const ails_stage stage = {.size = sizeof stage, .run = restart, .role = AILS_RECOMBINE};

static const ails_component component = {
    .size = sizeof component,
    .name = "elite-restart",
    .help = "Goes back to one of a few good plans now and then.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(memory),
    .start = start,
};

AILS_PLUGIN(&component);
