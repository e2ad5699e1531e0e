/* The threads of one solve, and their meetings. */
#include "search.h"

#include <stdlib.h>
#include <string.h>

bool team_create(team *t, const ails_instance *instance, const search_setup *setup,
                 const ails_options *options, const ails_plan *checked, ails_error *error)
{
    *t = (team){.given = instance,
                .setup = setup,
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .all_arrived = PTHREAD_COND_INITIALIZER,
                .best_cost = INFINITY,
                .best_stated = INFINITY,
                .shown_cost = INFINITY};
    if (options && options->size == 0)
        return ails_error_set(error, NULL, 0, "the options' size is not set");
    if (options)
        memcpy(&t->options, options,
               options->size < sizeof *options ? options->size : sizeof *options);
    if (t->options.threads < 0 || t->options.threads > THREAD_LIMIT)
        return ails_error_set(error, NULL, 0, "the number of threads must be from 1 to %d",
                              THREAD_LIMIT);
    t->options.threads += t->options.threads == 0;
    size_t threads = (size_t)t->options.threads;
    t->runs = arena_allocate(&t->memory, threads, sizeof *t->runs);
    t->offers = arena_allocate(&t->memory, threads, sizeof *t->offers);
    t->last_offers = arena_allocate(&t->memory, threads, sizeof *t->last_offers);
    t->gauge_names = arena_allocate(&t->memory, (size_t)setup->use_count, sizeof *t->gauge_names);
    t->gauges = arena_allocate(&t->memory, (size_t)setup->use_count, sizeof *t->gauges);
    t->best_values = arena_allocate(&t->memory, (size_t)setup->use_count, sizeof *t->best_values);
    t->plan = ails_plan_new();
    t->shown = ails_plan_new();
    t->initial = ails_plan_new();
    t->result = result_new();
    return (t->runs && t->offers && t->last_offers && t->gauge_names && t->gauges &&
            t->best_values && t->plan && t->shown && t->initial && t->result &&
            plan_supplies(t, checked ? checked : t->options.initial) &&
            team_begin_runs(t, t->options.initial)) ||
           ails_error_set(error, NULL, 0, "out of memory");
}

static void end_runs(team *t)
{
    ails_run seeder = {.random_state = t->options.seed};
    for (int i = 0; t->runs && i < t->options.threads; i++) {
        run *r = &t->runs[i];
        int64_t iterations = r->view.iteration;
        finish_run(r);
        *r = (run){.team = t, .posted_iterations = iterations, .last_improvement = iterations};
        r->own.any_failed = &t->failed;
        r->view = (ails_run){.random_state = ails_random_bits(&seeder),
                             .thread = i,
                             .thread_count = t->options.threads,
                             .iteration = iterations,
                             .best_cost = INFINITY,
                             .until = INFINITY};
    }
    free(t->neighbors.lists);
    free(t->neighbors.partners);
    t->neighbors = (neighbor_lists){0};
    arena_free(&t->instance_memory);
    t->instance_memory = (arena){0};
}

bool team_begin_runs(team *t, const ails_plan *initial)
{
    end_runs(t);
    t->instance = with_supplied_stops(t->given, t->supplies, &t->instance_memory);
    for (int i = 0; i < t->options.threads; i++)
        t->runs[i].view.instance = t->instance;
    t->has_initial = initial != NULL;
    t->plan_cost = INFINITY;
    atomic_store(&t->exhausted, false);
    return t->instance && (!initial || translate_plan(t->given, initial, t->instance, t->initial));
}

run *team_winner(const team *t)
{
    run *winner = t->runs;
    for (run *r = t->runs; r < t->runs + t->options.threads; r++)
        winner = r->view.best_cost < winner->view.best_cost ? r : winner;
    return winner;
}

void team_destroy(team *t)
{
    end_runs(t);
    ails_plan_free(t->plan);
    ails_plan_free(t->shown);
    ails_plan_free(t->initial);
    ails_result_free(t->result);
    arena_free(&t->memory);
    pthread_mutex_destroy(&t->lock);
    pthread_cond_destroy(&t->all_arrived);
}

/* With the lock held. No later meeting can end before every thread has read this one's offers. */
static void end_meeting_if_complete(team *t)
{
    if (t->waiting == 0 || t->waiting < t->present)
        return;
    size_t bytes = (size_t)t->options.threads * sizeof *t->offers;
    memcpy(t->last_offers, t->offers, bytes);
    memset(t->offers, 0, bytes);
    t->waiting = 0;
    t->meeting++;
    pthread_cond_broadcast(&t->all_arrived);
}

/* Waits, with the lock held, for a meeting to end or a thread to leave. The first thread wakes
 * meanwhile to tell the caller how the others are doing. */
static void await_others(run *r)
{
    team *t = r->team;
    if (r->view.thread > 0) {
        pthread_cond_wait(&t->all_arrived, &t->lock);
        return;
    }
    double wake = read_clock(CLOCK_REALTIME) + 0.02;
    struct timespec time = {(time_t)wake, (long)(1e9 * (wake - floor(wake)))};
    if (pthread_cond_timedwait(&t->all_arrived, &t->lock, &time) == 0 || r->own.failed)
        return;
    pthread_mutex_unlock(&t->lock);
    report_progress(r, now());
    pthread_mutex_lock(&t->lock);
}

void ails_meet(ails_run *view, const void *mine, const void **all)
{
    team *t = run_of(view)->team;
    pthread_mutex_lock(&t->lock);
    uint64_t meeting = t->meeting;
    const use *caller = (const use *)run_of(view)->own.current;
    t->offers[view->thread] = (struct offer){mine, caller};
    t->waiting++;
    end_meeting_if_complete(t);
    while (t->meeting == meeting)
        await_others(run_of(view));
    for (int i = 0; all && i < view->thread_count; i++) {
        const struct offer *offer = &t->last_offers[i];
        all[i] = offer->from && offer->from->view.index == caller->view.index ? offer->data : NULL;
    }
    pthread_mutex_unlock(&t->lock);
}

static void leave(team *t)
{
    pthread_mutex_lock(&t->lock);
    t->present--;
    end_meeting_if_complete(t);
    pthread_cond_broadcast(&t->all_arrived);
    pthread_mutex_unlock(&t->lock);
}

static void *work(void *argument)
{
    run *r = argument;
    if ((r->view.thread == 0 || start_problem(r)) && start_search(r))
        search(r);
    /* Without a time limit the others go on, so that the solve stays repeatable. */
    if (r->own.exhausted && r->team->deadline < INFINITY)
        atomic_store(&r->team->exhausted, true);
    settle_times(r);
    post_progress(r, r->team->options.progress != NULL);
    leave(r->team);
    return NULL;
}

void team_search(team *t)
{
    t->present = t->options.threads;
    for (int i = 1; i < t->options.threads; i++) {
        run *r = &t->runs[i];
        r->launched = pthread_create(&r->thread, NULL, work, r) == 0;
        if (!r->launched) {
            ails_fail(&r->view, "thread %d could not be started", i + 1);
            leave(t);
        }
    }
    work(&t->runs[0]);
    pthread_mutex_lock(&t->lock);
    while (t->present > 0)
        await_others(t->runs);
    pthread_mutex_unlock(&t->lock);
    for (int i = 1; i < t->options.threads; i++)
        if (t->runs[i].launched)
            pthread_join(t->runs[i].thread, NULL);
}
