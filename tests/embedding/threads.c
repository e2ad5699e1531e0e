/* The embedding API: an instance from memory, progress, cancelling, and solves side by side. */
#include "../support/tap.h"

#include <ails/ails.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>

typedef struct job {
    const ails_instance *instance;
    const ails_config *config;
    ails_options options;
    ails_result *result;
} job;

static ails_config *configure(const char *stop)
{
    ails_error error = {"out of memory"};
    ails_config *config = ails_config_new();
    if (!config || !ails_config_read(config, "default", &error))
        tap_bail("%s", error.message);
    ails_config_clear_stop(config);
    if (!ails_config_set(config, stop, &error))
        tap_bail("%s", error.message);
    return config;
}

static void *solve(void *context)
{
    job *work = context;
    ails_error error;
    work->options.size = sizeof work->options;
    work->result = ails_solve(work->instance, work->config, &work->options, &error);
    if (!work->result || !work->result->plan)
        tap_bail("%s", work->result ? work->result->faults[0] : error.message);
    return NULL;
}

static pthread_t launch(job *work)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, solve, work) != 0)
        tap_bail("no thread");
    return thread;
}

/* Each customer fills a different vehicle: the van's trip costs 10 + 2·5, the truck's 30 + 2·2·13.
 */
static void test_from_memory(void)
{
    ails_builder *builder = ails_builder_new();
    ails_set_position(builder, ails_add_depot(builder, "yard"), 0, 0);
    ails_set_position(builder, ails_add_customer(builder, "bakery", 4), 3, 4);
    ails_set_position(builder, ails_add_customer(builder, "mill", 9), -5, 12);
    ails_add_vehicle_type(builder,
                          &(ails_vehicle_spec){sizeof(ails_vehicle_spec), "van", 5, 10, 1, 1});
    ails_add_vehicle_type(builder,
                          &(ails_vehicle_spec){sizeof(ails_vehicle_spec), "truck", 10, 30, 2, 1});
    ails_instance *instance = ails_build(builder, NULL);
    ails_config *config = configure("stop.max-iterations=50");
    job work = {instance, config};
    solve(&work);
    const ails_plan *plan = work.result->plan;
    tap_near(work.result->cost, 102, 1e-9, "an instance from memory has its worked cost");
    int truck = plan->type[0] == 1 ? 0 : 1;
    tap_contains(ails_node_label(instance, plan->customers[plan->first[truck]]), "mill",
                 "the truck serves the mill");

    ails_error error;
    ails_config_set(config, "search.removal=nothing-such", NULL);
    tap_ok(!ails_solve(instance, config, NULL, &error), "a bad configuration is an error");
    tap_contains(error.message, "nothing-such", "that names the cause");
    ails_result_free(work.result);
    ails_config_free(config);
    ails_instance_free(instance);
}

static void test_side_by_side(const ails_instance *instance)
{
    ails_config *config = configure("stop.max-iterations=1000");
    job alone[2], together[2];
    pthread_t threads[2];
    for (int index = 0; index < 2; index++) {
        alone[index] = together[index] =
            (job){instance, config, {.seed = (uint64_t)index, .threads = 1 + index}};
        solve(&alone[index]);
    }
    for (int index = 0; index < 2; index++)
        threads[index] = launch(&together[index]);
    for (int index = 0; index < 2; index++) {
        pthread_join(threads[index], NULL);
        const ails_result *a = alone[index].result, *b = together[index].result;
        tap_ok(a->cost == b->cost && memcmp(a->plan->customers, b->plan->customers,
                                            (size_t)instance->customer_count * sizeof(int)) == 0,
               "solve %d gives the same plan beside another as alone", index + 1);
        ails_result_free(alone[index].result);
        ails_result_free(together[index].result);
    }
    ails_config_free(config);
}

typedef struct watcher {
    sem_t has_plan;
    double best_cost;
} watcher;

static void watch(void *context, const ails_progress *progress)
{
    watcher *seen = context;
    if (progress->best) {
        seen->best_cost = progress->best_cost;
        sem_post(&seen->has_plan);
    }
}

static void test_cancel(const ails_instance *instance)
{
    ails_config *config = configure("stop.time-limit=600");
    ails_canceller *canceller = ails_canceller_new();
    watcher seen;
    sem_init(&seen.has_plan, 0, 0);
    job work = {instance, config, {.canceller = canceller, .progress = watch, .context = &seen}};
    pthread_t thread = launch(&work);
    sem_wait(&seen.has_plan);
    ails_cancel(canceller);
    pthread_join(thread, NULL);
    tap_equal(work.result->stop_reason, AILS_CANCELLED, "another thread cancels a solve");
    tap_ok(work.result->cost <= seen.best_cost * (1 + 1e-9),
           "which returns a plan as good as the last that progress showed");
    sem_destroy(&seen.has_plan);
    ails_result_free(work.result);
    ails_canceller_free(canceller);
    ails_config_free(config);
}

int main(void)
{
    ails_error error;
    ails_instance *instance = ails_generate(&(ails_generator){sizeof(ails_generator), 60}, &error);
    if (!instance)
        tap_bail("%s", error.message);
    test_from_memory();
    test_side_by_side(instance);
    test_cancel(instance);
    ails_instance_free(instance);
    return tap_done();
}
