/* The stages that move what no string removal can: cross-tails and breed. */
#include "../support/tap.h"
#include "../support/trial.h"

enum {
    ARM = 6 /* customers */
};

/* Arms of customers lead straight away from the depot, in as many directions. */
static ails_instance *star(int arms, double capacity)
{
    ails_builder *builder = ails_builder_new();
    for (int arm = 0; arm < arms; arm++)
        for (int i = 1; i <= ARM; i++) {
            double angle = 2 * M_PI * arm / arms;
            ails_set_position(builder, ails_add_customer(builder, NULL, 1), (10 + i) * cos(angle),
                              (10 + i) * sin(angle));
        }
    return trial_build_with_vans(builder, capacity);
}

/* Two routes for this arm and the next, which change arms halfway if `crossed`. */
static void add_pair(ails_plan *plan, int arm, bool crossed)
{
    for (int side = 0; side < 2; side++) {
        int customers[ARM];
        for (int i = 0; i < ARM; i++)
            customers[i] = (arm + (side ^ (crossed && i >= ARM / 2))) * ARM + i;
        ails_plan_add_route(plan, 0, customers, ARM);
    }
}

static double optimum(int arms)
{
    return arms * 2 * (10 + ARM);
}

static void test_cross_tails(void)
{
    ails_instance *instance = star(2, ARM);
    ails_plan *crossed = ails_plan_new();
    add_pair(crossed, 0, true);
    ails_config *config = trial_config("ils", 300);
    trial_set(config, "search.start=feasibility");
    trial_set(config, "search.stages=cross-tails");
    ails_result *result =
        trial_solve(instance, config, (ails_options){.initial = crossed, .checked = true});
    tap_near(result->cost, optimum(2), 1e-9,
             "cross-tails alone undoes a crossing of two full routes");
    ails_result_free(result);
    ails_plan_free(crossed);
    ails_instance_free(instance);
}

/* Shows breed two plans, each right in the half where the other is wrong. */
static ails_step show_next_plan(void *context, ails_run *run)
{
    int *shown = context;
    ails_plan *plan = ails_plan_new();
    add_pair(plan, 0, *shown == 0);
    add_pair(plan, 2, *shown != 0);
    ails_load(run->solution, plan);
    ails_plan_free(plan);
    /* Two plans of one cost would be taken for one. */
    if ((*shown)++ > 0) {
        int customer = 3 * ARM;
        const ails_route *route = run->solution->route_of[customer];
        ails_remove(run->solution, &customer, 1);
        ails_insert(run->solution, customer, route, 1);
    }
    return AILS_CONTINUE;
}

static void test_breed(const char *crossover)
{
    ails_instance *instance = star(4, ARM);
    int shown = 0;
    probe hook = {.run = show_next_plan, .context = &shown};
    ails_config *config = trial_config("ils", 2000);
    trial_attach(config, &hook);
    trial_set(config, "search.start=probe");
    trial_set(config, "search.stages=parts");
    trial_set(config, "stage.parts.stages=breed, probe, breed*100");
    /* Mending changes nothing here, so any gain is the crossover's. */
    trial_set(config, "stage.breed.stages=adaptive-weights");
    trial_set(config, "stage.breed.length=1");
    trial_set(config, "search.crossover=%s", crossover);
    ails_result *result = trial_solve(instance, config, (ails_options){.checked = true});
    tap_ok(shown >= 2 && trial_calls(result, "adaptive-weights") > 0,
           "breed crosses the two plans that it saw, by %s", crossover);
    tap_near(result->cost, optimum(4), 1e-9, "and joins the better half of each");
    ails_result_free(result);
    ails_instance_free(instance);
}

int main(void)
{
    test_cross_tails();
    test_breed("route-exchange");
    test_breed("edge-assembly");
    return tap_done();
}
