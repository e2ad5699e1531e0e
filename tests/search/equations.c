/* The rules that adapt a search, on examples worked out from their equations. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <string.h>

/* Customers of demand 1 at the depot's own place, so that a route costs its type's fixed cost. */
static ails_instance *pile(int customers, double capacity, const double *fixed_costs, int types)
{
    ails_builder *builder = ails_builder_new();
    ails_set_position(builder, ails_add_depot(builder, NULL), 0, 0);
    for (int i = 0; i < customers; i++)
        ails_set_position(builder, ails_add_customer(builder, NULL, 1), 0, 0);
    for (int type = 0; type < types; type++)
        ails_add_vehicle_type(builder, &(ails_vehicle_spec){.size = sizeof(ails_vehicle_spec),
                                                            .capacity = capacity,
                                                            .fixed_cost = fixed_costs[type],
                                                            .rate = 1,
                                                            .count = AILS_UNLIMITED});
    ails_error error;
    ails_instance *instance = ails_build(builder, &error);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}

/* `ails`, with the probe as its only stage and no descent at the start. */
static ails_config *driven_by(const probe *hook, int iterations, const char *const *settings)
{
    ails_config *config = trial_config("ails", iterations);
    trial_attach(config, hook);
    trial_set(config, "search.start=random-insertion");
    trial_set(config, "search.stages=probe");
    for (; *settings; settings++)
        trial_set(config, "%s", *settings);
    return config;
}

static double last_gauge(const ails_instance *instance, ails_config *config, const char *name)
{
    ails_result *result = trial_solve(instance, config, (ails_options){0});
    const ails_progress *end = result->trace[result->trace_count - 1];
    double value = NAN;
    for (int i = 0; i < end->gauge_count; i++)
        if (strstr(end->gauge_names[i], name))
            value = end->gauges[i];
    ails_result_free(result);
    return value;
}

/* ---- Acceptance: iteration i proposes type i + 1, and so the cost costs[i + 1]. ---- */

static const double costs[] = {110, 100, 112, 103, 120, 106, 104};
enum {
    PROPOSALS = sizeof costs / sizeof *costs - 1
};

static ails_step propose(void *context, ails_run *run)
{
    (void)context;
    ails_set_type(run->solution, run->solution->routes[0], (int)run->iteration + 1);
    return AILS_CONTINUE;
}

static void record_verdict(void *context, ails_run *run, ails_outcome outcome)
{
    ((char *)context)[run->iteration] = outcome == AILS_REJECTED ? 'n' : 'y';
}

static void test_verdicts(const ails_instance *instance, const char *const *settings,
                          const char *expected, const char *name)
{
    char verdicts[PROPOSALS + 1] = "";
    probe hook = {propose, record_verdict, verdicts};
    ails_plan *initial = ails_plan_new();
    ails_plan_add_route(initial, 0, (int[]){0}, 1);
    ails_result_free(trial_solve(instance, driven_by(&hook, PROPOSALS, settings),
                                 (ails_options){.initial = initial}));
    ails_plan_free(initial);
    tap_contains(verdicts, expected, "%s accepts as worked out", name);
}

static void test_acceptance(void)
{
    ails_instance *instance = pile(1, 1, costs, PROPOSALS + 1);
    /* With λ = 3 the mean is 100, 106, 105, 110, 108 2/3 and 107 1/9, and the recent best is
     * 100, 100, 100, 103, 103 and 104. */
    static const double thresholds[] = {100, 101.5, 101.25, 104.75, 104 + 5.0 / 12, 104 + 7.0 / 9};
    static const char *const paper[] = {"acceptance.threshold.eta=0.25",
                                        "acceptance.threshold.window=3",
                                        "acceptance.threshold.recent=sliding", NULL};
    probe hook = {.run = propose};
    for (int i = 0; i < PROPOSALS; i++)
        tap_near(last_gauge(instance, driven_by(&hook, i + 1, paper), "threshold"), thresholds[i],
                 1e-9, "the threshold after %d solutions", i + 1);
    test_verdicts(instance, paper, "ynnnny", "threshold");

    /* Three iterations earlier the reference cost 110, 110, 110, 100, 100 and 103. */
    test_verdicts(instance,
                  (const char *[]){"search.acceptance=late-acceptance",
                                   "acceptance.late-acceptance.length=3", NULL},
                  "ynynnn", "late-acceptance");
    test_verdicts(instance,
                  (const char *[]){"search.acceptance=record-to-record",
                                   "acceptance.record-to-record.margin=0.05",
                                   "acceptance.record-to-record.narrowing=false", NULL},
                  "ynynny", "record-to-record");

    /* One customer and one route: a start ends after 1 + 1 iterations without improvement. */
    probe idle = {0};
    const char *restarts[] = {"search.stages=multi-start, probe", "stage.multi-start.per-route=1",
                              NULL};
    ails_instance *alone = pile(1, 1, costs, 1);
    for (int iterations = 2; iterations <= 3; iterations++)
        tap_near(last_gauge(alone, driven_by(&idle, iterations, restarts), "restarts"),
                 iterations - 2, 0, "restarts after %d idle iterations", iterations);
    ails_instance_free(alone);
    ails_instance_free(instance);
}

/* ---- ω: iteration i turns round reversals[i] pairs of customers, 4 differing edges each. ---- */

static ails_step reverse_pairs(void *context, ails_run *run)
{
    ails_use *removal = ails_search_group(run, AILS_REMOVAL)->uses[0];
    ails_call_degree(run, ails_search_group(run, AILS_DEGREE)->uses[0], removal);
    const ails_route *route = run->solution->routes[0];
    for (int pair = 0; pair < ((const int *)context)[run->iteration]; pair++) {
        int at = 3 + 4 * pair, customer = route->stops[at].node;
        ails_remove(run->solution, &customer, 1);
        ails_insert(run->solution, customer, route, at);
    }
    return AILS_REJECT;
}

static void test_omega(void)
{
    ails_instance *instance = pile(20, 20, costs, 1);
    static const char *const paper[] = {"degree.adaptive.distance=6", "degree.adaptive.gamma=2",
                                        "degree.adaptive.edges=differing",
                                        "degree.adaptive.moving-mean=false", NULL};
    /* ω starts at dβ = 6 and is multiplied by 6 / d, within 1 and n = 20, after each two. */
    int reversals[] = {1, 1, 2, 2, 1, 2, 0, 1, 4, 4, 4, 4, 4, 4, 4, 4};
    static const double omegas[] = {9, 6.75, 6.75, 20, 7.5, 2.8125, 1.0546875, 1};
    probe hook = {.run = reverse_pairs, .context = reversals};
    tap_near(last_gauge(instance, driven_by(&hook, 1, paper), "omega"), 6, 0, "ω waits for γ uses");
    for (int i = 0; i < 8; i++)
        tap_near(last_gauge(instance, driven_by(&hook, 2 * i + 2, paper), "omega"), omegas[i], 1e-9,
                 "ω after %d adjustments", i + 1);
    ails_instance_free(instance);
}

/* ---- P(t, s) = (routes of type t + 1) / (m + h) ---- */

static ails_step count_types(void *context, ails_run *run)
{
    for (int i = 0; i < run->solution->route_count; i++)
        ((double *)context)[run->solution->routes[i]->type]++;
    return AILS_REJECT;
}

static void test_type_probabilities(void)
{
    enum {
        DRAWS = 40000
    };
    ails_instance *instance = pile(4, 1, costs, 3);
    ails_plan *initial = ails_plan_new();
    for (int customer = 0; customer < 4; customer++)
        ails_plan_add_route(initial, customer == 3, &customer, 1);
    double routes[3] = {0};
    probe hook = {.run = count_types, .context = routes};
    const char *paper[] = {"search.stages=fleet-change, probe", "stage.fleet-change.alpha=1",
                           "stage.fleet-change.idle-vehicles=false", NULL};
    ails_result_free(trial_solve(instance, driven_by(&hook, DRAWS, paper),
                                 (ails_options){.seed = 1, .initial = initial}));
    /* A redraw turns a count c into 3c/4 + (c + 1)/7 on average, and there are two. From 3, 1 and
     * 0; equal chances would give 2.27, 1.15 and 0.58. */
    static const double expected[] = {2.6620, 1.0676, 0.2704};
    for (int type = 0; type < 3; type++)
        tap_near(routes[type] / DRAWS, expected[type], 0.015, "routes of type %d after a change",
                 type + 1);
    ails_plan_free(initial);
    ails_instance_free(instance);
}

/* ---- ALNS: w ← (1 − r) w + r × mean score ---- */

/* Two removals take turns. The first leads to a new best, and later to nothing but rejections. */
static ails_step take_turns(void *context, ails_run *run)
{
    const ails_group *removals = ails_search_group(run, AILS_REMOVAL);
    memcpy(context, removals->weights, 3 * sizeof(double));
    int customer = 0;
    ails_call_removal(run, removals->uses[run->iteration % 2], 1, &customer);
    ails_set_type(run->solution, run->solution->routes[0], run->iteration == 0 ? 1 : 4);
    return AILS_CONTINUE;
}

static void test_weights(void)
{
    ails_instance *instance = pile(1, 1, costs, PROPOSALS + 1);
    double weights[3] = {0};
    probe hook = {.run = take_turns, .context = weights};
    const char *alns[] = {"search.stages=adaptive-weights, probe", "search.acceptance=improving",
                          "stage.adaptive-weights.segment=4", NULL};
    ails_result_free(trial_solve(instance, driven_by(&hook, 5, alns), (ails_options){0}));
    tap_near(weights[0], 0.9 + 0.1 * 33 / 2, 1e-12, "a removal that succeeds gains weight");
    tap_near(weights[1], 0.9, 1e-12, "one that fails loses weight");
    tap_near(weights[2], 1, 0, "one that was not used keeps it");
    ails_instance_free(instance);
}

int main(void)
{
    test_acceptance();
    test_omega();
    test_type_probabilities();
    test_weights();
    return tap_done();
}
