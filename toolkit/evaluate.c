/* Judging a plan from scratch, without the working solution. */
#include "evaluate.h"

#include "host/host.h"

#include <stdio.h>
#include <string.h>

enum {
    EXPLANATION_ROOM = 16384
};

/* `plan` is `given` as a plan of the run's instance. */
static bool in_range(run *r, const ails_plan *given, const ails_plan *plan)
{
    const ails_instance *instance = r->view.instance;
    for (int i = 0; i < plan->route_count; i++)
        if (plan->type[i] < 0 || plan->type[i] >= instance->type_count)
            return ails_fail(&r->view, "the vehicle type of route %d is out of range", i + 1);
    for (int i = 0; i < plan->first[plan->route_count]; i++)
        if (plan->customers[i] < 0 || plan->customers[i] >= instance->customer_count)
            return ails_fail(&r->view, "the plan's customer %d is out of range",
                             given->customers[i]);
    return true;
}

/* Counts -1 visits for a customer whose alternative is visited in its place. */
static void check_visits(const run *r, int *visits, int c, ails_result *result)
{
    const ails_instance *instance = r->view.instance;
    int other = ails_next_alternative(&r->view, c);
    bool alone = other == c, optional = r->problem.prize && r->problem.prize_rule[c];
    while (other != c && visits[other] <= 0)
        other = r->view.alternative[other];
    visits[c] -= visits[c] == 0 && other != c;
    if (visits[c] == 0 && !optional && ails_first_alternative(&r->view, c) == c)
        result_add_fault(result, "customer %s is not visited%s", ails_node_label(instance, c),
                         alone ? "" : ", nor is any other of its group");
    if (visits[c] > 1)
        result_add_fault(result, "customer %s is visited %d times", ails_node_label(instance, c),
                         visits[c]);
    if (visits[c] > 0 && other > c)
        result_add_fault(result, "customers %s and %s are both visited, but are in one group",
                         ails_node_label(instance, c), ails_node_label(instance, other));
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
    for (int c = 0; c < ails_real_customers(instance); c++)
        check_visits(r, visits, c, result);
    for (int t = 0; t < instance->type_count; t++)
        if (used[t] > r->problem.vehicles[t])
            result_add_fault(result, "%d routes use vehicle type %d, of which there are only %d",
                             used[t], t + 1, r->problem.vehicles[t]);
    bool optional = false;
    for (int c = 0; r->problem.prize && c < instance->customer_count; c++)
        optional |= r->problem.prize_rule[c] != NULL;
    if (optional)
        list_left_out(r, plan, visits, result);
}

static int column_count(const rule *k)
{
    int count = 0;
    while (k->methods->describe && k->methods->columns && k->methods->columns[count])
        count++;
    return count;
}

/* The folder of the shipped plugins is the last on the path. */
static bool is_shipped(const run *r, const rule *k)
{
    const string_list *path = &r->team->setup->host->path;
    const char *file = ((const hosted *)r->uses[k->use->index].component)->file;
    return strstr(file, path->items[path->count - 1]) == file;
}

/* A name belongs to the plan itself, else to a shipped rule, else to the first. Others add a label.
 */
static const char *name_column(const run *r, const rule *own, const char *name, ails_result *result)
{
    ails_error text;
    ails_error_set(&text, NULL, 0, " %s ", name);
    bool taken =
        strstr(" id name visit demand x y longitude latitude route stop load leg distance trip "
               "vehicle vehicle_type route_cost reload pickup_for delivery_from left_out ",
               text.message);
    for (const rule *k = r->problem.rules; k < r->problem.rules + r->problem.rule_count; k++)
        if (column_count(k) > 0 && is_among(k->methods->columns, name))
            taken |= is_shipped(r, k) == is_shipped(r, own) ? k < own : is_shipped(r, k);
    ails_error_set(&text, NULL, 0, "%s.%s", own->use->label, name);
    const char *kept = result_text(result, taken ? text.message : name);
    ails_error_set(&text, NULL, 0, "the column \"%s\" is taken, so %s is used", name, text.message);
    if (taken)
        tell(r->team, text.message);
    return kept;
}

static void name_columns(const run *r, ails_result *result)
{
    const problem *p = &r->problem;
    for (int i = 0; i < p->rule_count; i++)
        result->column_count += column_count(&p->rules[i]);
    const char **names = result_keep(result, NULL, (size_t)result->column_count, sizeof *names);
    result->column_names = names;
    for (const rule *k = p->rules; names && k < p->rules + p->rule_count; k++)
        for (int i = 0; i < column_count(k); i++)
            *names++ = name_column(r, k, k->methods->columns[i], result);
}

/* How many lines a rule's surcharge has in the output. A route is measured by its vehicle's own
 * distances here, so those need none. */
static int surcharge_count(const rule *k)
{
    int count = 0;
    while (k->methods->surcharge_parts && k->methods->surcharge_parts[count])
        count++;
    return count ? count : k->methods->surcharge && k->methods != &own_distances;
}

static void name_surcharges(const problem *p, ails_result *result)
{
    for (int i = 0; i < p->rule_count; i++)
        result->surcharge_count += surcharge_count(&p->rules[i]);
    const char **names = result_keep(result, NULL, (size_t)result->surcharge_count, sizeof *names);
    result->surcharge_names = names;
    for (const rule *k = p->rules; names && k < p->rules + p->rule_count; k++) {
        const char *own = k->methods->surcharge_name ? k->methods->surcharge_name : k->use->label;
        for (int i = 0; i < surcharge_count(k); i++)
            *names++ = result_text(
                result, k->methods->surcharge_parts ? k->methods->surcharge_parts[i] : own);
    }
}

/* One route of the plan, from its depot to its end. */
typedef struct tour {
    int number, type;
    int *nodes;
    int count;
    ails_totals *totals;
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
    double *surcharge = t->surcharges;
    ails_itinerary whole = {t->nodes, t->count};
    const rule *rules = rules_for(p, t->type);
    for (const rule *k = rules; k < rules + p->rule_count; k++) {
        const void *summary = summary_of_route(k, &whole);
        ails_toll toll = rule_toll(k, k->methods, summary, t->type);
        if (completes_totals(p, (int)(k - rules)))
            complete_by(k, summary, t->totals);
        if (toll.excess != 0)
            explain(k, t, toll.excess, result);
        size_t columns = (size_t)column_count(k);
        if (columns > 0 || k->methods->surcharge_parts)
            k->methods->describe(k->state, t->type, t->nodes, t->count, t->values);
        const double *parts = t->values + (size_t)t->count * columns;
        for (int i = 0; i < surcharge_count(k); i++)
            *surcharge++ = k->methods->surcharge_parts ? parts[i] : toll.surcharge;
        for (size_t i = 0; i < (size_t)t->count; i++)
            memcpy(rows + i * (size_t)result->column_count, t->values + i * columns,
                   columns * sizeof *rows);
        rows += columns;
    }
}

static void check_routes(run *r, const ails_plan *plan, ails_totals *totals, ails_result *result)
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
              .values = ails_allocate(&r->view, stops * columns + (size_t)result->surcharge_count,
                                      sizeof(double)),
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
            distance[i] += ails_distance_for(p->instance, t.type, t.nodes[k - 1], t.nodes[k]);
        }
        cost[i] = problem_route_cost(p, t.type, distance[i], load[i], size);
        if (load[i] > p->capacity[t.type])
            result_add_fault(result, "route %d carries %s, but its vehicle (type %d) holds %s",
                             t.number, ails_format_amount(p->instance, "demand", load[i]).text,
                             t.type + 1,
                             ails_format_amount(p->instance, "demand", vehicle->capacity).text);
        *(t.totals = totals + i) = (ails_totals){t.type, size, distance[i], load[i]};
        check_rules(p, &t, rows, result);
        rows += (size_t)t.count * columns;
        for (int k = 0; k < result->surcharge_count; k++)
            cost[i] += *t.surcharges++;
        result->cost += cost[i];
    }
}

void name_objectives(const problem *p, ails_result *result)
{
    size_t count = (size_t)p->objective_count;
    const char **names = result_keep(result, NULL, count, sizeof *names);
    double *weights = result_keep(result, NULL, count, sizeof *weights);
    for (int i = 0; names && weights && i < p->objective_count; i++) {
        names[i] = result_text(result, p->objectives[i].use->label);
        weights[i] = i < p->rank_count ? 0 : p->objectives[i].weight;
    }
    result->objective_count = p->objective_count;
    result->rank_count = p->rank_count;
    result->cost_rank = p->cost_rank;
    result->objective_names = names;
    result->objective_weights = weights;
}

/* It takes the totals of the routes, and the result's cost so far. */
static void check_objectives(const problem *p, const ails_totals *routes, ails_result *result)
{
    double *values = result_keep(result, NULL, (size_t)p->objective_count, sizeof *values);
    if (!(result->objective_values = values))
        return;
    for (int index = 0; index < p->tally_count; index++) {
        tally t = p->tallies[index];
        const objective *o = t.owner;
        for (int i = 0; i < result->plan->route_count; i++)
            if (o->tally_of[routes[i].type] == index)
                tally_add(&t, amount_of(o, &routes[i]));
        tally_price(&t);
        values[o - p->objectives] += t.cost;
        if (t.excess == 0)
            continue;
        ails_error fault;
        ails_error_set(&fault, NULL, 0, "the plan breaks %s by %g", o->use->label, t.excess);
        if (o->methods->explain)
            o->methods->explain(o->state, &t.view, fault.message, sizeof fault.message);
        result_add_fault(result, "%s", fault.message);
    }
    result->total_cost = result->cost;
    for (int i = p->rank_count; i < p->objective_count; i++)
        result->total_cost += p->objectives[i].weight * values[i];
    result->cost = stated_cost(p, result->total_cost, values);
}

static void evaluate(run *r, const ails_plan *plan, ails_result *result)
{
    name_columns(r, result);
    name_surcharges(&r->problem, result);
    check_counts(r, plan, result);
    ails_totals *totals = ails_allocate(&r->view, (size_t)plan->route_count, sizeof *totals);
    check_routes(r, plan, totals, result);
    if (!r->own.failed)
        check_objectives(&r->problem, totals, result);
    result->status = result->fault_count ? AILS_VIOLATED : AILS_FEASIBLE;
}

bool evaluate_plan(run *r, const ails_plan *plan, ails_result *result)
{
    ails_plan *own = ails_plan_new();
    if (!own || !translate_plan(r->team->given, plan, r->view.instance, own))
        ails_fail(&r->view, "out of memory");
    else if (in_range(r, plan, own) && result_set_plan(result, plan))
        evaluate(r, own, result);
    ails_plan_free(own);
    return !r->own.failed && !result_incomplete(result);
}
