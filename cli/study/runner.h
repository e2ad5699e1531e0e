/* Making a study's runs, several at a time. */
#ifndef AILS_STUDY_RUNNER_H
#define AILS_STUDY_RUNNER_H

#include "request.h"

typedef struct run_queue {
    study_run *runs;
    int count;
    int finished; /* those left out because the folder has them */
} run_queue;

/* The unfinished runs of shard `shard`, counted from 0, among `shard_count`. */
run_queue runner_queue(const study_request *request, int shard, int shard_count);

/* False, with `error` set, if the study had to stop. If a signal asked for that, `interruption` is
 * its number. Finished runs are kept either way. */
bool runner_run(const study_request *request, const run_queue *queue, int jobs, int *interruption,
                ails_error *error);

#endif
