/* What the caller learns during the search: progress, the trace and notices. Any thread posts; the
 * first, which is the caller's, tells. */
#include "search.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const double report_interval = 0.1;

void ails_notice(ails_run *view, const char *format, ...)
{
    team *t = run_of(view)->team;
    ails_error notice;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.message, sizeof notice.message, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&t->lock);
    bool known = t->notice_count == NOTICE_LIMIT;
    for (int i = 0; i < t->notice_count; i++)
        known |= strcmp(t->notices[i].message, notice.message) == 0;
    if (!known)
        t->notices[t->notice_count++] = notice;
    pthread_mutex_unlock(&t->lock);
}

void tell(const team *t, const char *notice)
{
    if (t->options.notice)
        t->options.notice(t->options.context, notice);
}

static void tell_notices(team *t)
{
    pthread_mutex_lock(&t->lock);
    int count = t->notice_count;
    pthread_mutex_unlock(&t->lock);
    for (; t->notices_told < count; t->notices_told++)
        tell(t, t->notices[t->notices_told].message);
}

void post_progress(run *r, bool with_plan)
{
    team *t = r->team;
    pthread_mutex_lock(&t->lock);
    t->iterations += r->view.iteration - r->posted_iterations;
    r->posted_iterations = r->view.iteration;
    if (r->view.best_cost < t->best_cost) {
        t->best_cost = r->view.best_cost;
        t->best_stated = r->best_stated;
        memcpy(t->best_values, r->best_values, (size_t)r->problem.objective_count * sizeof(double));
    }
    if (with_plan && r->view.best_cost < t->plan_cost && ails_save_best(&r->view, t->plan))
        t->plan_cost = r->view.best_cost;
    pthread_mutex_unlock(&t->lock);
}

static ails_progress observe(run *r, double time, bool with_plan)
{
    team *t = r->team;
    const frame *f = &r->solution.frames[0];
    standing reference = {f->cost - f->ranked, f->used_routes, f->tallies};
    double total = read_standing(&r->problem, &reference, r->values);
    ails_progress progress = {.seconds = time - t->began,
                              .share = r->view.progress,
                              .cost = stated_cost(&r->problem, total, r->values),
                              .gauge_names = t->gauge_names,
                              .gauges = t->gauges,
                              .objective_count = r->problem.objective_count,
                              .objective_names = t->result->objective_names,
                              .best_objectives = r->values};
    for (const use *u = r->uses; u < r->uses + r->view.use_count; u++) {
        if (!u->started || !u->component->gauge || !u->component->gauge_name)
            continue;
        t->gauge_names[progress.gauge_count] = u->component->gauge_name;
        t->gauges[progress.gauge_count++] = u->component->gauge(u->state);
    }
    pthread_mutex_lock(&t->lock);
    progress.iterations = t->iterations;
    progress.best_cost = t->best_stated;
    for (int i = 0; i < progress.objective_count; i++)
        r->values[i] = t->best_cost < INFINITY ? t->best_values[i] : INFINITY;
    if (with_plan && t->plan_cost < t->shown_cost &&
        translate_plan(t->instance, t->plan, t->given, t->shown)) {
        t->shown_cost = t->plan_cost;
        progress.best = t->shown;
    }
    pthread_mutex_unlock(&t->lock);
    return progress;
}

/* The trace has a moment whenever the time has grown by a twentieth or the share by a hundredth. */
static void trace(run *r, const ails_progress *progress, bool last)
{
    team *t = r->team;
    if (!last && progress->seconds < t->next_trace_time && progress->share < t->next_trace_share)
        return;
    t->next_trace_time = 1.05 * progress->seconds;
    t->next_trace_share = progress->share + 0.01;
    if (!result_add_moment(t->result, *progress))
        ails_fail(&r->view, "out of memory");
}

void report_progress(run *r, double time)
{
    team *t = r->team;
    bool due = t->options.progress && time >= r->next_callback;
    r->next_report = time + fmin(report_interval / 4, (time - t->began) / 40 + 1e-6);
    if (due)
        r->next_callback = time + report_interval;
    post_progress(r, due);
    if (r->view.thread > 0)
        return;
    tell_notices(t);
    ails_progress progress = observe(r, time, due);
    trace(r, &progress, false);
    if (due)
        t->options.progress(t->options.context, &progress);
}

void report_end(team *t)
{
    tell_notices(t);
    if (t->runs[0].view.solution && !atomic_load(&t->failed)) {
        ails_progress progress = observe(&t->runs[0], now(), false);
        trace(&t->runs[0], &progress, true);
    }
}
