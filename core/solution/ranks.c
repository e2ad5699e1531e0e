/* What comes before what. The search has one cost, so each rank gets a weight in it, and the price
 * of violation outweighs them all. */
#include "solution.h"

/* A rank that is no count weighs so many times as much as all that comes after it. */
static const double RANK_RATIO = 1e4;

/* One more of a count outweighs so many routes for each customer, up to a limit. */
static const double ROUTES_A_CUSTOMER = 4, MOST_ROUTES = 40;

enum {
    PAIRS_PRICED = 200
};

/* The customer that is farthest from the first depot. */
static int farthest_customer(const ails_instance *instance, double *reach)
{
    int farthest = 0;
    *reach = 0;
    for (int c = 0; c < instance->customer_count; c++) {
        double distance = ails_distance(instance, instance->customer_count, c);
        farthest = distance > *reach ? c : farthest;
        *reach = fmax(*reach, distance);
    }
    return farthest;
}

/* The scale of what one route costs: the most for any vehicle that goes full to the farthest
 * customer and back. That is by an objective, or if `o` is NULL by the cost model and the rules. */
static double dearest_by(solution *s, const objective *o)
{
    const problem *p = s->problem;
    double reach, dearest = 0;
    int farthest = farthest_customer(p->instance, &reach);
    for (int t = 0; t < p->instance->type_count; t++) {
        double own = ails_distance_for(p->instance, t, p->instance->customer_count, farthest);
        ails_totals totals = {t, 1, 2 * fmax(reach, own), p->instance->types[t]->capacity};
        if (!o) {
            dearest =
                fmax(dearest, problem_route_cost(p, t, totals.distance, totals.load, 1) +
                                  ails_insertion_toll(&s->view, NULL, 0, farthest, t).surcharge);
        } else if (o->tally_of[t] >= 0) {
            tally alone = p->tallies[o->tally_of[t]];
            complete_totals(s, &totals, &(ails_segment){NULL, farthest, farthest}, 1);
            tally_add(&alone, amount_of(o, &totals));
            tally_price(&alone);
            dearest = fmax(dearest, alone.cost);
        }
    }
    return dearest;
}

/* The most that the rules charge for the farthest customer and one other on a route. Waiting and
 * lateness cost nothing until customers share a route, and can then be far dearer than driving. */
static double dearest_pair(const solution *s)
{
    const problem *p = s->problem;
    double reach, dearest = 0;
    int n = ails_real_customers(p->instance), farthest = farthest_customer(p->instance, &reach);
    for (int t = 0; p->surcharged && t < p->instance->type_count; t++)
        for (int c = 0; c < n; c += 1 + n / PAIRS_PRICED) {
            ails_toll out = ails_pair_toll(&s->view, NULL, 0, c, 0, farthest, t);
            ails_toll back = ails_pair_toll(&s->view, NULL, 0, farthest, 0, c, t);
            dearest = fmax(dearest, out.excess == 0 ? out.surcharge : 0);
            dearest = fmax(dearest, back.excess == 0 ? back.surcharge : 0);
        }
    return dearest;
}

/* A weight that outweighs many routes of this cost, and all prizes that do not rank. A larger one
 * would leave the costs beside it too few digits. */
static double outweigh(const problem *p, double route_cost)
{
    int n = ails_real_customers(p->instance);
    double weight = route_cost * fmin(ROUTES_A_CUSTOMER * n, MOST_ROUTES);
    for (int c = 0; p->prize && c < n; c++)
        weight += p->prize_rule[c] && !is_ranked(p, c) ? p->prize[c] : 0;
    return weight;
}

/* Gives each rank its weight, from the last to the first. Returns the most that a route costs with
 * all objectives. */
static double weigh_objectives(solution *s)
{
    const problem *p = s->problem;
    double after = s->view.dearest_route; /* a route's cost by all that comes after an objective */
    for (int i = p->objective_count - 1; i >= 0; i--) {
        objective *o = &p->objectives[i];
        double own = dearest_by(s, o);
        bool is_rank = i < p->rank_count;
        if (is_rank && o->methods->counts) {
            o->weight = outweigh(p, fmax(after, dearest_pair(s)));
            after += o->weight * fmax(own, 1);
        } else {
            o->weight = is_rank ? RANK_RATIO * after / (own > 0 ? own : 1) : o->weight;
            after += o->weight * own;
            s->view.dearest_route += o->weight * own;
        }
        s->view.route_penalty += o->folded && is_rank ? o->weight : 0;
        s->folded_cost += o->folded ? o->weight : 0;
    }
    return after;
}

void set_scales(solution *s)
{
    const problem *p = s->problem;
    double dearest = dearest_by(s, NULL), smallest = 1;
    s->view.dearest_route = dearest > 0 ? dearest : 1;
    double stake = weigh_objectives(s), unit = outweigh(p, stake);
    for (int c = 0; c < p->instance->customer_count; c++) {
        if (p->instance->demand[c] > 0)
            smallest = fmin(smallest, p->instance->demand[c]);
        if (!p->prize || !p->prize_rule[c])
            continue;
        p->prize[c] *= is_ranked(p, c) ? unit : 1;
        stake = fmax(stake, p->prize[c]);
    }
    s->view.price = s->prohibitive_price = 1e4 * stake / smallest;
}

double read_standing(const problem *p, const standing *plan, double *values)
{
    double total = plan->cost;
    for (int i = 0; i < p->objective_count; i++) {
        const objective *o = &p->objectives[i];
        double value = o->folded ? plan->routes : 0;
        for (int t = 0; !o->folded && t < p->tally_count; t++)
            value += plan->tallies[t].owner == o ? plan->tallies[t].cost : 0;
        total -= i < p->rank_count ? o->weight * value : 0;
        values[i] = value;
    }
    return total;
}
