/* One round of guided local search (Voudouris and Tsang 1999; Kilby, Prosser and Shaw 1999). The
 * edge that is dearest for its penalties so far gets another. Then the search descends by the cost
 * plus λ for each penalty, around the customers that are awake: those at that edge, and at each
 * move. */
#include "common/moves/edge-table.h"
#include "common/moves/polish.h"
#include "common/tuning/leg-cost.h"

typedef struct state {
    ails_group *neighborhoods;
    double alpha;

    const ails_solution *solution;
    edge_table penalties;
    double lambda, discount;
    double *burden; /* by customer: the penalties of its two edges */
    int *awake;
    int awake_count;
    bool *is_awake;
} state;

static const ails_parameter parameters[] = {
    NEIGHBORHOODS_PARAMETER,
    {.name = "alpha",
     .type = AILS_REAL,
     .offset = offsetof(state, alpha),
     .initial = "0.1",
     .min = 1e-6,
     .max = 100,
     .help = "λ, the price of a penalty, in typical legs"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t n = (size_t)run->instance->customer_count;
    s->solution = run->solution;
    s->burden = ails_allocate(run, n, sizeof *s->burden);
    s->awake = ails_allocate_customers(run);
    s->is_awake = ails_allocate(run, n, sizeof *s->is_awake);
    return s->burden && s->awake && s->is_awake;
}

static void finish(void *opaque)
{
    free(((state *)opaque)->penalties.records);
}

static double penalty(const state *s, const ails_stop *from)
{
    return read_edge(&s->penalties, ails_edge_between(from->node, from[1].node)).count;
}

static void wake(state *s, int node)
{
    const ails_solution *solution = s->solution;
    if (node >= solution->instance->customer_count)
        return;
    const ails_stop *stop = solution->route_of[node]->stops + solution->position[node];
    s->burden[node] = penalty(s, stop - 1) + penalty(s, stop);
    if (!s->is_awake[node])
        s->awake[s->awake_count++] = node;
    s->is_awake[node] = true;
}

/* An edge's utility is its length over one more than its penalties. */
static void penalise(state *s, ails_run *run)
{
    const ails_solution *solution = s->solution;
    const ails_stop *worst = NULL;
    double highest = -1;
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        double before = 0;
        for (int p = 0; p <= route->size && route->size > 0; p++) {
            double count = penalty(s, route->stops + p),
                   utility = route->stops[p].leg / (1 + count);
            worst = utility > highest ? route->stops + p : worst;
            highest = fmax(highest, utility);
            if (p > 0)
                s->burden[route->stops[p].node] = before + count;
            before = count;
        }
    }
    edge_record *record =
        worst ? enter_edge(&s->penalties, run, ails_edge_between(worst->node, worst[1].node))
              : NULL;
    if (!record)
        return;
    record->count++;
    wake(s, worst->node);
    wake(s, worst[1].node);
}

static double judge(void *opaque, const ails_move *move, ails_change change)
{
    (void)change;
    const state *s = opaque;
    ails_edges edges;
    ails_move_edges(s->solution, move, &edges);
    double sum = 0;
    for (int i = 0; i < edges.added_count; i++)
        sum += read_edge(&s->penalties, edges.added[i]).count;
    for (int i = 0; i < edges.dropped_count; i++)
        sum -= read_edge(&s->penalties, edges.dropped[i]).count;
    return fmax(s->lambda * sum, -s->discount);
}

/* A move is credited with no more penalties than the customer and one of its partners bear. */
static void improve_around(state *s, ails_run *run, int customer)
{
    const ails_group *moves = s->neighborhoods;
    double most = 0;
    for (int k = 0; k < run->granularity; k++)
        most = fmax(most, s->burden[ails_partners(run, customer)[k]]);
    s->discount = s->lambda * (s->burden[customer] + most);
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_judge(scan, judge, s, s->discount);
    ails_scan_around(scan, customer, AILS_BETWEEN, 0, moves->uses, moves->count);
    ails_scan_around(scan, customer, AILS_WITHIN, 0, moves->uses, moves->count);
    if (!scan->best)
        return;
    ails_edges edges;
    ails_move_edges(run->solution, scan->best, &edges);
    ails_apply_from(run, ails_scan_winner(scan), scan->best);
    wake(s, customer);
    for (int i = 0; i < edges.dropped_count; i++) {
        wake(s, edges.dropped[i].low);
        wake(s, edges.dropped[i].high);
    }
}

static ails_step guide(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (run->solution->unassigned_count > 0)
        return AILS_CONTINUE;
    s->lambda = s->alpha * leg_cost(run);
    penalise(s, run);
    while (s->awake_count > 0) {
        int customer = s->awake[--s->awake_count];
        s->is_awake[customer] = false;
        if (!ails_should_stop(run))
            improve_around(s, run, customer);
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = guide, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "guided",
    .help = "Penalises a long edge, and descends by the cost plus all penalties so far.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"neighborhoods", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
