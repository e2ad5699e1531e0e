/* The scan: gathers a customer's candidates once for all neighborhoods, and ranks their offers. */
#include "search.h"

/* With more routes than this, only the last ones changed lend their depots to a scan. */
enum {
    DEPOT_LIMIT = 64,
    SAMPLE = 61
};

bool scan_create(run *r)
{
    scan *s = &r->scan;
    s->run = r;
    s->view.solution = &r->solution.view;
    s->view.instance = r->view.instance;
    s->candidates = ails_allocate(&r->view, (size_t)r->view.granularity + 4, sizeof *s->candidates);
    s->view.candidates = s->candidates;
    s->depots = ails_allocate(&r->view, DEPOT_LIMIT + 1, sizeof *s->depots);
    s->view.depots = s->depots;
    s->chosen = ails_allocate(&r->view, (size_t)r->view.granularity + 3, sizeof *s->chosen);
    return s->candidates && s->depots && s->chosen;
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
    s->depots_for = NULL;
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

static void list_depots(scan *s, const partners *p)
{
    const solution *working = &s->run->solution;
    const ails_solution *view = &working->view;
    bool few = view->route_count <= DEPOT_LIMIT;
    const ails_route *const *routes = few ? view->routes : view->changed;
    int last = (few ? view->route_count : view->changed_count) - 1;
    int count = 0;
    for (int empty = working->empty_count > 0; empty >= 0; empty--) {
        s->empty_depots = count;
        for (int i = last; i >= 0 && i > last - DEPOT_LIMIT; i--) {
            const ails_route *other = routes[i];
            s->depots[count] = (ails_candidate){other, other->stops, 0};
            count += other->open & ((other->size == 0) == empty) & is_partner(p, other);
        }
    }
    s->all_depots = count;
    s->depots_for = p->own;
    s->depots_clock = view->clock;
    s->depots_first_stamp = p->first_stamp;
    s->depots_stamps = p->stamps;
}

static int gather_depots(scan *s, const partners *p, bool anywhere)
{
    int customer = s->view.stop->node;
    const ails_run *r = &s->run->view;
    /* Depots count if they are as near as the farthest neighbor. */
    bool near =
        anywhere || r->granularity == r->instance->customer_count - 1 ||
        ails_distance(r->instance, customer, p->own->stops[0].node) <=
            ails_distance(r->instance, customer, ails_neighbors(r, customer)[r->granularity - 1]);
    if (!near && s->run->solution.empty_count == 0)
        return 0;
    if (s->depots_for != p->own || s->depots_clock != r->solution->clock ||
        s->depots_first_stamp != p->first_stamp || s->depots_stamps != p->stamps)
        list_depots(s, p);
    return near ? s->all_depots : s->empty_depots;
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

/* Makes candidates of the chosen customers. */
static inline void describe_candidates(scan *s, int count)
{
    const ails_route *const *route_of = s->view.solution->route_of;
    const int *position = s->view.solution->position;
    int *chosen = s->chosen;
    chosen[count] = chosen[count + 1] = chosen[count + 2] = chosen[0];
    for (int i = 0; i < count; i += 4) {
#pragma GCC unroll 4
        for (int k = i; k < i + 4; k++) {
            const ails_route *other = route_of[chosen[k]];
            int at = position[chosen[k]];
            s->candidates[k] = (ails_candidate){other, other->stops + at, at};
        }
    }
    s->view.candidate_count = count;
}

/* Whether a neighbor is chosen cannot be predicted, so the loops here do not branch on it. */
static void gather_between(scan *s, int customer, ails_scope scope, uint64_t since)
{
    const ails_route *const *route_of = s->view.solution->route_of;
    const int *v = ails_neighbors(&s->run->view, customer);
    const int *end = v + s->run->view.granularity;
    partners p = partners_of(s, scope, since);
    int *chosen = s->chosen;
    if (s->goal == AILS_IMPROVE) {
        for (; v < end; v++) {
            const ails_route *other = route_of[*v] ? route_of[*v] : p.own;
            *chosen = *v;
            chosen += (other != p.own) & (other->stamp - p.first_stamp < p.stamps);
        }
    } else if (p.stamps == UINT64_MAX && p.allowed[0] != p.allowed[1]) {
        for (bool own_violates = p.allowed[0]; v < end; v++) {
            const ails_route *other = route_of[*v] ? route_of[*v] : p.own;
            *chosen = *v;
            chosen += (other->violation > 0) != own_violates;
        }
    } else {
        for (; v < end; v++) {
            *chosen = *v;
            chosen += route_of[*v] && is_partner(&p, route_of[*v]);
        }
    }
    describe_candidates(s, (int)(chosen - s->chosen));
    s->view.depot_count = gather_depots(s, &p, scope == AILS_ANYWHERE);
}

static void gather_within(scan *s, int customer, uint64_t since)
{
    const ails_route *const *route_of = s->view.solution->route_of;
    const ails_route *own = s->view.route;
    const int *v = ails_neighbors(&s->run->view, customer);
    bool wanted = own->stamp > since && (s->goal == AILS_IMPROVE || own->violation > 0);
    int *chosen = s->chosen;
    for (const int *end = wanted ? v + s->run->view.granularity : v; v < end; v++) {
        *chosen = *v;
        chosen += route_of[*v] == own;
    }
    describe_candidates(s, (int)(chosen - s->chosen));
    s->view.depot_count = 0;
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
