/* The paper's feasibility procedure: moves that cut the violation, the cheapest per unit first.
 * When none is left it opens a route and goes on; without a vehicle for that, it gives up. */
#include "descent.h"
#include "fleet.h"

typedef struct state {
    ails_group *neighborhoods;
    int scan;
    bool abandon;

    descent descent;
} state;

static const ails_parameter parameters[] = {
    {.name = "neighborhoods",
     .type = AILS_GROUP,
     .offset = offsetof(state, neighborhoods),
     .initial = "",
     .kind = AILS_NEIGHBORHOOD,
     .help = "the moves to use; empty for the [search] list"},
    {.name = "abandon",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, abandon),
     .initial = "true",
     .help = "draw the iteration again if the repair fails"},
    {.name = "scan",
     .type = AILS_CHOICE,
     .offset = offsetof(state, scan),
     .initial = "lazily",
     .choices = "at-once, lazily",
     .help = "when the customers of a changed route are scanned again, if their neighbors are the "
             "same"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    return descent_start(&s->descent, run, s->neighborhoods, AILS_REPAIR, s->scan);
}

static void finish(void *opaque)
{
    descent_finish(&((state *)opaque)->descent);
}

static bool repair_once(descent *d)
{
    const ails_solution *solution = d->run->solution;
    int among_changed = 0;
    for (int i = 0; i < solution->changed_count; i++)
        among_changed += solution->changed[i]->violation > 0;
    bool all = among_changed < solution->violating_routes;
    const ails_route *const *routes = all ? solution->routes : solution->changed;
    for (int i = 0; i < (all ? solution->route_count : solution->changed_count); i++)
        if (routes[i]->violation > 0)
            enqueue_route(d, routes[i], true, solution->clock);
    return descend(d) > 0;
}

/* Returns whether any move helped. */
static bool repair(descent *d)
{
    bool helped = false;
    /* Far routes are tried only when the near ones have not been enough. */
    for (int round = 0; d->run->solution->violating_routes > 0 && !ails_should_stop(d->run);
         round++) {
        d->scope = round == 0 && d->scanning == LAZILY ? AILS_BETWEEN : AILS_ANYWHERE;
        if (repair_once(d))
            helped = true;
        else if (d->scope == AILS_ANYWHERE)
            break;
    }
    return helped;
}

/* If the drawn vehicle is of no use, one of another type may be. */
static bool repair_with_new_route(descent *d)
{
    ails_solution *solution = d->run->solution;
    if (!open_drawn_route(d->run))
        return false;
    if (repair(d))
        return true;
    ails_close_empty_routes(solution);
    for (int t = 0; t < solution->instance->type_count; t++)
        ails_open_route(solution, t);
    bool helped = repair(d);
    ails_close_empty_routes(solution);
    return helped;
}

static ails_step make_feasible(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    bool going = solution->violating_routes > 0;
    if (going)
        repair(&s->descent);
    while (going && solution->violating_routes > 0)
        going = !ails_should_stop(run) && repair_with_new_route(&s->descent);
    ails_close_empty_routes(solution);
    return solution->violating_routes > 0 && s->abandon ? AILS_ABANDON : AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = make_feasible};
static const ails_component component = {
    .size = sizeof component,
    .name = "feasibility",
    .help = "Repairs overloads and other violations, opening routes if it must.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
