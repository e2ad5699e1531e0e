#include "child.h"

#ifdef HAVE_CBC
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum {
    POLL_MILLISECONDS = 5
};

static bool write_all(int file, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(file, (const char *)bytes + done, size - done);
        if (count < 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

static void serve(int file, pid_t parent, ails_run *run, const pool *p, const model_limits *limits,
                  column *chosen)
{
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, NULL);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    int nothing = open("/dev/null", O_WRONLY);
    if (getppid() != parent || nothing < 0 || dup2(nothing, STDOUT_FILENO) < 0)
        _exit(EXIT_FAILURE);
    int count = solve_model(p, run->solution, limits, chosen);
    bool sent = write_all(file, &count, sizeof count) &&
                write_all(file, chosen, (size_t)count * sizeof *chosen);
    _exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* Gives up when the run must stop, or has no more than `reserve` seconds left. */
static bool receive(ails_run *run, int file, void *bytes, size_t size, double reserve)
{
    for (size_t done = 0; done < size;) {
        if (ails_should_stop(run) || ails_seconds_left(run) < reserve)
            return false;
        if (poll(&(struct pollfd){file, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t count = read(file, (char *)bytes + done, size - done);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

int solve_in_child(ails_run *run, const pool *p, const model_limits *limits, column *chosen)
{
    int ends[2];
    if (pipe(ends) < 0) {
        ails_notice(run, "set partitioning was skipped: no pipe could be opened");
        return 0;
    }
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0)
        serve(ends[1], parent, run, p, limits, chosen);
    close(ends[1]);
    double reserve =
        limits->seconds < INFINITY ? ails_seconds_left(run) - 1.3 * limits->seconds : 0;
    int count = 0;
    if (child < 0)
        ails_notice(run, "set partitioning was skipped: no process could be started");
    else if (!receive(run, ends[0], &count, sizeof count, reserve) ||
             !receive(run, ends[0], chosen, (size_t)count * sizeof *chosen, 0))
        count = 0;
    close(ends[0]);
    /* A program that reaps all its children may have done so; then the number is no longer ours. */
    if (child > 0 && waitpid(child, NULL, WNOHANG) == 0) {
        kill(child, SIGKILL);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    return count;
}
#else
int solve_in_child(ails_run *run, const pool *p, const model_limits *limits, column *chosen)
{
    (void)run;
    (void)p;
    (void)limits;
    (void)chosen;
    return 0;
}
#endif
