/* Late acceptance (Burke and Bykov 2017): a solution is accepted if it is no worse than the
 * reference, or than the reference was `length` iterations ago. It needs no unit of cost. */
#include <ails/plugin.h>

typedef struct history {
    int length;
    double *values; /* a ring, filled when the first iteration begins */
    bool filled;
    int oldest;
} history;

static bool start(void *state, ails_run *run)
{
    history *self = state;
    self->values = ails_allocate(run, (size_t)self->length, sizeof *self->values);
    return self->values != NULL;
}

static double bound(void *state, ails_run *run, double reference)
{
    (void)run;
    history *self = state;
    for (int i = 0; !self->filled && i < self->length; i++)
        self->values[i] = reference;
    self->filled = true;
    return fmax(reference, self->values[self->oldest]);
}

static bool accept(void *state, ails_run *run, double candidate, double reference)
{
    return candidate <= bound(state, run, reference);
}

/* Here, not in `accept`, which a stage that rejects an iteration bypasses. */
static void observe(void *state, ails_run *run, ails_outcome outcome)
{
    history *self = state;
    self->values[self->oldest] =
        outcome == AILS_REJECTED ? run->reference_value : ails_value(run->solution);
    self->oldest = (self->oldest + 1) % self->length;
}

static const ails_acceptance acceptance = {
    .size = sizeof acceptance, .accept = accept, .bound = bound};

static const ails_parameter parameters[] = {
    {.name = "length",
     .type = AILS_INTEGER,
     .offset = offsetof(history, length),
     .initial = "1000",
     .min = 1,
     .max = 1e8,
     .help = "how many iterations back it looks; longer converges later, and further"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "late-acceptance",
    .help = "Accepts what is no worse than the reference is, or was some iterations ago.",
    .supports = AILS_FEATURES_3,
    .acceptance = &acceptance,
    .state_size = sizeof(history),
    .parameters = parameters,
    .start = start,
    .observe = observe,
};

AILS_PLUGIN(&component);
