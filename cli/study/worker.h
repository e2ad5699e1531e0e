/* One run in a process of its own, so that a plugin's crash or hang costs that run alone. */
#ifndef AILS_STUDY_WORKER_H
#define AILS_STUDY_WORKER_H

#include "request.h"

#include <stdatomic.h>
#include <sys/types.h>

/* Memory that a worker shares with the runner. */
typedef struct worker_signs {
    atomic_llong iterations;
    atomic_bool saving; /* the search is over, and the rest cannot hang through a plugin's fault */
    ails_error fatal;   /* why the whole study must stop; empty if it need not */
} worker_signs;

/* Returns the new process, or -1 with errno set. It inherits the signal mask. */
pid_t worker_start(const study_request *request, const study_run *run, worker_signs *signs);

/* Records a run that ended without a result. */
bool worker_record_failure(const study_request *request, study_run *run, const char *message,
                           double seconds, ails_error *error);

#endif
