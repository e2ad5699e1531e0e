/* The report's tables. One without rows has nothing to say, and is left out. */
#ifndef AILS_REPORT_TABLES_H
#define AILS_REPORT_TABLES_H

#include "analysis.h"
#include "grid.h"

grid summary_table(const analysis *found);
grid test_table(const analysis *found);

/* A row for each instance, as in the paper; or only its gaps. */
grid instance_table(const analysis *found, bool only_gaps);

grid difference_table(const analysis *found);
grid operator_table(const analysis *found);
grid failure_table(const analysis *found);

#endif
