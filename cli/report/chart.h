/* Charts as HTML figures with inline SVG. The page's style sheet colours the classes s0 to s7. */
#ifndef AILS_REPORT_CHART_H
#define AILS_REPORT_CHART_H

#include "axis.h"
#include "statistics.h"

typedef struct chart_point {
    double x, y;
    interval range; /* drawn as a whisker in a chart with markers, unless NAN */
} chart_point;

typedef struct chart_series {
    const char *name;
    int style;
    chart_point *points;
    int count;
} chart_series;

typedef struct chart {
    pool *memory;
    const char *title, *note;
    axis x, y;
    bool markers;
    chart_series *series;
    int series_count;
} chart;

void chart_add_series(chart *figure, const char *name, int style);

/* Adds to the last series, and returns the point. One that is not finite is dropped: NULL. */
chart_point *chart_add_point(chart *figure, double x, double y);

/* Neither draws anything without points. The second draws each series' x values as a box. */
void chart_write_lines(FILE *stream, chart *figure);
void chart_write_boxes(FILE *stream, chart *figure);

#endif
