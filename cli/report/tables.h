/* The report's tables of results. One without rows has nothing to say, and is left out. */
#ifndef AILS_REPORT_TABLES_H
#define AILS_REPORT_TABLES_H

#include "analysis.h"
#include "grid.h"

grid summary_table(const analysis *found);
grid objective_table(const analysis *found);
grid drop_table(const analysis *found);
grid pace_table(const analysis *found);
grid test_table(const analysis *found);
grid variant_table(const analysis *found);
grid size_table(const analysis *found);

typedef enum instance_detail {
    INSTANCE_GAPS,  /* alone, with the best setup first */
    INSTANCE_COSTS, /* as in the paper */
    INSTANCE_ALL    /* and then the deviations, the pace and the objectives */
} instance_detail;

/* A row for each instance. */
grid instance_table(const analysis *found, instance_detail detail);

/* The most that a page has room for. */
instance_detail readable_detail(const analysis *found);

#endif
