/* What a reader must know before trusting the verdict. */
#ifndef AILS_REPORT_CAUTIONS_H
#define AILS_REPORT_CAUTIONS_H

#include "analysis.h"
#include "words.h"

sentences cautions_about(const analysis *found);

#endif
