/* The files of a run, and runs.csv. A run is finished exactly when its .json file exists. That file
 * is written last, and runs.csv can always be rebuilt from those files. */
#ifndef AILS_STUDY_RECORD_H
#define AILS_STUDY_RECORD_H

#include "study.h"

#include <ails/solve.h>

/* A run that has not been made. */
study_run record_place(const char *folder, const study *whole, int setup, int instance, int seed);

bool record_exists(pool *memory, const study_run *run);

/* Fills in a placed run, and returns whether it is finished. A damaged record is not, and is
 * mentioned on standard error. */
bool record_read(pool *memory, study_run *run);

void record_remove(pool *memory, const study_run *run);

/* Reads every finished run into a study that has none. */
void record_read_all(const char *folder, study *whole);

/* Whether every run of the study has its record. */
bool record_complete(const char *folder, const study *whole);

void record_take_result(pool *memory, study_run *run, const ails_result *result);

/* Finishes a run, unless another process has. For one that failed, the last two are NULL. */
bool record_save(const char *folder, const study *whole, const study_run *run,
                 const ails_instance *instance, const ails_result *result, ails_error *error);

/* Writes runs.csv anew, from the study's runs. */
bool record_save_table(const char *folder, const study *whole, ails_error *error);

const char *run_status_name(run_status status);

#endif
