/* Configuring and solving in one line each. Any error ends the test program. */
#ifndef AILS_TESTS_TRIAL_H
#define AILS_TESTS_TRIAL_H

#include "probe.h"
#include "sample.h"

#include <ails/builder.h>
#include <ails/config.h>
#include <ails/solve.h>

/* Adds a depot at the origin and an unlimited fleet of one type, and builds the instance. */
ails_instance *trial_build_with_vans(ails_builder *builder, double capacity);

/* A preset with the example plugins at hand, which stops after so many iterations. */
ails_config *trial_config(const char *preset, int iterations);

/* The same, with the sample's cost model and constraints. */
ails_config *trial_config_for(const sample *problem, const char *preset, int iterations);

/* Sets "SECTION.KEY=VALUE". */
void trial_set(ails_config *config, const char *format, ...) AILS_PRINTF(2, 3);

/* Makes the stage `probe` call `target`, which must outlive the solves. */
void trial_attach(ails_config *config, const probe *target);

/* Frees the configuration. `options.size` need not be set. */
ails_result *trial_solve(const ails_instance *instance, ails_config *config, ails_options options);

/* How often the run called a stage, which must be in use. */
int64_t trial_calls(const ails_result *result, const char *stage);

/* A figure of one stop. The rows have each route's depot and end too. */
double trial_stop_value(const ails_result *result, int row, const char *column);

/* Whether `default` went the way of a long run, through rounds, subproblems and set partitioning.
 */
bool trial_took_main_path(const ails_result *result);

/* Makes `default` take that way in a short run too. */
void trial_shorten_default(ails_config *config);

/* The oracle's cost of the result, which it frees. INFINITY if the result has no plan; NAN, with a
 * note, if its plan breaks a rule or costs other than it says. */
double trial_verdict(const sample *problem, ails_result *result);

#endif
