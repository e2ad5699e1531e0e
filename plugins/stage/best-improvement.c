/* The paper's local search, from the routes that changed in this iteration. */
#include "descent.h"

typedef struct state {
    ails_group *neighborhoods;
    int scan;

    descent descent;
} state;

static const ails_parameter parameters[] = {
    {.name = "neighborhoods",
     .type = AILS_GROUP,
     .offset = offsetof(state, neighborhoods),
     .initial = "",
     .kind = AILS_NEIGHBORHOOD,
     .help = "the moves to use; empty for the [search] list"},
    {.name = "scan",
     .type = AILS_CHOICE,
     .offset = offsetof(state, scan),
     .initial = "lazily",
     .choices = "at-once, lazily, never",
     .help = "when the customers of a changed route are scanned again, if their neighbors are the "
             "same"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    return descent_start(&s->descent, run, s->neighborhoods, AILS_IMPROVE, s->scan);
}

static void finish(void *opaque)
{
    descent_finish(&((state *)opaque)->descent);
}

static ails_step improve(void *opaque, ails_run *run)
{
    descent *d = &((state *)opaque)->descent;
    const ails_solution *solution = run->solution;
    for (int i = 0; i < solution->changed_count; i++)
        polish(d, solution->changed[i]);
    do {
        d->scope = d->scanning == LAZILY ? AILS_EARLIER : AILS_BETWEEN;
        for (int i = 0; i < solution->changed_count; i++)
            enqueue_route(d, solution->changed[i], d->scanning != TOUCHED_ONLY,
                          solution->changed[i]->stamp);
        d->scope = AILS_BETWEEN;
    } while (descend(d) > 0 && !ails_should_stop(run));
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = improve};
static const ails_component component = {
    .size = sizeof component,
    .name = "best-improvement",
    .help = "Applies the best move of all neighborhoods until none improves the solution.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
