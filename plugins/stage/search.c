/* A search within the search, with stages and an acceptance criterion of its own. It lasts for the
 * share of the budget that `parts` gives it, over which the phase runs its course. */
#include "unassigned.h"
#include <stdio.h>
#include <stdlib.h>

typedef struct state {
    int from;
    ails_group *start, *stages, *acceptance;
    double first_phase, last_phase;
    int weight;
    bool keep_best;

    ails_plan *plan;
} state;

static const ails_parameter parameters[] = {
    {.name = "from",
     .type = AILS_CHOICE,
     .offset = offsetof(state, from),
     .initial = "current",
     .choices = "current, best, nothing",
     .help = "the solution to begin with"},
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
    return (s->plan || ails_fail(run, "out of memory")) && require(run, s->stages, "stages");
}

static void finish(void *opaque)
{
    ails_plan_free(((state *)opaque)->plan);
}

static void set_out(const state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    ails_set_price(solution, INFINITY);
    if (s->from == BEST && ails_save_best(run, s->plan))
        ails_load(solution, s->plan);
    ails_begin_trial(solution);
    if (s->from == NOTHING)
        ails_load(solution, NULL);
    ails_step step = ails_call_stages(run, s->start->uses, s->start->count);
    ails_end_trial(solution, (step == AILS_CONTINUE || step == AILS_ADOPT) &&
                                 solution->unassigned_count == 0);
}

static ails_step search(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    set_out(s, run);
    double begin = run->progress;
    double span = fmin(run->until, 1) - begin;
    double best = INFINITY;
    do {
        ails_set_phase(run, span > 0 ? s->first_phase + (s->last_phase - s->first_phase) *
                                                            (run->progress - begin) / span
                                     : s->last_phase);
        if (s->keep_best && ails_feasible(solution) && solution->cost < best &&
            ails_save(solution, s->plan))
            best = solution->cost;
    } while (ails_iterate(run, s->stages, s->acceptance->uses[0], s->weight) &&
             run->progress < run->until);
    if (best < INFINITY)
        ails_load(solution, s->plan);
    if (getenv("DBG"))
        fprintf(stderr, "cycle w%d p %.2f/%d cost %.2f m %d viol %.0f best %.2f\n", s->weight,
                run->progress, s->weight, run->solution->cost, run->solution->route_count,
                run->solution->violation, run->best_cost);
    return AILS_ADOPT;
}

static const ails_stage stage = {.size = sizeof stage, .run = search};
static const ails_component component = {
    .size = sizeof component,
    .name = "search",
    .help = "A search within the search, for a share of the budget, with its own stages and "
            "acceptance.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
