/* `ails check` */
#include "plan_files.h"
#include "summary.h"

#include <sys/stat.h>

/* Half a unit in the second decimal, to which stated costs are rounded. */
static const double last_digit = 0.0051;

/* Those who scale a cost often round each leg as well. */
static bool is_scaled(double stated, double cost, double factor)
{
    return factor != 1 && fabs(stated - factor * cost) <= last_digit + 1e-4 * stated;
}

static void print_stated_cost(FILE *stream, double stated, const ails_result *result)
{
    if (isnan(stated) || fabs(stated - result->cost) <= last_digit + 1e-9 * result->cost)
        return;
    fprintf(stream, "The stated cost, %.15g, differs from the true cost, %.2f", stated,
            result->cost);
    double factor =
        stated > 0 && result->cost > 0 ? pow(10, round(log10(stated / result->cost))) : 1;
    if (is_scaled(stated, result->cost, factor))
        fprintf(stream, ": it is scaled by %g.\n", factor);
    else
        fputs("; was it found with another --variant, --objective or --round?\n", stream);
}

static bool report(const cli_arguments *arguments, const ails_config *config,
                   const ails_instance *instance, const ails_result *result, double stated,
                   ails_error *error)
{
    if (cli_has(arguments, "json")) {
        print_stated_cost(stderr, stated, result);
        return save_result("-", "json", config, instance, result, error);
    }
    ails_output *output = ails_output_open("-", error);
    if (!output)
        return false;
    print_instance(output->stream, instance);
    print_plan(output->stream, instance, result);
    print_stated_cost(output->stream, stated, result);
    if (result->status == AILS_FEASIBLE)
        fputs("The solution is feasible.\n", output->stream);
    else
        fprintf(output->stream, "The solution is not feasible, with %d violation%s:\n",
                result->fault_count, result->fault_count == 1 ? "" : "s");
    for (int i = 0; i < result->fault_count; i++)
        fprintf(output->stream, "  %s\n", result->faults[i]);
    return ails_output_close(output, error);
}

/* A plan that was made during the day is judged at that moment, with its own past. Returns that
 * day, or NULL. This reads the plan a second time, so a pipe will not do. */
static ails_instance *day_of_plan(const cli_arguments *arguments, const ails_config *config,
                                  const ails_instance *instance)
{
    ails_read_options options = {
        .size = sizeof options, .config = config, .initial = arguments->operands[1]};
    struct stat file;
    if (cli_has(arguments, "initial") || cli_has(arguments, "now") ||
        stat(options.initial, &file) != 0 || !S_ISREG(file.st_mode))
        return NULL;
    ails_instance *day = ails_replan(instance, NULL, &options, NULL);
    if (day && ails_find_data(day, "now"))
        return day;
    ails_instance_free(day);
    return NULL;
}

static int run(const cli_arguments *arguments)
{
    ails_error error;
    double stated = NAN;
    ails_config *config = cli_config(arguments, NULL, &error);
    bool ready = config && check_files(arguments, config, "-", &error);
    ails_instance *instance = ready ? load_instance(arguments, config, &error) : NULL;
    ails_plan *plan =
        instance ? ails_read_plan(arguments->operands[1], instance, config, &stated, &error) : NULL;
    ails_instance *day = plan ? day_of_plan(arguments, config, instance) : NULL;
    ails_result *result = plan ? ails_check(day ? day : instance, config, plan, &error) : NULL;
    /* It is its own earlier plan. */
    if (day && result)
        result->change_count = 0;
    int status = CLI_BAD_INPUT;
    if (!result || !report(arguments, config, instance, result, stated, &error))
        cli_fail("%s", error.message);
    else if (save_views(arguments, config, instance, result))
        status = result->status == AILS_FEASIBLE ? CLI_SUCCESS : CLI_FAILURE;
    ails_result_free(result);
    ails_plan_free(plan);
    ails_instance_free(day);
    ails_instance_free(instance);
    ails_config_free(config);
    return status;
}

static const cli_option options[] = {PLAN_FILE_OPTIONS, {0}};

const cli_command check_command = {
    .name = "check",
    .operands = "INSTANCE SOLUTION",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Recompute a solution's cost, and list every rule that it breaks",
    .details =
        "SOLUTION is a VRPLIB solution, or the output of --json. With --initial and --now, it "
        "must\n"
        "also keep what that earlier plan has done.\n"
        "Exit status: 0 it is feasible, whatever cost it states; 1 it is not; 2 bad input.\n",
    .examples = "ails check demo.vrp demo.sol\n"
                "ails check demo.vrp demo.sol --variant fsmf --plot demo.svg\n"
                "ails check stops.csv plan.sol --fleet fleet.csv --sheet routes.csv\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS,
    .run = run,
};
