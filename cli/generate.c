/* `ails generate` */
#include "plan_files.h"

static int run(const cli_arguments *arguments)
{
    if (!cli_has(arguments, "customers"))
        return cli_fail("say how many customers, as in `ails generate --customers 100`");
    const char *path = cli_has(arguments, "output") ? cli_text(arguments, "output") : "-";
    ails_generator generator = {.size = sizeof generator,
                                .customers = (int)cli_number(arguments, "customers", 0),
                                .types = (int)cli_number(arguments, "types", 0),
                                .seed = (uint64_t)cli_number(arguments, "seed", 1)};
    const char *format = cli_text(arguments, "format");
    ails_error error;
    ails_instance *instance =
        check_files(arguments, NULL, path, &error) ? ails_generate(&generator, &error) : NULL;
    bool saved =
        instance && save_result(path, format ? format : "vrplib", NULL, instance, NULL, &error);
    ails_instance_free(instance);
    return saved ? CLI_SUCCESS : cli_fail("%s", error.message);
}

static const cli_option options[] = {
    {"customers", 0, "N", "how many customers", CLI_INTEGER, 0, AILS_MAX_CUSTOMERS},
    {"types", 0, "H", "how many vehicle types; 3 unless given", CLI_INTEGER, 1, AILS_MAX_TYPES},
    {"seed", 0, "N", "for the random numbers; 1 unless given", CLI_INTEGER, 0, 9007199254740991.0},
    {"format", 0, "vrplib|pyvrp", "pyvrp has a row for each vehicle, as Python's vrplib reads it"},
    {"output", 'o', "FILE", "write here, not to standard output"},
    {0},
};

const cli_command generate_command = {
    .name = "generate",
    .operands = "",
    .summary = "Write a random mixed-fleet instance that has a solution",
    .details =
        "Customers lie in towns and the country around one depot. The fleet is limited, and\n"
        "larger vehicles cost less for each unit carried. A seed repeats its instance.\n",
    .examples =
        "ails generate --customers 200 -o region.vrp\n"
        "ails generate --customers 10000 --types 5 --seed 2 | ails solve - --time-limit 30\n",
    .options = options,
    .run = run,
};
