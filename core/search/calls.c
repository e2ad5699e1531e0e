/* Calling components: statistics, and in a checked run the contract of each kind. */
#include "search.h"

typedef struct call {
    const ails_use *caller;
    double began, *spending;
    uint64_t clock;
    int depth;
} call;

/* Reading the clock costs as much as many a callback, so frequent ones are timed by sample. Stages
 * are not: one may do all its work in a few of its calls. */
enum {
    ALWAYS_TIMED = 1024,
    SAMPLE = 17
};

enum {
    LATE_CALLS = 256
};

static inline int sample_weight(const use *u)
{
    int64_t calls = u->statistics.calls;
    if (calls <= ALWAYS_TIMED || calls_others(u))
        return 1;
    return calls % SAMPLE == 0 ? SAMPLE : 0;
}

/* `time` is 0 if the clock has not been read. */
static inline call begin_call(run *r, use *u, double time)
{
    u->statistics.calls++;
    u->last_attempt = r->attempt;
    u->last_part = u->view.kind == AILS_STAGE ? u->last_part : r->attempt;
    call c = {enter(r, u), time == 0 && sample_weight(u) ? now() : time, r->spending,
              r->solution.view.clock, r->solution.depth};
    if (calls_others(u))
        r->spending = time_spent_by(r, u->view.index);
    return c;
}

static inline void end_call(run *r, use *u, const call *c)
{
    r->spending = c->spending;
    if (c->began > 0)
        r->spending[u->view.index] += sample_weight(u) * (now() - c->began);
    if (r->solution.depth != c->depth)
        ails_fail(&r->view, "it left a trial open");
    r->own.current = c->caller;
}

bool left_unchanged(run *r, uint64_t clock)
{
    return r->solution.view.clock == clock ||
           ails_fail(&r->view, "it changed the solution, which it may only read");
}

static inline bool is_kind(run *r, const ails_use *u, ails_kind kind)
{
    return u->kind == kind || ails_fail(&r->view, "it called '%s' as the wrong kind", u->label);
}

int ails_call_degree(ails_run *view, ails_use *degree, const ails_use *removal)
{
    run *r = run_of(view);
    use *u = (use *)degree;
    if (!is_kind(r, degree, AILS_DEGREE))
        return 1;
    call c = begin_call(r, u, 0);
    int count = u->component->degree->degree(u->state, view, removal);
    left_unchanged(r, c.clock);
    end_call(r, u, &c);
    int most = view->solution->customer_count;
    return count < 1 ? 1 : count > most ? most : count;
}

static bool verify_choice(run *r, const int *customers, int count)
{
    int n = r->view.instance->customer_count;
    if (count < 0 || count > n)
        return ails_fail(&r->view, "the number of customers, %d, is out of range", count);
    r->mark++;
    for (int i = 0; i < count; i++) {
        int customer = customers[i];
        if (customer < 0 || customer >= n)
            return ails_fail(&r->view, "customer %d is out of range", customer);
        if (!ails_mark(&r->view, customer))
            return ails_fail(&r->view, "customer %d is named twice", customer);
        if (!r->solution.route_of[customer])
            return ails_fail(&r->view, "customer %d is on no route, or on one that is frozen",
                             customer);
    }
    return true;
}

int ails_call_removal(ails_run *view, ails_use *removal, int degree, int *customers)
{
    run *r = run_of(view);
    use *u = (use *)removal;
    if (!is_kind(r, removal, AILS_REMOVAL) || view->solution->route_count == 0)
        return 0;
    call c = begin_call(r, u, 0);
    int most = view->solution->customer_count;
    int count =
        u->component->removal->choose(u->state, view, degree < most ? degree : most, customers);
    left_unchanged(r, c.clock);
    verify_choice(r, customers, count);
    end_call(r, u, &c);
    return r->own.failed ? 0 : count;
}

void ails_call_insertion(ails_run *view, ails_use *insertion, int *customers, int count,
                         double limit)
{
    run *r = run_of(view);
    use *u = (use *)insertion;
    if (count == 0 || !is_kind(r, insertion, AILS_INSERTION))
        return;
    int others = view->solution->unassigned_count - count;
    call c = begin_call(r, u, 0);
    u->component->insertion->insert(u->state, view, customers, count, limit);
    int lost = view->solution->unassigned_count - others;
    if (lost > 0 && limit == INFINITY && !ails_should_stop(view))
        ails_fail(view, "it lost %d of %d customers, leaving them unassigned", lost, count);
    if (r->solution.checked)
        verify_solution(&r->solution);
    end_call(r, u, &c);
}

bool ails_call_crossover(ails_run *view, ails_use *crossover, const ails_member *mate)
{
    run *r = run_of(view);
    use *u = (use *)crossover;
    if (!is_kind(r, crossover, AILS_CROSSOVER))
        return false;
    if (!is_whole(view->solution))
        return ails_fail(view, "it called a crossover on a solution that is not whole");
    call c = begin_call(r, u, 0);
    view->center_count = 0;
    bool made = u->component->crossover->cross(u->state, view, mate);
    leave_out_stand_ins(&r->solution);
    int lost = view->solution->unassigned_count;
    if (made && lost > 0 && !ails_should_stop(view))
        ails_fail(view, "it lost %d customer%s, such as %d", lost, lost > 1 ? "s" : "",
                  view->solution->unassigned[0]);
    for (int i = 0; made && i < view->center_count; i++)
        is_customer(&r->solution, view->centers[i]);
    if (r->solution.checked)
        verify_solution(&r->solution);
    end_call(r, u, &c);
    return made && lost == 0 && !r->own.failed;
}

/* Once the run must stop, stages are called only to finish a first plan, and not without end. */
static bool is_too_late(run *r, double time)
{
    return interrupted(r, time) && (r->view.best_cost < INFINITY || ++r->late_calls > LATE_CALLS);
}

/* A failure is laid to the innermost stage, not to those that pass its result on. */
static void count_failure(run *r, use *u, ails_step step)
{
    bool failed = step == AILS_ABANDON ? !r->blamed
                                       : (u->component->stage->traits & AILS_REPAIRS) &&
                                             !ails_feasible(&r->solution.view);
    u->failures += failed;
    r->blamed = step == AILS_ABANDON;
}

ails_step ails_call_stages(ails_run *view, ails_use *const *stages, int count)
{
    run *r = run_of(view);
    ails_step step = AILS_CONTINUE;
    for (int i = 0; i < count && step == AILS_CONTINUE; i++) {
        use *u = (use *)stages[i];
        if (!is_kind(r, stages[i], AILS_STAGE))
            return AILS_ABANDON;
        double time = now();
        if (is_too_late(r, time))
            return AILS_REJECT;
        call c = begin_call(r, u, time);
        r->blamed = false;
        step = u->component->stage->run(u->state, view);
        if ((unsigned)step > AILS_ADOPT)
            ails_fail(view, "its result, %d, is out of range", (int)step);
        if (r->solution.checked)
            verify_solution(&r->solution);
        if (r->solution.view.clock != c.clock)
            u->last_part = r->attempt;
        if (view->best_cost == INFINITY)
            count_failure(r, u, step);
        end_call(r, u, &c);
        step = r->own.failed ? AILS_ABANDON : step;
    }
    return step;
}

void call_bound(run *r)
{
    use *u = r->acceptance;
    const ails_acceptance *methods = u->component->acceptance;
    r->view.reference_value = ails_value(&r->solution.view);
    r->view.acceptable = r->bound = INFINITY;
    if (!methods->bound || (r->solution.view.violating_routes && !r->solution.view.priced))
        return;
    const ails_use *caller = enter(r, u);
    r->bound = methods->bound(u->state, &r->view, r->view.reference_value);
    r->view.acceptable = r->bound_held ? INFINITY : r->bound;
    r->own.current = caller;
}

bool call_acceptance(run *r)
{
    use *u = r->acceptance;
    double candidate = ails_value(&r->solution.view);
    call c = begin_call(r, u, 0);
    bool accepted =
        u->component->acceptance->accept(u->state, &r->view, candidate, r->view.reference_value);
    left_unchanged(r, c.clock);
    if (accepted && candidate > r->view.acceptable)
        ails_fail(&r->view, "it accepted a value above its own bound");
    end_call(r, u, &c);
    return accepted;
}

void call_observers(run *r, ails_outcome outcome)
{
    uint64_t clock = r->solution.view.clock;
    const ails_use *caller = r->own.current;
    bool complete = is_whole(&r->solution.view);
    for (int i = 0; i < r->observer_count; i++) {
        use *u = r->observers[i];
        if (u->component->observes_complete && !complete)
            continue;
        enter(r, u);
        u->component->observe(u->state, &r->view, outcome);
        left_unchanged(r, clock);
    }
    r->own.current = caller;
    r->outcomes[outcome]++;
    if (outcome > AILS_BETTER)
        return;
    for (use *u = r->uses; u < r->uses + r->view.use_count; u++) {
        bool took_part = u->last_part == r->attempt;
        u->statistics.successes += took_part && u->view.kind != AILS_NEIGHBORHOOD;
        u->statistics.new_bests += took_part && outcome == AILS_NEW_BEST;
    }
}
