/* The process that runs Cbc. Cbc is not safe in two threads at once, takes over SIGINT, prints and
 * overruns its time limit, and the BLAS under it may start threads as it loads. A program of its
 * own can be given all that, and be ended on time. */
#ifndef AILS_PLUGINS_HELPER_H
#define AILS_PLUGINS_HELPER_H

#include <ails/plugin.h>
#include <sys/types.h>

/* Zero is one that has not been started. */
typedef struct helper {
    char *program;
    pid_t process; /* 0 while none runs */
    int socket;
    bool ready;     /* it has loaded its libraries */
    bool hopeless;  /* it could not start, and is not tried again */
    double reserve; /* the seconds of the run that the present request must leave */
} helper;

/* Begins a request that may take so many seconds, or INFINITY, and starts the process if need be.
 *
 * These three return false if that time is up, the run must stop or the process has failed; of a
 * failure they tell the user. The request is then over, and the next one starts afresh. */
bool helper_begin(helper *h, ails_run *run, double seconds);
bool helper_send(helper *h, ails_run *run, const void *bytes, size_t size);
bool helper_receive(helper *h, ails_run *run, void *bytes, size_t size);

/* Ends the process over an answer that makes no sense, and tells the user. Returns false. */
bool helper_distrust(helper *h, ails_run *run);

void helper_free(helper *h);

#endif
