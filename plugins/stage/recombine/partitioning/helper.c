#include "helper.h"

#include "protocol.h"

#include <ails/config.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    POLL_MILLISECONDS = 5,
    PARTING_MILLISECONDS = 50
};

static const char *const one_thread[] = {"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1",
                                         "MKL_NUM_THREADS=1", "BLIS_NUM_THREADS=1"};
enum {
    SETTING_COUNT = sizeof one_thread / sizeof *one_thread
};

/* ---- Starting ---- */

/* Beside this plugin's file or, if that was copied elsewhere, among the shipped stages. */
static char *find_program(void)
{
    Dl_info plugin;
    const char *slash = dladdr(one_thread, &plugin) ? strrchr(plugin.dli_fname, '/') : NULL;
    char *path;
    if (slash && asprintf(&path, "%.*s/" HELPER_NAME, (int)(slash - plugin.dli_fname),
                          plugin.dli_fname) >= 0) {
        if (access(path, F_OK) == 0)
            return path;
        free(path);
    }
    char *shipped = ails_find_folder(AILS_PLUGIN_FOLDER);
    if (!shipped || asprintf(&path, "%s/stage/" HELPER_NAME, shipped) < 0)
        path = NULL;
    free(shipped);
    return path;
}

static bool is_overridden(const char *variable)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        if (strncmp(variable, one_thread[i], strcspn(one_thread[i], "=") + 1) == 0)
            return true;
    return false;
}

/* The caller frees the array alone. */
static const char **make_environment(void)
{
    size_t count = 0;
    while (environ && environ[count])
        count++;
    const char **variables = calloc(SETTING_COUNT + count + 1, sizeof *variables);
    if (!variables)
        return NULL;
    memcpy(variables, one_thread, sizeof one_thread);
    for (size_t from = 0, to = SETTING_COUNT; from < count; from++)
        if (!is_overridden(environ[from]))
            variables[to++] = environ[from];
    return variables;
}

/* Its signals are blocked, so that what Ctrl-C means is left to the host. Returns an errno. */
static int spawn_with(helper *h, const posix_spawn_file_actions_t *actions)
{
    posix_spawnattr_t attributes;
    int fault = posix_spawnattr_init(&attributes);
    if (fault)
        return fault;
    sigset_t all;
    sigfillset(&all);
    posix_spawnattr_setsigmask(&attributes, &all);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    const char **variables = make_environment();
    fault = variables ? posix_spawn(&h->process, h->program, actions, &attributes,
                                    (char *const[]){h->program, NULL}, (char *const *)variables)
                      : ENOMEM;
    free(variables);
    posix_spawnattr_destroy(&attributes);
    return fault;
}

static int spawn_on(helper *h, int input)
{
    posix_spawn_file_actions_t actions;
    int fault = posix_spawn_file_actions_init(&actions);
    if (fault)
        return fault;
    fault = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    for (int output = STDOUT_FILENO; !fault && output <= STDERR_FILENO; output++)
        fault = posix_spawn_file_actions_addopen(&actions, output, "/dev/null", O_WRONLY, 0);
    if (!fault)
        fault = spawn_with(h, &actions);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

/* A socket, unlike a pipe, can be written to without the risk of SIGPIPE. Returns an errno. */
static int spawn(helper *h)
{
    if (!h->program)
        h->program = find_program();
    if (!h->program)
        return ENOMEM;
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return errno;
    /* A host that has closed a standard stream must not print into the socket. */
    h->socket = fcntl(ends[0], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    int fault = h->socket < 0 ? errno : spawn_on(h, ends[1]);
    close(ends[0]);
    close(ends[1]);
    if (fault && h->socket >= 0)
        close(h->socket);
    if (fault)
        h->process = 0;
    return fault;
}

/* ---- Ending ---- */

/* Returns the process's status, or 0 if a host that reaps all its children took it. The number is
 * then no longer ours, which is why each signal follows a look. */
static int end_process(helper *h)
{
    int status = 0;
    if (waitpid(h->process, &status, WNOHANG) == 0) {
        kill(h->process, HELPER_END_SIGNAL);
        poll(&(struct pollfd){.fd = h->socket}, 1, h->ready ? PARTING_MILLISECONDS : 0);
        if (waitpid(h->process, &status, WNOHANG) == 0) {
            kill(h->process, SIGKILL);
            while (waitpid(h->process, &status, 0) < 0 && errno == EINTR)
                continue;
        }
    }
    close(h->socket);
    h->process = 0;
    h->ready = false;
    return status;
}

void helper_free(helper *h)
{
    if (h->process)
        end_process(h);
    free(h->program);
}

/* One that failed over a model gets the next one; one that never got ready would fail again. */
static bool complain(helper *h, ails_run *run, bool was_ready, const char *cause)
{
    h->hopeless = !was_ready;
    ails_notice(run,
                was_ready ? "set partitioning lost a model, because %s died: %s"
                          : "the search goes without set partitioning, because %s cannot start: %s",
                h->program ? h->program : HELPER_NAME, cause);
    return false;
}

static bool report_death(helper *h, ails_run *run)
{
    bool was_ready = h->ready;
    int status = end_process(h);
    int code = WIFSIGNALED(status) ? HELPER_SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
    if (code == HELPER_OUT_OF_MEMORY)
        return complain(h, run, was_ready, "out of memory");
    if (code == HELPER_SIGNALLED + SIGPROF)
        return complain(h, run, was_ready, "its BLAS hangs, as OpenBLAS does if memory is limited");
    char cause[64] = "the cause is unknown";
    if (code > HELPER_SIGNALLED)
        snprintf(cause, sizeof cause, "signal %d", code - HELPER_SIGNALLED);
    else if (code != 0)
        snprintf(cause, sizeof cause, "exit status %d%s", code,
                 was_ready ? "" : "; run it to see why");
    return complain(h, run, was_ready, cause);
}

bool helper_distrust(helper *h, ails_run *run)
{
    end_process(h);
    return complain(h, run, false, "it does not belong to this version of the plugin");
}

/* ---- Talking ---- */

/* A process that is still loading has no request to drop, and is kept for the next. */
static bool await(helper *h, ails_run *run, short event)
{
    while (!ails_should_stop(run) && ails_seconds_left(run) >= h->reserve)
        if (poll(&(struct pollfd){h->socket, event, 0}, 1, POLL_MILLISECONDS) > 0)
            return true;
    if (h->ready)
        end_process(h);
    return false;
}

static bool is_broken(ssize_t count)
{
    return count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
}

bool helper_send(helper *h, ails_run *run, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        if (!await(h, run, POLLOUT))
            return false;
        ssize_t count =
            send(h->socket, (const char *)bytes + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (is_broken(count))
            return report_death(h, run);
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool helper_receive(helper *h, ails_run *run, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        if (!await(h, run, POLLIN))
            return false;
        ssize_t count = recv(h->socket, (char *)bytes + done, size - done, MSG_DONTWAIT);
        if (is_broken(count))
            return report_death(h, run);
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool helper_begin(helper *h, ails_run *run, double seconds)
{
    if (h->hopeless)
        return false;
    h->reserve = seconds < INFINITY ? ails_seconds_left(run) - seconds : 0;
    int fault = h->process ? 0 : spawn(h);
    if (fault) {
        char text[128];
        return complain(h, run, false, strerror_r(fault, text, sizeof text));
    }
    if (h->ready)
        return true;
    int version;
    if (!helper_receive(h, run, &version, sizeof version))
        return false;
    h->ready = version == PROTOCOL_VERSION;
    return h->ready || helper_distrust(h, run);
}
