/* Reporting on study folders. */
#ifndef AILS_REPORT_REPORT_H
#define AILS_REPORT_REPORT_H

#include "cli/cli.h"

/* Merges the studies, prints the report, and writes its files into `output`. It takes
 * --baseline, --target and --json from the arguments. Returns the exit status. */
int report_folders(const cli_arguments *arguments, const char *const *folders, int count,
                   const char *output);

#endif
