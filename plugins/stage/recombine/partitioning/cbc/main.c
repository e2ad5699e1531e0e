/* The helper program of the stage set-partitioning. It loads Cbc once, and gives each model to a
 * copy of itself, since Cbc keeps state from one solve to the next. It starts with every signal
 * blocked. */
#include "../protocol.h"
#include "model.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* Of processor time, so a busy machine does not count. Starting takes a hundredth of it. */
enum {
    START_MICROSECONDS = 500000
};

/* Until it is ready, the program dies with its host, or by SIGPROF if a library spins. */
static void guard_start(void)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigset_t timer;
    sigemptyset(&timer);
    sigaddset(&timer, SIGPROF);
    sigprocmask(SIG_UNBLOCK, &timer, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = START_MICROSECONDS}, NULL);
}

/* This runs before the constructors of shared libraries. */
__attribute__((section(".preinit_array"), used)) static void (*const first)(void) = guard_start;

/* OpenBLAS takes a large buffer at its first call, and asks for ever if it is refused. Better that
 * it does so now, under guard, than in the middle of a solve. The copies inherit the buffer. */
static void wake_blas(void)
{
    void (*factorise)(int *rows, int *columns, double *entries, int *stride, int *pivots,
                      int *outcome);
    void *symbol = dlsym(RTLD_DEFAULT, "dgetrf_");
    memcpy(&factorise, &symbol, sizeof factorise);
    int one = 1, pivot, outcome;
    if (factorise)
        factorise(&one, &one, &(double){1}, &one, &pivot, &outcome);
}

static void solve_next(pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    FILE *output = fdopen(dup(STDIN_FILENO), "w");
    if (getppid() != parent || !output)
        _exit(HELPER_FAILED);
    answer_model(stdin, output);
    _exit(fclose(output) == 0 ? EXIT_SUCCESS : HELPER_FAILED);
}

/* The copy's status. If told to end, it ends the copy first, so that no orphan is left. */
static int await_copy(pid_t copy, const sigset_t *awaited)
{
    int status = 0;
    while (waitpid(copy, &status, WNOHANG) == 0) {
        if (sigwaitinfo(awaited, NULL) == HELPER_END_SIGNAL) {
            kill(copy, SIGKILL);
            waitpid(copy, NULL, 0);
            return HELPER_SIGNALLED + SIGKILL;
        }
    }
    return WIFSIGNALED(status) ? HELPER_SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}

static int serve(void)
{
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, HELPER_END_SIGNAL);
    sigprocmask(SIG_BLOCK, &awaited, NULL);
    prctl(PR_SET_PDEATHSIG, HELPER_END_SIGNAL);
    /* A host that died before it could be watched sends no model, and the copy ends for that. */
    int version = PROTOCOL_VERSION;
    if (write(STDIN_FILENO, &version, sizeof version) != sizeof version)
        return HELPER_FAILED;
    int status = EXIT_SUCCESS;
    for (pid_t self = getpid(); status == EXIT_SUCCESS;) {
        pid_t copy = fork();
        if (copy == 0)
            solve_next(self);
        status = copy < 0 ? HELPER_FAILED : await_copy(copy, &awaited);
    }
    return status;
}

/* It ends by _exit, since a BLAS may wait for its threads in a destructor. */
int main(void)
{
    struct stat input;
    if (fstat(STDIN_FILENO, &input) != 0 || !S_ISSOCK(input.st_mode)) {
        fputs(HELPER_NAME " has loaded Cbc. It is of use only to the stage set-partitioning.\n",
              stderr);
        _exit(HELPER_FAILED);
    }
#ifdef SYS_close_range
    /* What the host left open is not to be held open from here. */
    syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0);
#endif
    wake_blas();
    setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
    _exit(serve());
}
