/* Runs other stages now and then. */
#include <ails/plugin.h>

typedef struct state {
    int period;
    double effort;
    ails_group *stages;

    int wait;
} state;

static const ails_parameter parameters[] = {
    {.name = "period",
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
    {.name = "effort",
     .type = AILS_REAL,
     .offset = offsetof(state, effort),
     .initial = "0",
     .min = 0,
     .max = 1e9,
     .help = "wait longer if need be, so that they scan no more than about so many moves a call; 0 "
             "for no limit"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->wait = s->period;
    return ails_require(run, s->stages, "stages");
}

static ails_step step(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (--s->wait > 0)
        return AILS_CONTINUE;
    int64_t before = run->effort;
    ails_step result = ails_call_stages(run, s->stages->uses, s->stages->count);
    double owed = s->effort > 0 ? (double)(run->effort - before) / s->effort : 0;
    s->wait = (int)fmin(fmax(owed, s->period), INT_MAX);
    return result;
}

static const ails_stage stage = {.size = sizeof stage, .run = step, .role = AILS_CONTROL};
static const ails_component component = {
    .size = sizeof component,
    .name = "sometimes",
    .help = "Runs other stages once in so many calls.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
};
AILS_PLUGIN(&component);
