/* Why customers go unserved: those that no plan can serve, and those that one leaves out. */
#include "search.h"

#include <string.h>

enum {
    TYPES_TOLD = 6
};

static bool rules_out(const problem *p, int customer, int type, ails_error *cause)
{
    const ails_instance *instance = p->instance;
    double demand = instance->demand[customer], capacity = instance->types[type]->capacity;
    if (demand > capacity * (1 + AILS_CAPACITY_SLACK))
        return !ails_error_set(cause, NULL, 0, "its demand is %s, but the vehicle holds %s",
                               ails_format_amount(instance, "demand", demand).text,
                               ails_format_amount(instance, "demand", capacity).text);
    for (const rule *k = rules_for(p, type); k < rules_for(p, type + 1); k++)
        if (k->methods->rules_out &&
            k->methods->rules_out(k->state, customer, type, cause->message, sizeof *cause))
            return true;
    return false;
}

static bool rules_out_either_end(const problem *p, int customer, int type, ails_error *cause)
{
    int other = ails_other_end(p->run, customer);
    return rules_out(p, customer, type, cause) ||
           (other >= 0 && rules_out(p, other, type, cause) &&
            !ails_error_set(cause, NULL, 0, "it goes with %s, and %s",
                            ails_node_label(p->instance, other), cause->message));
}

/* Whether the rules leave a customer no vehicle. Types are named only if their reasons differ. */
static bool ruled_out(const problem *p, int customer, ails_error *reason)
{
    ails_error first = {"there is no vehicle"}, each = {""};
    bool alike = true;
    for (int t = 0, told = 0; t < p->instance->type_count; t++) {
        ails_error cause = {""};
        if (p->vehicles[t] == 0)
            continue;
        if (!rules_out_either_end(p, customer, t, &cause))
            return false;
        first = told ? first : cause;
        alike &= strcmp(first.message, cause.message) == 0;
        if (told++ < TYPES_TOLD)
            ails_error_set(&each, NULL, 0, "%s%sfor type %s, %s", each.message,
                           *each.message ? "; " : "", p->instance->types[t]->name, cause.message);
    }
    *reason = alike ? first : each;
    return true;
}

static bool ruled_out_with_alternatives(const problem *p, int customer, ails_error *reason)
{
    int other = ails_next_alternative(p->run, customer);
    while (other != customer && ruled_out(p, other, reason))
        other = p->run->alternative[other];
    return other == customer && ruled_out(p, customer, reason);
}

bool prove_impossible(run *r, ails_error *reason)
{
    const problem *p = &r->problem;
    for (const use *u = r->uses; u < r->uses + r->view.use_count; u++) {
        const ails_constraint *methods = u->constraint;
        if (methods && u->started && methods->impossible &&
            methods->impossible(u->state, p->instance, p->vehicles, reason))
            return true;
    }
    for (const objective *o = p->objectives; o < p->objectives + p->objective_count; o++)
        if (o->methods->impossible && o->methods->impossible(o->state, &r->view, reason))
            return true;
    for (int c = 0; p->rule_count > 0 && c < p->instance->customer_count; c++)
        if (!(p->prize && p->prize[c] < INFINITY) && ruled_out_with_alternatives(p, c, reason))
            return !ails_error_set(reason, NULL, 0, "no vehicle can serve customer %s%s: %s",
                                   ails_node_label(p->instance, c),
                                   ails_next_alternative(p->run, c) == c ? "" : " or its group",
                                   reason->message);
    return false;
}

/* The first rule that a route of the working solution breaks. */
static void explain_route(run *r, route *broken, ails_error *fault)
{
    const ails_route *v = &broken->view;
    const problem *p = &r->problem;
    ails_error_set(
        fault, NULL, 0, "carries %s, but the vehicle holds %s",
        ails_format_amount(p->instance, "demand", v->load).text,
        ails_format_amount(p->instance, "demand", p->instance->types[v->type]->capacity).text);
    for (int i = 0; i <= v->size + 1; i++)
        r->solution.nodes[i] = v->stops[i].node;
    for (int i = 0; i < p->rule_count && v->load <= v->capacity; i++) {
        const rule *k = rules_for(p, v->type) + i;
        if (broken->caches[i].toll.excess == 0)
            continue;
        ails_error_set(fault, NULL, 0, "breaks %s", k->use->label);
        if (k->methods->explain)
            k->methods->explain(k->state, v->type, r->solution.nodes, v->size + 2, fault->message,
                                sizeof *fault);
        fault->message[strcspn(fault->message, "\n")] = '\0';
        return;
    }
}

static double prize_of(const problem *p, int customer)
{
    return is_ranked(p, customer) ? 0 : p->prize[customer];
}

static void name_suited_types(const problem *p, int customer, ails_error *reason)
{
    ails_error_set(reason, NULL, 0, "no room or time is left on the vehicles that suit it");
    for (int t = 0, told = 0; t < p->instance->type_count && told < TYPES_TOLD; t++)
        if (p->vehicles[t] > 0 && !rules_out_either_end(p, customer, t, &(ails_error){""}))
            ails_error_set(reason, NULL, 0, "%s%s %s", reason->message, told++ ? "," : ":",
                           p->instance->types[t]->name);
}

/* Puts a customer that is left out on the route where it does least harm. */
static void serve(run *r, int customer)
{
    ails_solution *working = r->view.solution;
    const rule *k = r->problem.prize_rule[customer];
    if (k->methods->serve) {
        k->methods->serve(k->state, &r->view, customer);
        return;
    }
    if (working->is_left_out[customer])
        ails_recall(working, customer);
    const ails_route *best = NULL;
    double least = ails_quote(&r->view, customer, NULL);
    for (int i = 0; i < working->route_count; i++) {
        double value = ails_quote(&r->view, customer, working->routes[i]);
        best = value < least ? working->routes[i] : best;
        least = fmin(least, value);
    }
    ails_place_on(&r->view, customer, best, AILS_BEST_PLACE);
}

/* Of the working solution. `values` gets those of the objectives. */
static double total_cost(const run *r, double *values)
{
    standing now = standing_of(&r->solution);
    return read_standing(&r->problem, &now, values);
}

/* The first rank that has changed from its earlier value, if it has risen; or NULL. */
static const objective *risen_rank(const run *r)
{
    for (int i = 0; i < r->problem.rank_count; i++)
        if (fabs(r->values[i] - r->earlier_values[i]) > AILS_SUM_TOLERANCE * r->values[i])
            return r->values[i] > r->earlier_values[i] ? &r->problem.objectives[i] : NULL;
    return NULL;
}

/* What serving the customer would cost, or break. */
static void try_serving(run *r, int customer, ails_error *reason)
{
    solution *s = &r->solution;
    int other = ails_other_end(&r->view, customer);
    double prize = prize_of(s->problem, customer) +
                   (other >= 0 && s->problem->prize_rule[other] ? prize_of(s->problem, other) : 0);
    double before = total_cost(r, r->earlier_values) - (s->is_left_out[customer] ? prize : 0);
    int broken = s->view.violating_routes;
    ails_begin_trial(&s->view);
    serve(r, customer);
    customer = s->is_left_out[customer] && ails_stand_in(&r->view, customer) >= 0
                   ? ails_stand_in(&r->view, customer)
                   : customer;
    route *taken = s->route_of[customer];
    ails_numeral added = ails_format_decimals(total_cost(r, r->values) - before, 2, 2);
    int type = taken ? taken->view.type : -1;
    if (taken && rules_out_either_end(&r->problem, customer, type, reason)) {
        name_suited_types(&r->problem, customer, reason);
    } else if (taken && taken->view.violation > 0) {
        explain_route(r, taken, reason);
        ails_error_set(reason, NULL, 0, "it fits nowhere: at best, a route of type %s then %s",
                       s->view.instance->types[type]->name, reason->message);
    } else if (taken && s->view.violating_routes > broken) {
        ails_error_set(reason, NULL, 0,
                       "it fits nowhere without breaking a rule of the whole plan");
    } else if (taken && is_ranked(s->problem, customer)) {
        ails_error_set(reason, NULL, 0, "it could still be served, for %s", added.text);
    } else if (taken && risen_rank(r)) {
        ails_error_set(reason, NULL, 0, "serving it would raise %s, which comes before any prize",
                       risen_rank(r)->use->label);
    } else if (taken) {
        ails_error_set(reason, NULL, 0, "serving it would cost %s, against a prize of %s",
                       added.text, ails_format_decimals(prize, 2, 2).text);
    }
    ails_end_trial(&s->view, false);
}

static const char *excuse(run *r, int customer, ails_result *result)
{
    ails_error reason = {"it is optional"};
    if (ruled_out_with_alternatives(&r->problem, customer, &reason))
        ails_error_set(&reason, NULL, 0, "no vehicle can serve it: %s", reason.message);
    else
        try_serving(r, customer, &reason);
    return result_text(result, reason.message);
}

void list_left_out(run *r, const ails_plan *plan, const int *visits, ails_result *result)
{
    const problem *p = &r->problem;
    size_t n = (size_t)ails_real_customers(p->instance);
    int *customers = result_keep(result, NULL, n, sizeof *customers);
    double *costs = result_keep(result, NULL, n, sizeof *costs);
    const char **reasons = result_keep(result, NULL, n, sizeof *reasons);
    if (result_incomplete(result) || !(r->view.solution || start_solution(r)))
        return;
    while (r->solution.focus_depth > 0)
        solution_unfocus(&r->solution);
    ails_load(r->view.solution, plan);
    ails_set_price(r->view.solution, INFINITY);
    ails_set_lure(r->view.solution, 1e100); /* so that the placement leaves nobody out */
    for (int k = 0; k < r->view.solution->constraint_count; k++)
        ails_set_excess_weight(r->view.solution, k, 1);
    solution_commit(&r->solution);
    int count = 0;
    for (int c = 0; c < (int)n; c++)
        if (visits[c] == 0 && p->prize_rule[c]) {
            customers[count] = c;
            result->cost += costs[count] =
                ails_first_alternative(&r->view, c) == c ? prize_of(p, c) : 0;
            reasons[count++] = excuse(r, c, result);
        }
    result->left_out_count = count;
    result->left_out = customers;
    result->left_out_costs = costs;
    result->left_out_reasons = reasons;
}
