/* The paper's threshold: b̄ = f̲ + η (f̄ − f̲), between the recent best f̲ and the mean f̄. */
#include "common/tuning/moving-mean.h"

#include <ails/plugin.h>

typedef struct state {
    double eta, eta_end;
    int window;
    int recent;

    moving_mean mean;
    double *values; /* a ring of the last two windows */
    int64_t seen;
    double threshold;
} state;

static const ails_parameter parameters[] = {
    {.name = "eta",
     .type = AILS_REAL,
     .offset = offsetof(state, eta),
     .initial = "0.2",
     .min = 0,
     .max = 1,
     .help = "η: 0 puts the threshold at the recent best, 1 at the mean"},
    {.name = "eta-end",
     .type = AILS_REAL,
     .offset = offsetof(state, eta_end),
     .initial = "0",
     .min = 0,
     .max = 1,
     .help = "η at the end of the budget, reached geometrically; 0 keeps it constant"},
    {.name = "window",
     .type = AILS_INTEGER,
     .offset = offsetof(state, window),
     .initial = "20",
     .min = 1,
     .max = 100000,
     .help = "λ: the iterations that the mean and the recent best look back on"},
    {.name = "recent",
     .type = AILS_CHOICE,
     .offset = offsetof(state, recent),
     .initial = "blocks",
     .choices = "blocks, sliding",
     .help = "the recent best is that of this block of λ iterations and the one before, or of the "
             "last λ"},
    {0}};

enum {
    BLOCKS,
    SLIDING
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->values = ails_allocate(run, 2 * (size_t)s->window, sizeof *s->values);
    s->threshold = NAN;
    return s->values != NULL;
}

static double recent_best(const state *s)
{
    int64_t span = s->recent == BLOCKS ? s->window + s->seen % s->window + 1 : s->window;
    double best = INFINITY;
    for (int64_t i = s->seen - 1; i >= 0 && i >= s->seen - span; i--) {
        double value = s->values[i % (2 * (int64_t)s->window)];
        best = value < best ? value : best;
    }
    return best;
}

static bool accept(void *opaque, ails_run *run, double candidate, double reference)
{
    (void)reference;
    state *s = opaque;
    s->values[s->seen++ % (2 * (int64_t)s->window)] = candidate;
    add_to_mean(&s->mean, candidate, s->window);
    double best = recent_best(s);
    s->threshold = best + ails_scheduled(run, s->eta, s->eta_end) * (s->mean.value - best);
    return candidate <= s->threshold;
}

static double gauge(const void *opaque)
{
    return ((const state *)opaque)->threshold;
}

static const ails_acceptance acceptance = {.size = sizeof acceptance, .accept = accept};
static const ails_component component = {
    .size = sizeof component,
    .name = "threshold",
    .help = "Accepts up to a threshold between the recent best and the recent mean.",
    .supports = AILS_FEATURES_3,
    .acceptance = &acceptance,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .gauge_name = "threshold",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
