/* Gives a list of stages a name, so that it can be used in several places or drawn as one. */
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

static ails_step run_in_order(void *opaque, ails_run *run)
{
    const state *s = opaque;
    return ails_call_stages(run, s->stages->uses, s->stages->count);
}

static const ails_stage stage = {.size = sizeof stage, .run = run_in_order, .role = AILS_CONTROL};
static const ails_component component = {
    .size = sizeof component,
    .name = "sequence",
    .help = "Runs stages in order.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
};
AILS_PLUGIN(&component);
