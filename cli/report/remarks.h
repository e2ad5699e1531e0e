/* What the runs say about their own making, which bears on how far the figures can be trusted. */
#ifndef AILS_REPORT_REMARKS_H
#define AILS_REPORT_REMARKS_H

#include "cli/study/study.h"

/* Sentences, as a JSON array of the study's pool: on runs by several releases, on components that
 * were idle in every run of a setup, and on what components gave notice of. */
json_t *remarks_on(const study *whole);

#endif
