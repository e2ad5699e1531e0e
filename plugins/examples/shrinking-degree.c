/* A degree: many customers move early in the run, and few at its end. Use it with
 * `degree = shrinking-degree`. */
#include <ails/plugin.h>

typedef struct taper {
    int first;
} taper;

static int how_many(void *state, ails_run *run, const ails_use *removal)
{
    (void)removal;
    const taper *self = state;
    return 2 + (int)((self->first - 2) * (1 - run->phase));
}

static const ails_degree degree = {.size = sizeof degree, .degree = how_many};

static const ails_parameter parameters[] = {
    {"first", AILS_INTEGER, offsetof(taper, first), "30", 2, 1000, "How many move at first."},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "shrinking-degree",
    .help = "Moves fewer customers as the run goes on, down to two.",
    .supports = AILS_FEATURES_3,
    .degree = &degree,
    .state_size = sizeof(taper),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
