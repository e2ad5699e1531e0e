/* Reporting on study folders. */
#ifndef AILS_REPORT_REPORT_H
#define AILS_REPORT_REPORT_H

/* Merges the studies, prints the report, and writes its files into `output`. Returns the exit
 * status. */
int report_folders(const char *const *folders, int count, const char *output);

#endif
