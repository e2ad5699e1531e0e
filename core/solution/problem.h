/* What a route costs and which rules it must keep: an instance, as one run's cost model and
 * constraints see it. */
#ifndef AILS_CORE_PROBLEM_H
#define AILS_CORE_PROBLEM_H

#include "objective.h"
#include "rule.h"

typedef struct problem {
    const ails_instance *instance;
    ails_run *run; /* to fail */
    const ails_use *model_use;
    const ails_cost_model *model;
    void *model_state;
    double *capacity, *fixed_cost, *rate; /* by type */
    int *vehicles;

    rule *rules;   /* as they started, in the order of the output */
    rule *by_type; /* their copies, rule_count for each type */
    int rule_count;
    double *weights; /* of each rule's excess, and last of the objectives' */
    /* The rules as they are asked, the quickest first: by their summaries, and for exact tolls. */
    int *order, *exact_order;
    size_t summary_size; /* of all rules together */
    bool surcharged;     /* by some rule */
    /* By type and by node, or NULL: the sums of what ails_bound_surcharge was given. */
    double *least_per_distance, *least_per_customer;

    /* By customer, or NULL if all must be served: what leaving it out costs, and by which rule. A
     * supplied stop has no such rule. */
    double *prize;
    const rule **prize_rule;
    bool *needed; /* by customer: a rule forbids leaving it out */

    objective *objectives; /* as in a result */
    int objective_count, rank_count, cost_rank;
    tally *tallies; /* of all objectives, as they are without any route */
    int tally_count;
    bool tallied, timed; /* some objective is not folded; some reads durations */
} problem;

/* Both return false if the run failed. The components must have been started. */
bool problem_set_model(problem *p, ails_run *run, const ails_use *use, const ails_cost_model *model,
                       void *state);
bool problem_prepare_rules(problem *p);

/* These ask a constraint for its shipments, and for the customers that may be left out. For the
 * second, NULL stands for the supplied stops. */
bool problem_add_shipments(problem *p, const rule *r);
bool problem_add_prizes(problem *p, const rule *r);

/* own-distances.c. The last rule where types have their own distances. */
extern const ails_constraint own_distances;
double own_distance(const void *summary);

double problem_route_cost(const problem *p, int type, double distance, double load, int stops);

static inline const rule *rules_for(const problem *p, int type)
{
    return p->by_type + (size_t)type * (size_t)p->rule_count;
}

/* Whether a customer's prize only ranks it, and is no part of a result's cost. */
static inline bool is_ranked(const problem *p, int customer)
{
    return p->prize_rule[customer] && p->prize_rule[customer]->methods->ranks;
}

/* Whether a route's totals need the summary of this rule, for the objectives. */
static inline bool completes_totals(const problem *p, int index)
{
    return (p->timed && index == 0) || p->rules[index].methods == &own_distances;
}

/* Takes from that summary the duration, or the vehicle's own distance. */
static inline void complete_by(const rule *k, const void *summary, ails_totals *totals)
{
    if (k->methods == &own_distances)
        totals->distance = own_distance(summary);
    else
        totals->duration = k->run->timetables[0]->duration(k->state, summary, totals->type);
}

/* The `cost` of a result with this total cost, and these values of its objectives. */
static inline double stated_cost(const problem *p, double total, const double *values)
{
    return p->cost_rank < p->rank_count ? values[p->cost_rank] : total;
}

/* Adds the toll of one rule to that of a route. */
static inline void add_toll(const problem *p, ails_toll *sum, int index, ails_toll toll)
{
    sum->surcharge += toll.surcharge;
    sum->excess += p->weights[index] * toll.excess;
}

#endif
