/* A study's progress on standard error: a bar on a terminal, and elsewhere a line now and then. */
#ifndef AILS_STUDY_METER_H
#define AILS_STUDY_METER_H

#include <stdbool.h>

typedef struct study_meter {
    int total, done, failed;
    double total_work, done_work; /* in any unit that time is about proportional to */
    double seconds;               /* since the first run began */
    double shown_at;
} study_meter;

void meter_show(study_meter *meter);

/* Makes room for a message, or for the end. */
void meter_clear(void);

#endif
