/* The paper's local search. The best move around each customer of a changed route waits in a queue.
 * The best of all is applied; its routes are improved within themselves and scanned again. */
#include "common/moves/move-queue.h"
#include "common/moves/polish.h"

/* Which customers of a changed route are scanned. */
enum {
    ALL_AT_ONCE,
    /* After a move, at once only those with a new neighbor. The others keep their place in the
     * queue, and are scanned when it comes up, or when the queue runs out. */
    LAZILY,
    NEW_EDGES /* only those with a new neighbor; this choice has two names */
};

typedef struct state {
    ails_group *neighborhoods;
    int scan;

    ails_run *run;
    move_queue queue;
    surroundings *polished, *scanned;
    uint64_t *scan_clock; /* by customer: when it was last scanned */
} state;

static const ails_parameter parameters[] = {
    NEIGHBORHOODS_PARAMETER,
    {.name = "scan",
     .type = AILS_CHOICE,
     .offset = offsetof(state, scan),
     .initial = "lazily",
     .choices = "at-once, lazily, never, new-edges",
     .help = "which customers of a changed route are scanned: all at once; all, but first those on "
             "new edges; or those on new edges only, of which `never` is the older name"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->run = run;
    s->polished = allocate_surroundings(run);
    s->scanned = allocate_surroundings(run);
    s->scan_clock =
        ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->scan_clock);
    return s->polished && s->scanned && s->scan_clock;
}

static void finish(void *opaque)
{
    free_queue(&((state *)opaque)->queue);
}

static void scan_customer(state *s, int customer, ails_scope scope)
{
    s->scan_clock[customer] = s->run->solution->clock;
    ails_scan *scan = ails_scan_begin(s->run, AILS_IMPROVE);
    ails_scan_around(scan, customer, scope, 0, s->neighborhoods->uses, s->neighborhoods->count);
    push_best(&s->queue, s->run, scan, customer);
}

/* Scans the customers with a new neighbor, and those not scanned since `since`. */
static void scan_route(state *s, const ails_route *route, ails_scope scope, uint64_t since)
{
    for (int p = 1; p <= route->size; p++) {
        int customer = route->stops[p].node;
        if (look_anew(s->scanned, route->stops + p) || s->scan_clock[customer] < since)
            scan_customer(s, customer, scope);
    }
}

/* Empties the queue. Returns whether it applied a move. */
static bool descend(state *s)
{
    const ails_solution *solution = s->run->solution;
    bool applied = false;
    for (int turn = 1; s->queue.count > 0 && (turn % 16 || !ails_should_stop(s->run)); turn++) {
        const waiting_move *waiting = pop_best(&s->queue);
        if (waiting->clock < s->scan_clock[waiting->source])
            continue;
        if (!is_current(solution, waiting)) {
            scan_customer(s, waiting->source, AILS_BETWEEN);
            continue;
        }
        const ails_route *routes[AILS_MOVE_ROUTES];
        int count = apply_waiting(s->run, waiting, routes);
        for (int i = 0; i < count; i++)
            polish(s->run, routes[i], s->neighborhoods, s->polished);
        for (int i = 0; i < count; i++)
            scan_route(s, routes[i], AILS_BETWEEN, s->scan == ALL_AT_ONCE ? solution->clock : 0);
        applied = true;
    }
    s->queue.count = 0;
    return applied;
}

static ails_step improve(void *opaque, ails_run *run)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    for (int i = 0; i < solution->changed_count && !ails_should_stop(run); i++)
        polish(run, solution->changed[i], s->neighborhoods, s->polished);
    do {
        for (int i = 0; i < solution->changed_count && !ails_should_stop(run); i++)
            scan_route(s, solution->changed[i], s->scan == LAZILY ? AILS_EARLIER : AILS_BETWEEN,
                       s->scan >= NEW_EDGES ? 0 : solution->changed[i]->stamp);
    } while (descend(s) && !ails_should_stop(run));
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = improve, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "best-improvement",
    .help = "Applies the best move of all neighborhoods until none improves the solution.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"neighborhoods", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
