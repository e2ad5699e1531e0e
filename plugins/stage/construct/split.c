/* A random tour of the unassigned customers, cut into routes by Split. */
#include "common/plans/split.h"

typedef struct state {
    ails_group *insertion;
    splitter splitter;
} state;

static const ails_parameter parameters[] = {INSERTION_PARAMETER, {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    return start_splitter(&s->splitter, run) && ails_require(run, s->insertion, "insertion");
}

static ails_step construct(void *opaque, ails_run *run)
{
    state *s = opaque;
    int count = run->solution->unassigned_count;
    for (int i = 0; i < count; i++)
        s->splitter.tour[i] = run->solution->unassigned[i];
    ails_shuffle(run, s->splitter.tour, count);
    split_tour(&s->splitter, run, count, ails_pick(run, s->insertion));
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = construct, .role = AILS_CONSTRUCT};
static const ails_component component = {
    .size = sizeof component,
    .name = "split",
    .help = "Cuts a random tour of the unassigned customers into the best routes and vehicles.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
