/* A seed, a thread count and an iteration limit repeat their solution. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <string.h>

static bool same_plan(const ails_plan *a, const ails_plan *b)
{
    size_t routes = (size_t)a->route_count;
    return a->route_count == b->route_count &&
           memcmp(a->type, b->type, routes * sizeof(int)) == 0 &&
           memcmp(a->first, b->first, (routes + 1) * sizeof(int)) == 0 &&
           memcmp(a->customers, b->customers, (size_t)a->first[routes] * sizeof(int)) == 0;
}

static void test(const ails_instance *instance, const char *what, const char *preset,
                 int iterations, int threads)
{
    ails_options options = {.seed = 7, .threads = threads};
    ails_result *first = trial_solve(instance, trial_config(preset, iterations), options);
    ails_result *second = trial_solve(instance, trial_config(preset, iterations), options);
    tap_ok(first->status == AILS_FEASIBLE && second->status == AILS_FEASIBLE &&
               same_plan(first->plan, second->plan) && first->iterations == second->iterations &&
               memcmp(first->outcomes, second->outcomes, sizeof first->outcomes) == 0,
           "%s on %d thread%s repeats on %s", preset, threads, threads > 1 ? "s" : "", what);
    ails_result_free(first);
    ails_result_free(second);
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
    ails_instance *small = generate(100), *large = generate(3000);
    sample *ruled = sample_new(1, 30, WITH_SHIPPED_RULES | WITH_TWO_DEPOTS, &sample_models[0]);
    for (int threads = 1; threads <= 3; threads++) {
        test(small, "100 customers", "default", 4000, threads);
        test(large, "3,000 customers", "default", 3000, threads);
        test(ruled->instance, "an instance with constraints", "default", 2000, threads);
        test(small, "100 customers", "ails", 150, threads);
    }
    sample_free(ruled);
    ails_instance_free(small);
    ails_instance_free(large);
    return tap_done();
}
