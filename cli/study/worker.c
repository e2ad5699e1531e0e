#include "worker.h"

#include "cli/watch.h"
#include "record.h"

#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

bool worker_record_failure(const study_request *request, study_run *run, const char *message,
                           double seconds, ails_error *error)
{
    run->status = RUN_FAILED;
    run->message = pool_readable(request->wanted.memory, message);
    run->seconds = seconds;
    return request_unchanged(request, run, error) &&
           record_save(request->folder, &request->wanted, run, NULL, NULL, error);
}

/* What the library's callbacks are given. */
typedef struct run_watch {
    pool *memory;
    worker_signs *signs;
    const ails_listing *used;
    json_t *notices;
} run_watch;

static void show_life(void *context, const ails_progress *progress)
{
    const run_watch *kept = context;
    kept->signs->iterations = progress->iterations;
}

/* Warnings were printed before the study, and a record has a list of the idle components. */
static void keep_notice(void *context, const char *message)
{
    static const char of_idle[] = "named or tuned";
    const run_watch *kept = context;
    for (int index = 0; index < kept->used->warning_count; index++)
        if (strcmp(message, kept->used->warnings[index]) == 0)
            return;
    if (strncmp(message, of_idle, strlen(of_idle)) != 0)
        json_array_append_new(kept->notices, json_string(pool_readable(kept->memory, message)));
}

/* The process ends straight afterwards, so nothing is freed. */
static bool make_run(const study_request *request, study_run run, worker_signs *signs)
{
    const study *wanted = &request->wanted;
    const study_config *setup =
        request_config_for(request, run.setup, wanted->instances[run.instance].variant);
    run.notices = pool_json(wanted->memory, json_array());
    run_watch kept = {wanted->memory, signs, setup->used, run.notices};
    double began = watch_seconds();
    ails_error cause;
    ails_instance *instance = request_load(request, run.instance, &cause);
    ails_options options = {.size = sizeof options,
                            .seed = (uint64_t)run.seed,
                            .threads = request->threads,
                            .seconds_spent = watch_seconds() - began,
                            .progress = show_life,
                            .notice = keep_notice,
                            .context = &kept};
    ails_result *result = instance ? ails_solve(instance, setup->config, &options, &cause) : NULL;
    signs->saving = true;
    if (!result)
        return worker_record_failure(request, &run, cause.message, watch_seconds() - began,
                                     &signs->fatal);
    record_take_result(wanted->memory, &run, result);
    return request_unchanged(request, &run, &signs->fatal) &&
           record_save(request->folder, wanted, &run, instance, result, &signs->fatal);
}

pid_t worker_start(const study_request *request, const study_run *run, worker_signs *signs)
{
    signs->iterations = -1;
    signs->saving = false;
    signs->fatal.message[0] = '\0';
    pid_t runner = getpid();
    fflush(NULL);
    pid_t worker = fork();
    if (worker != 0)
        return worker;
    /* Never outlive the runner, even if that is killed outright. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    /* What a plugin prints must not spoil the JSON. */
    if (cli_has(request->arguments, "json"))
        dup2(STDERR_FILENO, STDOUT_FILENO);
    _exit(getppid() == runner && make_run(request, *run, signs) ? CLI_SUCCESS : CLI_BAD_INPUT);
}
