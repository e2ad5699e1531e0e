/* The objectives' tallies: keeping them as routes change, and pricing a change beforehand. */
#include "solution.h"

/* ---- Keeping them ---- */

static route_share *shares_of(const solution *s, const route *r)
{
    return (route_share *)(void *)(r->caches + s->problem->rule_count);
}

static route_share *share_in(const solution *s, const route *r, const tally *t)
{
    return shares_of(s, r) + (t->owner - s->problem->objectives);
}

ails_change tally_value(const problem *p, const tally *t)
{
    return (ails_change){t->owner->weight * t->cost, p->weights[p->rule_count] * t->excess};
}

static void rank_among_leaders(const solution *s, tally *t, const route *r)
{
    for (const route **leader = t->leaders; r && leader < t->leaders + LEADERS; leader++)
        if (!*leader || share_in(s, r, t)->amount > share_in(s, *leader, t)->amount) {
            const route *passed = *leader;
            *leader = r;
            r = passed;
        }
}

/* Sums it up from all routes, frozen ones included. */
static void recount(const solution *s, tally *t)
{
    *t = (tally){{t->view.index}, t->owner};
    for (int i = 0; i < s->allocated; i++) {
        const route *r = s->all[i];
        if (r->view.size == 0 || share_in(s, r, t)->to != t)
            continue;
        tally_add(t, share_in(s, r, t)->amount);
        if (t->owner->methods->maximum)
            rank_among_leaders(s, t, r);
    }
}

void book_tally(solution *s, const tally *t, int sign)
{
    ails_solution *view = &s->view;
    ails_change value = tally_value(s->problem, t);
    if (t->cost < 0 || t->excess < 0 || isinf(t->cost + t->excess))
        blame(s->run, t->owner->use, "a tally's cost or excess is negative or not finite");
    view->cost += sign * value.cost;
    view->violating_routes += sign * (t->excess > 0);
    view->violation = view->violating_routes ? view->violation + sign * value.violation : 0;
}

void sum_tallies(solution *s)
{
    for (tally *t = s->tallies; t < s->tallies + s->problem->tally_count; t++) {
        recount(s, t);
        tally_price(t);
        book_tally(s, t, 1);
    }
}

/* Follows a change of the route's share from `old` to `now`, either of which may be elsewhere. A
 * maximum is counted anew only if the route is or becomes one of its leaders, which few are. */
static void follow_share(solution *s, tally *t, const route *r, route_share old, route_share now)
{
    const route *last = t->leaders[LEADERS - 1];
    double larger = now.amount > old.amount ? now.amount : old.amount;
    book_tally(s, t, -1);
    t->view.routes += (now.to == t) - (old.to == t);
    if (!t->owner->methods->maximum) {
        double change = (now.to == t ? now.amount : 0) - (old.to == t ? old.amount : 0);
        t->view.amount = t->view.routes ? fmax(t->view.amount + change, 0) : 0;
    } else if (!last || last == r || larger >= share_in(s, last, t)->amount) {
        recount(s, t);
    }
    tally_price(t);
    book_tally(s, t, 1);
}

static route_share share_for(const solution *s, const objective *o, const ails_totals *totals)
{
    int index = totals->stops > 0 && !o->folded ? o->tally_of[totals->type] : -1;
    return index < 0 ? (route_share){0} : (route_share){s->tallies + index, amount_of(o, totals)};
}

void tally_route(solution *s, route *r)
{
    const problem *p = s->problem;
    const ails_route *v = &r->view;
    ails_totals totals = {v->type, v->size, v->distance, v->load};
    complete_totals(s, &totals, &(ails_segment){v, 1, v->size}, 1);
    for (int i = 0; i < p->objective_count; i++) {
        route_share old = shares_of(s, r)[i], now = share_for(s, &p->objectives[i], &totals);
        shares_of(s, r)[i] = now;
        if (!(now.amount >= 0 && now.amount < INFINITY))
            blame(s->run, p->objectives[i].use, "a route's amount is negative or not finite");
        if (old.to && old.to != now.to)
            follow_share(s, old.to, r, old, now);
        if (now.to)
            follow_share(s, now.to, r, old, now);
    }
}

/* ---- Pricing a change ---- */

static bool is_among_routes(const route *r, const ails_route *const *routes, int count)
{
    bool found = false;
    for (int i = 0; i < count; i++)
        found |= routes[i] == &r->view;
    return found;
}

/* What would be left of a tally without these routes. */
static tally without(const solution *s, const tally *t, const ails_route *const *routes, int count)
{
    tally rest = {t->view, t->owner};
    for (int i = 0; i < count; i++) {
        const route_share *own = routes[i] ? share_in(s, route_of_view(routes[i]), t) : NULL;
        rest.view.routes -= own && own->to == t;
        rest.view.amount -= own && own->to == t ? own->amount : 0;
    }
    const route *const *leader = t->leaders;
    while (*leader && is_among_routes(*leader, routes, count))
        leader++;
    if (*leader)
        rest.view.amount = share_in(s, *leader, t)->amount;
    if (rest.view.routes == 0 || rest.view.amount < 0)
        rest.view.amount = 0;
    return rest;
}

/* Compares one tally with what the routes' new shares would make of it. */
static void compare_tally(const solution *s, const tally *t, const ails_route *const *routes,
                          const route_share *coming, int count, comparison *c)
{
    tally next = without(s, t, routes, count);
    for (int i = 0; i < count; i++)
        if (coming[i].to == t)
            tally_add(&next, coming[i].amount);
    tally_price(&next);
    add_change(&c->before, tally_value(s->problem, t));
    add_change(&c->after, tally_value(s->problem, &next));
    c->load += t->excess > 0 ? t->view.amount : 0;
}

void compare_tallies(const solution *s, const ails_route *const *routes, const ails_totals *totals,
                     int count, comparison *c)
{
    const problem *p = s->problem;
    for (int k = 0; k < p->objective_count; k++) {
        route_share shares[2 * AILS_MOVE_ROUTES] = {
            0}; /* those to come, and then the present ones */
        for (int i = 0; i < count; i++) {
            shares[i] = share_for(s, &p->objectives[k], &totals[i]);
            shares[count + i] =
                routes[i] ? shares_of(s, route_of_view(routes[i]))[k] : (route_share){0};
        }
        for (int i = 0; i < 2 * count; i++) {
            bool done = !shares[i].to;
            for (int earlier = 0; earlier < i; earlier++)
                done |= shares[earlier].to == shares[i].to;
            if (!done)
                compare_tally(s, shares[i].to, routes, shares, count, c);
        }
    }
}

ails_change most_relief(const solution *s, const ails_route *r)
{
    ails_change relief = {0};
    for (int k = 0; k < s->problem->objective_count; k++) {
        const tally *t = shares_of(s, route_of_view(r))[k].to;
        if (!t || (t->leaders[0] && &t->leaders[0]->view != r))
            continue;
        /* A move may shorten the runners-up together with the leader. */
        const ails_route *gone[AILS_MOVE_ROUTES] = {r};
        for (int i = 1; i < AILS_MOVE_ROUTES; i++)
            gone[i] = (const ails_route *)t->leaders[i];
        tally rest = without(s, t, gone, AILS_MOVE_ROUTES);
        tally_price(&rest);
        rest.cost = fmax(t->cost - rest.cost, 0);
        rest.excess = fmax(t->excess - rest.excess, 0);
        add_change(&relief, tally_value(s->problem, &rest));
    }
    return relief;
}

/* ---- For stages ---- */

bool ails_is_violating(const ails_solution *view, const ails_route *r)
{
    const solution *s = solution_of(view);
    return r->violation > 0 || (s->tallies && r->size > 0 && most_relief(s, r).violation > 0);
}

double ails_objective_scale(const ails_solution *view)
{
    const solution *s = solution_of(view);
    const double step = 0.01;
    double scale = 0;
    for (int i = 0; s->tallies && i < s->problem->tally_count; i++) {
        tally grown = s->tallies[i];
        if (grown.owner->methods->counts || !grown.owner->methods->amount)
            continue;
        grown.view.amount *= 1 + step;
        tally_price(&grown);
        scale += grown.owner->weight * fmax(grown.cost - s->tallies[i].cost, 0) / step;
    }
    return scale;
}
