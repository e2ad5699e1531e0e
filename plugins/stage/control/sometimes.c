/* Runs other stages now and then. */
#include <ails/plugin.h>

enum {
    LEAST_TRIES = 200, /* a rescue works by many; one that has no room for so many ends at once */
    RESCUE_PACE = 6
};

/* After this share of a time limit, a rescue lets the stages after it have their turn too. It then
 * runs only RESCUE_PACE times as often as usual. */
static const double FIRST_SHARE = 0.05;

typedef struct state {
    int period;
    double effort, rescue, times;
    ails_group *stages;

    int wait;
    double dearest_try, credit; /* what a try of the rescue may take on average, and has saved up */
    double last_progress;       /* at its last run */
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
    {.name = "times",
     .type = AILS_REAL,
     .offset = offsetof(state, times),
     .initial = "0",
     .min = 0,
     .max = 1e9,
     .help = "wait less if need be, so that even a short budget has about so many runs"},
    {.name = "rescue",
     .type = AILS_REAL,
     .offset = offsetof(state, rescue),
     .initial = "0",
     .min = 0,
     .max = 1e18,
     .help = "while there is no feasible plan, run them in every call, until they have "
             "scanned so many moves"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->wait = s->period;
    s->dearest_try = s->rescue / LEAST_TRIES;
    s->credit = s->dearest_try;
    return ails_require(run, s->stages, "stages");
}

static ails_step step(void *opaque, ails_run *run)
{
    state *s = opaque;
    bool rescuing = s->rescue > 0 && run->best_cost == INFINITY;
    s->wait -= rescuing ? RESCUE_PACE : 1;
    bool due = s->wait <= 0 || (run->progress - s->last_progress) * s->times >= 1;
    if (!due && (!rescuing || (ails_timed(run) && run->progress > FIRST_SHARE)))
        return AILS_CONTINUE;
    s->last_progress = run->progress;
    int64_t before = run->effort;
    ails_step result = ails_call_stages(run, s->stages->uses, s->stages->count);
    double spent = (double)(run->effort - before);
    s->credit += s->dearest_try - spent;
    s->rescue = s->credit > 0 ? s->rescue - spent : 0;
    double owed = s->effort > 0 ? spent / s->effort : 0;
    s->wait = (int)fmin(fmax(owed, s->period), INT_MAX);
    /* Under an iteration limit, a rescue's many failures must not use up the budget. */
    bool failed = run->perturbed && ails_value(run->solution) > run->acceptable &&
                  !ails_feasible(run->solution);
    return rescuing && failed && result == AILS_CONTINUE && !ails_timed(run) ? AILS_ABANDON
                                                                             : result;
}

static const ails_stage stage = {.size = sizeof stage, .run = step, .role = AILS_CONTROL};
static const ails_component component = {
    .size = sizeof component,
    .name = "sometimes",
    .help = "Runs other stages once in so many calls.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
};
AILS_PLUGIN(&component);
