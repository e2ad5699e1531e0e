/* Which runs a process makes. The unit is the block: the runs of all setups on one instance with
 * one seed. A block is never split, so machines that differ in speed treat all setups alike. */
#ifndef AILS_STUDY_SHARD_H
#define AILS_STUDY_SHARD_H

#include "request.h"

typedef struct study_shard {
    int index, count;      /* the index counts from 0 */
    const char *remaining; /* the file of the blocks to share out; NULL for all blocks */
} study_shard;

typedef struct run_queue {
    study_run *runs;
    int count;
    int finished; /* those left out because the folder has them */
} run_queue;

/* From --shard and --remaining; without them, the whole study. */
bool shard_read(const cli_arguments *arguments, study_shard *shard, ails_error *error);

/* The shard's unfinished runs. The first shard to miss the file of remaining blocks writes it. */
bool shard_queue(const study_request *request, study_shard shard, run_queue *queue,
                 ails_error *error);

/* Writes such a file from the whole study's queue. Returns the number of blocks; -1 on failure. */
int shard_save_remaining(const study *wanted, const run_queue *queue, const char *path,
                         ails_error *error);

#endif
