/* `ails report` */
#include "report.h"

#include "cli/cli.h"
#include "cli/study/files.h"
#include "cli/study/manifest.h"
#include "cli/study/record.h"
#include "pages.h"
#include "tables.h"

#include <string.h>
#include <unistd.h>

static bool merge_folder(study *whole, const char *folder, ails_error *error)
{
    study part = {.memory = whole->memory};
    if (!manifest_read(folder, &part, error))
        return false;
    record_read_all(folder, &part);
    int setups = whole->setup_count, instances = whole->instance_count;
    if (!study_join(whole, &part, CLASH_RENAME, folder, error))
        return false;
    for (; setups < whole->setup_count; setups++)
        if (study_find_setup(&part, whole->setups[setups].name) < 0)
            fprintf(stderr,
                    "ails: %s: a setup of ails %s differs from its namesake in settings or code, "
                    "and is shown as %s\n",
                    folder, whole->setups[setups].version, whole->setups[setups].name);
    for (const study_instance *added = whole->instances + instances;
         instances > 0 && added < whole->instances + whole->instance_count; added++)
        if (study_find_instance(&part, added->name, added->variant) < 0)
            fprintf(stderr, "ails: %s: an instance differs from its namesake, and is shown as %s\n",
                    folder, added->name);
    return true;
}

static bool save_report(const analysis *found, const char *output, ails_error *error)
{
    pool *memory = found->memory;
    grid table = instance_table(found, false);
    return record_save_table(output, found->whole, error) &&
           save_file(pool_text(memory, "%s/table.csv", output), grid_write_csv, &table, error) &&
           save_file(pool_text(memory, "%s/table.tex", output), grid_write_latex, &table, error) &&
           save_file(pool_text(memory, "%s/report.html", output), write_html_report, found, error);
}

/* Holds the lock from reading to writing, so that no run that ends meanwhile misses runs.csv. */
static bool build_report(study *whole, analysis *found, const char *const *folders, int count,
                         const char *output, ails_error *error)
{
    int lock = -1;
    if (!make_parents(whole->memory, pool_text(whole->memory, "%s/", output), error) ||
        (lock = lock_folder(whole->memory, output, error)) < 0)
        return false;
    bool done = true;
    for (int index = 0; done && index < count; index++)
        done = merge_folder(whole, folders[index], error);
    if (done) {
        *found = analyse(whole);
        done = save_report(found, output, error);
    }
    close(lock);
    return done;
}

static bool none_solved(const study *whole)
{
    for (int index = 0; index < whole->run_count; index++)
        if (whole->runs[index].status == RUN_FEASIBLE)
            return false;
    return whole->run_count > 0;
}

int report_folders(const char *const *folders, int count, const char *output)
{
    study whole = {.memory = pool_new()};
    analysis found;
    ails_error error;
    int status;
    if (build_report(&whole, &found, folders, count, output, &error)) {
        write_text_report(stdout, &found);
        printf("The report, with plots, is %s/report.html\n", output);
        status = none_solved(&whole) ? CLI_FAILURE : CLI_SUCCESS;
    } else {
        status = cli_fail("%s", error.message);
    }
    pool_free(whole.memory);
    return status;
}

/* A study's own runs.csv and report must stay about that study. NULL on failure. */
static const char *choose_output(pool *memory, const cli_arguments *arguments, ails_error *error)
{
    for (int index = 0; index < arguments->operand_count; index++)
        if (!manifest_read(arguments->operands[index], &(study){.memory = memory}, error))
            return NULL;
    const char *first = arguments->operands[0], *output = cli_text(arguments, "output");
    if (!output || !*output)
        return arguments->operand_count == 1 ? first : pool_text(memory, "%s/merged", first);
    if (!manifest_read(output, &(study){.memory = memory}, NULL))
        return output;
    const char *from = absolute_path(memory, first, NULL),
               *to = absolute_path(memory, output, NULL);
    if (arguments->operand_count == 1 && from && to && strcmp(from, to) == 0)
        return output;
    ails_error_set(error, output, 0, "it holds a study of its own; give -o another folder");
    return NULL;
}

static int report(const cli_arguments *arguments)
{
    pool *memory = pool_new();
    ails_error error;
    const char *output = choose_output(memory, arguments, &error);
    int status = output ? report_folders(arguments->operands, arguments->operand_count, output)
                        : cli_fail("%s", error.message);
    pool_free(memory);
    return status;
}

static const cli_option options[] = {
    {"output", 'o', "FOLDER", "where the report goes; by default FOLDER, or FOLDER/merged"},
    {0},
};

const cli_command report_command = {
    .name = "report",
    .operands = "FOLDER...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Rebuild the report of a study, or merge several into one",
    .details = "Writes report.html, table.tex, table.csv and runs.csv. A run that several folders\n"
               "hold counts once.\n",
    .examples = "ails report study\nails report monday tuesday -o both\n",
    .options = options,
    .run = report};
