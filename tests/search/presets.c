/* Every preset, and every plugin that no preset uses, in a checked run on every feature. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <glob.h>
#include <string.h>

enum {
    CUSTOMERS = 14,
    ITERATIONS = 40
};

static const struct {
    unsigned with;
    int model;
} cases[] = {
    {0, 0},
    {0, 3},
    {WITH_ONE_WAY_ROADS, 1},
    {WITH_TWO_DEPOTS, 2},
    {WITH_OPEN_ROUTES, 4},
    {0, SAMPLE_VARIANTS},
    {WITH_TIME_WINDOWS | WITH_PICKUPS, 0},
    {WITH_SHIPPED_RULES, 2},
    {WITH_SHIPPED_RULES | WITH_ODD_GEOGRAPHY, SAMPLE_VARIANTS},
    {WITH_SURCHARGES, 2},
};
enum {
    CASES = sizeof cases / sizeof *cases
};

/* `setting` may be NULL. */
static void test(const char *preset, const char *setting, const char *name)
{
    int feasible = 0, on_main_path = 0;
    bool is_default = strstr(preset, "default");
    for (int i = 0; i < CASES; i++) {
        sample *problem =
            sample_new((uint64_t)i + 1, CUSTOMERS, cases[i].with, &sample_models[cases[i].model]);
        ails_config *config =
            trial_config_for(problem, preset, is_default ? 20 * ITERATIONS : ITERATIONS);
        if (is_default)
            trial_shorten_default(config);
        if (strstr(preset, "uhgs"))
            trial_set(config, "stage.genetic.mu=2");
        if (setting)
            trial_set(config, "%s", setting);
        ails_options options = {.seed = 1, .checked = true};
        ails_result *result = trial_solve(problem->instance, config, options);
        on_main_path += is_default && trial_took_main_path(result);
        if (isfinite(trial_verdict(problem, result)))
            feasible++;
        else
            tap_note("no feasible plan in case %d", i);
        sample_free(problem);
    }
    tap_equal(feasible, CASES, "%s gives feasible plans, checked, on every feature", name);
    if (is_default)
        tap_equal(on_main_path, CASES, "through rounds, subproblems and set partitioning");
}

int main(void)
{
    glob_t presets;
    if (glob(SOURCE_DIR "/conf/*.ini", 0, NULL, &presets) != 0)
        tap_bail("no presets");
    for (size_t i = 0; i < presets.gl_pathc; i++)
        test(presets.gl_pathv[i], NULL, presets.gl_pathv[i] + sizeof SOURCE_DIR);
    globfree(&presets);

    static const char *const swaps[] = {
        "search.removal=route",
        "search.removal=history",
        "search.removal=similar-demand",
        "search.insertion=regret",
        "search.acceptance=late-acceptance",
        "search.acceptance=record-to-record",
        "search.neighborhoods=join-neighbor, or-opt, exchange, swap-star, run-transfer",
        "search.stages=one-of, rvnd",
    };
    for (size_t i = 0; i < sizeof swaps / sizeof *swaps; i++)
        test("ails", swaps[i], swaps[i]);
    return tap_done();
}
