/* The paper's feasibility procedure: moves that cut the violation, the cheapest per unit first.
 * When none is left it opens a route and goes on; without a vehicle for that, it gives up.
 * Where such moves cannot help, or a first plan is overdue, it evicts stops instead. */
#include "common/fleet/fleet.h"
#include "common/moves/move-queue.h"
#include "common/moves/polish.h"
#include "common/tuning/leg-cost.h"
#include "eviction.h"

typedef struct state {
    ails_group *neighborhoods;
    bool abandon;
    double patience, slack;

    ails_run *run;
    move_queue queue;    /* the best move of each scanned route */
    double highest_cost; /* above which this call gives up */
    double last_effort;  /* at which this call runs out of patience */
    eviction eviction;
} state;

static const ails_parameter parameters[] = {
    NEIGHBORHOODS_PARAMETER,
    {.name = "abandon",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, abandon),
     .initial = "true",
     .help = "draw the iteration again if the repair fails"},
    {.name = "patience",
     .type = AILS_REAL,
     .offset = offsetof(state, patience),
     .initial = "5e6",
     .max = 1e18,
     .help = "with an unlimited type and no feasible plan yet, the moves to scan before it simply "
             "builds the broken routes anew"},
    {.name = "slack",
     .type = AILS_REAL,
     .offset = offsetof(state, slack),
     .initial = "0",
     .max = 1e9,
     .help = "reject the iteration once its cost is so many typical legs above what would be "
             "accepted; 0 for never"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->run = run;
    s->eviction.evicted = ails_allocate_customers(run);
    s->eviction.batch = ails_allocate_customers(run);
    return s->eviction.evicted && s->eviction.batch;
}

static void finish(void *opaque)
{
    free_queue(&((state *)opaque)->queue);
}

static bool must_end(const state *s)
{
    return s->run->solution->cost > s->highest_cost || (double)s->run->effort > s->last_effort ||
           ails_should_stop(s->run);
}

static void scan_route(state *s, const ails_route *route)
{
    const ails_group *group = s->neighborhoods;
    /* A new order cannot cure an overload, but it can cure what a constraint objects to. */
    bool reorder = s->run->solution->constraint_count > 0 && route->violation > 0;
    ails_scan *scan = ails_scan_begin(s->run, AILS_REPAIR);
    for (int p = 1; p <= route->size; p++) {
        ails_scan_around(scan, route->stops[p].node, AILS_ANYWHERE, 0, group->uses, group->count);
        if (reorder)
            ails_scan_around(scan, route->stops[p].node, AILS_WITHIN, 0, group->uses, group->count);
    }
    push_best(&s->queue, s->run, scan, route->stops[1].node);
}

static void scan_violating_routes(state *s)
{
    const ails_solution *solution = s->run->solution;
    int among_changed = 0;
    for (int i = 0; i < solution->changed_count; i++)
        among_changed += solution->changed[i]->violation > 0;
    bool all = among_changed < solution->violating_routes;
    const ails_route *const *routes = all ? solution->routes : solution->changed;
    for (int i = 0; i < (all ? solution->route_count : solution->changed_count); i++)
        if (ails_is_violating(solution, routes[i]) && !must_end(s))
            scan_route(s, routes[i]);
}

/* Such a route neither needs help nor can give any. */
static bool is_just_full(const ails_run *run, const ails_route *route)
{
    return run->solution->constraint_count == 0 && route->violation == 0 && !ails_has_room(route);
}

static void apply_and_rescan(state *s, const waiting_move *waiting)
{
    const ails_route *routes[AILS_MOVE_ROUTES];
    int count = apply_waiting(s->run, waiting, routes);
    for (int i = 0; i < count && s->run->solution->violating_routes > 0; i++)
        if (!is_just_full(s->run, routes[i]))
            scan_route(s, routes[i]);
}

/* Empties the queue. Returns whether it applied a move. */
static bool descend(state *s)
{
    const ails_solution *solution = s->run->solution;
    bool applied = false;
    while (s->queue.count > 0 && solution->violating_routes > 0 && !must_end(s)) {
        const waiting_move *waiting = pop_best(&s->queue);
        const ails_route *scanned = solution->route_of[waiting->source];
        if (scanned->stamp > waiting->clock)
            continue;
        if (is_current(solution, waiting)) {
            apply_and_rescan(s, waiting);
            applied = true;
        } else if (ails_is_violating(solution, scanned)) {
            scan_route(s, scanned);
        }
    }
    s->queue.count = 0;
    return applied;
}

/* Returns whether any move helped. */
static bool repair(state *s)
{
    bool helped = false;
    while (s->run->solution->violating_routes > 0 && !must_end(s)) {
        scan_violating_routes(s);
        if (!descend(s))
            break;
        helped = true;
    }
    return helped;
}

/* A vehicle that this iteration gave up comes first. NULL if none is idle. */
static const ails_route *open_another_route(ails_run *run)
{
    ails_solution *solution = run->solution;
    for (int i = 0; i < solution->changed_count; i++)
        if (!solution->changed[i]->open && solution->idle[solution->changed[i]->type] > 0)
            return ails_open_route(solution, solution->changed[i]->type);
    return open_drawn_route(run);
}

/* If the first vehicle is of no use, one of another type may be. */
static bool repair_with_new_route(state *s)
{
    ails_solution *solution = s->run->solution;
    if (!open_another_route(s->run))
        return false;
    if (repair(s))
        return true;
    ails_close_empty_routes(solution);
    for (int t = 0; t < solution->instance->type_count; t++)
        ails_open_route(solution, t);
    bool helped = repair(s);
    ails_close_empty_routes(solution);
    return helped;
}

/* Moves of single stops can neither carry a shipment, add a supplied stop nor leave a customer out.
 * They are worth trying first only for that last. */
static void repair_by_placing(state *s)
{
    ails_run *run = s->run;
    double price = suspend_price(run->solution);
    ails_settle(run, NULL, 0);
    ails_set_price(run->solution, price);
    if (!run->pickup_of && run->instance->supplied_count == 0)
        repair(s);
    evict(&s->eviction, run, false);
}

static ails_step make_feasible(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    bool may_give_up = s->slack > 0 && run->best_cost < INFINITY && solution->route_count > 0;
    s->highest_cost = may_give_up ? run->acceptable + s->slack * leg_cost(run) : INFINITY;
    bool first_plan = run->best_cost == INFINITY, whole = solution->unassigned_count == 0;
    s->last_effort =
        first_plan && !fleet_is_limited(solution) ? (double)run->effort + s->patience : INFINITY;
    if ((run->prize || run->pickup_of) && whole && solution->violating_routes > 0)
        repair_by_placing(s);
    repair(s);
    for (bool going = true; going && solution->violating_routes > 0;)
        going = !must_end(s) && repair_with_new_route(s);
    ails_close_empty_routes(solution);
    /* Repair's moves add one route at a time, of a random type; that can fail where this cannot. */
    if (first_plan && whole && solution->unassigned_count == 0 &&
        (s->last_effort < INFINITY || must_end(s)))
        evict(&s->eviction, run, true);
    /* Rules can bar every single move, as on a limited fleet that they leave little choice. */
    if (first_plan && s->abandon && solution->constraint_count > 0 &&
        solution->unassigned_count == 0 && !ails_should_stop(run)) {
        evict(&s->eviction, run, false);
        ails_close_empty_routes(solution);
    }
    if ((whole && solution->unassigned_count > 0) || solution->cost > s->highest_cost)
        return AILS_REJECT;
    return solution->violating_routes > 0 && s->abandon ? AILS_ABANDON : AILS_CONTINUE;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = make_feasible, .role = AILS_DESCEND, .traits = AILS_REPAIRS};
static const ails_component component = {
    .size = sizeof component,
    .name = "feasibility",
    .help = "Repairs overloads and other violations, opening routes if it must.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"neighborhoods", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
