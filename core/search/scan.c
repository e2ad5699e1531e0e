/* The scan: lets neighborhoods look around a customer, and ranks their offers. */
#include "search.h"

/* One scan in so many is timed. */
enum {
    SAMPLE = 61
};

/* Stands for any score. The screen multiplies it, so it must be finite. */
static const double HUGE_SCORE = 1e200;

bool scan_create(run *r)
{
    scan *s = &r->scan;
    s->run = r;
    s->view.solution = &r->solution.view;
    s->view.instance = r->view.instance;
    return candidates_create(s);
}

static void set_score(ails_scan *view, double score)
{
    ails_screen screen = ails_screen_below(view, score);
    view->score = score;
    view->base = screen.base + screen.slope * ((scan *)view)->relief;
    view->slope = screen.slope;
}

static double least_gain(const ails_solution *working)
{
    double mean = working->cost / (working->route_count + 1);
    double least = AILS_LEAST_SCALE * working->dearest_route;
    return AILS_LEAST_GAIN * (mean > least ? mean : least);
}

ails_scan *ails_scan_begin(ails_run *view, ails_goal goal)
{
    scan *s = &run_of(view)->scan;
    s->depots_key.own = goal == s->view.goal ? s->depots_key.own : NULL;
    s->view.goal = goal;
    s->winner = NULL;
    s->view.best = NULL;
    s->judge = NULL;
    s->view.leeway = s->discount = s->relief = 0;
    s->view.choosy = s->run->solution.tallies != NULL;
    s->any_sign = false;
    s->view.violation_limit = s->violation_limit = goal == AILS_REPAIR      ? -AILS_ROUTE_ROUNDING
                                                   : view->solution->priced ? INFINITY
                                                                            : 0;
    set_score(&s->view, goal == AILS_REPAIR ? HUGE_SCORE : -least_gain(view->solution));
    return &s->view;
}

void ails_scan_below(ails_scan *view, double score)
{
    view->choosy = ((scan *)view)->any_sign = true;
    set_score(view, score < HUGE_SCORE ? score : HUGE_SCORE);
}

void ails_scan_judge(ails_scan *view, ails_judge *judge, void *state, double discount)
{
    scan *s = (scan *)view;
    if (!(discount >= 0)) {
        ails_fail(&s->run->view, "a judge's discount is negative or not a number");
        return;
    }
    s->judge = judge;
    s->judge_state = state;
    s->judge_owner = s->run->own.current;
    s->discount = discount;
    view->choosy = true;
}

/* What a move could save on a route's account, beyond what its totals show. */
static ails_change avoidable(const solution *working, const ails_route *r)
{
    ails_change most = working->tallies ? most_relief(working, r) : (ails_change){0};
    most.cost += r->surcharge - r->least_surcharge;
    return most;
}

/* Screens go by the routes' totals, so they must allow for that. */
static void widen_screen(scan *s)
{
    ails_scan *view = &s->view;
    const solution *working = &s->run->solution;
    bool hidden = view->solution->surcharged || working->tallies;
    ails_change most = {0}, own = avoidable(working, view->route);
    for (int i = 0; hidden && i < view->candidate_count + view->depot_count; i++) {
        const ails_route *other = i < view->candidate_count
                                      ? view->candidates[i].route
                                      : view->depots[i - view->candidate_count].route;
        ails_change its = other != view->route ? avoidable(working, other) : (ails_change){0};
        most.cost = its.cost > most.cost ? its.cost : most.cost;
        most.violation = its.violation > most.violation ? its.violation : most.violation;
    }
    view->leeway = s->discount + own.cost + (AILS_MOVE_ROUTES - 1) * most.cost;
    s->relief = own.violation + (AILS_MOVE_ROUTES - 1) * most.violation;
    if (working->tallies)
        view->violation_limit = s->violation_limit + s->relief;
    set_score(view, view->score);
}

/* A move's change in cost by the cost model alone. */
static double model_change(const ails_solution *working, const ails_move *move)
{
    double change = 0;
    for (const ails_rebuild *r = move->routes; r < move->routes + move->route_count; r++) {
        ails_totals t = rebuild_totals(working->instance, r);
        change += ails_route_cost(working, r->type, t.distance, t.load, t.stops) -
                  (r->route ? r->route->cost : 0);
    }
    return change;
}

static bool verify_promise(scan *s, const ails_move *move, double promised)
{
    if (!verify_move(&s->run->solution, move))
        return false;
    double cost = ails_price_move(s->view.solution, move).cost;
    double scale = 1 + fabs(cost);
    for (int i = 0; i < move->route_count; i++)
        scale += move->routes[i].route
                     ? move->routes[i].route->cost + move->routes[i].route->surcharge
                     : 0;
    double error =
        fmin(fabs(cost - promised), fabs(model_change(s->view.solution, move) - promised));
    return cost == INFINITY || error <= AILS_PROMISE_TOLERANCE * scale ||
           ails_fail(&s->run->view,
                     "it promised a change in cost of %.10g, but the move gives %.10g", promised,
                     cost);
}

static double ask_judge(scan *s, const ails_move *move, ails_change change)
{
    run *r = s->run;
    uint64_t clock = r->solution.view.clock;
    const ails_use *caller = r->own.current;
    r->own.current = s->judge_owner;
    double added = s->judge(s->judge_state, move, change);
    if (!(added >= -s->discount * (1 + AILS_VIOLATION_ROUNDING)))
        ails_fail(&r->view, "its judge returned %g, with a discount of %g", added, s->discount);
    left_unchanged(r, clock);
    r->own.current = caller;
    return r->own.failed ? INFINITY : added;
}

/* Whether a move's score is more than rounding. A route over a closed road is so dear that its
 * rounding errors look like gains. */
static bool is_real(const scan *s, const ails_move *move, ails_change change, double score)
{
    double noise = 0;
    for (int i = 0; i < move->route_count; i++)
        if (move->routes[i].route && AILS_ROUTE_ROUNDING * move->routes[i].route->cost > noise)
            noise = AILS_ROUTE_ROUNDING * move->routes[i].route->cost;
    /* A change in violation that was taken for rounding may hide a loss. */
    for (int i = 0; i < move->route_count && s->view.solution->priced && change.violation == 0; i++)
        if (move->routes[i].route)
            noise += s->view.solution->price * AILS_VIOLATION_ROUNDING *
                     move->routes[i].route->violation;
    if (!s->any_sign)
        return score <= -noise;
    if (change.violation != 0 || fabs(change.cost) > noise + least_gain(s->view.solution))
        return true;
    ails_edges edges;
    ails_move_edges(s->view.solution, move, &edges);
    return edges.dropped_count + edges.added_count > 0;
}

void ails_offer(ails_scan *view, const ails_move *move, double cost_change)
{
    scan *s = (scan *)view;
    if (s->run->solution.checked && !verify_promise(s, move, cost_change))
        return;
    solution *working = &s->run->solution;
    bool widened = s->relief > 0;
    double limit = widened ? s->violation_limit : view->violation_limit;
    double base = widened ? ails_screen_below(view, view->score).base : view->base;
    ails_screen screen = {base - view->leeway + s->discount, view->slope};
    working->joins = 0;
    ails_change change = price_move_within(working, move, screen, limit);
    s->run->view.effort += 1 + 2 * (view->solution->constraint_count > 0) + working->joins;
    if (change.violation > limit || change.cost == INFINITY)
        return;
    double score = ails_score(view, change.cost - s->discount, change.violation);
    if (s->judge && score < view->score)
        score = ails_score(view, change.cost + ask_judge(s, move, change), change.violation);
    if (!(score < view->score) || (view->goal == AILS_IMPROVE && !is_real(s, move, change, score)))
        return;
    s->best.route_count = move->route_count;
    for (int i = 0; i < move->route_count; i++)
        s->best.routes[i] = move->routes[i];
    s->winner = (use *)s->run->own.current;
    view->best = &s->best;
    set_score(view, score);
}

/* A call that was kept waiting for the processor stands only for itself. */
static void add_sample(run *r, const use *u, double seconds)
{
    double *sum = &r->spending[u->view.index];
    bool stalled = seconds > 2e-4 && seconds * (double)u->statistics.calls > 100 * *sum;
    *sum += stalled ? seconds : SAMPLE * seconds;
}

void ails_scan_around(ails_scan *view, int customer, ails_scope scope, uint64_t since,
                      ails_use *const *neighborhoods, int count)
{
    scan *s = (scan *)view;
    run *r = s->run;
    view->route = view->solution->route_of[customer];
    if (!view->route)
        return;
    view->position = view->solution->position[customer];
    view->stop = view->route->stops + view->position;
    if (scope != AILS_WITHIN)
        gather_between(s, customer, scope, since);
    else
        gather_within(s, customer, since);

    if (view->choosy || view->solution->surcharged)
        widen_screen(s);
    /* Under constraints, candidates are screened one at a time. */
    int candidates = view->candidate_count + view->depot_count;
    r->view.effort += 2 + (view->solution->constraint_count ? 2 * candidates : candidates / 2);
    bool timed = ++s->calls % SAMPLE == 0;
    uint64_t clock = view->solution->clock;
    const ails_use *caller = r->own.current;
    for (int i = 0; i < count; i++) {
        use *u = (use *)neighborhoods[i];
        const ails_neighborhood *methods = u->component->neighborhood;
        void (*look)(void *, ails_scan *) =
            scope != AILS_WITHIN ? methods->between : methods->within;
        if (!look)
            continue;
        enter(r, u);
        u->statistics.calls++;
        double began = timed ? read_clock(CLOCK_MONOTONIC) : 0;
        look(u->state, view);
        if (timed)
            add_sample(r, u, read_clock(CLOCK_MONOTONIC) - began);
        if (view->solution->clock != clock && !left_unchanged(r, clock))
            break;
    }
    r->own.current = caller;
}

ails_use *ails_scan_winner(const ails_scan *view)
{
    return (ails_use *)((const scan *)view)->winner;
}

void ails_apply_from(ails_run *view, ails_use *neighborhood, const ails_move *move)
{
    use *u = (use *)neighborhood;
    u->statistics.successes++;
    u->last_attempt = u->last_part = run_of(view)->attempt;
    ails_apply(view->solution, move);
}
