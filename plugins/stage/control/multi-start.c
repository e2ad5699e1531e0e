/* Begins again from nothing when the reference has not improved for n + βv iterations, v being the
 * number of routes (Penna, Subramanian and Ochi 2013). The core keeps the best of all starts. */
#include <ails/plugin.h>

typedef struct starts {
    ails_group *stages;
    double per_customer, per_route;
    int64_t stalled, count;
} starts;

static bool start(void *state, ails_run *run)
{
    const starts *self = state;
    return ails_require(run, self->stages, "stages");
}

static ails_step restart_if_stalled(void *state, ails_run *run)
{
    starts *self = state;
    ails_solution *solution = run->solution;
    if ((double)self->stalled <
        self->per_customer * solution->customer_count + self->per_route * solution->route_count)
        return AILS_CONTINUE;
    ails_load(solution, NULL);
    ails_step step = ails_call_stages(run, self->stages->uses, self->stages->count);
    if (step == AILS_ABANDON || step == AILS_REJECT || !ails_feasible(solution)) {
        self->stalled /= 2; /* where construction is hard, search on before trying again */
        return AILS_REJECT;
    }
    self->stalled = 0;
    self->count++;
    return AILS_ADOPT;
}

static void observe(void *state, ails_run *run, ails_outcome outcome)
{
    (void)run;
    starts *self = state;
    self->stalled = outcome == AILS_NEW_BEST || outcome == AILS_BETTER ? 0 : self->stalled + 1;
}

static double gauge(const void *state)
{
    return (double)((const starts *)state)->count;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = restart_if_stalled, .role = AILS_CONTROL};

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(starts, stages),
     .initial = "random-insertion, feasibility",
     .kind = AILS_STAGE,
     .help = "the stages that build a new solution"},
    {.name = "per-customer",
     .type = AILS_REAL,
     .offset = offsetof(starts, per_customer),
     .initial = "1",
     .max = 1e9,
     .help = "iterations without improvement, for each customer"},
    {.name = "per-route",
     .type = AILS_REAL,
     .offset = offsetof(starts, per_route),
     .initial = "5",
     .max = 1e9,
     .help = "β: further iterations, for each route"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "multi-start",
    .help = "Builds a new solution from nothing when the search has stalled.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(starts),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
    .observe = observe,
    .gauge_name = "restarts",
    .gauge = gauge,
};

AILS_PLUGIN(&component);
