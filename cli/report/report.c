/* `ails report` */
#include "report.h"

#include "cli/cli.h"
#include "cli/study/files.h"
#include "cli/study/manifest.h"
#include "cli/study/record.h"
#include "comparisons.h"
#include "latex.h"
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

static bool save_in(pool *memory, const char *output, const char *stem, const char *ending,
                    file_writer *writer, const void *content, ails_error *error)
{
    const char *path = pool_text(memory, "%s/%s.%s", output, stem, ending);
    return make_parents(memory, path, error) && save_file(path, writer, content, error);
}

static bool save_tables(const analysis *found, const char *output, ails_error *error)
{
    static const struct {
        const char *stem;
        grid (*make)(const analysis *found);
    } tables[] = {{"tables/setups", summary_table},   {"tables/objectives", objective_table},
                  {"tables/dropped", drop_table},     {"tables/tests", test_table},
                  {"tables/variants", variant_table}, {"tables/sizes", size_table},
                  {"tables/pace", pace_table}};
    pool *memory = found->memory;
    for (size_t index = 0; index < sizeof tables / sizeof *tables; index++) {
        grid table = tables[index].make(found);
        if (grid_rows(&table) == 0) {
            /* An earlier report may have had it. */
            unlink(pool_text(memory, "%s/%s.csv", output, tables[index].stem));
            unlink(pool_text(memory, "%s/%s.tex", output, tables[index].stem));
        } else if (!(save_in(memory, output, tables[index].stem, "csv", grid_write_csv, &table,
                             error) &&
                     save_in(memory, output, tables[index].stem, "tex", write_latex, &table,
                             error))) {
            return false;
        }
    }
    grid all = instance_table(found, INSTANCE_ALL);
    grid shown = instance_table(found, readable_detail(found));
    if (!latex_fits(&shown))
        shown = instance_table(found, INSTANCE_GAPS);
    return save_in(memory, output, "table", "csv", grid_write_csv, &all, error) &&
           save_in(memory, output, "table", "tex", write_latex, &shown, error);
}

static bool save_report(const study_report *report, const char *output, ails_error *error)
{
    pool *memory = report->found.memory;
    if (!record_save_table(output, report->found.whole, error) ||
        !save_tables(&report->found, output, error))
        return false;
    for (int index = 0; index < report->plots.count; index++) {
        const chart *figure = &report->plots.charts[index];
        const char *stem = pool_text(memory, "plots/%s", figure->name);
        if (!save_in(memory, output, stem, "svg", chart_write_svg, figure, error) ||
            !save_in(memory, output, stem, "csv", chart_write_csv, figure, error))
            return false;
    }
    return save_in(memory, output, "report", "html", write_html_report, report, error);
}

/* Holds the lock from reading to writing, so that no run that ends meanwhile misses runs.csv. */
static bool build_report(const cli_arguments *arguments, study *whole, study_report *report,
                         const char *const *folders, int count, const char *output,
                         ails_error *error)
{
    int lock = -1;
    if (!make_parents(whole->memory, pool_text(whole->memory, "%s/", output), error) ||
        (lock = lock_folder(whole->memory, output, error)) < 0)
        return false;
    bool done = true;
    for (int index = 0; done && index < count; index++)
        done = merge_folder(whole, folders[index], error);
    study_read_aims(whole, arguments);
    done = done && study_settle_baseline(whole, error);
    if (done) {
        report->found = analyse(whole);
        compare_setups(&report->found);
        report->plots = draw_plots(&report->found);
        done = save_report(report, output, error);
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

int report_folders(const cli_arguments *arguments, const char *const *folders, int count,
                   const char *output)
{
    study whole = {.memory = pool_new()};
    study_report report;
    ails_error error;
    int status;
    if (build_report(arguments, &whole, &report, folders, count, output, &error)) {
        if (cli_has(arguments, "json")) {
            write_json_report(stdout, &report);
        } else {
            write_text_report(stdout, &report);
            printf("The report, with plots, is %s/report.html\n", output);
        }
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
    int status =
        output ? report_folders(arguments, arguments->operands, arguments->operand_count, output)
               : cli_fail("%s", error.message);
    pool_free(memory);
    return status;
}

static const cli_option options[] = {
    {"output", 'o', "FOLDER", "where the report goes; by default FOLDER, or FOLDER/merged"},
    REPORT_OPTIONS,
    {0},
};

const cli_command report_command = {
    .name = "report",
    .operands = "FOLDER...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Rebuild the report of a study, or merge several into one",
    .details = "Writes report.html, runs.csv, table.tex and table.csv, and the folders tables and\n"
               "plots. A run that several folders hold counts once.\n",
    .examples = "ails report study\nails report monday tuesday -o both\n",
    .options = options,
    .run = report};
