/* The scan: gathers a customer's candidates once for all neighborhoods, and ranks their offers. */
#include "search.h"

/* With more routes than this, only the last ones changed lend their depots to a scan. */
enum {
    ANCHOR_LIMIT = 64,
    SAMPLE = 61
};

bool scan_create(run *r)
{
    scan *s = &r->scan;
    s->run = r;
    s->view.solution = &r->solution.view;
    s->view.instance = r->view.instance;
    s->candidates = ails_allocate(&r->view, (size_t)r->view.granularity + ANCHOR_LIMIT + 4,
                                  sizeof *s->candidates);
    s->view.candidates = s->candidates;
    s->chosen = ails_allocate(&r->view, (size_t)r->view.granularity + 1, sizeof *s->chosen);
    return s->candidates && s->chosen;
}

static void set_screen(scan *s)
{
    ails_scan *view = &s->view;
    if (s->goal == AILS_IMPROVE) {
        view->base = view->score;
        view->slope = view->solution->price;
        return;
    }
    view->base = view->score < 0 ? view->score : 0;
    view->slope = view->score < 0 ? 0 : view->score;
}

ails_scan *ails_scan_begin(ails_run *view, ails_goal goal)
{
    scan *s = &run_of(view)->scan;
    const ails_solution *working = view->solution;
    s->goal = goal;
    s->winner = NULL;
    s->view.best = NULL;
    /* A gain must exceed rounding, or moves could cycle. Repair starts from a huge finite score,
     * since the screen multiplies it. */
    s->view.score =
        goal == AILS_REPAIR ? 1e200 : -1e-10 * working->cost / (working->route_count + 1);
    s->view.violation_limit = goal == AILS_REPAIR ? -1e-12 : working->priced ? INFINITY : 0;
    set_screen(s);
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
    return cost == INFINITY || fabs(cost - promised) <= 1e-9 * scale ||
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
    s->run->view.effort += 1 + view->solution->constraint_count;
    if (change.violation > view->violation_limit)
        return;
    double score = change.cost;
    if (s->goal == AILS_IMPROVE)
        score += view->solution->price * change.violation;
    else if (score > 0)
        score /= -change.violation;
    if (!(score < view->score))
        return;
    /* A route over a closed road is so dear that its rounding errors look like gains. */
    if (s->goal == AILS_IMPROVE)
        for (int i = 0; i < move->route_count; i++)
            if (move->routes[i].route && score > -1e-12 * move->routes[i].route->cost)
                return;
    s->best.route_count = move->route_count;
    for (int i = 0; i < move->route_count; i++)
        s->best.routes[i] = move->routes[i];
    s->winner = s->run->current;
    view->best = &s->best;
    view->score = score;
    set_screen(s);
}

/* Which other routes can take part in a move with the scanned one. */
typedef struct partners {
    const ails_route *own;
    uint64_t first_stamp, stamps; /* their stamp is one of so many from the first on */
    bool allowed[2];              /* those that are feasible, and those that are not */
} partners;

static inline bool is_partner(const partners *p, const ails_route *other)
{
    return (other != p->own) & (other->stamp - p->first_stamp < p->stamps) &
           p->allowed[other->violation > 0];
}

static int gather_depots(scan *s, const partners *p, int count, bool anywhere)
{
    const solution *working = &s->run->solution;
    const ails_solution *view = &working->view;
    int customer = s->view.stop->node;
    const ails_run *r = &s->run->view;
    /* Depots count if they are as near as the farthest neighbor. */
    bool near =
        r->granularity == r->instance->customer_count - 1 || anywhere ||
        ails_distance(r->instance, customer, p->own->stops[0].node) <=
            ails_distance(r->instance, customer, ails_neighbors(r, customer)[r->granularity - 1]);
    if (!near && working->empty_count == 0)
        return count;
    bool few = view->route_count <= ANCHOR_LIMIT;
    const ails_route *const *routes = few ? view->routes : view->changed;
    int last = (few ? view->route_count : view->changed_count) - 1;
    for (int i = last; i >= 0 && i > last - ANCHOR_LIMIT; i--) {
        const ails_route *other = routes[i];
        bool wanted = other->size ? near : other->open;
        s->candidates[count] = (ails_candidate){other, other->stops, 0};
        count += wanted & is_partner(p, other);
    }
    return count;
}

static partners partners_of(const scan *s, ails_scope scope, uint64_t since)
{
    const ails_route *own = s->view.route;
    uint64_t first = own->stamp > since ? 0 : since + 1;
    uint64_t end = scope == AILS_EARLIER ? own->stamp : UINT64_MAX;
    partners p = {own, first, end > first ? end - first : 0, {true, true}};
    if (s->goal == AILS_REPAIR) {
        /* Two overloaded routes have no room for each other. */
        p.allowed[0] = own->violation > 0;
        p.allowed[1] = own->violation == 0 || s->view.solution->constraint_count > 0;
    }
    return p;
}

static void gather_between(scan *s, int customer, ails_scope scope, uint64_t since)
{
    const ails_route *const *route_of = s->view.solution->route_of;
    const int *position = s->view.solution->position;
    const int *neighbors = ails_neighbors(&s->run->view, customer);
    const int *end = neighbors + s->run->view.granularity;
    partners p = partners_of(s, scope, since);
    /* Whether a neighbor is chosen cannot be predicted, so these loops do not branch on it. */
    int *chosen = s->chosen;
    for (const int *v = neighbors; v < end && s->goal == AILS_IMPROVE; v++) {
        const ails_route *other = route_of[*v] ? route_of[*v] : p.own;
        *chosen = *v;
        chosen += (other != p.own) & (other->stamp - p.first_stamp < p.stamps);
    }
    for (const int *v = neighbors; v < end && s->goal == AILS_REPAIR; v++) {
        *chosen = *v;
        chosen += route_of[*v] && is_partner(&p, route_of[*v]);
    }
    ails_candidate *candidates = s->candidates;
    int count = (int)(chosen - s->chosen);
    for (int i = 0; i < count; i++) {
        int v = s->chosen[i];
        candidates[i] =
            (ails_candidate){route_of[v], route_of[v]->stops + position[v], position[v]};
    }
    for (; count % 4; count++)
        candidates[count] = candidates[0];
    s->view.candidate_count = count;
    s->view.anchor_count = gather_depots(s, &p, count, scope == AILS_ANYWHERE);
}

static void gather_within(scan *s, int customer, uint64_t since)
{
    const ails_solution *working = s->view.solution;
    const ails_route *own = s->view.route;
    const int *neighbors = ails_neighbors(&s->run->view, customer);
    bool wanted = own->stamp > since && (s->goal == AILS_IMPROVE || own->violation > 0);
    int count = 0;
    for (int k = 0, last = wanted ? s->run->view.granularity : 0; k < last; k++) {
        bool same = working->route_of[neighbors[k]] == own;
        int position = same ? working->position[neighbors[k]] : 0;
        s->candidates[count] = (ails_candidate){own, own->stops + position, position};
        count += same;
    }
    s->view.candidate_count = s->view.anchor_count = count;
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

    r->view.effort += 2 + view->anchor_count / 2;
    bool timed = ++s->calls % SAMPLE == 0;
    uint64_t clock = view->solution->clock;
    use *caller = r->current;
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
    r->current = caller;
}

ails_use *ails_scan_winner(const ails_scan *view)
{
    return (ails_use *)((const scan *)view)->winner;
}

void ails_apply_from(ails_run *view, ails_use *neighborhood, const ails_move *move)
{
    use *u = (use *)neighborhood;
    u->statistics.successes++;
    u->last_attempt = run_of(view)->attempt;
    ails_apply(view->solution, move);
}
