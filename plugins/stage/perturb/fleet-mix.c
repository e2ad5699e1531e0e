/* Bold moves on the mix of vehicles. Such a move seldom pays at once, so other stages mend the
 * routes around it before the acceptance criterion sees the result. */
#include "common/fleet/vehicle-choice.h"
#include "common/moves/tail-exchange.h"

enum {
    RETYPE,
    EXCHANGE,
    REBALANCE,
    MERGE,
    SPLIT,
    TAILS,
    DROP,
    SCATTER,
    MOVE_KINDS
};

enum {
    MOST_SCATTERED = 15,
    LASTING_EDGES = 8, /* with no more new edges than this, the mending has taken a move back */
    LEAST_EFFORT = 100 /* of a move */
};

static const double MEMORY = 0.998; /* what is left of a record after a further move */

/* What a kind of move has come to lately. */
typedef struct record {
    double effort, successes;
} record;

typedef struct state {
    int tries;
    ails_group *after, *under_rules, *insertion;

    int *centers, *waiting;
    record records[MOVE_KINDS];
    record *pending; /* of the move in this iteration */
} state;

static const ails_parameter parameters[] = {
    {.name = "tries",
     .type = AILS_INTEGER,
     .offset = offsetof(state, tries),
     .initial = "4",
     .min = 1,
     .max = 1000000.0,
     .help = "a move is the best of up to so many random ones"},
    {.name = "insertion",
     .type = AILS_GROUP,
     .offset = offsetof(state, insertion),
     .initial = "",
     .kind = AILS_INSERTION,
     .help = "for the customers of a dropped route; empty for the [search] list"},
    {.name = "after",
     .type = AILS_GROUP,
     .offset = offsetof(state, after),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "the stages that mend the routes after a move"},
    {.name = "under-rules",
     .type = AILS_GROUP,
     .offset = offsetof(state, under_rules),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "if not empty, these take their place where a constraint is awake and a feasible plan "
             "has been found"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->centers = ails_allocate_customers(run);
    s->waiting = ails_allocate_customers(run);
    return s->centers && s->waiting;
}

/* A customer near `customer` on another route, or -1. */
static int near_stranger(ails_run *run, int customer)
{
    const ails_route *const *route_of = run->solution->route_of;
    for (int k = ails_random_below(run, run->granularity / 2 + 1); k < run->neighbor_count; k++) {
        int other = ails_neighbors(run, customer)[k];
        if (route_of[other] && route_of[other] != route_of[customer])
            return other;
    }
    return -1;
}

/* An idle type other than the route's: as a rule the next larger or smaller, sometimes any. */
static int other_type(ails_run *run, const ails_route *route, bool larger)
{
    const ails_solution *solution = run->solution;
    int types = run->instance->type_count;
    int offset = ails_random_below(run, types);
    bool any = ails_random_below(run, 4) == 0;
    int choice = route->type;
    double least = INFINITY;
    for (int i = 0; i < types; i++) {
        int t = (i + offset) % types;
        double step = (solution->capacity[t] - route->capacity) * (larger ? 1 : -1);
        if (t != route->type && solution->idle[t] > 0 && step >= 0 && step < least) {
            choice = t;
            least = any ? 0 : step;
        }
    }
    return choice;
}

/* Gives each new route the type that suits it best, among the idle ones and those that the move
 * frees. An overload counts for less than its price, since mending may find room for it. */
static void fit_types(ails_run *run, ails_move *move)
{
    const ails_solution *solution = run->solution;
    double price = solution->price * ails_random_unit(run);
    for (int i = 0; i < move->route_count; i++) {
        ails_rebuild *rebuild = &move->routes[i];
        double load = 0;
        double distance = 0;
        int stops = 0;
        for (const ails_segment *x = rebuild->segments;
             x < rebuild->segments + rebuild->segment_count; x++) {
            int low = x->from < x->to ? x->from : x->to;
            int high = x->from + x->to - low;
            load += x->route->stops[high].load - x->route->stops[low - 1].load;
            distance += ails_span(x->route, low - 1, high + 1, false);
            stops += high - low + 1;
        }
        double least = INFINITY;
        for (int t = 0; t < run->instance->type_count; t++) {
            int free = solution->idle[t] > 2 ? 2 : solution->idle[t];
            for (int j = 0; j < move->route_count; j++)
                free += (move->routes[j].route && move->routes[j].route->type == t) -
                        (j < i && move->routes[j].type == t);
            double value = ails_route_cost(solution, t, distance, load, stops) +
                           price * ails_overload(load, solution->capacity[t]);
            if (free > 0 && value < least &&
                shares_depots(rebuild->route ? rebuild->route : move->routes[0].route,
                              run->instance->types[t])) {
                least = value;
                rebuild->type = t;
            }
        }
    }
}

static void describe_tails(ails_run *run, ails_move *move, int u, int v)
{
    const ails_route *a = run->solution->route_of[u];
    const ails_route *b = run->solution->route_of[v];
    int i = run->solution->position[u];
    int j = run->solution->position[v];
    int draw = ails_random_below(run, 8);
    describe_tail_exchange(
        move, (cut){a, b, i - (draw & 1), j - (draw >> 1 & 1), (draw & 1) == (draw >> 1 & 1)},
        draw >> 2);
    if (ails_random_below(run, 2))
        fit_types(run, move);
}

/* False if the draw gives no move. */
static bool describe(ails_run *run, ails_move *move, int kind)
{
    const ails_solution *solution = run->solution;
    int u = ails_random_center(run);
    bool far = kind == EXCHANGE && ails_random_below(run, 2);
    int v = kind == RETYPE || kind == SPLIT ? u
            : far                           ? ails_random_customer(run)
                                            : near_stranger(run, u);
    if (v < 0)
        return false;
    const ails_route *a = solution->route_of[u];
    const ails_route *b = solution->route_of[v];
    move->route_count = 0;
    switch (kind) {
    case RETYPE:
        add_whole(move, a, other_type(run, a, ails_random_below(run, 2)));
        return move->routes[0].type != a->type;
    case EXCHANGE:
        add_whole(move, a, b->type);
        add_whole(move, b, a->type);
        return a->type != b->type;
    case REBALANCE:
        add_whole(move, a, other_type(run, a, true));
        add_whole(move, b, other_type(run, b, false));
        return move->routes[0].type != a->type && move->routes[1].type != b->type;
    case MERGE:
        ails_take(ails_move_route(move, a, a->type), a, 1, a->size, ails_random_below(run, 2));
        ails_take(move->routes, b, 1, b->size, ails_random_below(run, 2));
        ails_move_route(move, b, b->type);
        fit_types(run, move);
        return true;
    case SPLIT:
        ails_take(ails_move_route(move, a, a->type), a, 1, solution->position[u] - 1, false);
        ails_take(ails_move_route(move, NULL, a->type), a, solution->position[u], a->size, false);
        fit_types(run, move);
        return solution->position[u] > 1;
    default:
        describe_tails(run, move, u, v);
        return true;
    }
}

static void add_centers(state *s, ails_run *run, const ails_route *route)
{
    for (int p = 1; route && p <= route->size; p++)
        s->centers[run->center_count++] = route->stops[p].node;
}

/* Makes the most promising of a few random moves of one kind. */
static bool make_move(state *s, ails_run *run, int kind)
{
    ails_solution *solution = run->solution;
    ails_move moves[2];
    ails_move *best = NULL;
    double least = INFINITY;
    double price = solution->price * ails_random_unit(run);
    for (int tries = 1 + ails_random_below(run, s->tries); tries > 0; tries--) {
        ails_move *move = best == moves ? moves + 1 : moves;
        if (!describe(run, move, kind))
            continue;
        ails_change change = ails_price_move(solution, move);
        if (change.cost + price * change.violation < least) {
            least = change.cost + price * change.violation;
            best = move;
        }
    }
    if (!best)
        return false;
    run->centers = s->centers;
    run->center_count = 0;
    for (int i = 0; i < best->route_count; i++)
        add_centers(s, run, best->routes[i].route);
    ails_apply(solution, best);
    return true;
}

/* The smaller of two routes gives its customers to the others. */
static bool drop_route(state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    const ails_route *a = solution->routes[ails_random_below(run, solution->route_count)];
    const ails_route *b = solution->routes[ails_random_below(run, solution->route_count)];
    if (solution->route_count == 1)
        return false;
    run->centers = s->centers;
    run->center_count = 0;
    add_centers(s, run, a->load < b->load ? a : b);
    ails_remove(solution, s->centers, run->center_count);
    ails_close_empty_routes(solution);
    ails_call_insertion(run, ails_pick(run, s->insertion), s->centers, run->center_count, INFINITY);
    return solution->unassigned_count == 0;
}

/* As in AILS, some customers go to a near route whether it has room or not: those around one, or
 * any. */
static bool scatter(state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    const int *near =
        ails_random_below(run, 2) ? ails_neighbors(run, ails_random_center(run)) : NULL;
    int count = 1 + ails_random_below(run, MOST_SCATTERED), moved = 0;
    for (int i = 0; i < count && i < run->neighbor_count && solution->unassigned_count == 0; i++) {
        int customer = near ? near[i] : ails_random_customer(run);
        int stranger = solution->route_of[customer] ? near_stranger(run, customer) : -1;
        if (stranger < 0)
            continue;
        const ails_route *route = solution->route_of[stranger];
        s->centers[moved++] = s->waiting[0] = customer;
        if (ails_withdraw(run, s->waiting, 1) > 0)
            ails_place_on(run, s->waiting[0], route, AILS_BEST_PLACE);
    }
    run->centers = s->centers;
    run->center_count = moved;
    return moved > 0 && solution->unassigned_count == 0;
}

/* The kinds differ widely in how long their mending takes and how often it succeeds. Each is drawn
 * by its successes for that effort, as if it had had one more at the mean effort. */
static int draw_kind(const state *s, ails_run *run)
{
    record all = {LEAST_EFFORT, 1};
    for (const record *r = s->records; r < s->records + MOVE_KINDS; r++) {
        all.effort += r->effort;
        all.successes += r->successes;
    }
    double weights[MOVE_KINDS], sum = 0;
    for (int kind = 0; kind < MOVE_KINDS; kind++) {
        const record *r = &s->records[kind];
        sum += weights[kind] = (r->successes + 1) / (r->effort + all.effort / all.successes);
    }
    int kind = 0;
    for (sum *= ails_random_unit(run); kind < MOVE_KINDS - 1 && sum > weights[kind]; kind++)
        sum -= weights[kind];
    return kind;
}

static ails_step change_mix(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (run->solution->unassigned_count > 0 || run->solution->route_count == 0)
        return AILS_CONTINUE;
    int kind = draw_kind(s, run);
    s->pending = NULL;
    int64_t effort = run->effort;
    bool moved = kind == DROP      ? drop_route(s, run)
                 : kind == SCATTER ? scatter(s, run)
                                   : make_move(s, run, kind);
    if (!moved)
        return AILS_CONTINUE;
    bool ruled = run->solution->constraint_count > 0 && run->best_cost < INFINITY;
    const ails_group *after = ruled && s->under_rules->count > 0 ? s->under_rules : s->after;
    run->perturbed = true;
    ails_step step = ails_call_stages(run, after->uses, after->count);
    record *r = s->pending = &s->records[kind];
    r->successes *= MEMORY;
    r->effort = MEMORY * r->effort + LEAST_EFFORT + (double)(run->effort - effort);
    return step;
}

static void observe(void *opaque, ails_run *run, ails_outcome outcome)
{
    state *s = opaque;
    if (s->pending && outcome != AILS_REJECTED &&
        ails_compare_with_reference(run->solution, NULL).new_edges > LASTING_EDGES)
        s->pending->successes++;
    s->pending = NULL;
}

static const ails_stage stage = {.size = sizeof stage, .run = change_mix, .role = AILS_PERTURB};
static const ails_component component = {
    .size = sizeof component,
    .name = "fleet-mix",
    .help = "Retypes, exchanges, merges, splits or drops vehicles, or scatters customers, and lets "
            "other stages mend the routes.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"after", "under-rules", NULL},
    .start = start,
    .observe = observe,
};
AILS_PLUGIN(&component);
