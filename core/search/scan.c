/* The scan: lets neighborhoods look around a customer, and ranks their offers. */
#include "search.h"

/* One scan in so many is timed. */
enum {
    SAMPLE = 61
};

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
    view->base = screen.base;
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
    s->view.violation_limit = goal == AILS_REPAIR      ? -AILS_ROUTE_ROUNDING
                              : view->solution->priced ? INFINITY
                                                       : 0;
    /* Repair starts from a huge finite score, since the screen multiplies it. */
    set_score(&s->view, goal == AILS_REPAIR ? 1e200 : -least_gain(view->solution));
    return &s->view;
}

static bool verify_promise(scan *s, const ails_move *move, double promised)
{
    if (!verify_move(&s->run->solution, move))
        return false;
    double cost = ails_price_move(s->view.solution, move).cost;
    double scale = 1 + fabs(cost);
    for (int i = 0; i < move->route_count; i++)
        scale += move->routes[i].route ? move->routes[i].route->cost : 0;
    return cost == INFINITY || fabs(cost - promised) <= AILS_PROMISE_TOLERANCE * scale ||
           ails_fail(&s->run->view,
                     "it promised a change in cost of %.10g, but the move gives %.10g", promised,
                     cost);
}

void ails_offer(ails_scan *view, const ails_move *move, double cost_change)
{
    scan *s = (scan *)view;
    if (s->run->solution.checked && !verify_promise(s, move, cost_change))
        return;
    ails_change change = ails_price_move(view->solution, move);
    s->run->view.effort += 1 + 3 * view->solution->constraint_count;
    if (change.violation > view->violation_limit)
        return;
    double score = ails_score(view, change.cost, change.violation);
    if (!(score < view->score))
        return;
    /* A route over a closed road is so dear that its rounding errors look like gains. */
    if (view->goal == AILS_IMPROVE)
        for (int i = 0; i < move->route_count; i++)
            if (move->routes[i].route && score > -AILS_ROUTE_ROUNDING * move->routes[i].route->cost)
                return;
    s->best.route_count = move->route_count;
    for (int i = 0; i < move->route_count; i++)
        s->best.routes[i] = move->routes[i];
    s->winner = (use *)s->run->own.current;
    view->best = &s->best;
    set_score(view, score);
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

    r->view.effort += 2 + (view->candidate_count + view->depot_count) / 2;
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
            u->statistics.seconds += SAMPLE * (read_clock(CLOCK_MONOTONIC) - began);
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
