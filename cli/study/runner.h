/* Making a study's runs, several at a time. */
#ifndef AILS_STUDY_RUNNER_H
#define AILS_STUDY_RUNNER_H

#include "race.h"

/* False, with `error` set, if the study had to stop. If a signal asked for that, `interruption` is
 * its number. Finished runs are kept either way. `race` may be NULL. */
bool runner_run(const study_request *request, run_queue *queue, study_race *race, int jobs,
                int *interruption, ails_error *error);

#endif
