/* The result in plain words. */
#ifndef AILS_REPORT_VERDICT_H
#define AILS_REPORT_VERDICT_H

#include "analysis.h"
#include "words.h"

typedef struct verdict {
    const char *headline;
    sentences findings; /* by how much, and how sure */
    sentences cautions;
    const char *scope;  /* what was run */
    const char *origin; /* and on what */
} verdict;

verdict verdict_of(const analysis *found);

#endif
