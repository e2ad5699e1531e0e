/* Exchanges a run of customers for a run of another route: Shift(k,0) and Swap(k,l) in the names of
 * Penna, Subramanian and Ochi (2013). */
#include "common/moves/runs.h"

typedef struct lengths {
    int give, take;
    bool reverse;
} lengths;

static void between(void *state, ails_scan *scan)
{
    const lengths *self = state;
    scan_exchanges(scan, self->give, self->take, self->reverse);
    if (self->take > 0 && self->take != self->give)
        scan_exchanges(scan, self->take, self->give, self->reverse);
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};

static const ails_parameter parameters[] = {
    {.name = "give",
     .type = AILS_INTEGER,
     .offset = offsetof(lengths, give),
     .initial = "2",
     .min = 1,
     .max = 100,
     .help = "how many consecutive customers leave one route"},
    {.name = "take",
     .type = AILS_INTEGER,
     .offset = offsetof(lengths, take),
     .initial = "1",
     .max = 100,
     .help = "how many come back from the other; 0 makes it a shift"},
    {.name = "reverse",
     .type = AILS_BOOLEAN,
     .offset = offsetof(lengths, reverse),
     .initial = "true",
     .help = "whether a run may be driven backwards"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "exchange",
    .help = "Exchanges runs of consecutive customers between two routes.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(lengths),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
