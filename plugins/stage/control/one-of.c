/* Runs one stage of several, so that a setup can choose among perturbations. */
#include <ails/plugin.h>

/* A stage that changes nothing is drawn again, this often at most. */
enum {
    DRAWS = 10
};

typedef struct choice {
    ails_group *stages;
} choice;

static bool start(void *state, ails_run *run)
{
    const choice *self = state;
    return ails_require(run, self->stages, "stages");
}

static ails_step run_one(void *state, ails_run *run)
{
    const choice *self = state;
    uint64_t clock = run->solution->clock;
    ails_step step = AILS_CONTINUE;
    for (int draw = 0; draw < DRAWS && step == AILS_CONTINUE && run->solution->clock == clock;
         draw++) {
        ails_use *drawn = ails_pick(run, self->stages);
        step = ails_call_stages(run, &drawn, 1);
    }
    return step;
}

static const ails_stage stage = {.size = sizeof stage, .run = run_one, .role = AILS_CONTROL};

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(choice, stages),
     .initial = "random-exchanges, split-route",
     .kind = AILS_STAGE,
     .help = "the stages to draw from, by weight"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "one-of",
    .help = "Runs one of several stages, drawn by weight, or another if that changes nothing.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(choice),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
