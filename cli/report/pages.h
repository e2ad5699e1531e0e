/* The whole report. Each function takes one, and serves as a file writer. */
#ifndef AILS_REPORT_PAGES_H
#define AILS_REPORT_PAGES_H

#include "plots.h"

typedef struct study_report {
    analysis found;
    gallery plots;
} study_report;

/* One file, which runs no script and loads nothing. */
void write_html_report(FILE *stream, const void *content);

void write_text_report(FILE *stream, const void *content);

/* It is the same whatever the baseline. */
void write_json_report(FILE *stream, const void *content);

#endif
