#include "built.h"
#include "tap.h"

#include <glob.h>
#include <string.h>

static int put(built *b, int place, double distance, double turns)
{
    double angle = 2 * acos(-1) * turns;
    if (++b->places > BUILT_PLACES)
        tap_bail("too many places");
    ails_set_position(b->builder, place, distance * cos(angle), distance * sin(angle));
    return place;
}

built built_begin(void)
{
    built b = {ails_builder_new()};
    built_add_depot(&b, 0, 0);
    return b;
}

int built_add_customer(built *b, double distance, double turns, double demand)
{
    return put(b, ails_add_customer(b->builder, NULL, demand), distance, turns);
}

int built_add_depot(built *b, double distance, double turns)
{
    return put(b, ails_add_depot(b->builder, NULL), distance, turns);
}

void built_add_fleet(built *b, int count, double capacity, double fixed_cost)
{
    ails_vehicle_spec vehicle = {.size = sizeof vehicle,
                                 .capacity = capacity,
                                 .fixed_cost = fixed_cost,
                                 .rate = 1,
                                 .count = count};
    ails_add_vehicle_type(b->builder, &vehicle);
}

void built_end(built *b)
{
    ails_error error;
    if (!(b->instance = ails_build(b->builder, &error)))
        tap_bail("%s", error.message);
}

ails_config *built_config(const built *b, const char *preset, int iterations)
{
    ails_config *config = trial_config(preset, iterations);
    ails_error error;
    if (b->drop)
        trial_set(config, "problem.constraints+=drop");
    if (!b->battery)
        return config;
    if (!ails_config_add_plugins(config, BUILD_DIR "/tests/search/plugins/battery.so", &error))
        tap_bail("%s", error.message);
    trial_set(config, "problem.constraints+=battery");
    return config;
}

double built_verdict(const built *b, const ails_result *result)
{
    if (result->status != AILS_FEASIBLE)
        return INFINITY;
    ails_error error;
    ails_config *config = built_config(b, "ails", 1);
    ails_result *checked = ails_check(b->instance, config, result->plan, &error);
    if (!checked)
        tap_bail("%s", error.message);
    bool right = checked->status == AILS_FEASIBLE && fabs(checked->cost - result->cost) < 1e-6 &&
                 result->cost > b->optimum - 1e-6;
    ails_result_free(checked);
    ails_config_free(config);
    return right ? result->cost : NAN;
}

void built_try_presets(const built *b, const char *name, int iterations, double gap)
{
    glob_t presets;
    if (glob(SOURCE_DIR "/conf/*.ini", 0, NULL, &presets) != 0)
        tap_bail("no presets");
    for (size_t i = 0; i < presets.gl_pathc; i++) {
        const char *preset = presets.gl_pathv[i];
        bool quick = strstr(preset, "default") || strstr(preset, "sisr");
        ails_config *config = built_config(b, preset, quick ? 20 * iterations : iterations);
        ails_result *result = trial_solve(b->instance, config, (ails_options){.seed = 1 + i});
        double cost = built_verdict(b, result);
        if (!tap_ok(cost <= b->optimum * (1 + gap) + 1e-6, "%s: %s", name,
                    strrchr(preset, '/') + 1))
            tap_note("%.2f, but the optimum is %.2f%s%s", cost, b->optimum,
                     result->fault_count ? "; " : "", result->fault_count ? *result->faults : "");
        ails_result_free(result);
    }
    globfree(&presets);
}
