/* Moves a short run of customers elsewhere, on its own route or another (Or 1976). */
#include "common/moves/runs.h"

typedef struct range {
    int shortest, longest;
    bool reverse;
} range;

static void between(void *state, ails_scan *scan)
{
    const range *self = state;
    for (int length = self->shortest; length <= self->longest; length++)
        scan_exchanges(scan, length, 0, self->reverse);
}

/* Offers to put `run` after position `after` of its own route. Leaving its place adds `closing`. */
AILS_INLINE void try_place(ails_scan *scan, stretch run, double closing, int after, bool reversed)
{
    if (after >= run.first - 1 && after <= run.last)
        return;
    const ails_route *route = run.route;
    double added = replacement(scan->instance, (stretch){route, after + 1, after}, run, reversed);
    double change = ails_cost_change(scan->solution, route, closing + added, 0, 0);
    if (change >= ails_allowance(scan, ails_reorder_violation(route)))
        return;
    ails_move move;
    move.route_count = 0;
    ails_rebuild *rebuild = ails_move_route(&move, route, route->type);
    bool earlier = after < run.first;
    ails_take(rebuild, route, 1, earlier ? after : run.first - 1, false);
    ails_take(rebuild, route, run.last + 1, after, false);
    ails_take(rebuild, route, run.first, run.last, reversed);
    ails_take(rebuild, route, after + 1, run.first - 1, false);
    ails_take(rebuild, route, earlier ? run.last + 1 : after + 1, route->size, false);
    ails_offer(scan, &move, change);
}

/* The scanned customer comes to follow or precede each candidate, or either end of the route. */
static void place_run(ails_scan *scan, stretch run, bool may_reverse)
{
    double closing = replacement(scan->instance, run, (stretch){run.route, 1, 0}, false);
    bool turn_to_follow = run.first != scan->position, turn_to_precede = run.last != scan->position;
    for (int i = 0; i <= scan->candidate_count; i++) {
        bool ends = i == scan->candidate_count;
        int at = ends ? 0 : scan->candidates[i].position;
        if (may_reverse || !turn_to_follow)
            try_place(scan, run, closing, at, turn_to_follow);
        if (may_reverse || !turn_to_precede)
            try_place(scan, run, closing, ends ? run.route->size : at - 1, turn_to_precede);
    }
}

static void within(void *state, ails_scan *scan)
{
    const range *self = state;
    if (ails_reorder_violation(scan->route) > scan->violation_limit)
        return;
    stretch run;
    for (int length = self->shortest; length <= self->longest; length++)
        for (int begins = 0; begins < 2; begins++)
            if (run_at(scan, length, begins, &run))
                place_run(scan, run, self->reverse);
}

static const ails_neighborhood neighborhood = {
    .size = sizeof neighborhood, .between = between, .within = within};

static const ails_parameter parameters[] = {
    {.name = "shortest",
     .type = AILS_INTEGER,
     .offset = offsetof(range, shortest),
     .initial = "2",
     .min = 1,
     .max = 100,
     .help = "the fewest customers in a run"},
    {.name = "longest",
     .type = AILS_INTEGER,
     .offset = offsetof(range, longest),
     .initial = "3",
     .min = 1,
     .max = 100,
     .help = "the most customers in a run"},
    {.name = "reverse",
     .type = AILS_BOOLEAN,
     .offset = offsetof(range, reverse),
     .initial = "true",
     .help = "whether a run may be driven backwards"},
    {0},
};

static const ails_ordering orderings[] = {{"shortest", "longest"}, {0}};

static const ails_component component = {
    .size = sizeof component,
    .name = "or-opt",
    .help = "Moves a short run of consecutive customers, within its route or to another.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(range),
    .parameters = parameters,
    .orderings = orderings,
};

AILS_PLUGIN(&component);
