/* Where a study's runs come from. */
#ifndef AILS_REPORT_ORIGIN_H
#define AILS_REPORT_ORIGIN_H

#include "cli/study/study.h"

typedef enum origin_fact {
    ORIGIN_PROCESSOR,
    ORIGIN_COMPILER,
    ORIGIN_RELEASE
} origin_fact;

/* {value: number of runs}, of the study's pool. Runs that did not record it are left out. */
json_t *origin_counts(const study *whole, origin_fact fact);

/* Whether the setups have unequal shares of the runs with some value. */
bool origin_is_lopsided(const study *whole, origin_fact fact);

/* The processors, compilers and releases, in sentences. */
const char *origin_text(const study *whole);

#endif
