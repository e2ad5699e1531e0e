/* Every preset against enumeration, on tiny instances that mix all features with degenerate values.
 * In the environment, SAMPLES and FIRST_SAMPLE choose other instances than the usual few hundred,
 * and PRESETS is a pattern for the presets' names:
 *
 *     make -C build/tests check TESTS=search/differential SAMPLES=10000 */
#include "../support/tap.h"
#include "../support/trial.h"

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_CUSTOMERS = 6,
    MOST_PRESETS = 32,
    SECOND_TRY = 2000, /* iterations, after a few have given no plan or a poor one */
    WATCHDOG_SECONDS = 60
};

/* A plan is poor if it costs more than so many times the optimum. */
static const double POOR = 1.05;

typedef struct tally {
    int wrong, missed_easy, solvable, found, poor, second_tries;
} tally;

static char hang_message[512];

static void on_alarm(int number)
{
    (void)number;
    _exit(write(STDOUT_FILENO, hang_message, strlen(hang_message)) < 0 ? 2 : 1);
}

static unsigned draw_variants(uint64_t *state)
{
    unsigned with = 0;
    for (unsigned feature = WITH_BACKHAULS; feature <= WITH_BATTERIES; feature <<= 1)
        with |= sample_draw(state, 10) < 4 ? feature : 0;
    return with;
}

static sample *draw_sample(uint64_t seed)
{
    uint64_t state = seed;
    sample_draw(&state, 2);
    unsigned with = 0;
    for (unsigned feature = 1; feature <= WITH_DEGENERATE_VALUES; feature <<= 1)
        with |= sample_draw(&state, 10) < (feature == WITH_DEGENERATE_VALUES ? 8 : 3) ? feature : 0;
    int customers = 1 + sample_draw(&state, MOST_CUSTOMERS);
    const sample_model *model = &sample_models[sample_draw(&state, SAMPLE_MODELS)];
    for (unsigned feature = WITH_WAGES; feature <= WITH_FUEL; feature <<= 1)
        with |= sample_draw(&state, 10) < 2 ? feature : 0;
    for (unsigned feature = WITH_HOURS; feature <= WITH_SHIPMENTS && seed % 2; feature <<= 1)
        with |= sample_draw(&state, 10) < 3 ? feature : 0;
    with |= seed % 3 == 0 ? draw_variants(&state) : 0;
    for (int bit = 0; bit < 3 && seed % 5 < 2 && !(with & (WITH_WAGES | WITH_SOFT_WINDOWS)); bit++)
        with |= sample_draw(&state, 2) ? (unsigned)WITH_BREAKS << bit : 0;
    /* That tariff refuses supplied stops. */
    if (model->carrier)
        with &= ~(unsigned)(WITH_TRIPS | WITH_BATTERIES);
    if (with & WITH_BATTERIES)
        customers = 1 + (customers - 1) % (with & WITH_TRIPS ? 3 : 4);
    customers -= with & WITH_TRIPS && customers == MOST_CUSTOMERS;
    with |= with & WITH_SOFT_WINDOWS ? WITH_TIME_WINDOWS : 0;
    return sample_new(seed, customers, with, model);
}

/* Whether the fleet is unlimited, and each customer could have a route of its own. */
static bool is_easy(const sample *problem)
{
    bool easy = !problem->model->limited;
    for (int customer = 0; customer < problem->customers; customer++) {
        bool alone = false;
        for (int type = 0; type < SAMPLE_TYPES; type++)
            alone |= oracle_allows(problem, type, &customer, 1);
        easy &= alone;
    }
    return easy;
}

/* The cost by the oracle; INFINITY without a plan, and NAN for a wrong answer. */
static double solve(const sample *problem, double optimum, const char *preset, int iterations,
                    bool checked)
{
    ails_options options = {.seed = problem->seed, .checked = checked};
    ails_result *result =
        trial_solve(problem->instance, trial_config_for(problem, preset, iterations), options);
    bool false_proof = result->status == AILS_IMPOSSIBLE && isfinite(optimum);
    double least = !oracle_enumerates(problem, result->plan) ? 0 : optimum - 1e-6;
    double cost = trial_verdict(problem, result);
    return false_proof || cost < least ? NAN : cost;
}

static void try_preset(const sample *problem, double optimum, const char *preset, tally *sum)
{
    int seed = (int)problem->seed;
    (void)snprintf(hang_message, sizeof hang_message, "Bail out! %s hangs on sample %d\n", preset,
                   seed);
    alarm(WATCHDOG_SECONDS);
    bool quick = strstr(preset, "default") || strstr(preset, "sisr");
    double cost = solve(problem, optimum, preset, quick ? 500 : 30, seed % 8 == 0);
    bool missed_easy = isinf(cost) && is_easy(problem);
    double poor = POOR * optimum + 1e-6;
    if (cost > poor) {
        cost = solve(problem, optimum, preset, SECOND_TRY, false);
        sum->second_tries++;
    }
    if (isnan(cost) || missed_easy || cost > poor)
        tap_note("%s on sample %d (%d customers, %s, features %#x): %g, but the optimum is %g",
                 strrchr(preset, '/') + 1, seed, problem->customers, problem->model->name,
                 problem->with, cost, optimum);
    sum->wrong += isnan(cost) != 0;
    sum->missed_easy += missed_easy;
    sum->solvable += isfinite(optimum);
    sum->found += isfinite(cost) && isfinite(optimum);
    sum->poor += isfinite(cost) && cost > poor;
}

static void report(const tally *sum, const char *name, long count)
{
    bool best = strcmp(name, "default.ini") == 0;
    tap_equal(sum->wrong, 0, "%s gives no wrong plan, cost or proof", name);
    tap_equal(sum->missed_easy, 0, "%s has a plan wherever an unlimited fleet makes it easy", name);
    tap_ok(sum->solvable > count / 3 && sum->found >= (best ? 1 : 0.995) * sum->solvable,
           "%s solves %d of the %d that can be solved, with %d second tries", name, sum->found,
           sum->solvable, sum->second_tries);
    tap_ok(sum->poor <= (best ? 0.005 : 0.02) * sum->solvable,
           "%s ends more than 5%% above the optimum on %d", name, sum->poor);
}

static const char *setting(const char *name, const char *usual)
{
    const char *value = getenv(name);
    return value && *value ? value : usual;
}

int main(void)
{
    long count = strtol(setting("SAMPLES", "300"), NULL, 10);
    long first = strtol(setting("FIRST_SAMPLE", "1"), NULL, 10);
    char pattern[4096];
    (void)snprintf(pattern, sizeof pattern, "%s/conf/%s.ini", SOURCE_DIR, setting("PRESETS", "*"));
    glob_t presets;
    if (glob(pattern, 0, NULL, &presets) != 0 || presets.gl_pathc > MOST_PRESETS)
        tap_bail("no presets, or too many");
    (void)signal(SIGALRM, on_alarm);
    tally sums[MOST_PRESETS] = {0};
    for (long seed = first; seed < first + count; seed++) {
        sample *problem = draw_sample((uint64_t)seed);
        double optimum = oracle_optimum(problem);
        for (size_t i = 0; i < presets.gl_pathc; i++)
            try_preset(problem, optimum, presets.gl_pathv[i], &sums[i]);
        sample_free(problem);
    }
    alarm(0);
    for (size_t i = 0; i < presets.gl_pathc; i++)
        report(&sums[i], strrchr(presets.gl_pathv[i], '/') + 1, count);
    globfree(&presets);
    return tap_done();
}
