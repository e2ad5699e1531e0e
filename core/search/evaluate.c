/* Judging from scratch, without the working solution: a plan, and whether any plan can exist. */
#include "search.h"

#include <stdio.h>
#include <string.h>

enum {
    EXPLANATION_ROOM = 16384
};

static bool in_range(run *r, const ails_plan *plan)
{
    const ails_instance *instance = r->view.instance;
    for (int i = 0; i < plan->route_count; i++)
        if (plan->type[i] < 0 || plan->type[i] >= instance->type_count)
            return ails_fail(&r->view, "the vehicle type of route %d is out of range", i + 1);
    for (int i = 0; i < plan->first[plan->route_count]; i++)
        if (plan->customers[i] < 0 || plan->customers[i] >= instance->customer_count)
            return ails_fail(&r->view, "the plan's customer %d is out of range",
                             plan->customers[i]);
    return true;
}

static void check_counts(run *r, const ails_plan *plan, ails_result *result)
{
    const ails_instance *instance = r->view.instance;
    int *visits = ails_allocate(&r->view, (size_t)instance->customer_count, sizeof *visits);
    int *used = ails_allocate(&r->view, (size_t)instance->type_count, sizeof *used);
    if (!visits || !used)
        return;
    for (int i = 0; i < plan->first[plan->route_count]; i++)
        visits[plan->customers[i]]++;
    for (int i = 0; i < plan->route_count; i++)
        used[plan->type[i]]++;
    for (int c = 0; c < instance->customer_count; c++) {
        if (visits[c] == 0)
            result_add_fault(result, "customer %s is not visited", ails_node_label(instance, c));
        if (visits[c] > 1)
            result_add_fault(result, "customer %s is visited %d times",
                             ails_node_label(instance, c), visits[c]);
    }
    for (int t = 0; t < instance->type_count; t++)
        if (used[t] > r->problem.vehicles[t])
            result_add_fault(result, "%d routes use vehicle type %d, of which there are only %d",
                             used[t], t + 1, r->problem.vehicles[t]);
}

static int column_count(const rule *k)
{
    int count = 0;
    while (k->methods->describe && k->methods->columns && k->methods->columns[count])
        count++;
    return count;
}

static void name_columns(const problem *p, ails_result *result)
{
    for (int i = 0; i < p->rule_count; i++)
        result->column_count += column_count(&p->rules[i]);
    const char **names = result_keep(result, NULL, (size_t)result->column_count, sizeof *names);
    result->column_names = names;
    for (const rule *k = p->rules; names && k < p->rules + p->rule_count; k++)
        for (int i = 0; i < column_count(k); i++)
            *names++ = result_text(result, k->methods->columns[i]);
}

static void name_surcharges(const problem *p, ails_result *result)
{
    const char **names = result_keep(result, NULL, (size_t)p->rule_count, sizeof *names);
    result->surcharge_names = names;
    for (const rule *k = p->rules; names && k < p->rules + p->rule_count; k++)
        if (k->methods->surcharge)
            names[result->surcharge_count++] = result_text(
                result, k->methods->surcharge_name ? k->methods->surcharge_name : k->use->label);
}

/* One route of the plan, from its depot to its end. */
typedef struct tour {
    int number, type;
    int *nodes;
    int count;
    double *surcharges; /* its row of the result's */
    double *values;     /* scratch for one rule's columns */
    char *text;         /* scratch for an explanation */
} tour;

static void explain(const rule *k, const tour *t, double excess, ails_result *result)
{
    t->text[0] = '\0';
    if (k->methods->explain)
        k->methods->explain(k->state, t->type, t->nodes, t->count, t->text, EXPLANATION_ROOM);
    if (!t->text[0])
        snprintf(t->text, EXPLANATION_ROOM, "it breaks %s by %g", k->use->label, excess);
    char *rest = NULL;
    for (char *line = strtok_r(t->text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        result_add_fault(result, "route %d: %s", t->number, line);
}

static void check_rules(const problem *p, const tour *t, double *rows, ails_result *result)
{
    if (p->rule_count == 0)
        return;
    chain c = chain_begin(p, t->nodes[0]);
    for (int i = 1; i < t->count; i++)
        chain_visit(p, &c, t->nodes[i]);
    double *surcharge = t->surcharges;
    for (const rule *k = p->rules; k < p->rules + p->rule_count; k++) {
        if (k->methods->surcharge)
            *surcharge++ = rule_surcharge(p, k, c.summary, t->type);
        double excess = rule_excess(k, c.summary, t->type);
        if (excess != 0)
            explain(k, t, excess, result);
        size_t columns = (size_t)column_count(k);
        if (columns == 0)
            continue;
        k->methods->describe(k->state, t->type, t->nodes, t->count, t->values);
        for (size_t i = 0; i < (size_t)t->count; i++)
            memcpy(rows + i * (size_t)result->column_count, t->values + i * columns,
                   columns * sizeof *rows);
        rows += columns;
    }
}

static void check_routes(run *r, const ails_plan *plan, ails_result *result)
{
    const problem *p = &r->problem;
    size_t routes = (size_t)plan->route_count;
    size_t stops = (size_t)plan->first[routes] + 2 * routes;
    size_t columns = (size_t)result->column_count;
    double *load = result_keep(result, NULL, routes, sizeof *load);
    double *distance = result_keep(result, NULL, routes, sizeof *distance);
    double *cost = result_keep(result, NULL, routes, sizeof *cost);
    double *rows = result_keep(result, NULL, stops * columns, sizeof *rows);
    tour t = {.nodes = ails_allocate(&r->view, stops, sizeof(int)),
              .surcharges = result_keep(result, NULL, routes * (size_t)result->surcharge_count,
                                        sizeof(double)),
              .values = ails_allocate(&r->view, stops * columns, sizeof(double)),
              .text = ails_allocate(&r->view, EXPLANATION_ROOM, 1)};
    if (r->own.failed || result_incomplete(result))
        return;
    result->route_load = load;
    result->route_distance = distance;
    result->route_cost = cost;
    result->stop_values = rows;
    result->surcharges = t.surcharges;
    for (int i = 0; i < plan->route_count; i++) {
        const ails_vehicle_type *vehicle = p->instance->types[plan->type[i]];
        int size = plan->first[i + 1] - plan->first[i];
        t.number = i + 1;
        t.type = plan->type[i];
        t.count = size + 2;
        t.nodes[0] = vehicle->start;
        memcpy(t.nodes + 1, plan->customers + plan->first[i], (size_t)size * sizeof(int));
        t.nodes[size + 1] = vehicle->end;
        for (int k = 1; k < t.count; k++) {
            load[i] += p->instance->demand[t.nodes[k]];
            distance[i] += ails_distance(p->instance, t.nodes[k - 1], t.nodes[k]);
        }
        cost[i] = problem_route_cost(p, t.type, distance[i], load[i], size);
        if (load[i] > p->capacity[t.type])
            result_add_fault(result, "route %d carries %s, but its vehicle (type %d) holds %s",
                             t.number, ails_format_amount(p->instance, "demand", load[i]).text,
                             t.type + 1,
                             ails_format_amount(p->instance, "demand", vehicle->capacity).text);
        check_rules(p, &t, rows, result);
        rows += (size_t)t.count * columns;
        for (int k = 0; k < result->surcharge_count; k++)
            cost[i] += *t.surcharges++;
        result->cost += cost[i];
    }
}

bool evaluate_plan(run *r, const ails_plan *plan, ails_result *result)
{
    if (!in_range(r, plan) || !result_set_plan(result, plan))
        return false;
    name_columns(&r->problem, result);
    name_surcharges(&r->problem, result);
    check_counts(r, plan, result);
    check_routes(r, plan, result);
    result->status = result->fault_count ? AILS_VIOLATED : AILS_FEASIBLE;
    return !r->own.failed && !result_incomplete(result);
}

/* Whether the rules leave a customer no vehicle that can carry it. */
static bool ruled_out(const problem *p, int customer, ails_error *reason)
{
    reason->message[0] = '\0';
    for (int t = 0; t < p->instance->type_count; t++) {
        bool out = p->vehicles[t] == 0 || p->instance->demand[customer] > p->capacity[t];
        for (const rule *k = p->rules; !out && k < p->rules + p->rule_count; k++)
            out = k->methods->rules_out &&
                  k->methods->rules_out(k->state, customer, t, reason->message, sizeof *reason);
        if (!out)
            return false;
    }
    ails_error_set(reason, NULL, 0, "no vehicle can serve customer %s: %s",
                   ails_node_label(p->instance, customer), reason->message);
    return true;
}

bool prove_impossible(run *r, ails_error *reason)
{
    const problem *p = &r->problem;
    for (const use *u = r->uses; u < r->uses + r->view.use_count; u++) {
        const ails_constraint *methods = u->component->constraint;
        if (methods && u->started && methods->impossible &&
            methods->impossible(u->state, p->instance, p->vehicles, reason))
            return true;
    }
    for (int c = 0; p->rule_count > 0 && c < p->instance->customer_count; c++)
        if (ruled_out(p, c, reason))
            return true;
    return false;
}
