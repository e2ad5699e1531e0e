/* Making a study's runs, several at a time. */
#ifndef AILS_STUDY_RUNNER_H
#define AILS_STUDY_RUNNER_H

#include "shard.h"

/* False, with `error` set, if the study had to stop. If a signal asked for that, `interruption` is
 * its number. Finished runs are kept either way. */
bool runner_run(const study_request *request, const run_queue *queue, int jobs, int *interruption,
                ails_error *error);

#endif
