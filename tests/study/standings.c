/* The rule of a race, on simulated runs. */
#include "cli/study/standings.h"
#include "support/tap.h"

#include <ails/run.h>
#include <string.h>

enum {
    STUDIES = 200,
    MOST_SETUPS = 10,
    INSTANCES = 52
};

static ails_run draws = {.random_state = 1};

/* A run's cost, or NAN for one that fails. */
typedef double simulation(int setup, int block);

typedef struct outcome {
    study_drop drops[MOST_SETUPS];
    double share; /* of the runs, made */
} outcome;

static outcome race(int setups, int blocks, simulation *simulate)
{
    study raced = {.memory = pool_new()};
    for (int setup = 0; setup < setups; setup++)
        study_add_setup(&raced, &(study_setup){.name = setup == 0 ? "first" : "other"});
    standings *table = standings_new(&raced);
    int made = 0;
    for (int block = 0; block < blocks && !race_is_won(&raced); block++) {
        study_run *runs = pool_array(raced.memory, (size_t)setups, sizeof *runs);
        for (int setup = 0; setup < setups; setup++) {
            runs[setup].cost = simulate(setup, block);
            runs[setup].status = isnan(runs[setup].cost) ? RUN_FAILED : RUN_FEASIBLE;
            made += !is_dropped(&raced.setups[setup]);
        }
        standings_add_block(table, runs);
    }
    outcome result = {.share = (double)made / setups / blocks};
    for (int setup = 0; setup < setups; setup++)
        result.drops[setup] = raced.setups[setup].drop;
    pool_free(raced.memory);
    return result;
}

/* Skewed, as gaps are, with a standard deviation of 1. */
static double noise(void)
{
    return -log(1 - ails_random_unit(&draws));
}

/* Instances differ in cost and in spread. */
static double equal_setups(int setup, int block)
{
    (void)setup;
    int instance = block % INSTANCES;
    return 1000 * (1 + instance) * (1 + noise() * (1 + instance % 7) / 100);
}

/* Many ties, and a failure now and then. */
static double equal_and_coarse(int setup, int block)
{
    (void)setup;
    (void)block;
    return ails_random_unit(&draws) < 0.05 ? NAN : 1000 + floor(noise());
}

static double first_is_best(int setup, int block)
{
    (void)block;
    return 1000 + noise() + (setup > 0 ? 0.6 : 0);
}

static void test_equal_setups(const char *name, int setups, simulation *simulate)
{
    int dropped[MOST_SETUPS] = {0}, most = 0;
    for (int trial = 0; trial < STUDIES; trial++) {
        outcome result = race(setups, 5 * INSTANCES, simulate);
        for (int setup = 0; setup < setups; setup++)
            dropped[setup] += result.drops[setup].runs > 0;
    }
    for (int setup = 0; setup < setups; setup++)
        most = dropped[setup] > most ? dropped[setup] : most;
    tap_ok(most <= STUDIES / 20,
           "of %d equal setups, %s, one is dropped in at most %d of %d studies", setups, name, most,
           STUDIES);
}

static void test_one_best(void)
{
    double share = 0;
    int lost = 0;
    for (int trial = 0; trial < STUDIES; trial++) {
        outcome result = race(MOST_SETUPS, 5 * INSTANCES, first_is_best);
        share += result.share / STUDIES;
        lost += result.drops[0].runs > 0;
    }
    tap_ok(share <= 0.4, "a lead of 0.6 deviations takes %.0f%% of the runs", 100 * share);
    tap_ok(lost <= STUDIES / 100, "and the best setup is lost in %d of %d studies", lost, STUDIES);
}

static double second_crashes(int setup, int block)
{
    (void)block;
    return setup == 1 ? NAN : 1000;
}

static double all_refuse_some(int setup, int block)
{
    (void)setup;
    return block % 4 > 0 ? NAN : 1000;
}

/* The second loses a little nine times in ten, and otherwise wins by far more. */
static double second_wins_rarely(int setup, int block)
{
    return setup == 0 ? 1000 : block % 10 == 0 ? 900 : 1001;
}

static double second_always_loses(int setup, int block)
{
    return 1000 + setup * (1 + block % 3);
}

static void test_cases(void)
{
    outcome result = race(2, INSTANCES, second_crashes);
    tap_ok(result.drops[1].runs == 3 && !result.drops[1].behind && result.drops[0].runs == 0,
           "a setup that crashes goes after three runs");
    tap_ok(race(2, INSTANCES, all_refuse_some).share == 1,
           "instances that all refuse count against none");
    tap_ok(race(2, INSTANCES, second_wins_rarely).drops[1].runs == 0,
           "the setup with the better mean stays");
    study_drop drop = race(2, INSTANCES, second_always_loses).drops[1];
    tap_ok(drop.runs >= 6 && drop.runs <= 10 && drop.losses == drop.runs &&
               strcmp(drop.behind, "first") == 0,
           "one that always loses goes after %d runs", drop.runs);
}

static void test_ranks(void)
{
    study_run few = {.cost = 2000,
                     .total_cost = 2000,
                     .objectives = &(run_objective){"vehicles", 99},
                     .objective_count = 1,
                     .rank_count = 1,
                     .cost_rank = 1};
    study_run many = few, cheap = few, failed = {.status = RUN_FAILED};
    many.objectives = &(run_objective){"vehicles", 100};
    many.cost = many.total_cost = cheap.cost = cheap.total_cost = 1;
    tap_ok(run_difference(&few, &cheap) > 0, "with equal vehicles, the cost decides");
    tap_ok(run_difference(&many, &few) > run_difference(&few, &cheap),
           "one vehicle outweighs any cost");
    tap_ok(run_difference(&failed, &few) > run_difference(&many, &few),
           "and a failure any vehicles");
}

int main(void)
{
    test_equal_setups("with skewed gaps", 2, equal_setups);
    test_equal_setups("with skewed gaps", MOST_SETUPS, equal_setups);
    test_equal_setups("with ties and failures", 5, equal_and_coarse);
    test_one_best();
    test_cases();
    test_ranks();
    return tap_done();
}
