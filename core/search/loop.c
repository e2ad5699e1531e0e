/* The search loop: run the stages, ask the acceptance criterion, keep or undo. */
#include "search.h"

/* So many abandoned attempts in a row count as an iteration, so that every limit is reached. */
enum {
    ATTEMPTS_PER_ITERATION = 20
};

static bool below(double value, double other)
{
    return value < other * (1 - AILS_LEAST_IMPROVEMENT);
}

static bool is_new_best(const run *r)
{
    return ails_feasible(&r->solution.view) && r->solution.frozen_violating == 0 &&
           below(r->solution.view.cost, r->view.best_cost);
}

static void keep_if_best(run *r)
{
    if (!is_new_best(r))
        return;
    if (r->view.best_cost == INFINITY)
        r->next_report = r->next_callback = 0;
    solution_mark_best(&r->solution);
    r->view.best_cost = r->solution.view.cost;
    standing best = standing_of(&r->solution);
    double total = read_standing(&r->problem, &best, r->best_values);
    r->best_stated = stated_cost(&r->problem, total, r->best_values);
    r->last_improvement = r->view.iteration;
}

static void commit(run *r)
{
    solution_commit(&r->solution);
    keep_if_best(r);
}

static void undo(run *r)
{
    frame *f = &r->solution.frames[0];
    frame_undo(&r->solution, f);
    frame_begin(&r->solution, f);
}

/* Whether the running stage may do what cannot be undone. */
static bool may_adopt(run *r)
{
    return (r->solution.depth == 0 && r->solution.view.unassigned_count == 0) ||
           ails_fail(&r->view, "it adopted a solution in a trial, or with customers unassigned");
}

void ails_adopt(ails_run *view)
{
    run *r = run_of(view);
    if (!may_adopt(r))
        return;
    commit(r);
    budget_remains(r);
    call_bound(r);
}

void ails_focus(ails_run *view, const ails_route *const *routes, int count, const int *idle)
{
    if (!may_adopt(run_of(view)))
        return;
    ails_close_empty_routes(view->solution);
    view->center_count = 0;
    solution_focus(&run_of(view)->solution, routes, count, idle);
    ails_adopt(view);
}

void ails_unfocus(ails_run *view)
{
    if (!may_adopt(run_of(view)))
        return;
    solution_unfocus(&run_of(view)->solution);
    ails_adopt(view);
}

bool ails_save_best(const ails_run *view, ails_plan *plan)
{
    return view->best_cost < INFINITY && solution_save_best(&run_of(view)->solution, plan);
}

/* A feasible plan is kept at once, since the next stage may take long. */
static ails_step run_start_stages(run *r)
{
    const ails_group *start = r->lists[KEY_START];
    ails_step step = AILS_CONTINUE;
    for (int i = 0; i < start->count && step == AILS_CONTINUE; i++) {
        keep_if_best(r);
        step = ails_call_stages(&r->view, start->uses + i, 1);
    }
    return step;
}

static bool build_first_solution(run *r)
{
    ails_solution *working = &r->solution.view;
    if (r->team->has_initial) {
        ails_load(working, r->team->initial);
        commit(r);
    }
    for (;;) {
        r->view.acceptable = r->view.reference_value = INFINITY;
        ails_step step = run_start_stages(r);
        bool given_up = step == AILS_ABANDON || step == AILS_REJECT;
        if (!given_up && working->unassigned_count == 0)
            break;
        if (!given_up && !ails_should_stop(&r->view)) {
            ails_fail(&r->view, "the start stages leave %d customers unassigned",
                      working->unassigned_count);
            blame_setting(r->team->setup->keys[KEY_START].given, &r->own.error);
        }
        r->view.iteration += !ails_should_stop(&r->view);
        if (!budget_remains(r))
            return false;
        while (r->solution.focus_depth > 0)
            solution_unfocus(&r->solution);
        ails_load(working, NULL);
        commit(r);
    }
    commit(r);
    return true;
}

/* Where fewer routes come first, a route outweighs any price that suits the search. So a solution
 * that breaks a rule must not gain by having fewer than the best plan. */
static bool saves_route_by_violation(const run *r)
{
    const ails_solution *working = &r->solution.view;
    return working->route_penalty > 0 && working->violating_routes > 0 &&
           used_routes(&r->solution) < r->solution.frames[0].used_routes &&
           working->cost < r->view.best_cost - working->route_penalty / 2;
}

static ails_outcome judge(run *r, ails_step step)
{
    ails_solution *working = &r->solution.view;
    if (step == AILS_REJECT || working->unassigned_count > 0)
        return AILS_REJECTED;
    ails_close_empty_routes(working);
    const frame *reference = &r->solution.frames[0];
    bool accepted = step == AILS_ADOPT;
    /* Until violation has a price, the criterion compares feasible solutions only. */
    if (!accepted && !working->priced && (working->violating_routes || reference->violating_routes))
        accepted = working->violation <= reference->violation;
    else if (!accepted)
        accepted = !saves_route_by_violation(r) && call_acceptance(r);
    if (is_new_best(r))
        return AILS_NEW_BEST;
    if (!accepted)
        return AILS_REJECTED;
    return below(ails_value(working), r->view.reference_value) ? AILS_BETTER : AILS_ACCEPTED;
}

static ails_step run_frame(run *r, core_key key)
{
    r->in_frame = true;
    ails_step step = ails_call_stages(&r->view, r->lists[key]->uses, r->lists[key]->count);
    r->in_frame = false;
    return step;
}

/* `[search] before` and `after` list stages that run in every iteration. Searches nest, and these
 * belong to the innermost iterations only. So they do not run around stages that hold a search of
 * their own. Nor do they run again inside a search that one of them has begun. */
static bool is_framed(const run *r, const ails_group *stages)
{
    if (r->in_frame || r->lists[KEY_BEFORE]->count + r->lists[KEY_AFTER]->count == 0)
        return false;
    for (int i = 0; i < stages->count; i++)
        if (stages->uses[i]->kind == AILS_STAGE &&
            ((const use *)stages->uses[i])->component->stage->traits & AILS_TAKES_BUDGET)
            return false;
    return true;
}

static ails_step run_stages(run *r, const ails_group *stages)
{
    bool framed = is_framed(r, stages);
    bool followed = framed && r->lists[KEY_AFTER]->count > 0;
    r->bound_held = followed;
    call_bound(r);
    ails_step step = framed ? run_frame(r, KEY_BEFORE) : AILS_CONTINUE;
    if (step == AILS_CONTINUE)
        step = ails_call_stages(&r->view, stages->uses, stages->count);
    if (!followed)
        return step;
    r->bound_held = false;
    r->view.acceptable = r->bound;
    if (step == AILS_ABANDON || step == AILS_REJECT)
        return step;
    ails_step last = run_frame(r, KEY_AFTER);
    return last == AILS_CONTINUE ? step : last;
}

static void iterate(run *r, const ails_group *stages, int weight)
{
    r->attempt++;
    r->view.perturbed = false;
    ails_step step = run_stages(r, stages);
    r->abandoned = step == AILS_ABANDON ? r->abandoned + 1 : 0;
    ails_outcome outcome = AILS_REJECTED;
    if (step != AILS_ABANDON) {
        outcome = judge(r, step);
        call_observers(r, outcome);
    }
    r->view.center_count = 0;
    /* Inner iterations may have used up the budget. */
    if (r->abandoned % ATTEMPTS_PER_ITERATION == 0 && r->stop_reason != AILS_ITERATION_LIMIT)
        r->view.iteration += weight;
    if (outcome == AILS_REJECTED)
        undo(r);
    else
        commit(r);
}

/* Progress is measured from the first iteration, which a start stage may run. */
static void begin_clock(run *r)
{
    if (r->search_began == 0)
        r->search_began = now();
}

bool ails_iterate(ails_run *view, const ails_group *stages, ails_use *acceptance, int weight)
{
    run *r = run_of(view);
    if (acceptance->kind != AILS_ACCEPTANCE || weight < 1)
        return ails_fail(view, "an iteration needs an acceptance criterion and a positive weight");
    if (!may_adopt(r) || r->stop_reason != AILS_NOT_SEARCHED)
        return false;
    if (view->solution->changed_count > 0)
        commit(r);
    begin_clock(r);
    use *outer = r->acceptance;
    r->acceptance = (use *)acceptance;
    iterate(r, stages, weight);
    r->acceptance = outer;
    return budget_remains(r);
}

void search(run *r)
{
    r->acceptance = (use *)r->lists[KEY_ACCEPTANCE]->uses[0];
    if (!build_first_solution(r))
        return;
    begin_clock(r);
    r->view.center_count = 0;
    while (budget_remains(r))
        iterate(r, r->lists[KEY_STAGES], 1);
}
