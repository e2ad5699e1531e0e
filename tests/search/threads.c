/* A seed, a thread count and an iteration limit repeat their solution. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdatomic.h>
#include <string.h>
#include <time.h>

static bool same_plan(const ails_plan *a, const ails_plan *b)
{
    size_t routes = (size_t)a->route_count;
    return a->route_count == b->route_count &&
           memcmp(a->type, b->type, routes * sizeof(int)) == 0 &&
           memcmp(a->first, b->first, (routes + 1) * sizeof(int)) == 0 &&
           memcmp(a->customers, b->customers, (size_t)a->first[routes] * sizeof(int)) == 0;
}

static ails_result *solve(const ails_instance *instance, const char *preset, int iterations,
                          int threads, bool main_path)
{
    ails_config *config = trial_config(preset, iterations);
    if (main_path)
        trial_shorten_default(config);
    return trial_solve(instance, config, (ails_options){.seed = 7, .threads = threads});
}

static void test(const ails_instance *instance, const char *what, const char *preset,
                 int iterations, int threads, bool main_path)
{
    ails_result *first = solve(instance, preset, iterations, threads, main_path);
    ails_result *second = solve(instance, preset, iterations, threads, main_path);
    tap_ok(first->status == AILS_FEASIBLE && second->status == AILS_FEASIBLE &&
               same_plan(first->plan, second->plan) && first->iterations == second->iterations &&
               memcmp(first->outcomes, second->outcomes, sizeof first->outcomes) == 0,
           "%s on %d thread%s repeats on %s", preset, threads, threads > 1 ? "s" : "", what);
    /* Every thread that reaches set partitioning merges the pools of the others into its own. */
    if (main_path)
        tap_ok(trial_took_main_path(first) && trial_calls(first, "set-partitioning") >= threads,
               "through rounds, subproblems and set partitioning on every thread");
    ails_result_free(first);
    ails_result_free(second);
}

/* ---- The first thread reports for the others after it has ended ---- */

typedef struct relay {
    atomic_int first_iterations, reports_after;
} relay;

enum {
    RELAY_ITERATIONS = 5,
    MOST_NAPS = 20000
};

/* The second thread waits for reports that come after the first one's last iteration. */
static ails_step hold_second_thread(void *context, ails_run *run)
{
    relay *r = context;
    r->first_iterations += run->thread == 0;
    for (int nap = 0;
         run->thread == 1 && run->iteration == 0 && r->reports_after < 3 && nap < MOST_NAPS; nap++)
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    return AILS_CONTINUE;
}

static void count_report(void *context, const ails_progress *progress)
{
    (void)progress;
    relay *r = context;
    r->reports_after += r->first_iterations == RELAY_ITERATIONS;
}

static void test_late_reports(const ails_instance *instance)
{
    relay r = {0};
    probe hook = {.run = hold_second_thread, .context = &r};
    ails_config *config = trial_config("ails", RELAY_ITERATIONS);
    trial_attach(config, &hook);
    trial_set(config, "search.stages=probe");
    ails_options options = {.threads = 2, .progress = count_report, .context = &r};
    ails_result_free(trial_solve(instance, config, options));
    tap_ok(r.reports_after >= 3, "progress is reported until the last thread ends");
}

static ails_instance *generate(int customers)
{
    ails_error error;
    ails_generator generator = {.size = sizeof generator, .customers = customers, .seed = 3};
    ails_instance *instance = ails_generate(&generator, &error);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}

int main(void)
{
    ails_instance *small = generate(100), *middling = generate(320), *large = generate(3000);
    sample *ruled = sample_new(1, 30, WITH_SHIPPED_RULES | WITH_TWO_DEPOTS, &sample_models[0]);
    for (int threads = 1; threads <= 3; threads++) {
        test(small, "100 customers", "default", 8000, threads, true);
        test(middling, "320 customers, in regions", "default", 5000, threads, true);
        test(large, "3,000 customers", "default", 3000, threads, false);
        test(ruled->instance, "an instance with constraints", "default", 4000, threads, true);
        test(small, "100 customers", "ails", 150, threads, false);
    }
    test_late_reports(small);
    ails_instance_free(middling);
    sample_free(ruled);
    ails_instance_free(small);
    ails_instance_free(large);
    return tap_done();
}
