#include "problem.h"

#include "model/model.h"

#include <string.h>

static bool is_price(double value)
{
    return isfinite(value) && value >= 0;
}

static bool may_reload(const ails_run *run, int type)
{
    bool any = false;
    for (const int *stop = run->supplied[type]; *stop >= 0; stop++)
        any |= ails_is_reload(run->instance, *stop);
    return any;
}

bool problem_set_model(problem *p, ails_run *run, const ails_use *use, const ails_cost_model *model,
                       void *state)
{
    const ails_instance *instance = run->instance;
    size_t types = (size_t)instance->type_count;
    p->instance = instance;
    p->run = run;
    p->model_use = use;
    p->model = model;
    p->model_state = state;
    p->capacity = ails_allocate(run, types, sizeof *p->capacity);
    p->fixed_cost = ails_allocate(run, types, sizeof *p->fixed_cost);
    p->rate = ails_allocate(run, types, sizeof *p->rate);
    p->vehicles = ails_allocate(run, types, sizeof *p->vehicles);
    if (!p->capacity || !p->fixed_cost || !p->rate || !p->vehicles)
        return false;
    for (int t = 0; t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        ails_tariff tariff = {type->fixed_cost, type->rate, type->count};
        if (model->tariff)
            model->tariff(state, t, &tariff);
        if (!is_price(tariff.fixed_cost) || !is_price(tariff.rate) || tariff.count < 0)
            return ails_fail(run, "the tariff of type %d is negative or not a number", t + 1);
        /* A route's load is that of all its trips. The load of each is a constraint's to check. */
        p->capacity[t] = type->capacity * (1 + AILS_CAPACITY_SLACK) *
                         (may_reload(run, t) ? instance->customer_count + 1 : 1);
        p->fixed_cost[t] = tariff.fixed_cost;
        p->rate[t] = tariff.rate;
        p->vehicles[t] =
            t < instance->type_count - model_of(instance)->single_types ? tariff.count : 1;
    }
    return true;
}

/* Returns false if the run failed. */
static bool fit_to_type(problem *p, int index, int type)
{
    rule *k = p->by_type + (size_t)type * (size_t)p->rule_count + (size_t)index;
    *k = p->rules[index];
    k->distances = p->instance->types[type]->distances;
    if (k->methods->state_for)
        k->state = k->methods->state_for(k->state, type);
    for (int other = 0; other < type && !k->visits; other++) {
        const rule *twin = rules_for(p, other) + index;
        if (twin->state == k->state && twin->distances == k->distances)
            k->visits = twin->visits;
    }
    if (k->visits || !k->joiner)
        return true;
    char *visits = ails_allocate(p->run, (size_t)p->instance->node_count, k->size);
    for (int node = 0; visits && node < p->instance->node_count; node++)
        k->joiner->visit(k->state, node, visits + (size_t)node * k->size);
    k->visits = visits;
    return visits != NULL;
}

/* A rule that can turn a place down comes before one that only adds to its cost, and among equals
 * the smaller summary is the quicker. Rules that go through a route stop by stop come last. */
static double slowness(const rule *k, bool exact)
{
    bool slow = exact ? is_slow(k) : !k->joiner || k->joiner->forward_only;
    return (double)k->size + (k->methods->excess ? 0 : 1e9) + (slow ? 2e9 : 0);
}

static void add_in_order(const problem *p, int *order, int index, bool exact)
{
    int at = index;
    for (; at > 0 && slowness(&p->rules[order[at - 1]], exact) > slowness(&p->rules[index], exact);
         at--)
        order[at] = order[at - 1];
    order[at] = index;
}

bool problem_prepare_rules(problem *p)
{
    size_t count = (size_t)p->rule_count;
    p->by_type = ails_allocate(p->run, count * (size_t)p->instance->type_count, sizeof(rule));
    p->weights = ails_allocate(p->run, count + 1, sizeof *p->weights);
    p->order = ails_allocate(p->run, count, sizeof *p->order);
    p->exact_order = ails_allocate(p->run, count, sizeof *p->exact_order);
    bool ok = p->by_type && p->weights && p->order && p->exact_order;
    for (size_t i = 0; ok && i <= count; i++)
        p->weights[i] = 1;
    for (int i = 0; ok && i < p->rule_count; i++) {
        rule *k = &p->rules[i];
        k->joiner = k->methods->whole_routes ? k->methods->estimate : k->methods;
        size_t bytes = k->joiner ? k->joiner->summary_size(k->state) : 0;
        k->size = (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
        k->offset = p->summary_size;
        p->summary_size += k->size;
        p->surcharged |= k->methods->surcharge != NULL;
        add_in_order(p, p->order, i, false);
        add_in_order(p, p->exact_order, i, true);
        ok = (k->scratch = ails_allocate(p->run, (size_t)p->instance->node_count + 2, k->size));
        for (int type = 0; ok && type < p->instance->type_count; type++)
            ok = fit_to_type(p, i, type);
    }
    return ok;
}

bool problem_add_shipments(problem *p, const rule *r)
{
    int n = p->instance->customer_count, real = ails_real_customers(p->instance);
    int *ends = (int *)p->run->pickup_of;
    if (!ends && (ends = ails_allocate(p->run, (size_t)n, 2 * sizeof *ends))) {
        p->run->pickup_of = memset(ends, -1, (size_t)n * 2 * sizeof *ends);
        p->run->delivery_of = ends + n;
    }
    for (int pickup = 0; ends && pickup < real; pickup++) {
        int delivery = r->methods->delivery(r->state, pickup);
        /* Two rules may name the same shipment. */
        if (delivery < 0 || delivery == ends[n + pickup])
            continue;
        if (delivery >= real || delivery == pickup || ails_other_end(p->run, pickup) >= 0 ||
            ails_other_end(p->run, delivery) >= 0)
            return blame(p->run, r->use, "a delivery is out of range, or in two shipments");
        ends[delivery] = pickup;
        ends[n + pickup] = delivery;
    }
    return ends != NULL;
}

static bool begin_prizes(problem *p)
{
    size_t n = (size_t)p->instance->customer_count;
    p->prize_rule = ails_allocate(p->run, n, sizeof(const rule *));
    p->run->prize = p->prize = ails_allocate(p->run, n, sizeof *p->prize);
    for (size_t c = 0; p->prize && c < n; c++)
        p->prize[c] = INFINITY;
    return p->prize_rule && p->prize;
}

bool problem_add_prizes(problem *p, const rule *r)
{
    int n = p->instance->customer_count;
    if (!p->needed && !(p->needed = ails_allocate(p->run, (size_t)n, sizeof *p->needed)))
        return false;
    for (int c = 0; c < n; c++) {
        if (p->needed[c] || (p->prize && p->prize[c] < INFINITY) ||
            ails_is_supplied(p->instance, c) == !!r)
            continue;
        double prize = r ? r->methods->prize(r->state, ails_first_alternative(p->run, c)) : 0;
        p->needed[c] = prize == AILS_MUST_SERVE;
        if (r && !(prize >= 0) && !p->needed[c])
            return blame(p->run, r->use, "a prize is negative or not a number");
        if (isinf(prize))
            continue;
        if (!p->prize && !begin_prizes(p))
            return false;
        p->prize[c] = prize;
        p->prize_rule[c] = r;
    }
    return p->prize || !p->run->alternative || begin_prizes(p);
}

double problem_route_cost(const problem *p, int type, double distance, double load, int stops)
{
    if (!p->model->route_cost)
        return p->fixed_cost[type] + p->rate[type] * distance;
    ails_totals totals = {.type = type, .stops = stops, .distance = distance, .load = load};
    return p->model->route_cost(p->model_state, &totals);
}
