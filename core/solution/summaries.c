/* The constraints' summaries, cached along each route, and the excess of routes that might be. */
#include "solution.h"

#include <string.h>

const char *route_head(const solution *s, route *r, int customers)
{
    const problem *p = s->problem;
    size_t size = p->summary_size;
    if (r->head_count == 0) {
        memcpy(r->heads, problem_visit(p, r->stops[0].node), size);
        r->head_count = 1;
    }
    for (; r->head_count <= customers; r->head_count++) {
        const ails_stop *stop = r->stops + r->head_count;
        char *head = r->heads + (size_t)r->head_count * size;
        problem_join(p, head - size, problem_visit(p, stop->node), stop[-1].node, stop->node,
                     stop[-1].leg, head);
    }
    return r->heads + (size_t)customers * size;
}

const char *route_tail(const solution *s, route *r, int customers)
{
    const problem *p = s->problem;
    size_t size = p->summary_size;
    const ails_stop *end = r->stops + r->view.size + 1;
    if (r->tail_count == 0) {
        memcpy(r->tails, problem_visit(p, end->node), size);
        r->tail_count = 1;
    }
    for (; r->tail_count <= customers; r->tail_count++) {
        const ails_stop *stop = end - r->tail_count;
        char *tail = r->tails + (size_t)r->tail_count * size;
        problem_join(p, problem_visit(p, stop->node), tail - size, stop->node, stop[1].node,
                     stop->leg, tail);
    }
    return r->tails + (size_t)customers * size;
}

/* Joins the longest tail at hand to the head that meets it. */
const char *route_summary(const solution *s, route *r)
{
    int tail = r->tail_count > 0 ? r->tail_count - 1 : 0;
    const ails_stop *stop = r->stops + r->view.size - tail;
    problem_join(s->problem, route_head(s, r, r->view.size - tail), route_tail(s, r, tail),
                 stop->node, stop[1].node, stop->leg, s->problem->scratch);
    return s->problem->scratch;
}

double ails_excess(const ails_solution *view, int constraint)
{
    const solution *s = solution_of(view);
    double sum = 0;
    for (int i = 0; i < view->route_count && view->violating_routes; i++) {
        route *r = s->slots[i];
        if (r->view.violation > 0)
            sum += rule_excess(&s->problem->rules[constraint], route_summary(s, r), r->view.type);
    }
    return sum;
}

static void append_stops(const solution *s, chain *c, const ails_route *r, int from, int to)
{
    int step = from <= to ? 1 : -1;
    for (int p = from; p != to + step; p += step)
        chain_visit(s->problem, c, r->stops[p].node);
}

/* The vehicle's depot, then the first `customers` of a route. */
static inline chain begin_with(const solution *s, const ails_route *r, int customers, int depot)
{
    if (customers > 0 && r->stops[0].node == depot)
        return (chain){route_head(s, route_of_view(r), customers), r->stops[customers].node};
    chain c = chain_begin(s->problem, depot);
    if (customers > 0)
        append_stops(s, &c, r, 1, customers);
    return c;
}

/* The excess once the last `customers` of a route and the vehicle's end are appended. */
static inline double end_with(const solution *s, chain *c, const ails_route *r, int customers,
                              int type)
{
    int end = s->view.instance->types[type]->end;
    if (customers > 0 && r->stops[r->size + 1].node == end) {
        chain_append(s->problem, c, route_tail(s, route_of_view(r), customers),
                     r->stops[r->size + 1 - customers].node, end);
    } else {
        if (customers > 0)
            append_stops(s, c, r, r->size + 1 - customers, r->size);
        chain_visit(s->problem, c, end);
    }
    return problem_weighted_excess(s->problem, c->summary, type);
}

double ails_insertion_excess(const ails_solution *view, const ails_route *r, int after,
                             int customer, int type)
{
    const solution *s = solution_of(view);
    if (view->constraint_count == 0)
        return 0;
    chain c = begin_with(s, r, r ? after : 0, view->instance->types[type]->start);
    chain_visit(s->problem, &c, customer);
    return end_with(s, &c, r, r ? r->size - after : 0, type);
}

double rebuild_excess(const solution *s, const ails_rebuild *rebuild)
{
    const ails_segment *first = rebuild->segments;
    const ails_segment *last = first + rebuild->segment_count - 1;
    int head = first->from == 1 ? first->to : 0;
    bool ends_alike = last->to == last->route->size && last->from <= last->to;
    int tail = ends_alike && (last > first || !head) ? last->to - last->from + 1 : 0;
    chain c = begin_with(s, first->route, head, s->view.instance->types[rebuild->type]->start);
    for (const ails_segment *segment = first + (head > 0); segment < last + (tail == 0); segment++)
        append_stops(s, &c, segment->route, segment->from, segment->to);
    return end_with(s, &c, last->route, tail, rebuild->type);
}
