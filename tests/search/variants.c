/* Backhauls, first and last stops, groups and batteries against the enumerated optimum: each alone,
 * and with each other rule. Then larger samples in checked runs of every preset. `variants SAMPLES`
 * tries more than the usual one for each. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdlib.h>

typedef struct rule {
    unsigned with;
    const char *name;
} rule;

static const rule variants[] = {{WITH_BACKHAULS, "backhauls"},
                                {WITH_STOP_ORDER, "first and last stops"},
                                {WITH_GROUPS, "groups"},
                                {WITH_BATTERIES, "batteries"}};

static const unsigned others[] = {0,
                                  WITH_TIME_WINDOWS,
                                  WITH_SURCHARGES,
                                  WITH_ODD_GEOGRAPHY,
                                  WITH_OWN_ROADS,
                                  WITH_PRIZES,
                                  WITH_DROP,
                                  WITH_TRIPS,
                                  WITH_SHIPMENTS,
                                  WITH_SHIPPED_RULES,
                                  WITH_BACKHAULS | WITH_STOP_ORDER | WITH_GROUPS | WITH_BATTERIES};

static const char *const presets[] = {"default", "ails", "ails-ii", "alns",        "gls",     "ils",
                                      "sisr",    "tabu", "uhgs",    "ils-rvnd-sp", "ils-rvnd"};

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct tally {
    int tried, optimal;
    int binding; /* the optimum is another without the variant's rule */
} tally;

static bool binds(const sample *problem, unsigned variant)
{
    sample *lax = sample_new(problem->seed, problem->customers, problem->with, problem->model);
    for (int i = 0; i < SAMPLE_PLACES; i++) {
        lax->route_position[i] *= variant != WITH_STOP_ORDER;
        lax->group[i] *= variant != WITH_GROUPS;
    }
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        lax->deliveries_first[type] *= variant != WITH_BACKHAULS;
        lax->battery[type] *= variant != WITH_BATTERIES;
    }
    bool differs = oracle_optimum(lax) != oracle_optimum(problem);
    sample_free(lax);
    return differs;
}

static void try_samples(unsigned variant, unsigned other, int samples, tally *sum)
{
    unsigned with = variant | other;
    int customers = (with & WITH_BATTERIES ? 4 : 6) - ((with & WITH_TRIPS) != 0);
    for (uint64_t seed = with; samples > 0; seed++) {
        sample *problem = sample_new(seed, customers, with, &sample_models[0]);
        double optimum = oracle_optimum(problem);
        if (isfinite(optimum)) {
            ails_config *config = trial_config_for(problem, "default", 3000);
            trial_set(config, "stage.set-partitioning.nodes=0");
            ails_result *result =
                trial_solve(problem->instance, config, (ails_options){.seed = seed});
            double least = oracle_enumerates(problem, result->plan) ? optimum - 1e-6 : 0;
            double cost = trial_verdict(problem, result);
            bool optimal = cost >= least && cost < optimum + 1e-6;
            if (!optimal)
                tap_note("sample %d with %#x: %.4f, but the optimum is %.4f", (int)seed, with, cost,
                         optimum);
            samples--;
            sum->tried++;
            sum->optimal += optimal;
            sum->binding += other == 0 && binds(problem, variant);
        }
        sample_free(problem);
    }
}

static double solve_checked(const sample *problem, const char *preset, ails_options options)
{
    bool is_default = preset == presets[0];
    ails_config *config = trial_config_for(problem, preset, is_default ? 2000 : 60);
    if (is_default)
        trial_shorten_default(config);
    options.checked = true;
    return trial_verdict(problem, trial_solve(problem->instance, config, options));
}

static void test_presets(const rule *variant, int samples)
{
    int valid = 0, tried = 0;
    for (int seed = 1; seed <= samples; seed++) {
        sample *problem =
            sample_new((uint64_t)seed, 20, variant->with | WITH_TIME_WINDOWS, &sample_models[2]);
        for (size_t i = 0; i < COUNT(presets); i++, tried++) {
            double cost =
                solve_checked(problem, presets[i], (ails_options){.threads = 1 + (i == 0)});
            valid += isfinite(cost);
            if (!isfinite(cost))
                tap_note("%s on sample %d: %g", presets[i], seed, cost);
        }
        sample_free(problem);
    }
    tap_equal(valid, tried, "%s: every preset has a valid plan in a checked run", variant->name);
}

int main(int argc, char **argv)
{
    int samples = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1;
    for (const rule *variant = variants; variant < variants + COUNT(variants); variant++) {
        tally sum = {0};
        for (size_t i = 0; i < COUNT(others); i++)
            try_samples(variant->with, others[i], others[i] ? samples : 4 * samples, &sum);
        tap_equal(sum.optimal, sum.tried, "%s: default finds the optimum", variant->name);
        tap_ok(sum.binding > 0, "  the rule changes %d of the optima that it has alone",
               sum.binding);
        test_presets(variant, samples);
    }
    return tap_done();
}
