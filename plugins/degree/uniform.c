/* Draws the degree anew in each iteration, as ALNS does (Ropke and Pisinger 2006). */
#include <ails/plugin.h>

typedef struct bounds {
    int least, most;
    double share;
} bounds;

static int draw(void *state, ails_run *run, const ails_use *removal)
{
    (void)removal;
    const bounds *self = state;
    int most = (int)fmin(self->most, self->share * run->solution->customer_count);
    return most <= self->least ? self->least
                               : self->least + ails_random_below(run, most - self->least + 1);
}

static const ails_degree degree = {.size = sizeof degree, .degree = draw};

static const ails_parameter parameters[] = {
    {.name = "least",
     .type = AILS_INTEGER,
     .offset = offsetof(bounds, least),
     .initial = "4",
     .min = 1,
     .max = 1e6,
     .help = "the fewest customers; it overrides the two upper bounds"},
    {.name = "most",
     .type = AILS_INTEGER,
     .offset = offsetof(bounds, most),
     .initial = "100",
     .min = 1,
     .max = 1e6,
     .help = "the most customers"},
    {.name = "share",
     .type = AILS_REAL,
     .offset = offsetof(bounds, share),
     .initial = "0.4",
     .max = 1,
     .help = "the largest share of all customers"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "uniform",
    .help = "Moves a number of customers drawn evenly from a range.",
    .supports = AILS_FEATURES_3,
    .degree = &degree,
    .state_size = sizeof(bounds),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
