/* Pricing the places at which stops could join a route. */
#include "solution.h"

#include <string.h>

enum {
    MOST_STOPS = AILS_MOVE_SEGMENTS - 2
};

/* Stops that would join a route, and the places that are still in the running. */
typedef struct inquiry {
    solution *s;
    route *r;
    const route *present; /* what values are counted from: `r`, the draft's original, or NULL */
    const int *stops;
    int stop_count;
    ails_slot *places;
    int count;
    double limit;
} inquiry;

/* Adds positions `from` to `to` of a route, if there are any. */
static ails_segment *add_stretch(ails_segment *segment, const ails_route *r, int from, int to)
{
    *segment = (ails_segment){r, from, to};
    return segment + (r && from <= to);
}

/* Describes the route with the stops after a position, and returns the number of segments. */
static int describe_place(const inquiry *q, int after, ails_segment *segments)
{
    const ails_route *r = &q->r->view;
    ails_segment *end = add_stretch(segments, r, 1, after);
    for (int i = 0; i < q->stop_count; i++)
        *end++ = (ails_segment){NULL, q->stops[i], q->stops[i]};
    return (int)(add_stretch(end, r, after + 1, r->size) - segments);
}

static ails_toll toll_at(const inquiry *q, int index, int after)
{
    ails_segment segments[AILS_MOVE_SEGMENTS];
    return segments_toll(q->s, index, q->r->view.type, segments,
                         describe_place(q, after, segments));
}

/* What the objectives add to the value of a place. */
static double tallies_at(const inquiry *q, const ails_slot *place)
{
    const ails_instance *instance = q->s->view.instance;
    const ails_route *r = &q->r->view, *present = (const ails_route *)q->present;
    ails_totals totals = {r->type, r->size + q->stop_count,
                          r->distance + place->there + place->back - r->stops[place->after].leg,
                          r->load};
    for (int i = 0; i < q->stop_count; i++) {
        totals.load += instance->demand[q->stops[i]];
        totals.distance += i ? ails_distance(instance, q->stops[i - 1], q->stops[i]) : 0;
    }
    ails_segment segments[AILS_MOVE_SEGMENTS];
    complete_totals(q->s, &totals, segments, describe_place(q, place->after, segments));
    comparison c = {0};
    compare_tallies(q->s, &present, &totals, 1, &c);
    return c.after.cost - c.before.cost +
           q->s->view.price * (c.after.violation - c.before.violation);
}

static double value_of(const solution *s, int index, ails_toll toll)
{
    return toll.surcharge + s->view.price * s->problem->weights[index] * toll.excess;
}

/* ---- One quick rule, and all places ---- */

static void price_by_joins(const inquiry *q, const rule *k, const ails_batch *batch)
{
    char *visit = k->scratch + 2 * k->size, *with = k->scratch, *whole = with + k->size;
    memcpy(visit, chain_of(k, q->stops, q->stop_count).summary, k->size);
    int first = q->stops[0], last = q->stops[q->stop_count - 1];
    for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {
        const ails_stop *stop = batch->route->stops + place->after;
        size_t at = (size_t)place->after * k->size;
        k->joiner->join(k->state, batch->heads + at, visit, stop->node, first,
                        k->distances ? rule_distance(k, stop->node, first) : place->there, with);
        k->joiner->join(k->state, with, batch->tails - at, last, stop[1].node,
                        k->distances ? rule_distance(k, last, stop[1].node) : place->back, whole);
        ails_toll toll = rule_toll(k, k->joiner, whole, batch->type);
        place->value += toll.surcharge + batch->price * toll.excess;
    }
}

/* A checked run prices each place both ways. */
static void verify_batch(const inquiry *q, const rule *k, const ails_batch *batch)
{
    for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {
        ails_slot slots[2] = {*place, *place};
        slots[0].value = slots[1].value = 0;
        ails_batch one = *batch;
        one.count = 1;
        one.price = 1;
        one.limit = INFINITY;
        one.places = slots;
        price_by_joins(q, k, &one);
        one.places++;
        k->joiner->price_places(k->state, &one);
        if (!(fabs(slots[0].value - slots[1].value) <= AILS_SUM_TOLERANCE * (1 + slots[0].value)))
            blame(k->run, k->use, "price_places gives another value than joining does");
    }
}

/* Adds to each place the value of the toll that the rule's joiner would put on the whole route. */
AILS_INLINE void price_batch(const inquiry *q, int index, double limit)
{
    solution *s = q->s;
    const ails_route *r = &q->r->view;
    const rule *k = rules_for(s->problem, r->type) + index;
    ails_batch batch = {.route = r,
                        .customer = q->stops[0],
                        .type = r->type,
                        .heads = summaries_of(s, q->r, k, false, q->places[q->count - 1].after),
                        .tails = summaries_of(s, q->r, k, true, r->size - q->places->after) +
                                 (size_t)r->size * k->size,
                        .stride = k->size,
                        .price = s->view.price * s->problem->weights[index],
                        .places = q->places,
                        .count = q->count,
                        .limit = limit};
    if (!k->joiner->price_places || q->stop_count > 1 || k->distances) {
        price_by_joins(q, k, &batch);
        return;
    }
    if (s->checked)
        verify_batch(q, k, &batch);
    k->joiner->price_places(k->state, &batch);
}

/* ---- Finding places ---- */

static const rule_cache *present_cache(const inquiry *q, int index)
{
    static const rule_cache none;
    return q->present ? &q->present->caches[index] : &none;
}

/* Whether it differs from the present route by more than added stops. */
static bool is_remade(const inquiry *q)
{
    return q->present != q->r && q->present &&
           (q->present->view.type != q->r->view.type || q->s->draft_after < 0);
}

/* What a rule's toll on the route could vanish by. It is taken off every place at the start. */
static double relief(const inquiry *q, int index)
{
    if (is_remade(q))
        return value_of(q->s, index, present_cache(q, index)->toll);
    double excess = present_cache(q, index)->toll.excess;
    return excess > 0 && (q->s->problem->rules[index].methods->relents ||
                          (q->stop_count == 1 && ails_is_supplied(q->s->view.instance, *q->stops)))
               ? value_of(q->s, index, (ails_toll){0, excess})
               : 0;
}

/* Keeps the places whose detour is below `longest`, and values each at `base` plus `rate` times its
 * detour. No branch could predict which. */
AILS_INLINE void list_detours(inquiry *q, double longest, double base, double rate)
{
    const ails_instance *instance = q->s->view.instance;
    const ails_stop *stops = q->r->stops;
    int first = q->stops[0], last = q->stops[q->stop_count - 1];
    bool every = q->count == AILS_EVERY_PLACE;
    int count = every ? q->r->view.size + 1 : q->count;
    ails_slot *kept = q->places;
    const double *to = instance->symmetric && instance->matrix
                           ? instance->matrix + (size_t)first * (size_t)instance->node_count
                           : NULL;
    const double *from = to ? instance->matrix + (size_t)last * (size_t)instance->node_count : NULL;
    for (int p = 0; to && every && p < count; p++) {
        double there = to[stops[p].node], back = from[stops[p + 1].node];
        double detour = there + back - stops[p].leg;
        *kept = (ails_slot){p, base + rate * detour, there, back};
        kept += detour < longest;
    }
    for (int i = 0; !(to && every) && i < count; i++) {
        int p = every ? i : q->places[i].after;
        double there = to ? to[stops[p].node] : ails_distance(instance, stops[p].node, first);
        double back = ails_distance(instance, last, stops[p + 1].node);
        double detour = there + back - stops[p].leg;
        *kept = (ails_slot){p, base + rate * detour, there, back};
        kept += detour < longest;
    }
    q->count = (int)(kept - q->places);
}

/* Gives each place its value by the route's totals, and drops those that lose by that, or by the
 * least that the surcharge could be. */
AILS_INLINE void price_totals(inquiry *q)
{
    static const ails_route none;
    const ails_solution *view = &q->s->view;
    const problem *p = q->s->problem;
    const ails_route *r = &q->r->view, *present = q->present ? &q->present->view : &none;
    bool remade = is_remade(q);
    double load = r->load, distance = r->distance;
    double least = r->least_surcharge - (remade ? 0 : present->surcharge);
    for (int i = 0; i < q->stop_count; i++) {
        load += view->instance->demand[q->stops[i]];
        distance += i ? ails_distance(view->instance, q->stops[i - 1], q->stops[i]) : 0;
        least += p->least_per_customer ? p->least_per_customer[q->stops[i]] : 0;
    }
    int size = r->size + q->stop_count;
    double base = view->price * (ails_overload(load, r->capacity) -
                                 ails_overload(present->load, present->capacity)) -
                  present->cost;
    for (int i = 0; i < p->rule_count && (remade || present->violation > 0); i++)
        base -= relief(q, i);
    double direct = base + ails_route_cost(view, r->type, distance, load, size);
    double rate = view->linear ? r->rate : 0, room = q->limit - direct;
    double longest = rate > 0 ? room / rate : INFINITY;
    if (p->least_per_distance) {
        double per_distance = p->least_per_distance[r->type];
        double bound = (room - least - per_distance * distance) / (rate + per_distance);
        longest = bound < longest ? bound : longest;
    }
    if (base + ails_route_cost(view, r->type, r->distance, load, size) >= q->limit)
        q->count = 0;
    list_detours(q, longest, direct, rate);
    if (view->linear)
        return;
    ails_slot *kept = q->places;
    for (ails_slot *place = q->places; place < q->places + q->count; place++) {
        double detour = place->there + place->back - r->stops[place->after].leg;
        place->value = base + ails_route_cost(view, r->type, distance + detour, load, size);
        *kept = *place;
        kept += place->value < q->limit;
    }
    q->count = (int)(kept - q->places);
}

/* Adds what a rule's joiner says its toll would rise by, and drops the places that then lose. */
AILS_INLINE void ask_quick_rule(inquiry *q, int index, bool estimate)
{
    double *guesses = q->s->guesses;
    double before = value_of(q->s, index, present_cache(q, index)->estimate) - relief(q, index);
    double limit = q->limit;
    for (int i = 0; estimate && i < q->count; i++)
        guesses[q->places[i].after] -= q->places[i].value;
    price_batch(q, index, limit + before);
    ails_slot *kept = q->places;
    for (const ails_slot *place = q->places, *end = place + q->count; place < end; place++) {
        double value = place->value - before;
        *kept = *place;
        kept->value = value;
        kept += value < limit;
    }
    q->count = (int)(kept - q->places);
    for (int i = 0; estimate && i < q->count; i++)
        guesses[q->places[i].after] += q->places[i].value;
}

/* Takes the places in the order of their values so far, until none could beat the best. Objectives
 * are asked with the slow rules. */
static void ask_slow_rules(inquiry *q)
{
    const problem *p = q->s->problem;
    ails_slot best = {.after = -1, .value = q->limit};
    while (q->count > 0) {
        ails_slot *next = q->places;
        for (ails_slot *place = next + 1; place < q->places + q->count; place++)
            next = place->value < next->value ? place : next;
        ails_slot place = *next;
        if (!(place.value < best.value))
            break;
        *next = q->places[--q->count];
        place.value -= q->s->guesses[place.after];
        place.value += q->s->tallies ? tallies_at(q, &place) : 0;
        for (const int *i = p->exact_order;
             i < p->exact_order + p->rule_count && place.value < best.value; i++)
            if (is_slow(&p->rules[*i]))
                place.value += value_of(q->s, *i, toll_at(q, *i, place.after)) -
                               value_of(q->s, *i, present_cache(q, *i)->toll) + relief(q, *i);
        best = place.value < best.value ? place : best;
    }
    q->places[0] = best;
    q->count = best.after >= 0;
}

static int find_places(inquiry *q, bool exactly)
{
    solution *s = q->s;
    const problem *p = s->problem;
    if (!q->r || q->stop_count < 1 || q->stop_count > MOST_STOPS)
        return ails_fail(s->run, "pricing places needs a route, and from 1 to %d stops",
                         MOST_STOPS);
    q->present = q->r == &s->draft ? s->drafted : q->r;
    price_totals(q);
    s->run->effort += 1 + q->count * p->rule_count / 8;
    bool slow = false;
    for (int i = 0; i < p->rule_count && q->count > 0; i++) {
        const rule *k = &p->rules[p->order[i]];
        if (is_slow(k) && !slow)
            for (int at = 0; at < q->count; at++)
                s->guesses[q->places[at].after] = 0;
        slow |= is_slow(k);
        if (k->joiner && !k->joiner->forward_only && (exactly || !k->methods->relents))
            ask_quick_rule(q, p->order[i], is_slow(k));
    }
    if ((slow || s->tallies) && exactly && q->count > 0)
        ask_slow_rules(q);
    return q->count;
}

int ails_find_places(const ails_solution *view, const ails_route *r, const int *stops,
                     int stop_count, ails_slot *places, int count, double limit)
{
    inquiry q = {solution_of(view), route_of_view(r), NULL,  stops,
                 stop_count,        places,           count, limit};
    return find_places(&q, true);
}

int ails_screen_places(const ails_solution *view, const ails_route *r, const int *stops,
                       int stop_count, ails_slot *places, int count, double limit)
{
    inquiry q = {solution_of(view), route_of_view(r), NULL,  stops,
                 stop_count,        places,           count, limit};
    return find_places(&q, false);
}

/* ---- Whole tolls ---- */

/* `second` may be -1. */
ails_toll ails_pair_toll(const ails_solution *view, const ails_route *r, int after, int first,
                         int later, int second, int type)
{
    solution *s = solution_of(view);
    ails_segment segments[AILS_MOVE_SEGMENTS], *end = add_stretch(segments, r, 1, after);
    *end++ = (ails_segment){NULL, first, first};
    end = add_stretch(end, r, after + 1, later);
    *end = (ails_segment){NULL, second, second};
    end = add_stretch(end + (second >= 0), r, later + 1, r ? r->size : 0);
    ails_toll toll = {0};
    for (int i = 0; i < s->problem->rule_count; i++)
        add_toll(s->problem, &toll, i, segments_toll(s, i, type, segments, (int)(end - segments)));
    return toll;
}

ails_toll ails_insertion_toll(const ails_solution *view, const ails_route *r, int after,
                              int customer, int type)
{
    return ails_pair_toll(view, r, after, customer, after, -1, type);
}

double ails_insertion_excess(const ails_solution *view, const ails_route *r, int after,
                             int customer, int type)
{
    return ails_insertion_toll(view, r, after, customer, type).excess;
}

void ails_bound_places(const ails_solution *view, const ails_route *r, int customer, int type,
                       ails_slot *places, int count, double limit)
{
    inquiry q = {solution_of(view), route_of_view(r), NULL, &customer, 1, places, count};
    const rule *rules = q.s->problem->rules;
    for (int i = 0; i < q.s->problem->rule_count && count > 0 && type == r->type; i++)
        if (!is_slow(&rules[i]) && !rules[i].methods->relents)
            price_batch(&q, i, limit);
}

void ails_price_places(const ails_solution *view, const ails_route *r, int customer, int type,
                       ails_slot *places, int count, double limit)
{
    for (ails_slot *place = places; place < places + count; place++) {
        if (place->value >= limit)
            continue;
        ails_toll toll = ails_insertion_toll(view, r, place->after, customer, type);
        place->value += toll.surcharge + view->price * toll.excess;
    }
}
