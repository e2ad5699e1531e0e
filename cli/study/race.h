/* --race: making no more runs of a setup that the standings have dropped. A race goes through the
 * blocks in a fixed order and decides from their records alone. So it is the same with any number
 * of jobs, and resumes by going through the records again. */
#ifndef AILS_STUDY_RACE_H
#define AILS_STUDY_RACE_H

#include "shard.h"

typedef struct study_race study_race;

/* Puts the queue of the whole study in the race's order, and advances as far as the folder's runs
 * go. NULL, with `error` set, on failure. */
study_race *race_begin(study_request *request, run_queue *queue, ails_error *error);

/* Judges the blocks that are complete by now. A setup that is dropped is noted in the folder, and
 * its runs leave the queue, but for the first `started`. So do all once the race is won. */
bool race_advance(study_race *race, run_queue *queue, int started, ails_error *error);

#endif
