/* The innermost plugin on the stack is at fault, whichever of its functions the core called. */
#include "crash.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    FRAMES = 64,
    STACK_BYTES = 1 << 16
};

/* A signal handler has no other way to reach it. */
static const ails_listing *used;

static void say(const char *text)
{
    (void)!write(STDERR_FILENO, text, strlen(text));
}

/* Returns whether the file holds any component that is in use. */
static bool blame_file(const char *file, int number)
{
    int count = 0;
    for (int index = 0; index < used->count; index++) {
        const ails_listed *item = used->items[index];
        if (strcmp(item->file, file) != 0)
            continue;
        say(count++ ? " or " : "ails: ");
        say(ails_kind_name(item->kind));
        say(" '");
        say(item->label);
        say("'");
    }
    if (count > 0) {
        say(": it crashed in ");
        say(file);
        say(number == SIGABRT ? ", by abort\n" : number == SIGFPE ? ", in arithmetic\n" : "\n");
    }
    return count > 0;
}

static void on_crash(int number)
{
    void *frames[FRAMES];
    int count = backtrace(frames, FRAMES);
    Dl_info place;
    for (int i = 0;
         i < count && !(dladdr(frames[i], &place) && blame_file(place.dli_fname, number));)
        i++;
    raise(number);
}

void name_crashes(const ails_config *config)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    static char stack[STACK_BYTES]; /* in case the thread's own has overflowed */
    if (!(used = ails_list_used(config, NULL)))
        return;
    /* The first call loads a library, which a handler must not do. */
    backtrace((void *[1]){NULL}, 1);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    struct sigaction action = {.sa_handler = on_crash,
                               .sa_flags = (int)(SA_RESETHAND | SA_ONSTACK)};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        sigaction(signals[i], &action, NULL);
}
