#include "slurm.h"

#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct slurm_job {
    const study_request *request;
    const char *program, *working_folder;
    const char *remaining; /* the file of the blocks that the tasks share out */
    int tasks;
} slurm_job;

/* Runs one of Slurm's commands. Returns what it printed, or NULL with `error` set. */
static char *ask_slurm(pool *memory, const char *const *words, ails_error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        ails_error_set(error, words[0], 0, "%s", strerror(errno));
        return NULL;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    pid_t process;
    int fault = posix_spawnp(&process, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    char *answer = pool_text(memory, "%s", ""), part[4096];
    for (ssize_t count; (count = read(ends[0], part, sizeof part)) > 0;)
        answer = pool_text(memory, "%s%.*s", answer, (int)count, part);
    close(ends[0]);
    int status;
    if (fault)
        ails_error_set(error, NULL, 0, "--slurm needs Slurm's %s: %s", words[0], strerror(fault));
    else if (waitpid(process, &status, 0) != process || status != 0)
        ails_error_set(error, NULL, 0, "Slurm's %s failed", words[0]);
    else
        return answer;
    return NULL;
}

static int within_limit(int tasks, const char *settings, const char *name, int margin)
{
    const char *at = strstr(settings, name);
    if (!at)
        return tasks;
    at += strlen(name);
    long limit = strtol(at + strspn(at, " ="), NULL, 10) - margin;
    return limit < tasks ? (int)limit : tasks;
}

static bool count_tasks(slurm_job *job, int block_count, ails_error *error)
{
    const char *settings =
        ask_slurm(job->request->wanted.memory,
                  (const char *const[]){"scontrol", "show", "config", NULL}, error);
    if (!settings)
        return false;
    int most = (int)cli_number(job->request->arguments, "slurm-tasks", 1000);
    /* Indices must stay below MaxArraySize, and ours begin at 1. */
    job->tasks = within_limit(block_count < most ? block_count : most, settings, "MaxArraySize", 1);
    job->tasks = within_limit(job->tasks, settings, "max_array_tasks", 0);
    return job->tasks > 0 || ails_error_set(error, NULL, 0, "this cluster allows no job arrays");
}

/* The user's own command, less what concerns the submission. */
static void write_script(FILE *stream, const void *content)
{
    const slurm_job *job = content;
    const cli_arguments *arguments = job->request->arguments;
    fputs("#!/bin/sh\n# One shard of a study; written by `ails compare --slurm`.\ncd", stream);
    write_shell_word(stream, job->working_folder);
    fputs(" || exit\nexec", stream);
    write_shell_word(stream, job->program);
    fprintf(stream, " compare --shard \"$SLURM_ARRAY_TASK_ID/%d\" --remaining", job->tasks);
    write_shell_word(stream, job->remaining);
    for (const cli_given *given = arguments->given;
         given < arguments->given + arguments->given_count; given++) {
        const char *name = given->option->name;
        if (strncmp(name, "slurm", strlen("slurm")) == 0 || strcmp(name, "jobs") == 0)
            continue;
        fprintf(stream, " \\\n    --%s", name);
        if (given->option->argument)
            write_shell_word(stream, given->text);
    }
    fputs(" --", stream);
    for (int index = 0; index < arguments->operand_count; index++)
        write_shell_word(stream, arguments->operands[index]);
    fputc('\n', stream);
}

/* Slurm takes a percent sign anywhere in the path as a pattern. */
static const char *log_option(pool *memory, const char *folder)
{
    const char *option = "--output=";
    for (const char *sign; (sign = strchr(folder, '%')); folder = sign + 1)
        option = pool_text(memory, "%s%.*s%%%%", option, (int)(sign - folder), folder);
    return pool_text(memory, "%s%s/%%A_%%a.log", option, folder);
}

static const char *submit(const slurm_job *job, const char *folder, const char *script,
                          ails_error *error)
{
    const cli_arguments *arguments = job->request->arguments;
    pool *memory = job->request->wanted.memory;
    const char *const fixed[] = {"sbatch",
                                 "--parsable",
                                 "--job-name=ails-compare",
                                 log_option(memory, folder),
                                 pool_text(memory, "--cpus-per-task=%d", job->request->threads),
                                 pool_text(memory, "--array=1-%d%%%d", job->tasks,
                                           (int)cli_number(arguments, "jobs", job->tasks))};
    size_t count = sizeof fixed / sizeof *fixed;
    const char **words = pool_array(memory, count + arguments->given_count + 2, sizeof *words);
    memcpy(words, fixed, sizeof fixed);
    for (int index = 0; (words[count] = cli_text_at(arguments, "slurm-option", index)); index++)
        count++;
    words[count] = script;
    return ask_slurm(memory, words, error);
}

/* Each submission has its own, since tasks of an earlier one may still be waiting. */
static const char *unused_list(pool *memory, const char *folder)
{
    for (int number = 1;; number++) {
        const char *path = pool_text(memory, "%s/remaining-%d.json", folder, number);
        if (!file_exists(path))
            return path;
    }
}

bool slurm_submit(const study_request *request, const run_queue *queue, ails_error *error)
{
    pool *memory = request->wanted.memory;
    slurm_job job = {.request = request};
    const char *folder = absolute_path(memory, request->folder, error);
    if (!folder || !(job.program = own_program(memory, error)) ||
        !(job.working_folder = absolute_path(memory, ".", error)))
        return false;
    if (strchr(folder, '\\'))
        return ails_error_set(error, folder, 0,
                              "Slurm cannot keep logs in a path with a backslash");
    folder = pool_text(memory, "%s/slurm", folder);
    const char *script = pool_text(memory, "%s/job.sh", folder), *id;
    job.remaining = unused_list(memory, folder);
    int blocks = make_parents(memory, script, error)
                     ? shard_save_remaining(&request->wanted, queue, job.remaining, error)
                     : -1;
    if (blocks < 0 || !count_tasks(&job, blocks, error) ||
        !save_file(script, write_script, &job, error) ||
        !(id = submit(&job, folder, script, error)))
        return false;
    fprintf(
        cli_has(request->arguments, "json") ? stderr : stdout,
        "Submitted %d runs as Slurm job %.*s, an array of %d tasks. The last task to end writes "
        "the report; `ails report` shows the runs so far.\n",
        queue->count, (int)strcspn(id, ";\n"), id, job.tasks);
    return true;
}
