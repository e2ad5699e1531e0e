/* The same ω in every iteration. */
#include <ails/plugin.h>

typedef struct state {
    int omega;
} state;

static const ails_parameter parameters[] = {{.name = "omega",
                                             .type = AILS_INTEGER,
                                             .offset = offsetof(state, omega),
                                             .initial = "15",
                                             .min = 1,
                                             .max = 1000000,
                                             .help = "ω: how many customers move"},
                                            {0}};

static int choose(void *opaque, ails_run *run, const ails_use *removal)
{
    (void)run;
    (void)removal;
    return ((const state *)opaque)->omega;
}

static const ails_degree degree = {.size = sizeof degree, .degree = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "fixed",
    .help = "Moves the same number of customers in every iteration.",
    .supports = AILS_FEATURES_3,
    .degree = &degree,
    .state_size = sizeof(state),
    .parameters = parameters,
};
AILS_PLUGIN(&component);
