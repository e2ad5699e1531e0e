/* The price of a route that is in no solution, as it grows. */
#include "solution/solution.h"

#include <string.h>

typedef struct sequence {
    ails_sequence view;
    solution *owner;
    int *nodes;      /* from the depot on */
    char *summaries; /* of those nodes, one for each rule */
} sequence;

ails_sequence *ails_sequence_new(ails_run *run)
{
    solution *s = solution_of(run->solution);
    sequence *q = ails_allocate(run, 1, sizeof *q);
    int *nodes = ails_allocate(run, (size_t)run->instance->customer_count + 2, sizeof *nodes);
    char *summaries = ails_allocate(run, 1, s->problem->summary_size);
    if (!q || !nodes || !summaries)
        return NULL;
    *q = (sequence){.owner = s, .nodes = nodes, .summaries = summaries};
    ails_sequence_begin(&q->view, 0);
    return &q->view;
}

/* The rule's summary of the sequence and one more node. */
static const char *summary_with(const sequence *q, const rule *k, int node)
{
    int size = q->view.size;
    chain c = {size ? q->summaries + k->offset : rule_visit(k, q->nodes[0]), q->nodes[size]};
    chain_visit(k, &c, node);
    return c.summary;
}

void ails_sequence_begin(ails_sequence *view, int type)
{
    sequence *q = (sequence *)view;
    if (!is_type(q->owner, type))
        return;
    *view = (ails_sequence){.type = type};
    q->nodes[0] = q->owner->view.instance->types[type]->start;
}

void ails_sequence_append(ails_sequence *view, int customer)
{
    sequence *q = (sequence *)view;
    const problem *p = q->owner->problem;
    if (!is_customer(q->owner, customer) ||
        (view->size == p->instance->customer_count &&
         !ails_fail(p->run, "a sequence has more stops than there are customers")))
        return;
    view->load += p->instance->demand[customer];
    view->distance += ails_distance(p->instance, q->nodes[view->size], customer);
    const rule *rules = rules_for(p, view->type);
    for (const rule *k = rules; k < rules + p->rule_count; k++)
        if (!k->methods->whole_routes)
            memcpy(q->summaries + k->offset, summary_with(q, k, customer), k->size);
    q->nodes[++view->size] = customer;
}

ails_change ails_sequence_price(const ails_sequence *view)
{
    const sequence *q = (const sequence *)view;
    const problem *p = q->owner->problem;
    int end = q->nodes[view->size + 1] = p->instance->types[view->type]->end;
    double distance = view->distance + ails_distance(p->instance, q->nodes[view->size], end);
    ails_toll toll = {0};
    for (int i = 0; i < p->rule_count && view->size > 0; i++) {
        const rule *k = rules_for(p, view->type) + i;
        add_toll(p, &toll, i,
                 k->methods->whole_routes
                     ? toll_of_nodes(k, view->type, q->nodes, view->size + 2)
                     : rule_toll(k, k->methods, summary_with(q, k, end), view->type));
    }
    return (ails_change){
        ails_route_cost(&q->owner->view, view->type, distance, view->load, view->size) +
            toll.surcharge,
        ails_overload(view->load, p->capacity[view->type]) + toll.excess};
}
