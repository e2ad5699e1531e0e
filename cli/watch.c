#include "watch.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

/* After a save, the search runs this many times as long before the next. */
enum {
    SEARCH_PER_SAVE = 100
};
static const double least_save_interval = 0.25;

/* A signal handler has no other way to reach these. */
static _Atomic(ails_canceller *) running;
static _Atomic double first_signal;

double watch_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* One request may arrive twice, as from timeout(1). Only a later one, which means that a plugin
 * hangs, ends the process outright. */
static void on_signal(int number)
{
    double now = watch_seconds();
    ails_canceller *canceller = running;
    if (first_signal == 0) {
        first_signal = now;
        if (canceller)
            ails_cancel(canceller);
    } else if (now > first_signal + 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void catch_signals(void)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    struct sigaction hangup;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Under nohup a hangup stays ignored. */
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

static void erase_line(watch *state)
{
    if (state->line_drawn)
        fputs("\r\033[K", stderr);
    state->line_drawn = false;
}

static void on_notice(void *context, const char *message)
{
    erase_line(context);
    print_notice(NULL, message);
}

/* The check gives the plan's own cost: with several threads, the progress may be ahead of it. */
static bool save_best(const watch *state, ails_error *error)
{
    ails_result *result = ails_check(state->instance, state->config, state->best, error);
    bool saved = result && save_result(state->path, state->format, state->config, state->instance,
                                       result, error);
    ails_result_free(result);
    return saved;
}

static void keep_best(watch *state, const ails_progress *progress)
{
    if (progress->best)
        state->unsaved = ails_plan_copy(state->best, progress->best);
    double began = watch_seconds();
    if (!state->unsaved || began < state->next_save)
        return;
    ails_error error;
    state->unsaved = !save_best(state, &error);
    if (state->unsaved && !state->warned) {
        state->warned = true;
        ails_error_set(&error, NULL, 0, "%s; the search goes on, and will try again",
                       error.message);
        on_notice(state, error.message);
    }
    double ended = watch_seconds();
    state->next_save = ended + fmax(least_save_interval, SEARCH_PER_SAVE * (ended - began));
}

static void on_progress(void *context, const ails_progress *progress)
{
    watch *state = context;
    if (state->path)
        keep_best(state, progress);
    if (!state->live)
        return;
    fprintf(stderr, "\r%3.0f%%  %.1f s  %lld iterations  ", 100 * progress->share,
            progress->seconds, (long long)progress->iterations);
    for (int i = 0; i < progress->objective_count && isfinite(progress->best_cost); i++)
        fprintf(stderr, "%s %.8g  ", progress->objective_names[i], progress->best_objectives[i]);
    if (isfinite(progress->best_cost))
        fprintf(stderr, "best %.2f\033[K", progress->best_cost);
    else
        fputs("no feasible plan yet\033[K", stderr);
    state->line_drawn = true;
}

ails_result *watch_solve(watch *state, ails_options *options, ails_error *error)
{
    /* Never freed, as a signal may come at any time. */
    running = ails_canceller_new();
    state->best = ails_plan_new();
    ails_result *result = NULL;
    if (running && state->best) {
        options->canceller = running;
        options->progress = state->path || state->live ? on_progress : NULL;
        options->notice = on_notice;
        options->context = state;
        catch_signals();
        result = ails_solve(state->instance, state->config, options, error);
        erase_line(state);
    } else {
        ails_error_set(error, NULL, 0, "out of memory");
    }
    ails_plan_free(state->best);
    return result;
}
