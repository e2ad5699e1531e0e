#include "pages.h"

#include "details.h"
#include "tables.h"
#include "verdict.h"

#include <limits.h>
#include <string.h>

enum {
    LINE_WIDTH = 100,
    TABLE_WIDTH = 160,
    MOST_ROWS = 40,
    MOST_FAILURE_ROWS = 10
};

static void write_paragraph(FILE *stream, const char *text)
{
    for (int column = 0; *text;) {
        int length = (int)strcspn(text, " ");
        if (column > 0) {
            bool full = column + length >= LINE_WIDTH;
            fputs(full ? "\n  " : " ", stream);
            column = full ? 2 : column + 1;
        }
        column += fprintf(stream, "%.*s", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', stream);
}

static void write_paragraphs(FILE *stream, sentences list)
{
    for (int index = 0; index < list.count; index++)
        write_paragraph(stream, list.items[index]);
}

static void write_table(FILE *stream, grid table, int most_rows)
{
    if (grid_rows(&table) == 0)
        return;
    fprintf(stream, "\n%s\n", table.title);
    grid_write_text(stream, &table, most_rows);
}

static void write_if_narrow(FILE *stream, grid table)
{
    if (grid_width(&table) <= TABLE_WIDTH)
        write_table(stream, table, MOST_ROWS);
    else if (grid_rows(&table) > 0)
        fprintf(stream, "\n%s: see report.html\n", table.title);
}

void write_text_report(FILE *stream, const void *content)
{
    const analysis *found = &((const study_report *)content)->found;
    verdict result = verdict_of(found);
    write_paragraph(stream, result.headline);
    fputc('\n', stream);
    write_paragraphs(stream, result.findings);
    write_paragraphs(stream, result.cautions);
    write_paragraph(stream, result.scope);
    write_paragraph(stream, result.origin);
    for (size_t index = 0; index < json_array_size(found->whole->commands); index++)
        fprintf(stream, "Command: %s\n",
                json_string_value(json_array_get(found->whole->commands, index)));
    write_table(stream, summary_table(found), MOST_ROWS);
    write_table(stream, objective_table(found), MOST_ROWS);
    write_table(stream, drop_table(found), INT_MAX);
    write_table(stream, test_table(found), MOST_ROWS);
    write_table(stream, variant_table(found), MOST_ROWS);
    write_table(stream, size_table(found), MOST_ROWS);
    write_table(stream, pace_table(found), MOST_ROWS);
    write_if_narrow(stream, instance_table(found, readable_detail(found)));
    write_table(stream, failure_table(found), MOST_FAILURE_ROWS);
    write_if_narrow(stream, difference_table(found));
    write_table(stream, operator_table(found), MOST_ROWS);
    /* The tables have pushed it off the screen by now. */
    fputc('\n', stream);
    write_paragraph(stream, result.headline);
}
