/* What the commands that solve or check share: reading the instance, and writing a result in its
 * forms. */
#ifndef AILS_CLI_PLAN_FILES_H
#define AILS_CLI_PLAN_FILES_H

#include "cli.h"

#include <ails/io.h>

/* clang-format off */
#define INPUT_OPTIONS \
    {"fleet", 0, "FILE.csv", "the vehicle types for a CSV table of stops"}, \
    {"matrix", 0, "FILE.csv|FILE.json", "the distances between those stops"}, \
    {"durations", 0, "FILE.csv|FILE.json", "the driving times between those stops"}, \
    {"traffic", 0, "FILE.csv", "factors on the vehicles' speed, by time of day"}, \
    {"column", 0, "HEADING=ROLE", "what a column of those tables means, or =ignore; may be repeated"}, \
    {"speed", 0, "V", "distance per unit of time; per hour with clock times", CLI_REAL, 1e-12, 1e12}, \
    {"round", 0, "none|nearest|dimacs", "how to round distances, in place of the format's rule"}, \
    {"drop", 0, NULL, "let customers go unserved if not all can be, the lowest priority first"}, \
    {"initial", 0, "FILE", "an earlier plan to continue from, even if partial or infeasible"}, \
    {"now", 0, "TIME", "keep what that plan has done or begun by then, and plan nothing earlier"}, \
    {"move-cost", 0, "COST", "what it costs to give one of its stops to another vehicle", CLI_REAL, 0, 1e15}, \
    {"json", 0, NULL, "give the result as JSON"}

#define PLAN_FILE_OPTIONS \
    INPUT_OPTIONS, \
    {"sheet", 0, "FILE.csv", "write a route sheet, with a row for each stop"}, \
    {"plot", 0, "FILE.svg|FILE.html", "draw the routes; a page also shows each vehicle's day"}, \
    {"geojson", 0, "FILE", "write the routes for map viewers; needs latitudes and longitudes"}
/* clang-format on */

/* Whether every file to write can be written, and is neither an input nor another output. It also
 * makes a closed pipe or a file size limit an error, where it would be a fatal signal. `config` may
 * be NULL. */
bool check_files(const cli_arguments *arguments, const ails_config *config, const char *main_output,
                 ails_error *error);

/* As --round spells it; NULL for the format's own rule. */
const char *rounding_name(ails_rounding rounding);

/* Leaves `rounding` alone if `word` is NULL. `what` begins the error. */
bool parse_rounding(const char *word, const char *what, ails_rounding *rounding, ails_error *error);

/* Leaves `rounding` alone without --round. */
bool read_rounding(const cli_arguments *arguments, ails_rounding *rounding, ails_error *error);

/* What the command line says of how to read the instance. The caller frees the `columns`. */
bool describe_input(const cli_arguments *arguments, const ails_config *config,
                    ails_read_options *options, ails_error *error);

/* The first operand. `config` is for its plugin folders, here and below. It fails too if the
 * outputs do not suit the instance, or are among the files that it came from. */
ails_instance *load_instance(const cli_arguments *arguments, const ails_config *config,
                             ails_error *error);

/* As ails_write, to a file that is whole or absent. */
bool save_result(const char *path, const char *format, const ails_config *config,
                 const ails_instance *instance, const ails_result *result, ails_error *error);

/* Writes --sheet, --plot and --geojson, if there is a plan. False after printing the cause of a
 * failure. */
bool save_views(const cli_arguments *arguments, const ails_config *config,
                const ails_instance *instance, const ails_result *result);

/* For the library's notices; `context` is not used. */
void print_notice(void *context, const char *message);

#endif
