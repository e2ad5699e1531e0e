/* What the runs say about their own making, which bears on how far the figures can be trusted. */
#ifndef AILS_REPORT_REMARKS_H
#define AILS_REPORT_REMARKS_H

#include "cli/study/study.h"
#include "words.h"

/* On runs by several releases or processors, on components that were idle in every run of a setup,
 * and on what components gave notice of. */
void add_remarks(const study *whole, sentences *remarks);

#endif
