/* The report's plots, as HTML figures. */
#ifndef AILS_REPORT_PLOTS_H
#define AILS_REPORT_PLOTS_H

#include "analysis.h"

/* The analysis must have a common instance. */
void write_plots(FILE *stream, const analysis *found);

#endif
