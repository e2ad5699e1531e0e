#include "runner.h"

#include "cli/watch.h"
#include "meter.h"
#include "record.h"
#include "worker.h"

#include <ails/text.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>

typedef struct job {
    pid_t process; /* 0 while idle */
    study_run run;
    worker_signs *signs;
    long long iterations; /* as last seen */
    double age, silence;  /* seconds since it began, and since `iterations` changed */
    double age_limit, silence_limit;
    const char *hang; /* why the runner ended it */
} job;

typedef struct runner {
    const study_request *request;
    pool *memory;
    job *jobs;
    int job_count;
    sigset_t signals; /* blocked here and in the workers, and taken by sigtimedwait */
    study_meter meter;
} runner;

static double work_of(const study *wanted, const study_run *run)
{
    return json_object_get(wanted->budget, "time-limit")
               ? 1
               : wanted->instances[run->instance].customers + 1;
}

static double stop_value(const ails_config *config, const char *key)
{
    const char *text = ails_config_get(config, key);
    double value;
    return text && ails_parse_number(text, &value) ? value : INFINITY;
}

/* A run with a time limit hangs when it is well past that; any other, when it has long been silent.
 */
static void set_limits(const study_request *request, job *started)
{
    const study_instance *instance = &request->wanted.instances[started->run.instance];
    const ails_config *config =
        request_config_for(request, started->run.setup, instance->variant)->config;
    double limit = fmin(stop_value(config, "stop.time-limit"),
                        stop_value(config, "stop.seconds-per-customer") * instance->customers);
    started->age_limit = 1.5 * limit + 10 + instance->customers / 1000.0;
    started->silence_limit = cli_number(request->arguments, "hang-limit",
                                        isinf(limit) ? 120 + instance->customers / 10.0 : INFINITY);
}

static bool start_job(const runner *state, job *idle, const study_run *run, ails_error *error)
{
    pid_t process = worker_start(state->request, run, idle->signs);
    if (process < 0)
        return ails_error_set(error, NULL, 0, "cannot start a run: %s", strerror(errno));
    *idle = (job){.process = process, .run = *run, .signs = idle->signs, .iterations = -1};
    set_limits(state->request, idle);
    return true;
}

static void watch_job(pool *memory, job *busy, double elapsed)
{
    long long iterations = busy->signs->iterations;
    busy->age += elapsed;
    busy->silence = iterations == busy->iterations ? busy->silence + elapsed : 0;
    busy->iterations = iterations;
    if (busy->hang || busy->signs->saving)
        return;
    if (busy->age > busy->age_limit)
        busy->hang = pool_text(memory, "hung: still running after %.0f s, past its time limit",
                               busy->age_limit);
    else if (busy->silence > busy->silence_limit)
        busy->hang =
            pool_text(memory, "hung: no progress for %g s (see --hang-limit)", busy->silence_limit);
    if (busy->hang)
        kill(busy->process, SIGKILL);
}

static const char *cause_of_end(pool *memory, const job *ended, int status)
{
    if (ended->hang)
        return ended->hang;
    if (WIFSIGNALED(status))
        return pool_text(memory, "crashed: %s", strsignal(WTERMSIG(status)));
    return pool_text(memory, "crashed: exit status %d, without a result", WEXITSTATUS(status));
}

static bool finish_job(runner *state, job *ended, int status, ails_error *error)
{
    const study *wanted = &state->request->wanted;
    study_run *run = &ended->run;
    ended->process = 0;
    if (ended->signs->fatal.message[0]) {
        *error = ended->signs->fatal;
        return false;
    }
    if (!record_read(state->memory, run) &&
        !worker_record_failure(state->request, run, cause_of_end(state->memory, ended, status),
                               ended->age, error))
        return false;
    state->meter.done++;
    state->meter.done_work += work_of(wanted, run);
    if (run->status == RUN_FAILED) {
        state->meter.failed++;
        meter_clear();
        fprintf(stderr, "ails: %s on %s, seed %d, failed: %s\n", wanted->setups[run->setup].name,
                instance_title(state->memory, &wanted->instances[run->instance]), run->seed,
                run->message);
    }
    return true;
}

static bool tend_jobs(runner *state, double elapsed, ails_error *error)
{
    for (job *busy = state->jobs; busy < state->jobs + state->job_count; busy++) {
        int status;
        if (!busy->process)
            continue;
        if (waitpid(busy->process, &status, WNOHANG) != busy->process)
            watch_job(state->memory, busy, elapsed);
        else if (!finish_job(state, busy, status, error))
            return false;
    }
    return true;
}

static void measure_queue(runner *state, const run_queue *queue)
{
    state->meter.total = queue->count;
    state->meter.total_work = 0;
    for (int index = 0; index < queue->count; index++)
        state->meter.total_work += work_of(&state->request->wanted, &queue->runs[index]);
}

static bool work_through(runner *state, run_queue *queue, study_race *race, int *interruption,
                         ails_error *error)
{
    double before = watch_seconds();
    for (int next = 0; state->meter.done < queue->count;) {
        for (job *idle = state->jobs; idle < state->jobs + state->job_count; idle++)
            if (!idle->process && next < queue->count &&
                !start_job(state, idle, &queue->runs[next++], error))
                return false;
        int taken = sigtimedwait(&state->signals, NULL, &(struct timespec){.tv_nsec = 200000000});
        if (taken > 0 && taken != SIGCHLD) {
            *interruption = taken;
            return ails_error_set(error, NULL, 0, "interrupted");
        }
        /* Time in which the whole study was suspended does not make a run hung. */
        double now = watch_seconds(), elapsed = fmin(now - before, 2);
        before = now;
        state->meter.seconds += elapsed;
        int done = state->meter.done;
        if (!tend_jobs(state, elapsed, error) ||
            (race && state->meter.done > done && !race_advance(race, queue, next, error)))
            return false;
        if (state->meter.total != queue->count)
            measure_queue(state, queue);
        meter_show(&state->meter);
    }
    return true;
}

static void end_jobs(const runner *state)
{
    for (const job *busy = state->jobs; busy < state->jobs + state->job_count; busy++) {
        if (!busy->process)
            continue;
        if (!busy->signs->saving)
            kill(busy->process, SIGKILL);
        waitpid(busy->process, NULL, 0);
    }
}

/* Those that were being ignored, as under nohup, stay so. */
static void choose_signals(sigset_t *signals)
{
    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
    sigemptyset(signals);
    for (size_t index = 0; index < sizeof stopping / sizeof *stopping; index++) {
        struct sigaction action;
        if (sigaction(stopping[index], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(signals, stopping[index]);
    }
    signal(SIGCHLD, SIG_DFL);
    sigaddset(signals, SIGCHLD);
}

bool runner_run(const study_request *request, run_queue *queue, study_race *race, int jobs,
                int *interruption, ails_error *error)
{
    size_t bytes = (size_t)jobs * sizeof(worker_signs);
    worker_signs *signs =
        mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (signs == MAP_FAILED)
        return ails_error_set(error, NULL, 0, "out of memory");
    runner state = {.request = request,
                    .memory = request->wanted.memory,
                    .jobs = pool_array(request->wanted.memory, (size_t)jobs, sizeof(job)),
                    .job_count = jobs};
    for (int index = 0; index < jobs; index++)
        state.jobs[index].signs = &signs[index];
    measure_queue(&state, queue);

    sigset_t usual;
    choose_signals(&state.signals);
    sigprocmask(SIG_BLOCK, &state.signals, &usual);
    bool done = work_through(&state, queue, race, interruption, error);
    end_jobs(&state);
    meter_clear();
    sigprocmask(SIG_SETMASK, &usual, NULL);
    munmap(signs, bytes);
    return done;
}
