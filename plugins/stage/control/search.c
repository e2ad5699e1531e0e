/* A search within the search, with stages and an acceptance criterion of its own. It lasts for the
 * share of the budget that `parts` gives it, over which the phase runs its course. */
#include "common/plans/regions.h"

typedef struct state {
    int from;
    ails_group *start, *stages, *acceptance;
    double first_phase, last_phase;
    int weight;
    bool keep_best;

    ails_plan *plan;
    double best;        /* the cost of `plan` */
    double begin, span; /* in the run's progress */
    bool keeping;       /* not while the solution is shared out */
    regions regions;
} state;

static const ails_parameter parameters[] = {
    {.name = "from",
     .type = AILS_CHOICE,
     .offset = offsetof(state, from),
     .initial = "current",
     .choices = "current, best, nothing",
     .help = "the solution to begin with; the best is that of all threads"},
    {.name = "start",
     .type = AILS_GROUP,
     .offset = offsetof(state, start),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "stages that run once, first; from nothing, they must build a solution"},
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "the stages of an iteration"},
    {.name = "acceptance",
     .type = AILS_GROUP,
     .offset = offsetof(state, acceptance),
     .initial = "",
     .kind = AILS_ACCEPTANCE,
     .help = "its acceptance criterion; empty for that of [search]"},
    {.name = "first-phase",
     .type = AILS_REAL,
     .offset = offsetof(state, first_phase),
     .initial = "0",
     .min = 0,
     .max = 1,
     .help = "where in their schedules, such as cooling, its components begin"},
    {.name = "last-phase",
     .type = AILS_REAL,
     .offset = offsetof(state, last_phase),
     .initial = "1",
     .min = 0,
     .max = 1,
     .help = "where they end"},
    {.name = "weight",
     .type = AILS_INTEGER,
     .offset = offsetof(state, weight),
     .initial = "1",
     .min = 1,
     .max = 1000000.0,
     .help = "how many iterations each of its own counts for"},
    {.name = "keep-best",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, keep_best),
     .initial = "false",
     .help = "end with the best solution that it saw, not the last"},
    REGION_PARAMETERS,
    {0}};

enum {
    CURRENT,
    BEST,
    NOTHING
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->plan = ails_plan_new();
    return (s->plan || ails_fail(run, "out of memory")) && regions_start(&s->regions, run) &&
           ails_require(run, s->stages, "stages");
}

static void finish(void *opaque)
{
    state *s = opaque;
    ails_plan_free(s->plan);
    regions_finish(&s->regions);
}

static void set_out(state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    ails_set_price(solution, INFINITY);
    if (s->from == BEST && !solution->focused)
        agree_on_best(&s->regions, run);
    ails_begin_trial(solution);
    run->acceptable = INFINITY; /* no criterion judges the start stages */
    if (s->from == NOTHING)
        ails_load(solution, NULL);
    ails_step step = ails_call_stages(run, s->start->uses, s->start->count);
    ails_end_trial(solution, (step == AILS_CONTINUE || step == AILS_ADOPT) &&
                                 solution->unassigned_count == 0);
}

static void iterate_until(void *opaque, ails_run *run, double end)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    do {
        double done = s->span > 0 ? (run->progress - s->begin) / s->span : 1;
        ails_set_phase(run, s->first_phase + (s->last_phase - s->first_phase) * done);
        if (s->keeping && ails_feasible(solution) && solution->cost < s->best &&
            ails_save(solution, s->plan))
            s->best = solution->cost;
    } while (ails_iterate(run, s->stages, s->acceptance->uses[0], s->weight) &&
             run->progress < end);
}

static ails_step search(void *opaque, ails_run *run)
{
    state *s = opaque;
    set_out(s, run);
    s->begin = run->progress;
    s->span = fmin(run->until, 1) - s->begin;
    s->best = INFINITY;
    s->keeping = false;
    work_on_regions(&s->regions, run, iterate_until, s);
    s->keeping = s->keep_best;
    iterate_until(s, run, run->until);
    if (s->best < (ails_feasible(run->solution) ? run->solution->cost : INFINITY))
        ails_load(run->solution, s->plan);
    return AILS_ADOPT;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = search, .role = AILS_CONTROL, .traits = AILS_TAKES_BUDGET};
static const ails_component component = {
    .size = sizeof component,
    .name = "search",
    .help = "A search within the search, for a share of the budget, with its own stages and "
            "acceptance.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"start", "stages", "acceptance", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
