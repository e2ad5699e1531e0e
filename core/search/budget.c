/* Stop conditions, and the share of the budget used. */
#include "search.h"

#include <stdlib.h>

ails_canceller *ails_canceller_new(void)
{
    return calloc(1, sizeof(ails_canceller));
}

void ails_cancel(ails_canceller *canceller)
{
    atomic_store(&canceller->cancelled, true);
}

void ails_canceller_free(ails_canceller *canceller)
{
    free(canceller);
}

void budget_begin(team *t, double time)
{
    const setup_value *keys = t->setup->keys;
    double n = fmax(t->given->customer_count, 1);
    t->began = time - t->options.seconds_spent;
    t->deadline =
        t->began + fmin(keys[KEY_TIME_LIMIT].number, keys[KEY_SECONDS_PER_CUSTOMER].number * n);
    t->iteration_limit =
        fmin(keys[KEY_MAX_ITERATIONS].number, ceil(keys[KEY_ITERATIONS_PER_CUSTOMER].number * n));
    t->stall_limit = keys[KEY_STALL_ITERATIONS].number;
}

bool interrupted(run *r, double time)
{
    const team *t = r->team;
    if (time >= r->next_report)
        report_progress(r, time);
    if (r->stop_reason != AILS_NOT_SEARCHED)
        return true;
    if (is_cancelled(t->options.canceller))
        r->stop_reason = AILS_CANCELLED;
    else if (time >= t->deadline)
        r->stop_reason = AILS_TIME_LIMIT;
    else
        return atomic_load(&t->failed) || r->own.exhausted || atomic_load(&t->exhausted);
    return true;
}

bool ails_should_stop(ails_run *view)
{
    return interrupted(run_of(view), now());
}

double ails_seconds_left(const ails_run *view)
{
    return run_of(view)->team->deadline - now();
}

bool ails_timed(const ails_run *view)
{
    const team *t = run_of(view)->team;
    return (t->iteration_limit == INFINITY && t->deadline < INFINITY) || run_of(view)->clock_leads;
}

void ails_set_phase(ails_run *view, double phase)
{
    run_of(view)->phase_taken = true;
    view->phase = phase < 0 ? 0 : phase > 1 ? 1 : phase;
}

static double share_used(run *r, double time)
{
    const team *t = r->team;
    double iterations = (double)r->view.iteration;
    if (t->deadline == INFINITY)
        return iterations /
               (t->iteration_limit < INFINITY ? t->iteration_limit : 2 * t->stall_limit);
    double by_time =
        r->search_began > 0 ? (time - r->search_began) / (t->deadline - r->search_began) : 0;
    if (t->iteration_limit == INFINITY)
        return by_time;
    /* With both limits the count leads, so that the run repeats, until the clock is clearly ahead:
     * by less than the smallest share that a preset gives out, and by more than a hiccup. */
    double by_count = iterations / t->iteration_limit;
    double margin = fmax(0.004, 0.02 / (t->deadline - r->search_began));
    r->clock_leads = by_time > by_count + (r->clock_leads ? 0 : margin);
    return r->clock_leads ? by_time : by_count;
}

bool budget_remains(run *r)
{
    const team *t = r->team;
    double time = now();
    if (interrupted(r, time))
        return false;
    if ((double)r->view.iteration >= t->iteration_limit) {
        r->stop_reason = AILS_ITERATION_LIMIT;
        return false;
    }
    if ((double)(r->view.iteration - r->last_improvement) >= t->stall_limit) {
        r->stop_reason = AILS_STALLED;
        return false;
    }
    double share = share_used(r, time);
    r->view.progress = share < 1 ? share : 1;
    if (!r->phase_taken)
        r->view.phase = r->view.progress;
    return true;
}
