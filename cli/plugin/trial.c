#include "trial.h"

#include <ails/io.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

trial_end try_loading(const trial *test, ails_error *reason)
{
    ails_listing *listing = ails_list_file(test->plugin, reason);
    trial_end end = listing ? TRIAL_PASSED : TRIAL_REFUSED;
    ails_listing_free(listing);
    return end;
}

static bool write_specimen(const trial *test, ails_error *error)
{
    ails_instance *built = build_specimen(test->specimen, test->seed,
                                          test->subject->component->claims, test->config, error);
    if (!built)
        return false;
    /* Not through ails_output, which would wait for the disk each time. */
    FILE *file = fopen(test->instance_file, "we");
    bool written = file && ails_write_instance(file, built, error);
    if (!file || fclose(file) != 0)
        written =
            ails_error_set(error, test->instance_file, 0, "cannot write: %s", strerror(errno));
    ails_instance_free(built);
    return written;
}

/* A specimen is solved as it reads back, so that its file repeats a failure exactly. */
static ails_instance *prepare_instance(const trial *test, bool *has_data, ails_error *error)
{
    if (test->specimen && !write_specimen(test, error))
        return NULL;
    const char *const *claims = test->subject->component->claims;
    ails_instance *instance = ails_read_instance(test->instance_file, NULL, error);
    *has_data = !claims || !*claims;
    for (; instance && claims && *claims; claims++)
        *has_data = *has_data || ails_find_data(instance, *claims);
    return instance;
}

bool same_plan(const ails_plan *a, const ails_plan *b)
{
    if (!a || !b || a->route_count != b->route_count || a->route_count == 0)
        return a && b ? a->route_count == b->route_count : a == b;
    size_t routes = (size_t)a->route_count * sizeof(int);
    return memcmp(a->type, b->type, routes) == 0 &&
           memcmp(a->first + 1, b->first + 1, routes) == 0 &&
           memcmp(a->customers, b->customers, (size_t)a->first[a->route_count] * sizeof(int)) == 0;
}

/* Two different searches of a small instance often end alike, so the ways there are compared too.
 */
static bool same_search(const ails_result *a, const ails_result *b)
{
    bool same = same_plan(a->plan, b->plan) && a->statistics_count == b->statistics_count &&
                memcmp(a->outcomes, b->outcomes, sizeof a->outcomes) == 0;
    for (int index = 0; same && index < a->statistics_count; index++)
        same = a->statistics[index]->calls == b->statistics[index]->calls &&
               a->statistics[index]->successes == b->statistics[index]->successes;
    return same;
}

static bool took_part(const ails_listed *subject, const ails_result *result, bool has_data)
{
    if (defines_problem(subject->kind))
        return result->iterations > 0 && (has_data || subject->kind == AILS_COST_MODEL);
    size_t length = strlen(subject->label);
    for (int index = 0; index < result->statistics_count; index++) {
        const ails_statistics *use = result->statistics[index];
        if (use->kind == subject->kind && use->calls > 0 && strcspn(use->label, ":") == length &&
            strncmp(use->label, subject->label, length) == 0)
            return true;
    }
    return false;
}

/* Declining an instance that one does not claim to handle is no fault. */
static bool was_declined(const ails_error *reason)
{
    return strstr(reason->message, "does not support") ||
           strstr(reason->message, "no configured component");
}

trial_end try_solving(const trial *test, ails_error *reason)
{
    bool has_data = false;
    ails_instance *instance = prepare_instance(test, &has_data, reason);
    if (!instance)
        return TRIAL_REFUSED;
    ails_options options = {.size = sizeof options, .seed = test->seed, .checked = true};
    ails_result *first = ails_solve(instance, test->config, &options, reason);
    ails_result *second = first ? ails_solve(instance, test->config, &options, reason) : NULL;
    trial_end end = TRIAL_UNREPEATABLE;
    if (!second)
        end = was_declined(reason) ? TRIAL_SKIPPED : TRIAL_FAILED;
    else if (same_search(first, second))
        end = took_part(test->subject, first, has_data) ? TRIAL_PASSED : TRIAL_IDLE;
    else
        ails_error_set(reason, NULL, 0,
                       "the same seed does not repeat the search; take random numbers from the "
                       "run, read no clock, and keep nothing outside the state");
    ails_result_free(first);
    ails_result_free(second);
    ails_instance_free(instance);
    return end;
}

trial_end try_meeting(const trial *test, ails_error *reason)
{
    bool has_data = false;
    ails_instance *instance = prepare_instance(test, &has_data, reason);
    if (!instance)
        return TRIAL_REFUSED;
    ails_options options = {.size = sizeof options, .seed = test->seed, .checked = true};
    ails_result *result = ails_solve(instance, test->config, &options, reason);
    trial_end end = TRIAL_UNMET;
    if (!result)
        end = was_declined(reason) ? TRIAL_SKIPPED : TRIAL_FAILED;
    else if (!result->plan)
        ails_error_set(reason, NULL, 0, "%s%s",
                       result->status == AILS_IMPOSSIBLE ? "proved impossible: " : "",
                       result->faults[0]);
    else if (result->plan->route_count == 0)
        ails_error_set(reason, NULL, 0, "the best plan leaves out every customer");
    else
        end = TRIAL_PASSED;
    ails_result_free(result);
    ails_instance_free(instance);
    return end;
}

/* A sound insertion stays far below this, and one that ignores a feature does not. */
static const double most_cost_ratio = 1.5;

static trial_end judge_plan(const ails_result *own, const ails_result *other, ails_error *reason)
{
    if (!own->plan)
        ails_error_set(reason, NULL, 0, "%s", own->faults[0]);
    else if (other->plan && own->cost > most_cost_ratio * other->cost)
        ails_error_set(reason, NULL, 0, "its plan costs %.0f and leaves out %d", own->cost,
                       own->left_out_count);
    else
        return TRIAL_PASSED;
    ails_error_set(reason, NULL, 0,
                   "%s, where that of the preset's insertion costs %.0f and leaves out %d; "
                   "ails_place_customers knows prizes, shipments and reloads",
                   reason->message, other->cost, other->left_out_count);
    return TRIAL_FAILED;
}

trial_end try_competing(const trial *test, ails_error *reason)
{
    ails_instance *instance = prepare_instance(test, &(bool){false}, reason);
    if (!instance)
        return TRIAL_REFUSED;
    ails_options options = {.size = sizeof options, .seed = test->seed, .checked = true};
    ails_result *own = ails_solve(instance, test->config, &options, reason);
    options.checked = false;
    ails_result *other = own ? ails_solve(instance, test->reference, &options, reason) : NULL;
    trial_end end = other                  ? judge_plan(own, other, reason)
                    : was_declined(reason) ? TRIAL_SKIPPED
                                           : TRIAL_FAILED;
    ails_result_free(own);
    ails_result_free(other);
    ails_instance_free(instance);
    return end;
}

typedef struct mailbox {
    verdict result;
    bool delivered;
} mailbox;

static _Noreturn void be_child(trial_body *body, const trial *test, mailbox *box)
{
    /* What a plugin prints must not pass for TAP. */
    dup2(STDERR_FILENO, STDOUT_FILENO);
    signal(SIGALRM, SIG_DFL);
    alarm(test->seconds);
    box->result.end = body(test, &box->result.reason);
    box->delivered = true;
    fflush(stdout);
    _exit(0);
}

static void explain_death(int status, unsigned seconds, ails_error *reason)
{
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        ails_error_set(reason, NULL, 0, "it hangs: no result after %u seconds", seconds);
    else if (WIFSIGNALED(status))
        ails_error_set(reason, NULL, 0, "it crashed: %s", strsignal(WTERMSIG(status)));
    else
        ails_error_set(reason, NULL, 0, "it crashed or called exit: status %d",
                       WEXITSTATUS(status));
}

verdict in_child(trial_body *body, const trial *test)
{
    verdict result = {TRIAL_FAILED};
    mailbox *box =
        mmap(NULL, sizeof *box, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(stdout);
    signal(SIGCHLD, SIG_DFL);
    pid_t child = box == MAP_FAILED ? -1 : fork();
    if (child == 0)
        be_child(body, test, box);
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        result.end = TRIAL_REFUSED;
        ails_error_set(&result.reason, NULL, 0, "cannot run a child process: %s", strerror(errno));
    } else if (box->delivered) {
        result = box->result;
    } else {
        explain_death(status, test->seconds, &result.reason);
    }
    if (box != MAP_FAILED)
        munmap(box, sizeof *box);
    return result;
}
