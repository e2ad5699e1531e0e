/* Moves that wait for their turn, the best first, while others are applied. */
#ifndef AILS_PLUGINS_MOVE_QUEUE_H
#define AILS_PLUGINS_MOVE_QUEUE_H

#include <ails/plugin.h>
#include <stdlib.h>

typedef struct waiting_move {
    ails_move move;
    ails_use *neighborhood;
    int source;         /* a customer that stands for the scan that found it */
    uint64_t clock;     /* when it was found */
    ails_change change; /* its price then; only if the solution is tallied */
} waiting_move;

typedef struct heap_entry {
    double score;
    int move;
} heap_entry;

/* Entries past `count` name the moves that are free. */
typedef struct move_queue {
    heap_entry *heap;
    waiting_move *moves;
    int count, room;
} move_queue;

static inline void free_queue(move_queue *q)
{
    free(q->heap);
    free(q->moves);
}

static inline bool grow_queue(move_queue *q, ails_run *run)
{
    size_t room = 2 * (size_t)q->room + 64;
    heap_entry *heap = realloc(q->heap, room * sizeof *heap);
    q->heap = heap ? heap : q->heap;
    waiting_move *moves = realloc(q->moves, room * sizeof *moves);
    q->moves = moves ? moves : q->moves;
    if (!heap || !moves) {
        ails_fail(run, "out of memory");
        return false;
    }
    for (; q->room < (int)room; q->room++)
        heap[q->room].move = q->room;
    return true;
}

/* Adds the scan's best move, if it has one. */
static inline void push_best(move_queue *q, ails_run *run, const ails_scan *scan, int source)
{
    if (!scan->best || (q->count == q->room && !grow_queue(q, run)))
        return;
    int i = q->count++;
    heap_entry entry = {scan->score, q->heap[i].move};
    waiting_move *waiting = &q->moves[entry.move];
    waiting->move = *scan->best;
    waiting->neighborhood = ails_scan_winner(scan);
    waiting->source = source;
    waiting->clock = run->solution->clock;
    if (run->solution->tallied)
        waiting->change = ails_price_move(run->solution, scan->best);
    for (; i > 0 && q->heap[(i - 1) / 2].score > entry.score; i = (i - 1) / 2)
        q->heap[i] = q->heap[(i - 1) / 2];
    q->heap[i] = entry;
}

/* The result lasts until the next push. */
static inline const waiting_move *pop_best(move_queue *q)
{
    heap_entry best = q->heap[0];
    heap_entry last = q->heap[--q->count];
    int i = 0;
    for (int child = 1; child < q->count; i = child, child = 2 * i + 1) {
        child += child + 1 < q->count && q->heap[child + 1].score < q->heap[child].score;
        if (q->heap[child].score >= last.score)
            break;
        q->heap[i] = q->heap[child];
    }
    q->heap[i] = last;
    q->heap[q->count] = best;
    return &q->moves[best.move];
}

/* Whether its routes are unchanged, the vehicles that it needs still idle, and its price no higher.
 */
static inline bool is_current(const ails_solution *solution, const waiting_move *waiting)
{
    bool same_vehicles = true;
    for (int i = 0; i < waiting->move.route_count; i++) {
        const ails_rebuild *rebuild = &waiting->move.routes[i];
        if (rebuild->route && rebuild->route->stamp > waiting->clock)
            return false;
        same_vehicles &= rebuild->route && rebuild->route->type == rebuild->type;
    }
    if (!solution->tallied)
        return same_vehicles || ails_price_move(solution, &waiting->move).cost < INFINITY;
    ails_change now = ails_price_move(solution, &waiting->move);
    return now.cost <= waiting->change.cost && now.violation <= waiting->change.violation;
}

/* Applies a current move. Lists the routes that it leaves, and returns how many. */
static inline int apply_waiting(ails_run *run, const waiting_move *waiting,
                                const ails_route *routes[AILS_MOVE_ROUTES])
{
    /* A rebuilt route may be new, so each is found through its first customer. */
    int heads[AILS_MOVE_ROUTES];
    int count = 0;
    for (int i = 0; i < waiting->move.route_count; i++) {
        const ails_rebuild *rebuild = &waiting->move.routes[i];
        if (rebuild->segment_count > 0)
            heads[count++] = rebuild->segments->route->stops[rebuild->segments->from].node;
    }
    ails_apply_from(run, waiting->neighborhood, &waiting->move);
    for (int i = 0; i < count; i++)
        routes[i] = run->solution->route_of[heads[i]];
    return count;
}

#endif
