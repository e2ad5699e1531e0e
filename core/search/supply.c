/* How many supplied stops a solve has at each depot. It begins with the suppliers' guess. A run
 * that needs more stops, and the solve goes on with twice as many. */
#include "search.h"

static void ask_supplier(team *t, const ails_supplier *supplier)
{
    const ails_instance *given = t->given;
    for (int type = 0; type < given->type_count; type++)
        for (int d = 0; d < given->depot_count; d++) {
            double visits = ceil(supplier->visits(given, type, given->customer_count + d));
            if (!(visits > 0))
                continue;
            depot_supply *supply = &t->supplies[d];
            /* A trip needs a customer, but a charge may be needed on either side of each. */
            supply->most = (int)fmax(supply->most, supplier->reloads ? given->customer_count + 1
                                                                     : 2 * given->customer_count);
            supply->count = (int)fmax(supply->count, fmin(visits, supply->most));
            supply->reloads |= supplier->reloads;
            t->may_stop_at[type * given->depot_count + d] = true;
        }
}

bool plan_supplies(team *t, const ails_plan *plan)
{
    const ails_instance *given = t->given;
    size_t depots = (size_t)given->depot_count;
    int *planned = arena_allocate(&t->memory, depots, sizeof *planned);
    t->supplies = arena_allocate(&t->memory, depots, sizeof *t->supplies);
    t->may_stop_at = arena_allocate(&t->memory, depots * (size_t)given->type_count, sizeof(bool));
    if (!planned || !t->supplies || !t->may_stop_at)
        return false;
    for (const setup_use *u = t->setup->uses; u < t->setup->uses + t->setup->use_count; u++)
        if (u->supplier && given->customer_count > 0 && !sleeps(u->component, given))
            ask_supplier(t, u->supplier);
    for (int i = 0; plan && i < plan->first[plan->route_count]; i++) {
        int d = plan->customers[i] - given->customer_count;
        if (d >= 0 && d < given->depot_count && t->supplies[d].count > 0)
            t->supplies[d].count += ++planned[d] >= t->supplies[d].count;
    }
    return true;
}

bool list_supplied_stops(run *r)
{
    const team *t = r->team;
    size_t types = (size_t)t->given->type_count, depots = (size_t)t->given->depot_count;
    const int **lists = ails_allocate(&r->view, types, sizeof *lists);
    int *stop = ails_allocate(&r->view, types * (depots + 1), sizeof *stop);
    for (size_t type = 0; lists && stop && type < types; type++) {
        lists[type] = stop;
        for (size_t d = 0; d < depots; d++)
            if (t->may_stop_at[type * depots + d])
                *stop++ = t->supplies[d].first;
        *stop++ = -1;
    }
    r->view.supplied = lists;
    return !r->own.failed;
}

bool raise_supplies(team *t)
{
    const run *best = team_winner(t);
    bool over = is_cancelled(t->options.canceller) || now() >= t->deadline;
    if (atomic_load(&t->failed) || (over && best->view.best_cost < INFINITY))
        return false;
    bool raised = false;
    for (depot_supply *supply = t->supplies; supply < t->supplies + t->given->depot_count;
         supply++) {
        bool exhausted = false;
        for (const run *r = t->runs; r < t->runs + t->options.threads; r++)
            exhausted |= r->own.exhausted == supply;
        if (exhausted)
            supply->count = (int)fmin(2 * supply->count + 8, supply->most);
        raised |= exhausted;
    }
    if (!raised)
        return false;
    bool planned = ails_save_best(&best->view, t->plan) &&
                   translate_plan(t->instance, t->plan, t->given, t->shown);
    return team_begin_runs(t, planned ? t->shown : t->options.initial) ||
           ails_fail(&t->runs->view, "out of memory");
}
