/* Keeps the search in one area for a while. On a large instance, what it reads is then in the
 * processor's cache. */
#include <ails/plugin.h>

typedef struct state {
    int steps, least_customers;

    int center;
    int left; /* steps before the next jump */
} state;

static const ails_parameter parameters[] = {{.name = "steps",
                                             .type = AILS_INTEGER,
                                             .offset = offsetof(state, steps),
                                             .initial = "50",
                                             .min = 1,
                                             .max = 1000000000.0,
                                             .help = "the iterations between two jumps"},
                                            {.name = "least-customers",
                                             .type = AILS_INTEGER,
                                             .offset = offsetof(state, least_customers),
                                             .initial = "1000",
                                             .min = 0,
                                             .max = 1000000000.0,
                                             .help = "it does nothing on a smaller instance"},
                                            {0}};

static ails_step wander(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (run->instance->customer_count < s->least_customers || run->neighbor_count == 0)
        return AILS_CONTINUE;
    s->center = ails_neighbors(run, s->center)[ails_random_below(run, run->neighbor_count)];
    if (--s->left <= 0 || !run->solution->route_of[s->center]) {
        s->center = ails_random_customer(run);
        s->left = s->steps;
    }
    run->centers = &s->center;
    run->center_count = run->solution->route_of[s->center] != NULL;
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = wander};
static const ails_component component = {
    .size = sizeof component,
    .name = "wander",
    .help = "Makes removals begin near where the last one did, with a jump now and then.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
};
AILS_PLUGIN(&component);
