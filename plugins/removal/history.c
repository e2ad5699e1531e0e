/* Historical node-pair removal (Pisinger and Ropke 2007). Each edge remembers the best solution
 * that it has been in, and the customers go whose edges have only been in poor ones. */
#include "common/moves/edge-table.h"
#include "common/tuning/tournament.h"

typedef struct state {
    int draws;

    edge_table edges; /* the lowest value with each, and how often it was seen */
    int credit;       /* edges seen since the last whole solution */
} state;

static const ails_parameter parameters[] = {
    {.name = "draws",
     .type = AILS_INTEGER,
     .offset = offsetof(state, draws),
     .initial = "4",
     .min = 1,
     .max = 1000,
     .help = "each customer removed has the worst history of so many"},
    {0},
};

static void finish(void *opaque)
{
    free(((state *)opaque)->edges.records);
}

static void record_route(state *s, ails_run *run, const ails_route *route)
{
    double value = ails_value(run->solution);
    edge_record *record;
    for (int p = 0;
         p <= route->size && route->size > 0 &&
         (record = enter_edge(&s->edges, run,
                              ails_edge_between(route->stops[p].node, route->stops[p + 1].node)));
         p++)
        record->mark = record->count++ > 0 ? fmin(record->mark, value) : value;
    s->credit += route->size;
}

/* The routes that did not change gain only from a better solution, and are recorded no more often
 * than keeps the time of an iteration from growing with n. */
static void observe(void *opaque, ails_run *run, ails_outcome outcome)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    if (solution->unassigned_count > 0)
        return;
    bool whole = outcome <= AILS_BETTER && s->credit >= solution->customer_count;
    for (int i = 0; i < (whole ? solution->route_count : solution->changed_count); i++)
        record_route(s, run, whole ? solution->routes[i] : solution->changed[i]);
    s->credit = whole                                  ? 0
                : s->credit < solution->customer_count ? s->credit
                                                       : solution->customer_count;
}

/* An edge without a history counts with the present solution. */
static double past_value(const void *opaque, const ails_solution *solution, int customer)
{
    const state *s = opaque;
    const ails_stop *stop = solution->route_of[customer]->stops + solution->position[customer];
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
        edge_record record = read_edge(&s->edges, ails_edge_between(customer, stop[side].node));
        sum += record.count > 0 ? record.mark : ails_value(solution);
    }
    return sum;
}

static int choose(void *opaque, ails_run *run, int degree, int *customers)
{
    const state *s = opaque;
    return choose_worst(past_value, s, run, s->draws, degree, customers);
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "history",
    .help = "Removes customers whose edges have been in no good solution.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
    .state_size = sizeof(state),
    .parameters = parameters,
    .finish = finish,
    .observe = observe,
};
AILS_PLUGIN(&component);
