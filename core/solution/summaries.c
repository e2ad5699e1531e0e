/* The constraints' summaries, cached along each route, and the toll of routes that might be. */
#include "solution.h"

#include <string.h>

/* Writes behind `summary`, which reaches to `stop`, those to the next `count` stops. */
static void extend(const rule *k, const ails_stop *stop, int count, bool backwards, char *summary)
{
    if (k->joiner->extend && !k->distances) {
        k->joiner->extend(k->state, stop, count, backwards, summary, k->size);
        return;
    }
    for (; count > 0; count--, summary += k->size) {
        const ails_stop *from = backwards ? --stop : stop++;
        const char *visit = rule_visit(k, stop->node);
        k->joiner->join(k->state, backwards ? visit : summary, backwards ? summary : visit,
                        from->node, from[1].node, rule_leg(k, from), summary + k->size);
    }
}

/* The route's own copy of a rule, if its heads (or tails) would serve a route of `type`. */
static const rule *lender(const solution *s, const ails_route *r, int index, int type, bool tails)
{
    const rule *own = rules_for(s->problem, r->type) + index;
    const ails_vehicle_type *vehicle = s->view.instance->types[type];
    bool same_depot =
        tails ? r->stops[r->size + 1].node == vehicle->end : r->stops[0].node == vehicle->start;
    return same_depot && own->visits == rules_for(s->problem, type)[index].visits ? own : NULL;
}

void extend_summaries(solution *s, route *r, const rule *k, bool backwards, int customers)
{
    rule_cache *cache = cache_of(s, r, k);
    int *known = backwards ? &cache->tail_count : &cache->head_count;
    char *summaries = summaries_of(s, r, k, backwards, -1);
    const ails_stop *end = r->stops + (backwards ? r->view.size + 1 : 0);
    if (*known == 0) {
        /* The draft begins with what it has in common with its original. */
        route *original = r == &s->draft && s->draft_after >= 0 ? s->drafted : NULL;
        const rule *own =
            original ? lender(s, &original->view, (int)(cache - r->caches), r->view.type, backwards)
                     : NULL;
        int shared = !own ? 0 : backwards ? original->view.size - s->draft_after : s->draft_after;
        *known = 1 + (shared < customers ? shared : customers);
        memcpy(summaries,
               own ? summaries_of(s, original, own, backwards, *known - 1)
                   : rule_visit(k, end->node),
               (size_t)*known * k->size);
    }
    int last = *known - 1;
    if (last < customers)
        extend(k, backwards ? end - last : end + last, customers - last, backwards,
               summaries + (size_t)last * k->size);
    *known = customers + 1;
}

/* Joins the longest tail at hand to the head that meets it. */
static const char *route_summary(solution *s, route *r, const rule *k)
{
    int known = cache_of(s, r, k)->tail_count;
    int tail = known > 0 && !k->joiner->forward_only ? known - 1 : 0, head = r->view.size - tail;
    const ails_stop *stop = r->stops + head;
    k->joiner->join(k->state, summaries_of(s, r, k, false, head) + (size_t)head * k->size,
                    summaries_of(s, r, k, true, tail) + (size_t)tail * k->size, stop->node,
                    stop[1].node, rule_leg(k, stop), k->scratch);
    return k->scratch;
}

ails_toll route_toll(solution *s, route *r)
{
    const problem *p = s->problem;
    const rule *k = rules_for(p, r->view.type);
    ails_toll sum = {0};
    for (int i = 0; i < p->rule_count; i++, k++) {
        rule_cache *cache = &r->caches[i];
        cache->toll = cache->estimate =
            k->joiner && r->view.size > 0
                ? rule_toll(k, k->joiner, route_summary(s, r, k), r->view.type)
                : (ails_toll){0};
        if (k->methods->whole_routes && r->view.size > 0)
            cache->toll =
                segments_toll(s, i, r->view.type, &(ails_segment){&r->view, 1, r->view.size}, 1);
        add_toll(p, &sum, i, cache->toll);
    }
    if (s->tallies)
        tally_route(s, r);
    return sum;
}

double ails_excess(const ails_solution *view, int constraint)
{
    const solution *s = solution_of(view);
    bool tallies = constraint == s->problem->rule_count;
    int count = tallies ? s->problem->tally_count : view->route_count;
    double sum = 0;
    for (int i = 0; i < count && view->violating_routes; i++)
        sum += tallies ? s->tallies[i].excess : s->slots[i]->caches[constraint].toll.excess;
    return sum;
}

static const ails_itinerary *list_nodes(solution *s, int type, const ails_segment *segment,
                                        const ails_segment *end)
{
    int *node = s->itinerary;
    *node++ = s->view.instance->types[type]->start;
    for (; segment < end; segment++) {
        int step = segment->from <= segment->to ? 1 : -1;
        for (int at = segment->from; at != segment->to + step; at += step)
            *node++ = segment->route ? segment->route->stops[at].node : at;
    }
    *node++ = s->view.instance->types[type]->end;
    s->joins += node - s->itinerary;
    s->whole_route = (ails_itinerary){s->itinerary, (int)(node - s->itinerary)};
    return &s->whole_route;
}

static void append_segment(solution *s, const rule *k, chain *c, const ails_segment *segment)
{
    int from = segment->from, to = segment->to, step = from <= to ? 1 : -1;
    const ails_stop *stops = segment->route ? segment->route->stops : NULL;
    s->joins += (to - from) * step + 1;
    if (stops && to - from > 2 && k->joiner->extends_anywhere) {
        char *first = k->scratch + 2 * k->size;
        int node = stops[from].node;
        k->joiner->join(k->state, c->summary, rule_visit(k, node), c->last, node,
                        rule_distance(k, c->last, node), first);
        extend(k, stops + from, to - from, false, first);
        *c = (chain){first + (size_t)(to - from) * k->size, stops[to].node};
        return;
    }
    for (int at = from; at != to + step; at += step)
        chain_visit(k, c, stops ? stops[at].node : at);
}

/* What the rule's `excess` takes. */
AILS_INLINE const void *join_segments(solution *s, int index, int type, const ails_segment *first,
                                      int count)
{
    const rule *k = rules_for(s->problem, type) + index, *own = NULL;
    const ails_vehicle_type *vehicle = s->view.instance->types[type];
    const ails_segment *end = first + count, *last = end - 1;
    if (k->methods->whole_routes)
        return list_nodes(s, type, first, end);

    chain c = chain_begin(k, vehicle->start);
    if (first->route && first->from == 1 && (own = lender(s, first->route, index, type, false))) {
        const char *heads = summaries_of(s, route_of_view(first->route), own, false, first->to);
        c = (chain){heads + (size_t)first->to * k->size, first->route->stops[first->to].node};
        first++;
    }
    bool is_tail = first < end && last->route && last->to == last->route->size &&
                   last->from <= last->to && !k->joiner->forward_only;
    own = is_tail ? lender(s, last->route, index, type, true) : NULL;
    for (; first < (own ? last : end); first++)
        append_segment(s, k, &c, first);
    if (own) {
        int length = last->to - last->from + 1;
        const char *tails = summaries_of(s, route_of_view(last->route), own, true, length);
        chain_append(k, &c, tails + (size_t)length * k->size, last->route->stops[last->from].node,
                     vehicle->end);
    } else {
        chain_visit(k, &c, vehicle->end);
    }
    s->joins += 2;
    return c.summary;
}

ails_toll segments_toll(solution *s, int index, int type, const ails_segment *first, int count)
{
    const rule *k = rules_for(s->problem, type) + index;
    return rule_toll(k, k->methods, join_segments(s, index, type, first, count), type);
}

void complete_totals(solution *s, ails_totals *totals, const ails_segment *first, int count)
{
    const problem *p = s->problem;
    for (int i = 0; i < p->rule_count && totals->stops > 0; i++)
        if (completes_totals(p, i))
            complete_by(rules_for(p, totals->type) + i,
                        join_segments(s, i, totals->type, first, count), totals);
}
