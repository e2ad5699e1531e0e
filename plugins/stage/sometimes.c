/* Runs other stages now and then. */
#include "unassigned.h"

typedef struct state {
    int period;
    ails_group *stages;

    int wait;
} state;

static const ails_parameter parameters[] = {{.name = "period",
                                             .type = AILS_INTEGER,
                                             .offset = offsetof(state, period),
                                             .initial = "100",
                                             .min = 1,
                                             .max = 1000000000.0,
                                             .help = "the calls between two runs"},
                                            {.name = "stages",
                                             .type = AILS_GROUP,
                                             .offset = offsetof(state, stages),
                                             .initial = "",
                                             .kind = AILS_STAGE,
                                             .help = "the stages to run, in order"},
                                            {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->wait = s->period;
    return require(run, s->stages, "stages");
}

static ails_step step(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (--s->wait > 0)
        return AILS_CONTINUE;
    s->wait = s->period;
    return ails_call_stages(run, s->stages->uses, s->stages->count);
}

static const ails_stage stage = {.size = sizeof stage, .run = step};
static const ails_component component = {
    .size = sizeof component,
    .name = "sometimes",
    .help = "Runs other stages once in so many calls.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
