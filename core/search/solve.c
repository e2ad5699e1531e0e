/* Solving an instance: the searches, their statistics, and why they found no plan. */
#include "search.h"

#include <string.h>

static bool was_idle(const team *t, int index)
{
    const setup_use *u = &t->setup->uses[index];
    const ails_constraint *rules = u->component->constraint;
    bool serves = (u->component->objective || (rules && (rules->prize || u->component->timing))) &&
                  t->runs->uses[index].started;
    bool idle =
        u->chosen && u->view.kind != AILS_COST_MODEL && !serves && !(rules && rules->impossible);
    bool stands_down = u->component->stage && u->component->stage->traits & AILS_STANDS_DOWN;
    for (const run *r = t->runs; r < t->runs + t->options.threads; r++)
        idle &= stands_down ? r->uses[index].last_part < 0 : r->uses[index].statistics.calls == 0;
    for (int k = 0; k < t->runs->problem.rule_count; k++)
        idle &= t->runs->problem.rules[k].use->index != index;
    return idle;
}

static void tell_idle(const team *t)
{
    ails_error notice = {""};
    for (int i = 0; i < t->setup->use_count; i++) {
        const use *u = &t->runs->uses[i];
        if (was_idle(t, i))
            ails_error_set(&notice, NULL, 0, "%s%s %s \"%s\"%s", notice.message,
                           *notice.message ? "," : "named or tuned, but got no call in this run:",
                           ails_kind_name(u->view.kind), u->view.label,
                           u->statistics.calls ? " (it always stood down)" : "");
    }
    if (*notice.message && t->result->stop_reason != AILS_CANCELLED)
        tell(t, notice.message);
}

/* How many routes of the working solution break a rule; -1 stands for the capacity. */
static int count_breaking(const solution *s, int index)
{
    int count = 0;
    for (int i = 0; i < s->view.route_count; i++) {
        const route *r = s->slots[i];
        count += index < 0 ? r->view.load > r->view.capacity : r->caches[index].toll.excess > 0;
    }
    return count;
}

/* In quotes. The timetable stands for the rules of time that the user has listed. */
static ails_error name_rule(const run *r, int index)
{
    const ails_use *own = index < 0 ? NULL : r->problem.rules[index].use;
    ails_error name = {""};
    for (const use *u = r->uses; u < r->uses + r->view.use_count; u++)
        if (own == r->lists[KEY_TIMETABLE]->uses[0] && u->started && u->component->timing)
            ails_error_set(&name, NULL, 0, "%s%s\"%s\"", name.message, *name.message ? " or " : "",
                           u->view.label);
    if (!*name.message)
        ails_error_set(&name, NULL, 0, "\"%s\"", own ? own->label : "capacity");
    return name;
}

static void explain_no_plan(run *r, ails_result *result)
{
    ails_error cause = {""};
    while (r->solution.focus_depth > 0)
        solution_unfocus(&r->solution);
    for (int k = -1; k < r->problem.rule_count; k++) {
        int count = count_breaking(&r->solution, k);
        if (count > 0)
            ails_error_set(&cause, NULL, 0, "%s%s %s on %d route%s", cause.message,
                           *cause.message ? " and" : "; the last plan tried breaks",
                           name_rule(r, k).message, count, count > 1 ? "s" : "");
    }
    for (int i = 0; r->solution.tallies && !*cause.message && i < r->problem.tally_count; i++)
        if (r->solution.tallies[i].excess > 0)
            ails_error_set(&cause, NULL, 0, "; the last plan tried breaks \"%s\"",
                           r->solution.tallies[i].owner->use->label);
    const use *worst = r->uses;
    for (const use *u = r->uses; u < r->uses + r->view.use_count; u++)
        worst = u->failures > worst->failures ? u : worst;
    if (worst->failures > 0)
        ails_error_set(&cause, NULL, 0, "%s; the stage \"%s\" failed %lld time%s", cause.message,
                       worst->view.label, (long long)worst->failures,
                       worst->failures > 1 ? "s" : "");
    result->status = AILS_NOT_FOUND;
    result_add_fault(result, "no feasible plan was found %s, though one may exist%s",
                     result->stop_reason == AILS_CANCELLED ? "before the search was stopped"
                                                           : "within the limit",
                     cause.message);
}

static void add_statistics(const team *t, ails_result *result)
{
    size_t uses = (size_t)t->setup->use_count;
    ails_statistics *sums = result_keep(result, NULL, uses, sizeof *sums);
    const ails_statistics **list = result_keep(result, NULL, uses, sizeof(ails_statistics *));
    if (!sums || !list)
        return;
    result->statistics = list;
    for (size_t i = 0; i < uses; i++) {
        const ails_use *u = &t->runs[0].uses[i].view;
        /* These are called from within the others, and not counted. */
        if (u->kind == AILS_COST_MODEL || u->kind == AILS_CONSTRAINT || u->kind == AILS_OBJECTIVE)
            continue;
        sums[i] = (ails_statistics){
            .kind = u->kind, .label = result_text(result, u->label), .idle = was_idle(t, (int)i)};
        for (const run *r = t->runs; r < t->runs + t->options.threads; r++) {
            sums[i].calls += r->uses[i].statistics.calls;
            sums[i].seconds += r->uses[i].statistics.seconds;
            sums[i].own_seconds += r->uses[i].statistics.own_seconds;
            sums[i].successes += r->uses[i].statistics.successes;
            sums[i].new_bests += r->uses[i].statistics.new_bests;
        }
        list[result->statistics_count++] = &sums[i];
    }
}

/* The one plan that the search never meets. */
static double cost_of_no_routes(const problem *p)
{
    double sum = p->prize ? 0 : INFINITY;
    for (int c = 0; p->prize && c < p->instance->customer_count; c++)
        sum += ails_first_alternative(p->run, c) == c ? p->prize[c] : 0;
    return sum;
}

static bool has_vehicle(const problem *p)
{
    bool any = false;
    for (int t = 0; t < p->instance->type_count; t++)
        any |= p->vehicles[t] > 0;
    return any;
}

static run *conclude(team *t)
{
    ails_result *result = t->result;
    run *winner = team_winner(t);
    for (run *r = t->runs; r < t->runs + t->options.threads; r++) {
        if (r == t->runs || r->stop_reason == AILS_CANCELLED || r->stop_reason == AILS_TIME_LIMIT)
            result->stop_reason = r->stop_reason;
        result->iterations += r->view.iteration;
        for (int outcome = 0; outcome <= AILS_REJECTED; outcome++)
            result->outcomes[outcome] += r->outcomes[outcome];
    }
    add_statistics(t, result);
    tell_idle(t);
    bool stays_home = cost_of_no_routes(&winner->problem) < winner->view.best_cost;
    ails_plan_clear(t->plan);
    if (!stays_home && !ails_save_best(&winner->view, t->plan))
        explain_no_plan(t->runs, result);
    else if (translate_plan(t->instance, t->plan, t->given, t->shown) ||
             ails_fail(&winner->view, "out of memory"))
        return winner;
    return NULL;
}

/* False if it did not come to a search. */
static bool search_once(team *t)
{
    /* A small instance gets its first plan even if the solve is cancelled at once. */
    const ails_canceller *canceller =
        t->instance->customer_count > 5000 ? t->options.canceller : NULL;
    if (!find_neighbors(t->instance, (int)t->setup->keys[KEY_NEIGHBORS].number, canceller,
                        &t->neighbors))
        return ails_fail(&t->runs->view, "out of memory for the lists of neighbors");
    if (canceller && t->neighbors.typical_leg == 0) {
        t->result->stop_reason = AILS_CANCELLED;
        explain_no_plan(t->runs, t->result);
        return false;
    }
    if (!find_partners(&t->runs->problem, &t->neighbors))
        return ails_fail(&t->runs->view, "out of memory");
    team_search(t);
    return true;
}

run *team_solve(team *t)
{
    run *first = t->runs;
    ails_error reason;
    for (int i = 0; i < t->setup->warnings.count; i++)
        tell(t, t->setup->warnings.items[i]);
    if (prove_impossible(first, &reason)) {
        t->result->status = AILS_IMPOSSIBLE;
        result_add_fault(t->result, "%s", reason.message);
        return NULL;
    }
    if (t->instance->customer_count == 0 ||
        (!has_vehicle(&first->problem) && cost_of_no_routes(&first->problem) < INFINITY))
        return first;
    bool searched = search_once(t);
    while (searched && raise_supplies(t))
        searched = start_problem(first) && search_once(t);
    report_end(t);
    return searched && !atomic_load(&t->failed) ? conclude(t) : NULL;
}
