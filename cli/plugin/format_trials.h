/* What a format is tested for. */
#ifndef AILS_CLI_FORMAT_TRIALS_H
#define AILS_CLI_FORMAT_TRIALS_H

#include "trial.h"

/* Each writes what it is about to try to the trial's instance file, to be there after a crash. */
typedef struct format_trial {
    const char *title;
    trial_body *body;
} format_trial;

/* Ended by one without a title. */
extern const format_trial format_trials[];

/* The format recognises and reads the trial's instance file, and no other format takes it. */
trial_body read_format_file;

#endif
