/* An acceptance criterion with state and parameters: record-to-record travel (Dueck 1993) accepts
 * whatever is within a margin of the best value seen, the record.
 *
 *     [search]
 *     acceptance = record-to-record
 *     [acceptance.record-to-record]
 *     margin = 0.02
 */
#include <ails/plugin.h>

/* Each run has its own copy, zeroed but for the parameters. */
typedef struct travel {
    double margin;
    bool narrowing;
    double record;
} travel;

static bool start(void *state, ails_run *run)
{
    (void)run;
    travel *self = state;
    self->record = INFINITY;
    return true;
}

/* Optional: knowing the bound in advance lets an insertion give up early. */
static double bound(void *state, ails_run *run, double reference)
{
    travel *self = state;
    self->record = fmin(self->record, reference);
    double margin = self->narrowing ? self->margin * (1 - run->phase) : self->margin;
    return fmax(reference, self->record * (1 + margin));
}

static bool accept(void *state, ails_run *run, double candidate, double reference)
{
    return candidate <= bound(state, run, reference);
}

static const ails_acceptance acceptance = {
    .size = sizeof acceptance, .accept = accept, .bound = bound};

/* From these the core checks the INI file, fills in the state and prints the help. */
static const ails_parameter parameters[] = {
    {.name = "margin",
     .type = AILS_REAL,
     .offset = offsetof(travel, margin),
     .initial = "0.01",
     .min = 0,
     .max = 1,
     .help = "how far above the record it accepts, as a share of the record"},
    {.name = "narrowing",
     .type = AILS_BOOLEAN,
     .offset = offsetof(travel, narrowing),
     .initial = "true",
     .help = "whether the margin shrinks to 0 over the run"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "record-to-record",
    .help = "Accepts solutions within a margin of the best one seen.",
    .supports = AILS_FEATURES_3,
    .acceptance = &acceptance,
    .state_size = sizeof(travel),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
