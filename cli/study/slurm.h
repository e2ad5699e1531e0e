/* Handing a study to Slurm, as a job array whose tasks are its shards. */
#ifndef AILS_STUDY_SLURM_H
#define AILS_STUDY_SLURM_H

#include "shard.h"

/* The queue is that of the whole study. */
bool slurm_submit(const study_request *request, const run_queue *queue, ails_error *error);

#endif
