/* A constraint that is awake, and how its summaries add up to the toll of a route. */
#ifndef AILS_CORE_RULE_H
#define AILS_CORE_RULE_H

#include "services.h"

#include <ails/plugin.h>

/* Each vehicle type has its own copy of a rule. Copies with the same `visits` share summaries. */
typedef struct rule {
    const ails_constraint *methods;
    void *state;
    const ails_use *use;
    ails_run *run;

    /* What works on summaries: `methods` itself, its estimate, or NULL. */
    const ails_constraint *joiner;
    size_t size;             /* of a summary */
    size_t offset;           /* the sizes of the rules before it */
    const char *visits;      /* the summary of each node */
    const double *distances; /* NULL for the instance's */
    char *scratch;           /* room for two summaries, and for those of a whole route */
} rule;

/* A slow rule takes time for each stop behind a change. */
static inline bool is_slow(const rule *k)
{
    return k->methods->whole_routes || k->methods->forward_only;
}

static inline double rule_distance(const rule *k, int from, int to)
{
    const ails_instance *instance = k->run->instance;
    return k->distances ? k->distances[(size_t)from * (size_t)instance->node_count + (size_t)to]
                        : ails_distance(instance, from, to);
}

/* From a stop to the next. */
static inline double rule_leg(const rule *k, const ails_stop *stop)
{
    return k->distances ? rule_distance(k, stop->node, stop[1].node) : stop->leg;
}

static inline const char *rule_visit(const rule *k, int node)
{
    return k->visits + (size_t)node * k->size;
}

/* Asks `methods`, which is the rule's own or its joiner. The excess is not weighted. */
static inline ails_toll rule_toll(const rule *k, const ails_constraint *methods,
                                  const void *summary, int type)
{
    ails_toll toll = {methods->surcharge ? methods->surcharge(k->state, summary, type) : 0,
                      methods->excess ? methods->excess(k->state, summary, type) : 0};
    if (!(toll.surcharge >= 0 && toll.surcharge < INFINITY))
        toll.surcharge = blame(k->run, k->use, "a route's surcharge is negative or not finite");
    return toll;
}

/* A summary being built from left to right, in the rule's scratch room. */
typedef struct chain {
    const char *summary;
    int last; /* node */
} chain;

static inline chain chain_begin(const rule *k, int node)
{
    return (chain){rule_visit(k, node), node};
}

AILS_INLINE void chain_append(const rule *k, chain *c, const char *tail, int first, int last)
{
    char *joined = k->scratch + (c->summary == k->scratch ? k->size : 0);
    k->joiner->join(k->state, c->summary, tail, c->last, first, rule_distance(k, c->last, first),
                    joined);
    *c = (chain){joined, last};
}

AILS_INLINE void chain_visit(const rule *k, chain *c, int node)
{
    chain_append(k, c, rule_visit(k, node), node, node);
}

static inline chain chain_of(const rule *k, const int *nodes, int count)
{
    chain c = chain_begin(k, nodes[0]);
    for (int i = 1; i < count; i++)
        chain_visit(k, &c, nodes[i]);
    return c;
}

/* What the rule's `excess` takes, from scratch: the route itself, or its summary. */
static inline const void *summary_of_route(const rule *k, const ails_itinerary *route)
{
    return k->methods->whole_routes ? (const void *)route
                                    : chain_of(k, route->nodes, route->count).summary;
}

/* `nodes` runs from the depot to the end. */
static inline ails_toll toll_of_nodes(const rule *k, int type, const int *nodes, int count)
{
    return rule_toll(k, k->methods, summary_of_route(k, &(ails_itinerary){nodes, count}), type);
}

#endif
