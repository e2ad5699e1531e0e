/* A table of text, which prints on a terminal and as HTML, LaTeX or CSV. */
#ifndef AILS_REPORT_GRID_H
#define AILS_REPORT_GRID_H

#include "cli/study/pool.h"

typedef enum grid_content {
    GRID_TEXT,
    GRID_FIGURES /* right-aligned, and never a user's text */
} grid_content;

typedef struct grid_column {
    const char *group; /* a heading over the neighbors that share this pointer; may be NULL */
    const char *heading;
    grid_content content;
} grid_column;

typedef struct grid_cell {
    const char *text;
    bool strong;
} grid_cell;

typedef struct grid {
    pool *memory;
    const char *title, *note;
    grid_column *columns;
    grid_cell *cells; /* row by row */
    int column_count, cell_count;
    bool has_footer; /* the last row sums up the others */
} grid;

/* All columns come before the first cell. */
void grid_add_column(grid *table, const char *group, const char *heading, grid_content content);
void grid_add(grid *table, const char *text);
void grid_add_strong(grid *table, const char *text, bool strong);
int grid_rows(const grid *table);

/* In characters, as grid_write_text would print it. */
int grid_width(const grid *table);

void grid_write_text(FILE *stream, const grid *table, int most_rows);
void grid_write_html(FILE *stream, const grid *table);

/* These take a grid, and serve as file writers. */
void grid_write_latex(FILE *stream, const void *content);
void grid_write_csv(FILE *stream, const void *content);

/* <tag>text</tag>, where `tag` may hold attributes. */
void write_element(FILE *stream, const char *tag, const char *text);

#endif
