/* One step of granular tabu search (Toth and Vigo 2003): the best move of any sign that brings back
 * no edge which a recent move dropped, unless it gives a new best. A move that does not improve
 * also pays for how often its edges have been added (Taillard 1993). */
#include "common/moves/edge-table.h"
#include "common/moves/polish.h"
#include "common/tuning/leg-cost.h"

typedef struct state {
    ails_group *neighborhoods;
    int shortest, longest;
    double diversification;

    ails_run *run;
    edge_table edges; /* the step until which each is tabu, and how often it was added */
    double steps;
    double frequency_price;
} state;

static const ails_parameter parameters[] = {
    NEIGHBORHOODS_PARAMETER,
    {.name = "shortest",
     .type = AILS_INTEGER,
     .offset = offsetof(state, shortest),
     .initial = "5",
     .min = 1,
     .max = 1e6,
     .help = "the fewest steps for which a dropped edge is tabu"},
    {.name = "longest",
     .type = AILS_INTEGER,
     .offset = offsetof(state, longest),
     .initial = "10",
     .min = 1,
     .max = 1e6,
     .help = "the most"},
    {.name = "diversification",
     .type = AILS_REAL,
     .offset = offsetof(state, diversification),
     .initial = "0.8",
     .max = 1e6,
     .help = "what it costs, in typical legs, to add an edge that has been added once in every n "
             "steps"},
    {0},
};

static void finish(void *opaque)
{
    free(((state *)opaque)->edges.records);
}

static bool gives_new_best(const ails_run *run, ails_change change)
{
    const ails_solution *solution = run->solution;
    return solution->violation + change.violation <=
               AILS_VIOLATION_ROUNDING * solution->violation &&
           solution->cost + change.cost < run->best_cost * (1 - AILS_LEAST_GAIN);
}

static double judge(void *opaque, const ails_move *move, ails_change change)
{
    const state *s = opaque;
    if (gives_new_best(s->run, change))
        return 0;
    ails_edges edges;
    ails_move_edges(s->run->solution, move, &edges);
    double additions = 0;
    for (int i = 0; i < edges.added_count; i++) {
        edge_record record = read_edge(&s->edges, edges.added[i]);
        if (record.mark > s->steps)
            return INFINITY;
        additions += record.count;
    }
    if (change.cost + s->run->solution->price * change.violation < 0)
        return 0;
    /* Nothing could keep a mere change of vehicles from being undone at once. */
    return edges.added_count == 0 ? INFINITY : s->frequency_price * additions;
}

static void remember(state *s, ails_run *run, const ails_move *move)
{
    ails_edges edges;
    edge_record *record;
    ails_move_edges(run->solution, move, &edges);
    int tenure = s->shortest + ails_random_below(run, s->longest - s->shortest + 1);
    for (int i = 0;
         i < edges.dropped_count && (record = enter_edge(&s->edges, run, edges.dropped[i])); i++)
        record->mark = s->steps + 1 + tenure;
    for (int i = 0; i < edges.added_count && (record = enter_edge(&s->edges, run, edges.added[i]));
         i++)
        record->count++;
}

static ails_step step(void *opaque, ails_run *run)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    const ails_group *moves = s->neighborhoods;
    s->run = run;
    s->steps++;
    s->frequency_price = s->diversification * leg_cost(run) * solution->customer_count /
                         (s->steps + solution->customer_count);

    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_below(scan, INFINITY);
    ails_scan_judge(scan, judge, s, 0);
    for (int i = 0; i < solution->customer_count && (i % 256 < 255 || !ails_should_stop(run));
         i++) {
        ails_scan_around(scan, solution->customers[i], AILS_BETWEEN, 0, moves->uses, moves->count);
        ails_scan_around(scan, solution->customers[i], AILS_WITHIN, 0, moves->uses, moves->count);
    }
    if (scan->best) {
        remember(s, run, scan->best);
        ails_apply_from(run, ails_scan_winner(scan), scan->best);
    }
    return solution->unassigned_count == 0 ? AILS_ADOPT : AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = step, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "tabu",
    .help = "Makes the best move that is not tabu, for better or worse, and ends the iteration "
            "with it.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"neighborhoods", NULL},
    .orderings = (const ails_ordering[]){{"shortest", "longest"}, {0}},
    .finish = finish,
};
AILS_PLUGIN(&component);
