/* Starting a run's objectives. */
#include "search.h"

/* Appends the objective's tallies to the problem's, and tells each type which is its own. */
static void add_tallies(run *r, objective *o)
{
    problem *p = &r->problem;
    const ails_objective *methods = o->methods;
    int types = p->instance->type_count, first = p->tally_count;
    o->tally_of = ails_allocate(&r->view, (size_t)types, sizeof *o->tally_of);
    for (int type = 0; o->tally_of && type < types; type++) {
        int index = methods->tally_of ? methods->tally_of(o->state, type) : 0;
        if (index < -1 || (index >= types && index >= p->instance->node_count))
            index = blame(&r->view, o->use, "a type's tally is out of range");
        o->tally_of[type] = index < 0 ? -1 : first + index;
        for (; p->tally_count <= first + index; p->tally_count++)
            p->tallies[p->tally_count] = (tally){{p->tally_count - first}, o};
    }
}

/* Whether each route just adds 1, so that a fixed cost can stand for it. */
static bool only_counts_routes(const ails_objective *methods)
{
    return !methods->amount && !methods->maximum && !methods->tally_of && !methods->cost &&
           !methods->excess;
}

static void add_objective(run *r, use *u, double weight)
{
    problem *p = &r->problem;
    const ails_objective *methods = u->component->objective;
    if (u->started) {
        ails_notice(&r->view,
                    "the objective %s is in problem.objective or problem.terms more than once, "
                    "and counts only where it comes first",
                    u->view.label);
        return;
    }
    if (r->own.failed || sleeps(u->component, p->instance) || !start_if_supported(r, u))
        return;
    objective *o = &p->objectives[p->objective_count++];
    *o = (objective){methods,  u->state, &r->view,
                     &u->view, weight,   .folded = only_counts_routes(methods)};
    p->tallied |= !o->folded;
    p->timed |= methods->timed;
    add_tallies(r, o);
}

void start_objectives(run *r)
{
    problem *p = &r->problem;
    const ails_group *ranks = r->lists[KEY_OBJECTIVE], *terms = r->lists[KEY_TERMS];
    size_t count = (size_t)ranks->count + (size_t)terms->count;
    size_t most_tallies = count * (size_t)(p->instance->node_count + p->instance->type_count);
    p->objectives = ails_allocate(&r->view, count, sizeof *p->objectives);
    p->tallies = ails_allocate(&r->view, most_tallies, sizeof *p->tallies);
    r->best_values = ails_allocate(&r->view, count, sizeof *r->best_values);
    r->values = ails_allocate(&r->view, count, sizeof *r->values);
    r->earlier_values = ails_allocate(&r->view, count, sizeof *r->earlier_values);
    for (int i = 0; i < ranks->count; i++)
        add_objective(r, (use *)ranks->uses[i], 0);
    p->rank_count = p->objective_count;
    for (int i = 0; i < terms->count; i++)
        add_objective(r, (use *)terms->uses[i], terms->weights[i]);
    while (p->cost_rank < p->rank_count && p->objectives[p->cost_rank].methods->counts)
        p->cost_rank++;
}
