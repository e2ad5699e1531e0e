#include "problem.h"

static bool is_price(double value)
{
    return isfinite(value) && value >= 0;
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
        p->capacity[t] = type->capacity * (1 + AILS_CAPACITY_SLACK);
        p->fixed_cost[t] = tariff.fixed_cost;
        p->rate[t] = tariff.rate;
        p->vehicles[t] = tariff.count;
    }
    return true;
}

bool problem_summarize_visits(problem *p, ails_run *run)
{
    if (p->rule_count == 0)
        return true;
    for (rule *r = p->rules; r < p->rules + p->rule_count; r++) {
        size_t doubles = (r->methods->summary_size(r->state) + sizeof(double) - 1) / sizeof(double);
        r->offset = p->summary_size;
        r->weight = 1;
        p->surcharged |= r->methods->surcharge != NULL;
        p->forward_only |= r->methods->forward_only;
        p->summary_size += doubles * sizeof(double);
    }
    p->visits = ails_allocate(run, (size_t)p->instance->node_count, p->summary_size);
    p->scratch = ails_allocate(run, 2, p->summary_size);
    if (!p->visits || !p->scratch)
        return false;
    for (int node = 0; node < p->instance->node_count; node++)
        for (const rule *r = p->rules; r < p->rules + p->rule_count; r++)
            r->methods->visit(r->state, node,
                              p->visits + (size_t)node * p->summary_size + r->offset);
    return true;
}

double rule_surcharge(const problem *p, const rule *r, const char *summary, int type)
{
    double surcharge =
        r->methods->surcharge ? r->methods->surcharge(r->state, summary + r->offset, type) : 0;
    return is_price(surcharge)
               ? surcharge
               : blame(p->run, r->use, "a route's surcharge is negative or not finite");
}

double problem_route_cost(const problem *p, int type, double distance, double load, int stops)
{
    if (!p->model->route_cost)
        return p->fixed_cost[type] + p->rate[type] * distance;
    ails_totals totals = {.type = type, .stops = stops, .distance = distance, .load = load};
    return p->model->route_cost(p->model_state, &totals);
}
