/* `ails compare` */
#include "report/report.h"
#include "study/files.h"
#include "study/inherit.h"
#include "study/manifest.h"
#include "study/record.h"
#include "study/runner.h"
#include "study/slurm.h"

#include <sched.h>
#include <signal.h>

/* A scheduler that runs shards has its own idea of how many fit on a machine. */
static int job_count(const study_request *request)
{
    cpu_set_t cores;
    int usual = 1;
    if (!cli_has(request->arguments, "shard") && sched_getaffinity(0, sizeof cores, &cores) == 0)
        usual = CPU_COUNT(&cores) / request->threads;
    return (int)cli_number(request->arguments, "jobs", usual > 1 ? usual : 1);
}

static bool save_configurations(const study_request *request, ails_error *error)
{
    pool *memory = request->wanted.memory;
    for (int index = 0; index < request->config_count; index++) {
        const char *variant = request->variants[index % request->variant_count];
        const char *path =
            pool_text(memory, "%s/setups/%s%s%s.ini", request->folder,
                      request->wanted.setups[index / request->variant_count].folder,
                      *variant ? "+" : "", *variant ? folder_name(memory, variant) : "");
        if (!file_exists(path) &&
            !(make_parents(memory, path, error) &&
              save_file(path, write_string, request->configs[index].text, error)))
            return false;
    }
    return true;
}

static int run_queued(study_request *request, run_queue *queue)
{
    ails_error error;
    study_race *race = NULL;
    if (cli_has(request->arguments, "race") && !(race = race_begin(request, queue, &error)))
        return cli_fail("%s", error.message);
    int jobs = job_count(request), interruption = 0;
    fprintf(stderr, "%s%d run%s to make, %d at a time; %d already finished.\n",
            race && queue->count > 0 ? "At most " : "", queue->count, queue->count == 1 ? "" : "s",
            jobs, queue->finished);
    if (runner_run(request, queue, race, jobs, &interruption, &error))
        return CLI_SUCCESS;
    cli_fail("%s", error.message);
    fputs("The finished runs are kept, and the same command goes on from them.\n", stderr);
    if (interruption)
        raise(interruption);
    return CLI_BAD_INPUT;
}

static int run_study(study_request *request, study_shard part)
{
    ails_error error;
    study whole = {.memory = request->wanted.memory};
    run_queue queue;
    if (!inherit_setups(request, &error) ||
        !manifest_extend(request->folder, &request->wanted, &whole, &error) ||
        !save_configurations(request, &error) || !shard_queue(request, part, &queue, &error))
        return cli_fail("%s", error.message);

    if (queue.count > 0 && cli_has(request->arguments, "slurm"))
        return slurm_submit(request, &queue, &error) ? CLI_SUCCESS : cli_fail("%s", error.message);
    int status = run_queued(request, &queue);
    if (status != CLI_SUCCESS)
        return status;
    if (part.count > 1 && !record_complete(request->folder, &whole)) {
        fprintf(stderr,
                "Shard %d of %d is finished. The last in this folder writes the report; "
                "`ails report` merges separate folders.\n",
                part.index + 1, part.count);
        return CLI_SUCCESS;
    }
    return report_folders(request->arguments, &request->folder, 1, request->folder);
}

static int compare(const cli_arguments *arguments)
{
    /* So that a limit on file size is a failed write, not a crashed run. */
    signal(SIGXFSZ, SIG_IGN);
    ails_error error;
    study_shard part;
    if (!shard_read(arguments, &part, &error))
        return cli_fail("%s", error.message);
    study_request request;
    int status = request_read(&request, arguments, &error) ? run_study(&request, part)
                                                           : cli_fail("%s", error.message);
    request_free(&request);
    return status;
}

static const cli_option options[] = {
    {"output", 'o', "FOLDER", "where the study is kept"},
    REQUEST_OPTIONS,
    {"sweep", 0, "SECTION.KEY=V1,V2,...",
     "try each value in the setups that use the key; may be repeated"},
    {"ablate", 0, NULL, "add the first setup without each of its components in turn"},
    {"race", 0, NULL, "make no more runs of a setup that is clearly behind, or keeps failing"},
    REPORT_OPTIONS,
    {"seeds", 0, "N", "runs of each setup on each instance; 5 by default", CLI_INTEGER, 1, 100000},
    {"first-seed", 0, "N", "the seeds count up from this; 1 by default", CLI_INTEGER, 0, 1e9},
    {"jobs", 'j', "N", "runs at a time; by default, as many as fit the cores", CLI_INTEGER, 1,
     4096},
    {"hang-limit", 0, "SECONDS", "fail a run that makes no progress for so long", CLI_REAL, 0.5,
     INFINITY},
    {"retry-failed", 0, NULL, "make the failed runs again"},
    {"shard", 0, "K/N", "make only the Kth of N parts of the study"},
    {"remaining", 0, "FILE", "shards share out only the unfinished runs, which they list here"},
    {"slurm", 0, NULL, "submit the study as a Slurm job array"},
    {"slurm-tasks", 0, "N", "the most tasks in the array; 1000 by default", CLI_INTEGER, 1,
     MAX_STUDY_RUNS},
    {"slurm-option", 0, "OPTION", "pass an option to sbatch; may be repeated"},
    {0},
};

const cli_command compare_command = {
    .name = "compare",
    .operands = "[INSTANCE...]",
    .max_operands = INT_MAX,
    .summary = "Compare setups over instances and seeds, and report which is better",
    .details =
        "Each -c is one setup. All get the same seeds and stop condition; without one, each\n"
        "keeps its own. After an interruption the same command resumes, and one with more\n"
        "setups, instances or seeds adds to the study.\n",
    .examples = "ails compare -c default -c mine.ini a.vrp b.vrp --time-limit 5 -o study\n"
                "ails compare -c default --sweep search.neighbors=10,20,40 --instances list.csv "
                "--seconds-per-customer 0.1 -o sweep\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = compare};
