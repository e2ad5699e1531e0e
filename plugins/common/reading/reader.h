/* What the readers of instances share. Every fault goes to the builder, which keeps the first; a
 * function that returns false or NULL has recorded one. */
#ifndef AILS_COMMON_READER_H
#define AILS_COMMON_READER_H

#include "../text/words.h"

#include <ails/format.h>

typedef struct reader {
    const char *file; /* the one that lines are counted in; a reader of several changes it */
    span text;
    const ails_read_options *options;
    ails_builder *builder;
    const ails_instance *draft;
    decimal_marks marks;
    double speed; /* as the input gives it, or 0 */
} reader;

reader open_reader(const ails_source *source, ails_builder *builder);

static inline span source_text(const ails_source *source)
{
    return (span){source->text, source->text + source->length};
}

/* Makes a line the origin of what follows, and returns the builder. */
ails_builder *at_line(reader *input, long line);

bool fail_at(reader *input, long line, const char *format, ...) AILS_PRINTF(3, 4);
void notify(reader *input, long line, const char *format, ...) AILS_PRINTF(3, 4);

/* Zeroed memory that lasts until the instance is built. */
void *scratch(reader *input, size_t count, size_t size);

/* Adds a customer, or a depot after checking that it has no demand. A NULL label is the id. */
bool add_node(reader *input, long line, int id, const char *label, double demand, bool depot);

bool add_type(reader *input, long line, ails_vehicle_spec spec);

/* A number of vehicles, where a huge one means no limit. */
bool to_vehicle_count(reader *input, long line, double number, int *count);

/* A count in a header: whole, and from 0 to `limit`. */
bool to_count(reader *input, long line, double number, int limit, const char *what, int *count);

bool add_data(reader *input, long line, const char *name, const char *spelling,
              ails_data_shape shape, int columns, const double *values);

bool check_window(reader *input, long line, double opens, double closes);

/* Zeros for each type and place, unless that would pass the limit on a matrix. */
double *new_access_table(reader *input, long line);

/* Comes last: adds the input's speed, unless the options replace it. Fails if clock times need one
 * and there is none. */
bool add_speed(reader *input);

#endif
