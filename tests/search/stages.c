/* What single stages promise about the routes that they leave. */
#include "../support/tap.h"
#include "../support/trial.h"

enum {
    SIDE = 6,
    GRID = SIDE * SIDE
};

/* Customers of demand 1 on a square grid beside the depot, and equal types. */
static ails_instance *grid(int side, double capacity, int types)
{
    ails_builder *builder = ails_builder_new();
    ails_set_position(builder, ails_add_depot(builder, NULL), -1, -1);
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++)
            ails_set_position(builder, ails_add_customer(builder, NULL, 1), column, row);
    for (int type = 0; type < types; type++)
        ails_add_vehicle_type(builder, &(ails_vehicle_spec){.size = sizeof(ails_vehicle_spec),
                                                            .capacity = capacity,
                                                            .rate = 1,
                                                            .count = AILS_UNLIMITED});
    ails_error error;
    ails_instance *instance = ails_build(builder, &error);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}

static ails_config *with_stages(const probe *hook, const char *stages)
{
    ails_config *config = trial_config("ails", 100);
    trial_attach(config, hook);
    trial_set(config, "search.stages=%s", stages);
    return config;
}

/* ---- remove-insert ---- */

typedef struct neighbors {
    int previous[GRID], next[GRID];
    int remembered, parted;
} neighbors;

static const ails_stop *stop_of(const ails_solution *solution, int customer)
{
    return solution->route_of[customer]->stops + solution->position[customer];
}

static ails_step note_neighbors(void *context, ails_run *run)
{
    neighbors *old = context;
    for (int c = 0; c < GRID; c++) {
        old->previous[c] = stop_of(run->solution, c)[-1].node;
        old->next[c] = stop_of(run->solution, c)[1].node;
    }
    return AILS_CONTINUE;
}

static void compare_neighbors(void *context, ails_run *run, ails_outcome outcome)
{
    (void)outcome;
    neighbors *old = context;
    const ails_solution *solution = run->solution;
    bool remembered = true;
    bool parted = false;
    for (int c = 0; c < GRID; c++) {
        const ails_stop *stop = stop_of(solution, c);
        remembered &= solution->former_previous[c] == old->previous[c] &&
                      solution->former_next[c] == old->next[c];
        parted |= stop[-1].node != old->previous[c] && stop[-1].node != old->next[c] &&
                  stop[1].node != old->previous[c] && stop[1].node != old->next[c];
    }
    old->remembered += remembered;
    old->parted += parted;
}

static neighbors perturb(int omega)
{
    ails_instance *instance = grid(SIDE, 10, 1);
    neighbors old = {0};
    probe hook = {note_neighbors, compare_neighbors, &old};
    ails_config *config = with_stages(&hook, "probe, remove-insert");
    trial_set(config, "search.degree=fixed");
    trial_set(config, "degree.fixed.omega=%d", omega);
    ails_result_free(trial_solve(instance, config, (ails_options){0}));
    ails_instance_free(instance);
    return old;
}

static void test_former_neighbors(void)
{
    tap_near(perturb(1).parted, 100, 0, "a moved customer is beside neither former neighbor");
    tap_near(perturb(GRID).remembered, 100, 0,
             "former neighbors are those from before the first customer moved");
}

/* ---- feasibility ---- */

static ails_step overload_one_route(void *context, ails_run *run)
{
    (void)context;
    ails_solution *solution = run->solution;
    int moved[] = {2, 3};
    ails_remove(solution, moved, 2);
    ails_close_empty_routes(solution);
    ails_insert(solution, moved[0], solution->routes[0], 0);
    ails_insert(solution, moved[1], solution->routes[0], 0);
    return AILS_CONTINUE;
}

static void note_new_type(void *context, ails_run *run, ails_outcome outcome)
{
    (void)outcome;
    if (ails_feasible(run->solution) && run->solution->route_count == 2)
        *(int *)context += run->solution->routes[0]->type + run->solution->routes[1]->type == 2;
}

static void test_reopening(void)
{
    ails_instance *instance = grid(2, 2, 4);
    ails_plan *initial = ails_plan_new();
    ails_plan_add_route(initial, 0, (int[]){0, 1}, 2);
    ails_plan_add_route(initial, 2, (int[]){2, 3}, 2);
    int same = 0;
    probe hook = {overload_one_route, note_new_type, &same};
    for (uint64_t seed = 0; seed < 20; seed++) {
        ails_config *config = with_stages(&hook, "probe, feasibility");
        trial_set(config, "search.start=feasibility");
        trial_set(config, "stop.max-iterations=1");
        ails_result_free(
            trial_solve(instance, config, (ails_options){.seed = seed, .initial = initial}));
    }
    tap_near(same, 20, 0, "repair takes back the vehicle that the iteration gave up");
    ails_plan_free(initial);
    ails_instance_free(instance);
}

/* ---- savings ---- */

/* The sum over the routes of how much nearer the depot one customer is than another. */
static ails_step measure_depth(void *context, ails_run *run)
{
    for (int i = 0; i < run->solution->route_count; i++) {
        const ails_route *route = run->solution->routes[i];
        double nearest = INFINITY;
        double farthest = 0;
        for (int p = 1; p <= route->size; p++) {
            double way = ails_distance(run->instance, route->stops[0].node, route->stops[p].node);
            nearest = fmin(nearest, way);
            farthest = fmax(farthest, way);
        }
        *(double *)context += farthest - nearest;
    }
    return AILS_REJECT;
}

static void test_long_routes(void)
{
    ails_instance *instance = grid(30, 30, 1);
    double depths[2] = {0};
    for (int i = 0; i < 2; i++) {
        probe hook = {.run = measure_depth, .context = &depths[i]};
        ails_config *config = with_stages(&hook, "probe");
        trial_set(config, "search.start=savings");
        trial_set(config, "stage.savings.long-route=%d", i ? 10 : 30);
        ails_result_free(trial_solve(instance, config, (ails_options){0}));
    }
    tap_ok(depths[1] > 1.3 * depths[0], "savings draws long routes out towards the depot");
    ails_instance_free(instance);
}

/* ---- fleet-change ---- */

typedef struct drops {
    int focused, dropped;
} drops;

static ails_step count_drop(void *context, ails_run *run)
{
    drops *seen = context;
    seen->focused += run->solution->customer_count < GRID;
    seen->dropped += run->solution->customer_count < GRID && run->solution->unassigned_count > 0;
    return AILS_REJECT;
}

static void test_drop_under_focus(void)
{
    /* Twelve routes of three, where eight would do; a subproblem has three, where two would. */
    ails_instance *instance = grid(SIDE, 4.5, 1);
    ails_plan *initial = ails_plan_new();
    for (int c = 0; c < GRID; c += 3)
        ails_plan_add_route(initial, 0, (int[]){c, c + 1, c + 2}, 3);
    drops seen = {0};
    probe hook = {.run = count_drop, .context = &seen};
    ails_config *config = with_stages(&hook, "subproblems");
    trial_set(config, "search.start=feasibility");
    trial_set(config, "stage.subproblems.stages=search");
    trial_set(config, "stage.subproblems.customers=1");
    trial_set(config, "stage.subproblems.least-routes=3");
    trial_set(config, "stage.search.stages=fleet-change, probe");
    ails_result_free(trial_solve(instance, config, (ails_options){.initial = initial}));
    tap_ok(seen.focused == 100 && seen.dropped > 0, "fleet-change drops a route in a subproblem");
    ails_plan_free(initial);
    ails_instance_free(instance);
}

/* ---- Bold moves, and their mending ---- */

typedef struct damage {
    double value; /* just after it */
    int raised, lowered, infeasible;
} damage;

/* Sends a third of the customers to the front of one route. */
static ails_step wreck(void *context, ails_run *run)
{
    ails_solution *solution = run->solution;
    for (int customer = 0; customer < GRID; customer += 3) {
        ails_remove(solution, &customer, 1);
        ails_insert(solution, customer, solution->routes[0], 0);
    }
    ((damage *)context)->value = ails_value(solution);
    return AILS_CONTINUE;
}

static void assess(void *context, ails_run *run, ails_outcome outcome)
{
    (void)outcome;
    damage *done = context;
    done->raised += ails_value(run->solution) > done->value;
    done->lowered += ails_value(run->solution) < done->value;
    done->infeasible += !ails_feasible(run->solution);
}

static damage after_wrecking(const char *stages, const char *setting)
{
    ails_instance *instance = grid(SIDE, 10, 1);
    damage done = {0};
    probe hook = {wreck, assess, &done};
    ails_config *config = trial_config("sisr", 100);
    trial_attach(config, &hook);
    trial_set(config, "search.stages=%s", stages);
    trial_set(config, "%s", setting);
    ails_result_free(trial_solve(instance, config, (ails_options){0}));
    ails_instance_free(instance);
    return done;
}

static void test_mending(void)
{
    damage mended = after_wrecking("probe, mend", "stage.mend.race=1e9");
    tap_ok(mended.raised == 0 && mended.lowered == 100, "mend keeps only steps that help");
    tap_ok(after_wrecking("probe, mend", "stage.mend.race=0").infeasible > mended.infeasible,
           "and gives up sooner in a closer race");
    tap_near(after_wrecking("probe, feasibility", "stage.feasibility.slack=0").infeasible, 0, 0,
             "repair goes on at any cost");
    tap_ok(after_wrecking("probe, feasibility", "stage.feasibility.slack=0.1").infeasible > 50,
           "unless it has only so much slack");
}

/* Mending that takes long where a route has gone, and never succeeds there. It counts those moves
 * in each half of the run. */
static ails_step struggle(void *context, ails_run *run)
{
    int used = 0;
    for (int i = 0; i < run->solution->route_count; i++)
        used += run->solution->routes[i]->size > 0;
    ((int *)context)[run->progress >= 0.5] += used < SIDE;
    run->effort += used < SIDE ? 100000 : 0;
    return used == SIDE ? AILS_ADOPT : AILS_REJECT;
}

static void test_learning(void)
{
    ails_instance *instance = grid(SIDE, SIDE + 2, 2);
    ails_plan *initial = ails_plan_new();
    for (int c = 0; c < GRID; c += SIDE)
        ails_plan_add_route(initial, 0, (int[]){c, c + 1, c + 2, c + 3, c + 4, c + 5}, SIDE);
    int fewer[2] = {0};
    probe hook = {.run = struggle, .context = fewer};
    ails_config *config = with_stages(&hook, "fleet-mix");
    trial_set(config, "search.start=feasibility");
    trial_set(config, "search.insertion=blink");
    trial_set(config, "stage.fleet-mix.after=probe");
    trial_set(config, "stop.max-iterations=2000");
    ails_result_free(trial_solve(instance, config, (ails_options){.initial = initial}));
    /* Drawn evenly, merges and drops would be a quarter. */
    tap_ok(fewer[0] > 0 && fewer[1] < 170, "fleet-mix draws costly failures less often: %d of 1000",
           fewer[1]);
    ails_plan_free(initial);
    ails_instance_free(instance);
}

static void test_times(void)
{
    ails_instance *instance = grid(2, 2, 1);
    ails_config *config = trial_config("ails", 1024);
    trial_set(config, "search.stages=sometimes");
    trial_set(config, "stage.sometimes.stages=penalty");
    trial_set(config, "stage.sometimes.period=5000");
    trial_set(config, "stage.sometimes.times=16");
    ails_result *result = trial_solve(instance, config, (ails_options){0});
    tap_near((double)trial_calls(result, "penalty"), 16, 1, "sometimes waits less in a short run");
    ails_result_free(result);
    ails_instance_free(instance);
}

/* ---- The budget ---- */

static ails_step note_progress(void *context, ails_run *run)
{
    /* The last reading before half of the time is gone. */
    if (ails_seconds_left(run) > 0.25 || (ails_timed(run) && *(double *)context < 0.1))
        *(double *)context = run->progress;
    return AILS_CONTINUE;
}

static void test_both_limits(void)
{
    ails_instance *instance = grid(2, 2, 1);
    double progress = 0;
    probe hook = {.run = note_progress, .context = &progress};
    ails_config *config = with_stages(&hook, "probe");
    trial_set(config, "stop.max-iterations=1e15");
    trial_set(config, "stop.time-limit=0.5");
    ails_result_free(trial_solve(instance, config, (ails_options){0}));
    tap_ok(progress >= 0.1, "progress follows the clock if the iteration limit is out of reach");
    ails_instance_free(instance);
}

/* ---- Observers ---- */

static void count_incomplete(void *context, ails_run *run, ails_outcome outcome)
{
    (void)outcome;
    ((int *)context)[run->solution->unassigned_count > 0 || run->solution->customer_count < GRID]++;
}

static void test_complete_observer(void)
{
    ails_instance *instance = grid(SIDE, 4, 1);
    int all[2] = {0}, whole[2] = {0};
    probe hooks[] = {{NULL, count_incomplete, all}, {NULL, count_incomplete, whole}};
    ails_config *config = trial_config("default", 2000);
    trial_shorten_default(config);
    trial_attach(config, &hooks[0]);
    trial_set(config, "stage.whole-probe.address=%p", (void *)&hooks[1]);
    trial_set(config, "search.before=probe, whole-probe");
    ails_result_free(trial_solve(instance, config, (ails_options){0}));
    tap_ok(all[0] > 0 && all[1] > all[0], "most of what default shows an observer is incomplete");
    tap_ok(whole[0] == all[0] && whole[1] == 0, "one that asks sees just the complete solutions");
    ails_instance_free(instance);
}

int main(void)
{
    test_former_neighbors();
    test_reopening();
    test_long_routes();
    test_drop_under_focus();
    test_mending();
    test_learning();
    test_times();
    test_both_limits();
    test_complete_observer();
    return tap_done();
}
