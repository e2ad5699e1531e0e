/* What a checked run verifies about moves and the solution, from scratch. */
#include "solution.h"

static bool verify_segment(solution *s, const ails_move *move, const ails_segment *segment)
{
    const ails_route *source = segment->route;
    bool rebuilt = false;
    for (int i = 0; i < move->route_count; i++)
        rebuilt |= source && move->routes[i].route == source;
    if (!rebuilt)
        return ails_fail(s->run, "a move takes customers from a route that it does not rebuild, so "
                                 "they are named twice");
    int low = segment->from < segment->to ? segment->from : segment->to;
    int high = segment->from + segment->to - low;
    if (low < 1 || high > source->size)
        return ails_fail(s->run, "a move's positions %d to %d are out of range on a route of %d",
                         low, high, source->size);
    for (int p = low; p <= high; p++)
        if (s->nodes[source->stops[p].node]++)
            return ails_fail(s->run, "a move names customer %d twice", source->stops[p].node);
    return true;
}

static bool verify_rebuild(solution *s, const ails_move *move, int index)
{
    const ails_rebuild *rebuild = &move->routes[index];
    if (rebuild->type < 0 || rebuild->type >= s->view.instance->type_count ||
        rebuild->segment_count < 0 || rebuild->segment_count > AILS_MOVE_SEGMENTS)
        return ails_fail(s->run, "a move's vehicle type or number of segments is out of range");
    if (rebuild->route && !rebuild->route->open)
        return ails_fail(s->run, "a move rebuilds a route that is not open");
    for (int i = 0; i < index; i++)
        if (rebuild->route && move->routes[i].route == rebuild->route)
            return ails_fail(s->run, "a move rebuilds a route twice");
    for (int p = 1; rebuild->route && p <= rebuild->route->size; p++)
        s->nodes[rebuild->route->stops[p].node] = 0;
    return true;
}

bool verify_move(solution *s, const ails_move *move)
{
    if (move->route_count < 1 || move->route_count > AILS_MOVE_ROUTES)
        return ails_fail(s->run, "a move's number of routes is out of range");
    const ails_rebuild *end = move->routes + move->route_count;
    for (int i = 0; i < move->route_count; i++)
        if (!verify_rebuild(s, move, i))
            return false;
    for (const ails_rebuild *r = move->routes; r < end; r++)
        for (int i = 0; i < r->segment_count; i++)
            if (!verify_segment(s, move, &r->segments[i]))
                return false;
    for (const ails_rebuild *r = move->routes; r < end; r++)
        for (int p = 1; r->route && p <= r->route->size; p++)
            if (!s->nodes[r->route->stops[p].node])
                return ails_fail(s->run, "customer %d is lost by a move", r->route->stops[p].node);
    return true;
}

static bool near(double a, double b, double scale)
{
    return fabs(a - b) <= AILS_SUM_TOLERANCE * (1 + scale);
}

/* Adds up the route's toll, joined stop by stop. It must agree with the cached joins. */
static bool verify_rules(solution *s, route *r, ails_toll *toll)
{
    const problem *p = s->problem;
    int type = r->view.type, size = r->view.size;
    for (int at = 0; at <= size + 1; at++)
        s->nodes[at] = r->stops[at].node;
    for (int i = 0; i < p->rule_count; i++) {
        const rule *k = rules_for(p, type) + i;
        ails_toll plain = toll_of_nodes(k, type, s->nodes, size + 2);
        if (!isfinite(plain.excess) || plain.excess < 0)
            return blame(s->run, k->use, "an excess is negative or not a number");
        ails_segment first_and_rest[] = {{&r->view, 1, 1}, {&r->view, 2, size}};
        ails_toll cached = segments_toll(s, i, type, first_and_rest, 1 + (size > 1));
        if (!near(plain.excess, cached.excess, plain.excess))
            return blame(s->run, k->use, "a route's excess depends on the order of joining");
        if (!near(plain.surcharge, cached.surcharge, plain.surcharge))
            return blame(s->run, k->use, "a route's surcharge depends on the order of joining");
        add_toll(p, toll, i, plain);
    }
    double least = r->view.least_surcharge +
                   (p->least_per_distance ? p->least_per_distance[type] * r->view.distance : 0);
    if (toll->surcharge < least && !near(toll->surcharge, least, least))
        return blame(s->run, NULL, "a route's surcharge is below the bound that was given for it");
    return true;
}

static bool verify_route(solution *s, route *r)
{
    const ails_instance *instance = s->view.instance;
    const ails_route *v = &r->view;
    double load = 0;
    double distance = 0;
    bool sound = r->stops[0].node == instance->types[v->type]->start &&
                 r->stops[v->size + 1].node == instance->types[v->type]->end;
    for (int p = 1; p <= v->size + 1; p++) {
        const ails_stop *stop = r->stops + p;
        load += instance->demand[stop->node];
        distance += ails_distance(instance, stop[-1].node, stop->node);
        sound &= stop->load == load && stop->distance == distance;
        sound &= p > v->size || (s->route_of[stop->node] == r && s->position[stop->node] == p);
    }
    double cost = ails_route_cost(&s->view, v->type, distance, load, v->size);
    if (!isfinite(cost) || cost < 0)
        return blame(s->run, s->problem->model_use, "a route's cost is negative or not a number");
    if (sound && cost != v->cost)
        return blame(s->run, s->problem->model_use, "the same route is given two different costs");
    if (ails_route_cost(&s->view, v->type, 1.01 * distance + 1, load, v->size) < cost)
        return blame(s->run, s->problem->model_use, "a route's cost falls as its distance grows");
    ails_toll toll = {0};
    if (v->size > 0 && !verify_rules(s, r, &toll))
        return false;
    double violation = ails_overload(load, s->view.capacity[v->type]) + toll.excess;
    return (sound && near(violation, v->violation, violation) &&
            near(toll.surcharge, v->surcharge, toll.surcharge)) ||
           ails_fail(s->run, "a route's stops or sums are damaged");
}

/* Sums each tally anew from the routes, and adds up their costs. */
static bool verify_tallies(solution *s, double *cost)
{
    for (int index = 0; index < s->problem->tally_count; index++) {
        tally fresh = s->problem->tallies[index];
        const objective *o = fresh.owner;
        for (int i = 0; i < s->allocated && !o->folded; i++) {
            const ails_route *r = &s->all[i]->view;
            ails_totals totals = {r->type, r->size, r->distance, r->load};
            complete_totals(s, &totals, &(ails_segment){r, 1, r->size}, 1);
            if (r->size > 0 && o->tally_of[r->type] == index)
                tally_add(&fresh, amount_of(o, &totals));
        }
        tally_price(&fresh);
        if (!(fresh.cost >= 0 && fresh.excess >= 0 && fresh.cost + fresh.excess < INFINITY))
            return blame(s->run, o->use, "a tally's cost or excess is negative or not finite");
        const tally *kept = &s->tallies[index];
        if (kept->view.routes != fresh.view.routes || !near(kept->cost, fresh.cost, fresh.cost) ||
            !near(kept->excess, fresh.excess, fresh.view.amount))
            return blame(s->run, o->use, "the same routes are given two different values");
        *cost += o->weight * fresh.cost;
    }
    return true;
}

bool verify_solution(solution *s)
{
    int customers = s->view.unassigned_count;
    double cost = 0;
    if (s->tallies && !verify_tallies(s, &cost))
        return false;
    for (int i = 0; i < s->view.route_count; i++) {
        if (!verify_route(s, s->slots[i]))
            return false;
        customers += s->slots[i]->view.size;
    }
    for (int i = 0; i < s->allocated; i++)
        cost += s->all[i]->view.cost + s->all[i]->view.surcharge;
    for (int i = 0; i < s->view.left_out_count; i++)
        cost += forgone_by(s, s->left_out[i]);
    for (int t = 0; t < s->view.instance->type_count; t++)
        if (s->idle[t] < 0)
            return ails_fail(s->run, "type %d has more routes than vehicles", t + 1);
    return (customers == s->view.customer_count && near(cost, s->view.cost, s->peak_cost)) ||
           ails_fail(s->run, "a customer is lost, or the solution's totals are damaged");
}
