/* The paper's best-improvement loop, which serves both local search and feasibility.
 *
 * The best move around each customer of a changed route waits in a heap. The best of all is
 * applied; its routes are improved within themselves and scanned again. */
#ifndef AILS_PLUGINS_DESCENT_H
#define AILS_PLUGINS_DESCENT_H

#include <ails/plugin.h>
#include <stdlib.h>

typedef struct waiting_move {
    ails_move move;
    ails_use *neighborhood;
    int customer;
    uint64_t clock; /* when it was found */
} waiting_move;

typedef struct heap_entry {
    double score;
    int move;
} heap_entry;

/* The nodes on either side of a customer when it was last looked at. */
typedef struct surroundings {
    int previous, next;
} surroundings;

/* Which customers of a changed route are scanned. */
enum {
    ALL_AT_ONCE,
    /* After a move, at once only those with a new neighbor. The others keep their place in the
     * heap, and are scanned when it comes up, or when the heap runs out. */
    LAZILY,
    TOUCHED_ONLY /* never any but those with a new neighbor */
};

typedef struct descent {
    ails_run *run;
    const ails_group *neighborhoods;
    ails_goal goal;
    int scanning;
    ails_scope scope; /* of the moves between routes */

    /* Entries past `count` name the moves that are free. */
    heap_entry *heap;
    waiting_move *moves;
    int count, room;
    surroundings *polished, *scanned;
    uint64_t *scan_clock; /* by customer: when it was last scanned */
} descent;

static inline bool descent_start(descent *d, ails_run *run, const ails_group *neighborhoods,
                                 ails_goal goal, int scanning)
{
    size_t n = (size_t)run->instance->customer_count;
    *d = (descent){.run = run, .neighborhoods = neighborhoods, .goal = goal, .scanning = scanning};
    d->polished = ails_allocate(run, n, sizeof *d->polished);
    d->scanned = ails_allocate(run, n, sizeof *d->scanned);
    d->scan_clock = ails_allocate(run, n, sizeof *d->scan_clock);
    return d->polished && d->scanned && d->scan_clock;
}

static inline void descent_finish(descent *d)
{
    free(d->heap);
    free(d->moves);
}

static inline bool grow_heap(descent *d)
{
    size_t room = 2 * (size_t)d->room + 64;
    heap_entry *heap = realloc(d->heap, room * sizeof *heap);
    d->heap = heap ? heap : d->heap;
    waiting_move *moves = realloc(d->moves, room * sizeof *moves);
    d->moves = moves ? moves : d->moves;
    if (!heap || !moves)
        return ails_fail(d->run, "out of memory");
    for (; d->room < (int)room; d->room++)
        heap[d->room].move = d->room;
    return true;
}

static inline void push_best(descent *d, const ails_scan *scan)
{
    if (d->count == d->room && !grow_heap(d))
        return;
    int i = d->count++;
    heap_entry entry = {scan->score, d->heap[i].move};
    d->moves[entry.move] = (waiting_move){*scan->best, ails_scan_winner(scan), scan->stop->node,
                                          scan->solution->clock};
    for (; i > 0 && d->heap[(i - 1) / 2].score > entry.score; i = (i - 1) / 2)
        d->heap[i] = d->heap[(i - 1) / 2];
    d->heap[i] = entry;
}

/* The result lasts until the next push. */
static inline const waiting_move *pop_best(descent *d)
{
    heap_entry best = d->heap[0];
    heap_entry last = d->heap[--d->count];
    int i = 0;
    for (int child = 1; child < d->count; i = child, child = 2 * i + 1) {
        child += child + 1 < d->count && d->heap[child + 1].score < d->heap[child].score;
        if (d->heap[child].score >= last.score)
            break;
        d->heap[i] = d->heap[child];
    }
    d->heap[i] = last;
    d->heap[d->count] = best;
    return &d->moves[best.move];
}

/* Whether a stop's surroundings differ from those noted, which it then brings up to date. */
static inline bool look_anew(surroundings *noted, const ails_stop *stop)
{
    surroundings *s = noted + stop->node;
    int previous = stop[-1].node;
    int next = stop[1].node;
    bool same = (s->previous == previous && s->next == next) ||
                (s->previous == next && s->next == previous);
    *s = (surroundings){previous, next};
    return !same;
}

/* Improves a route within itself. An improving move needs a new edge to start from. */
static inline void polish(descent *d, const ails_route *route)
{
    for (int p = 1; p <= route->size; p++) {
        if (!look_anew(d->polished, route->stops + p))
            continue;
        ails_scan *scan = ails_scan_begin(d->run, AILS_IMPROVE);
        ails_scan_around(scan, route->stops[p].node, AILS_WITHIN, 0, d->neighborhoods->uses,
                         d->neighborhoods->count);
        if (scan->best) {
            d->polished[route->stops[p].node].next = -1;
            ails_apply_from(d->run, ails_scan_winner(scan), scan->best);
            p = ails_should_stop(d->run) ? route->size : 0;
        }
    }
}

static inline void enqueue_customer(descent *d, int customer)
{
    const ails_group *group = d->neighborhoods;
    const ails_solution *solution = d->run->solution;
    if (d->goal == AILS_REPAIR && d->scanning != ALL_AT_ONCE &&
        solution->route_of[customer]->violation == 0)
        return;
    d->scan_clock[customer] = solution->clock;
    ails_scan *scan = ails_scan_begin(d->run, d->goal);
    ails_scan_around(scan, customer, d->scope, 0, group->uses, group->count);
    /* A new order cannot cure an overload, but it can cure what a constraint objects to. */
    if (d->goal == AILS_REPAIR && solution->constraint_count > 0)
        ails_scan_around(scan, customer, AILS_WITHIN, 0, group->uses, group->count);
    if (scan->best)
        push_best(d, scan);
}

/* Scans the customers with a new neighbor and, if `whole`, those not scanned since `since`. */
static inline void enqueue_route(descent *d, const ails_route *route, bool whole, uint64_t since)
{
    for (int p = 1; p <= route->size; p++) {
        int customer = route->stops[p].node;
        if (look_anew(d->scanned, route->stops + p) || (whole && d->scan_clock[customer] < since))
            enqueue_customer(d, customer);
    }
}

static inline bool is_current(const descent *d, const waiting_move *waiting)
{
    bool same_vehicles = true;
    for (int i = 0; i < waiting->move.route_count; i++) {
        const ails_rebuild *rebuild = &waiting->move.routes[i];
        if (rebuild->route && rebuild->route->stamp > waiting->clock)
            return false;
        same_vehicles &= rebuild->route && rebuild->route->type == rebuild->type;
    }
    return same_vehicles || ails_price_move(d->run->solution, &waiting->move).cost < INFINITY;
}

static inline void apply_and_rescan(descent *d, const waiting_move *waiting)
{
    const ails_solution *solution = d->run->solution;
    /* A rebuilt route may be new, so each is found through its first customer. */
    int heads[AILS_MOVE_ROUTES];
    int count = 0;
    for (int i = 0; i < waiting->move.route_count; i++) {
        const ails_rebuild *rebuild = &waiting->move.routes[i];
        if (rebuild->segment_count > 0)
            heads[count++] = rebuild->segments->route->stops[rebuild->segments->from].node;
    }
    ails_apply_from(d->run, waiting->neighborhood, &waiting->move);
    for (int i = 0; i < count && (d->goal == AILS_IMPROVE || d->scanning == ALL_AT_ONCE); i++)
        polish(d, solution->route_of[heads[i]]);
    if (d->goal == AILS_REPAIR && solution->violating_routes == 0)
        return;
    for (int i = 0; i < count; i++)
        enqueue_route(d, solution->route_of[heads[i]], d->scanning == ALL_AT_ONCE, solution->clock);
}

/* Applies moves until none is left. Returns how many. */
static inline int descend(descent *d)
{
    const ails_solution *solution = d->run->solution;
    int applied = 0;
    while (d->count > 0 && (d->goal == AILS_IMPROVE || solution->violating_routes > 0)) {
        const waiting_move *waiting = pop_best(d);
        if (waiting->clock < d->scan_clock[waiting->customer])
            continue;
        if (is_current(d, waiting)) {
            apply_and_rescan(d, waiting);
            applied++;
            if (ails_should_stop(d->run))
                break;
        } else {
            enqueue_customer(d, waiting->customer);
        }
    }
    d->count = 0;
    return applied;
}

#endif
