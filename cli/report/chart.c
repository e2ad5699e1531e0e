#include "chart.h"

#include "grid.h"

#include <math.h>

enum {
    WIDTH = 440,
    LEFT = 62,
    RIGHT = WIDTH - 20,
    TOP = 10,
    LINES_HEIGHT = 230,
    BOX_HEIGHT = 42,
    BELOW = 46,
    STYLES = 8
};

typedef struct canvas {
    FILE *stream;
    const chart *figure;
    int left, bottom;
} canvas;

void chart_add_series(chart *figure, const char *name, int style)
{
    figure->series =
        pool_grow(figure->memory, figure->series, figure->series_count, sizeof *figure->series);
    figure->series[figure->series_count++] = (chart_series){.name = name, .style = style % STYLES};
}

chart_point *chart_add_point(chart *figure, double x, double y)
{
    if (!isfinite(x) || !isfinite(y))
        return NULL;
    axis_include(&figure->x, x);
    axis_include(&figure->y, y);
    chart_series *series = &figure->series[figure->series_count - 1];
    series->points = pool_grow(figure->memory, series->points, series->count, sizeof(chart_point));
    series->points[series->count] = (chart_point){x, y, {NAN, NAN}};
    return &series->points[series->count++];
}

static double across(const canvas *area, double x)
{
    return area->left + (RIGHT - area->left) * axis_share(&area->figure->x, x);
}

static double down(const canvas *area, double y)
{
    return area->bottom - (area->bottom - TOP) * axis_share(&area->figure->y, y);
}

static void write_label(const canvas *area, double x, double y, const char *attributes,
                        const char *text)
{
    write_element(
        area->stream,
        pool_text(area->figure->memory, "text x=\"%.1f\" y=\"%.1f\" %s", x, y, attributes), text);
}

static const char *tick_text(pool *memory, const axis *line, double value)
{
    if (line->scale == SCALE_NAMED)
        return line->names[(int)value];
    if (line->high >= 1e7 && line->high > 2 * line->low && value != 0)
        return pool_text(memory, "%gM", value / 1e6);
    return line->high >= 1e5 && value != 0 ? pool_text(memory, "%gk", value / 1e3)
                                           : pool_text(memory, "%g", value);
}

static void begin_figure(const canvas *area)
{
    const chart *figure = area->figure;
    fputs("<figure>", area->stream);
    write_element(area->stream, "h3", figure->title);
    fprintf(area->stream, "<svg viewBox=\"0 0 %d %d\" role=\"img\">", WIDTH, area->bottom + BELOW);
    write_element(area->stream, "title", figure->title);
    for (int index = 0; index < figure->x.tick_count; index++) {
        double x = across(area, figure->x.ticks[index]);
        fprintf(area->stream, "<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x, TOP, area->bottom);
        write_label(area, x, area->bottom + 17, "class=\"middle\"",
                    tick_text(figure->memory, &figure->x, figure->x.ticks[index]));
    }
    for (int index = 0; index < figure->y.tick_count; index++) {
        double y = down(area, figure->y.ticks[index]);
        fprintf(area->stream, "<path class=\"grid\" d=\"M%d %.1fH%d\"/>", area->left, y, RIGHT);
        write_label(area, area->left - 6, y + 4, "class=\"end\"",
                    tick_text(figure->memory, &figure->y, figure->y.ticks[index]));
    }
    fprintf(area->stream, "<path class=\"axis\" d=\"M%d %dV%dH%d\"/>", area->left, TOP,
            area->bottom, RIGHT);
    write_label(area, (area->left + RIGHT) / 2.0, area->bottom + 38, "class=\"middle\"",
                figure->x.label);
    if (figure->y.label)
        write_label(area, -(TOP + area->bottom) / 2.0, 12,
                    "class=\"middle\" transform=\"rotate(-90)\"", figure->y.label);
}

static void end_figure(const canvas *area)
{
    write_element(area->stream, "figcaption", area->figure->note);
    fputs("</figure>\n", area->stream);
}

static void write_series(const canvas *area, const chart_series *series)
{
    FILE *stream = area->stream;
    fprintf(stream, "\n<g class=\"s%d\"><polyline class=\"line\" points=\"", series->style);
    for (int index = 0; index < series->count; index++)
        fprintf(stream, "%.1f,%.1f ", across(area, series->points[index].x),
                down(area, series->points[index].y));
    fputs("\"/>", stream);
    for (int index = 0; (area->figure->markers || series->count == 1) && index < series->count;
         index++) {
        const chart_point *point = &series->points[index];
        double x = across(area, point->x);
        fprintf(stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"/>", x, down(area, point->y));
        if (!isnan(point->range.low))
            fprintf(stream, "<path d=\"M%.1f %.1fh8m-4 0V%.1fm-4 0h8\"/>", x - 4,
                    down(area, point->range.low), down(area, point->range.high));
    }
    fputs("</g>", stream);
}

void chart_write_lines(FILE *stream, chart *figure)
{
    if (!figure->y.used)
        return;
    axis_fit(&figure->x);
    axis_fit(&figure->y);
    canvas area = {stream, figure, LEFT, TOP + LINES_HEIGHT};
    begin_figure(&area);
    for (int index = 0; index < figure->series_count; index++)
        write_series(&area, &figure->series[index]);
    fputs("</svg><ul class=\"legend\">", stream);
    for (int index = 0; index < figure->series_count; index++) {
        if (figure->series[index].count == 0)
            continue;
        fprintf(stream,
                "<li><svg viewBox=\"0 0 30 8\" class=\"s%d\"><path class=\"line\" d=\"M0 "
                "4h30\"/></svg>",
                figure->series[index].style);
        write_element(stream, "span", figure->series[index].name);
        fputs("</li>", stream);
    }
    fputs("</ul>", stream);
    end_figure(&area);
}

static void write_box(const canvas *area, const chart_series *series, int top)
{
    double *values = pool_array(area->figure->memory, (size_t)series->count, sizeof *values);
    for (int index = 0; index < series->count; index++)
        values[index] = series->points[index].x;
    sort_numbers(values, series->count);
    double x[5];
    for (int quarter = 0; quarter <= 4; quarter++)
        x[quarter] = across(area, quantile_of(values, series->count, quarter / 4.0));
    write_label(area, area->left + 5, top + 14, "class=\"name\"", series->name);
    int middle = top + 28;
    fprintf(area->stream,
            "\n<g class=\"s%d\"><path d=\"M%.1f %dv8m0-4H%.1fM%.1f %dH%.1fm0-4v8\"/>"
            "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"16\"/>"
            "<path class=\"median\" d=\"M%.1f %dv16\"/></g>",
            series->style, x[0], middle - 4, x[1], x[3], middle, x[4], x[1], middle - 8,
            x[3] - x[1], x[2], middle - 8);
}

void chart_write_boxes(FILE *stream, chart *figure)
{
    if (!figure->y.used)
        return;
    axis_fit(&figure->x);
    canvas area = {stream, figure, WIDTH - RIGHT, TOP + BOX_HEIGHT * figure->series_count + 4};
    begin_figure(&area);
    for (int index = 0; index < figure->series_count; index++)
        if (figure->series[index].count > 0)
            write_box(&area, &figure->series[index], TOP + BOX_HEIGHT * index);
    fputs("</svg>", stream);
    end_figure(&area);
}
