/* Handing a study to Slurm, as a job array whose tasks are its shards. */
#ifndef AILS_STUDY_SLURM_H
#define AILS_STUDY_SLURM_H

#include "request.h"

bool slurm_submit(const study_request *request, int run_count, ails_error *error);

#endif
