/* Writes the cells of a CSV row after its first. */
#ifndef AILS_COMMON_CSV_CELLS_H
#define AILS_COMMON_CSV_CELLS_H

#include <ails/text.h>
#include <math.h>

static inline void write_text(FILE *stream, const char *text)
{
    fputc(',', stream);
    ails_write_csv_text(stream, text);
}

static inline void write_figure(FILE *stream, double number, int decimals)
{
    fprintf(stream, ",%s", isfinite(number) ? ails_format_decimals(number, 0, decimals).text : "");
}

#endif
