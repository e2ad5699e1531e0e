/* Moves whole tails between routes, which no removal of a few strings can do: two routes exchange
 * theirs, one hands its tail to an idle vehicle, or to the end of another. The cut is rough, so it
 * is left as the center for the removal that follows, which mends it. */
#include "common/fleet/vehicle-choice.h"
#include "common/moves/tail-exchange.h"
#include "common/tuning/moving-mean.h"

enum {
    WINDOW = 500
};

typedef struct state {
    int tries, shortest;
    double split, append, trade, slack, payoff, least_share;

    int centers[2];
    moving_mean success; /* of its attempts */
    int64_t attempted;   /* the iteration of the last one, plus 1 */
    bool moved;
} state;

static const ails_parameter parameters[] = {
    {.name = "tries",
     .type = AILS_INTEGER,
     .offset = offsetof(state, tries),
     .initial = "24",
     .min = 1,
     .max = 1e6,
     .help = "the move is the best of up to so many random ones"},
    {.name = "shortest",
     .type = AILS_INTEGER,
     .offset = offsetof(state, shortest),
     .initial = "3",
     .min = 0,
     .max = 1e6,
     .help = "the fewest customers that must change their company"},
    {.name = "split",
     .type = AILS_REAL,
     .offset = offsetof(state, split),
     .initial = "0.12",
     .max = 1,
     .help = "the share of calls that give a tail to an idle vehicle"},
    {.name = "append",
     .type = AILS_REAL,
     .offset = offsetof(state, append),
     .initial = "0.25",
     .max = 1,
     .help = "the share of calls that give it to the end of another route"},
    {.name = "slack",
     .type = AILS_REAL,
     .offset = offsetof(state, slack),
     .initial = "10",
     .max = 1e9,
     .help = "it makes no move that adds more to the value than so many typical legs"},
    {.name = "trade",
     .type = AILS_REAL,
     .offset = offsetof(state, trade),
     .initial = "0.25",
     .max = 1,
     .help = "the share of calls that give a whole route another vehicle"},
    {.name = "payoff",
     .type = AILS_REAL,
     .offset = offsetof(state, payoff),
     .initial = "0.1",
     .max = 1,
     .help = "if fewer than this share of its attempts lead to a new reference, it makes fewer in "
             "proportion"},
    {.name = "least-share",
     .type = AILS_REAL,
     .offset = offsetof(state, least_share),
     .initial = "0.05",
     .min = 0.001,
     .max = 1,
     .help = "but it makes one in at least this share of its calls"},
    {0},
};

typedef struct proposal {
    ails_move move;
    int u, v; /* customers at the two cuts */
} proposal;

static bool propose_split(const state *s, ails_run *run, proposal *p)
{
    const ails_solution *solution = run->solution;
    const ails_route *route = solution->route_of[p->u];
    int at = solution->position[p->u];
    int type =
        ails_random_below(run, 2) ? route->type : ails_random_below(run, run->instance->type_count);
    if (at == route->size || solution->idle[type] == 0 || route->size < 2 * s->shortest)
        return false;
    p->v = route->stops[at + 1].node;
    bool head_leaves = ails_random_below(run, 2);
    p->move.route_count = 0;
    ails_take(ails_move_route(&p->move, route, head_leaves ? type : route->type), route, 1, at,
              false);
    ails_take(ails_move_route(&p->move, NULL, head_leaves ? route->type : type), route, at + 1,
              route->size, false);
    return true;
}

/* The cut that makes u and a partner of it adjacent. If `at_end`, u is first moved to an end of its
 * route. */
static bool propose_exchange(const state *s, ails_run *run, proposal *p, bool at_end)
{
    const ails_solution *solution = run->solution;
    const ails_route *a = solution->route_of[p->u];
    int draw = ails_random_below(run, 8);
    bool after_u = draw & 1;
    bool reversed = draw & 2 && solution->constraint_count == 0;
    if (at_end)
        p->u = a->stops[after_u ? a->size : 1].node;
    p->v = ails_partners(run, p->u)[ails_random_below(run, run->granularity)];
    const ails_route *b = solution->route_of[p->v];
    if (!b || a == b)
        return false;
    cut c = {a, b, solution->position[p->u] - !after_u,
             solution->position[p->v] - (after_u != reversed), reversed};
    int joined = c.i + (reversed ? b->size - c.j : c.j);
    bool merges = at_end && (reversed == after_u ? c.j == b->size : c.j == 0);
    if (!merges && (joined < s->shortest || a->size + b->size - joined < s->shortest))
        return false;
    describe_tail_exchange(&p->move, c, draw & 4);
    return true;
}

/* A whole route takes an idle vehicle, or that of another route. */
static bool propose_trade(ails_run *run, proposal *p)
{
    const ails_solution *solution = run->solution;
    const ails_route *a = solution->route_of[p->u];
    p->v = ails_random_customer(run);
    const ails_route *b = solution->route_of[p->v];
    p->move.route_count = 0;
    if (ails_random_below(run, 2)) {
        p->v = p->u;
        add_whole(&p->move, a, ails_random_below(run, run->instance->type_count));
    } else {
        add_whole(&p->move, a, b->type);
        add_whole(&p->move, b, a->type);
    }
    return p->move.routes[0].type != a->type;
}

static bool propose(const state *s, ails_run *run, proposal *p, double kind)
{
    p->u = ails_random_center(run);
    if (kind < s->split)
        return propose_split(s, run, p);
    if (kind < s->split + s->trade && run->instance->type_count > 1)
        return propose_trade(run, p);
    return propose_exchange(s, run, p, kind > 1 - s->append);
}

static ails_step cross(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (run->perturbed || solution->unassigned_count > 0 || run->granularity == 0)
        return AILS_CONTINUE;
    double share = s->success.count < WINDOW ? 1 : s->success.value / s->payoff;
    if (share < 1 && ails_random_unit(run) > (share > s->least_share ? share : s->least_share))
        return AILS_CONTINUE;
    s->attempted = run->iteration + 1;
    s->moved = false;
    /* Violation counts for less than its price, since mending may remove it. */
    double price = solution->price * ails_random_unit(run);
    double kind = ails_random_unit(run);
    proposal proposals[2];
    proposal *best = NULL;
    const ails_route *any = solution->routes[0];
    double least = s->slack * run->typical_leg *
                   (any->rate + (any->distance > 0 ? any->surcharge / any->distance : 0));
    for (int tries = 1 + ails_random_below(run, s->tries); tries > 0; tries--) {
        proposal *p = best == proposals ? proposals + 1 : proposals;
        if (!propose(s, run, p, kind))
            continue;
        double value = ails_move_value(solution, &p->move, price, least);
        if (value < least) {
            least = value;
            best = p;
        }
    }
    if (!best)
        return AILS_CONTINUE;
    s->moved = true;
    s->centers[0] = best->u;
    s->centers[1] = best->v;
    run->centers = s->centers;
    run->center_count = 2;
    ails_apply(solution, &best->move);
    return AILS_CONTINUE;
}

/* A move that the mending takes back does not count. */
static void observe(void *opaque, ails_run *run, ails_outcome outcome)
{
    state *s = opaque;
    if (s->attempted != run->iteration + 1)
        return;
    bool success = s->moved && outcome != AILS_REJECTED &&
                   fabs(ails_value(run->solution) - run->reference_value) >
                       AILS_LEAST_GAIN * run->reference_value;
    add_to_mean(&s->success, success, WINDOW);
}

static double gauge(const void *opaque)
{
    return ((const state *)opaque)->success.value;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = cross, .role = AILS_PERTURB, .traits = AILS_STANDS_DOWN};
static const ails_component component = {
    .size = sizeof component,
    .name = "cross-tails",
    .help = "Exchanges, splits off or appends the tail of a route; remove-insert should follow.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .observe = observe,
    .gauge_name = "tail_success",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
