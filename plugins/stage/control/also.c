/* A perturbation stands down if another has run in the same iteration. Here it does not. */
#include <ails/plugin.h>

typedef struct state {
    ails_group *stages;
} state;

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "the stages to run, in order"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    return ails_require(run, ((const state *)opaque)->stages, "stages");
}

static ails_step run_anyway(void *opaque, ails_run *run)
{
    const state *s = opaque;
    bool perturbed = run->perturbed;
    run->perturbed = false;
    ails_step step = ails_call_stages(run, s->stages->uses, s->stages->count);
    run->perturbed |= perturbed;
    return step;
}

static const ails_stage stage = {.size = sizeof stage, .run = run_anyway, .role = AILS_CONTROL};
static const ails_component component = {
    .size = sizeof component,
    .name = "also",
    .help =
        "Runs perturbations even if an earlier stage of the iteration has perturbed the solution.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
};
AILS_PLUGIN(&component);
