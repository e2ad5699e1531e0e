/* Mends a bold move within its iteration, by a few steps of ruin and recreate around it. A step is
 * kept if it lowers the value. Under constraints that is much quicker than a descent. */
#include "common/tuning/leg-cost.h"

enum {
    EFFORT_A_STEP = 150, /* beyond what the placement counts */
    GRACE = 12           /* it does not give up before this part of its steps */
};

typedef struct state {
    ails_group *stages;
    int steps;
    double race;

    int center;
} state;

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "remove-insert",
     .kind = AILS_STAGE,
     .help = "the stages of a step"},
    {.name = "steps",
     .type = AILS_INTEGER,
     .offset = offsetof(state, steps),
     .initial = "40",
     .min = 1,
     .max = 1e9,
     .help = "the most steps"},
    {.name = "race",
     .type = AILS_REAL,
     .offset = offsetof(state, race),
     .initial = "3",
     .max = 1e9,
     .help = "halfway, it gives up if the value is too high by so many typical legs; it allows "
             "more before that, and less after"},
    {0}};

/* A customer of a changed route that breaks a rule, or else one of the move's centers. */
static int draw_center(ails_run *run)
{
    const ails_solution *solution = run->solution;
    for (int draw = 0; draw < 3; draw++) {
        const ails_route *route =
            solution->changed[ails_random_below(run, solution->changed_count)];
        if (route->size > 0 && (route->violation > 0 || run->center_count == 0))
            return route->stops[1 + ails_random_below(run, route->size)].node;
    }
    return ails_random_center(run);
}

static void take_step(state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    const int *centers = run->centers;
    int center_count = run->center_count;
    double value = run->acceptable = ails_value(solution);
    s->center = draw_center(run);
    run->centers = &s->center;
    run->center_count = 1;
    run->perturbed = false;
    ails_begin_trial(solution);
    ails_step step = ails_call_stages(run, s->stages->uses, s->stages->count);
    ails_end_trial(solution, step == AILS_CONTINUE && solution->unassigned_count == 0 &&
                                 ails_value(solution) < value);
    ails_close_empty_routes(solution);
    run->centers = centers;
    run->center_count = center_count;
    run->effort += EFFORT_A_STEP;
}

static ails_step mend(void *opaque, ails_run *run)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    if (solution->changed_count == 0 || solution->unassigned_count > 0)
        return AILS_CONTINUE;
    double acceptable = run->acceptable, allowance = s->race * leg_cost(run);
    double goal = acceptable < INFINITY ? acceptable : run->reference_value;
    for (int done = 0; done < s->steps && !ails_should_stop(run); done++) {
        double behind = ails_value(solution) - goal;
        if (behind <= 0 ||
            (done >= s->steps / GRACE && behind * done > allowance * (s->steps - done)))
            break;
        take_step(s, run);
    }
    run->acceptable = acceptable;
    run->perturbed = true;
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = mend, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "mend",
    .help = "Removes and inserts customers around a bold move, until the result would be accepted "
            "or is hopeless.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
};
AILS_PLUGIN(&component);
