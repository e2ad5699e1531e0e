/* The local search of hybrid genetic algorithms: it goes through all customers in random order, and
 * applies the best move around each at once. It suits plans that are new all over. */
#include "common/moves/polish.h"

typedef struct state {
    ails_group *neighborhoods;

    int *order;
    uint64_t *scanned; /* by customer: the clock at its last scan in this call */
} state;

static const ails_parameter parameters[] = {NEIGHBORHOODS_PARAMETER, {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->order = ails_allocate_customers(run);
    s->scanned = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->scanned);
    return s->order && s->scanned;
}

static bool improve_around(state *s, ails_run *run, int customer)
{
    const ails_group *moves = s->neighborhoods;
    uint64_t since = s->scanned[customer];
    s->scanned[customer] = run->solution->clock;
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_around(scan, customer, AILS_BETWEEN, since, moves->uses, moves->count);
    const ails_route *route = run->solution->route_of[customer];
    if (route && route->stamp > since)
        ails_scan_around(scan, customer, AILS_WITHIN, 0, moves->uses, moves->count);
    if (scan->best)
        ails_apply_from(run, ails_scan_winner(scan), scan->best);
    return scan->best != NULL;
}

static ails_step descend(void *opaque, ails_run *run)
{
    state *s = opaque;
    int count = run->solution->customer_count;
    for (int i = 0; i < count; i++)
        s->scanned[s->order[i] = run->solution->customers[i]] = 0;
    ails_shuffle(run, s->order, count);
    for (int i = 0, quiet = 0; quiet < count && (i % 32 || !ails_should_stop(run));
         i = (i + 1) % count)
        quiet = improve_around(s, run, s->order[i]) ? 0 : quiet + 1;
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = descend, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "first-improvement",
    .help = "Applies the best move around each customer in turn, until none improves the solution.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"neighborhoods", NULL},
    .start = start,
};
AILS_PLUGIN(&component);
