/* Recognises an instance's format, and does for every reader what they have in common. */
#include "io/reader.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool fail_at(reader *input, long line, const char *format, ...)
{
    ails_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    input->builder->line = line;
    return builder_fail(input->builder, "%s", cause.message);
}

void notify(reader *input, long line, const char *format, ...)
{
    if (!input->options.notice)
        return;
    ails_error notice;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.message, sizeof notice.message, format, arguments);
    va_end(arguments);
    ails_error_set(&notice, input->builder->file, line, "%s", notice.message);
    input->options.notice(input->options.context, notice.message);
}

void *scratch(reader *input, size_t count, size_t size)
{
    return builder_allocate(input->builder, &input->builder->scratch, count, size);
}

bool add_node(reader *input, long line, int id, const char *label, double demand, bool depot)
{
    ails_builder *builder = input->builder;
    char digits[16];
    if (!label) {
        snprintf(digits, sizeof digits, "%d", id);
        label = digits;
    }
    if (depot && demand != 0 && !isnan(demand))
        return fail_at(input, line, "node %s is a depot, but has a demand of %s", label,
                       ails_format_number(demand).text);
    builder->line = line;
    return (depot ? ails_add_depot(builder, label) : ails_add_customer(builder, label, demand)) >=
           0;
}

bool add_type(reader *input, long line, ails_vehicle_spec spec)
{
    spec.size = sizeof spec;
    input->builder->line = line;
    return ails_add_vehicle_type(input->builder, &spec) >= 0;
}

bool to_count(reader *input, long line, double number, int limit, const char *what, int *count)
{
    if (!(number >= 0) || number != floor(number))
        return fail_at(input, line, "%s must be a whole number, 0 or more, not %s", what,
                       ails_format_number(number).text);
    if (number > limit)
        return fail_at(input, line, "%s is %s, above the limit of %d", what,
                       ails_format_number(number).text, limit);
    *count = (int)number;
    return true;
}

bool to_vehicle_count(reader *input, long line, double number, int *count)
{
    return to_count(input, line, number > AILS_UNLIMITED ? AILS_UNLIMITED : number, AILS_UNLIMITED,
                    "the number of vehicles", count);
}

bool add_data(reader *input, long line, const char *name, const char *spelling,
              ails_data_shape shape, int columns, const double *values)
{
    input->builder->line = line;
    builder_add_data(input->builder, name, spelling, shape, columns, values);
    return !input->builder->failed;
}

bool check_window(reader *input, long line, double opens, double closes)
{
    return !(closes < opens) || fail_at(input, line, "the time window closes before it opens");
}

double *new_access_table(reader *input, long line)
{
    const ails_builder *builder = input->builder;
    size_t count = (size_t)builder->built->view.type_count * (size_t)builder->place_count;
    if (count <= (size_t)AILS_MAX_MATRIX_PLACES * AILS_MAX_MATRIX_PLACES)
        return scratch(input, count, sizeof(double));
    fail_at(input, line, "with site access, types times nodes may be %d squared at most",
            AILS_MAX_MATRIX_PLACES);
    return NULL;
}

/* Makes spaces of what only looks like one, and of a spreadsheet's commas around sections. */
static void blank_out_separators(char *text)
{
    for (char *at = text; (at = strstr(at, "\xc2\xa0"));)
        at[0] = at[1] = ' ';
    if (strstr(text, "_SECTION,,") || strstr(text, "_SECTION,\n"))
        for (char *at = text; (at = strchr(at, ','));)
            *at = ' ';
}

static decimal_marks survey_marks(span text)
{
    decimal_marks marks = {0};
    if (!memchr(text.begin, ',', span_length(text)))
        return marks;
    cursor at = {text};
    for (span line, word; next_line(&at, &line);)
        if (!is_letter(*line.begin))
            while (next_word(&line, &word))
                note_decimal_mark(&marks, word);
    return marks;
}

/* The formats without keywords are told apart by their first line of numbers. */
static bool read_by_first_numbers(reader *input)
{
    cursor at = {input->text};
    span line, word;
    if (!next_line(&at, &line))
        return fail_at(input, 0, "the file is empty");
    if (strncmp(line.begin, "Route #", 7) == 0)
        return fail_at(input, 0, "this is a solution, not an instance");
    at = (cursor){input->text};
    skip_titles(&at);
    int count = 0;
    if (next_line(&at, &line))
        while (next_word(&line, &word))
            count++;
    if (count == 1)
        return read_taillard(input);
    if (count >= 4 && count <= 6)
        return read_prins(input);
    return fail_at(input, 0,
                   "the format is not recognised: it is not VRPLIB (no DIMENSION), Solomon's, "
                   "Taillard's or Prins's, nor a CSV table with headings such as id, x, y, demand");
}

static bool read_any(reader *input, char *text)
{
    const ails_read_options *options = &input->options;
    bool vrplib = is_vrplib(input->text);
    bool solomon = !vrplib && is_solomon(input->text);
    if (!vrplib && !solomon && (options->fleet || is_csv(input->text)))
        return read_csv(input);
    if (options->fleet || options->matrix || options->durations)
        return fail_at(input, 0, "a separate fleet or matrix goes only with a CSV table of stops");
    blank_out_separators(text);
    input->marks = survey_marks(input->text);
    if (vrplib)
        return read_vrplib(input);
    return solomon ? read_solomon(input) : read_by_first_numbers(input);
}

static bool settle_speed(reader *input)
{
    const model *built = input->builder->built;
    double speed = input->options.speed != 0 ? input->options.speed : input->speed;
    if (speed == 0)
        return !built->clock || ails_find_data(&built->view, "duration") ||
               !(ails_find_data(&built->view, "time_window") ||
                 ails_find_data(&built->view, "vehicles_max_duration")) ||
               fail_at(input, 0,
                       "times are given by the clock, so driving needs a time too: give a speed "
                       "per hour (--speed) or a matrix of minutes (--durations)");
    if (!(speed > 0 && speed <= AILS_MAX_MAGNITUDE))
        return fail_at(input, 0, "the speed must be above 0");
    if (built->clock)
        speed /= 60;
    return add_data(input, 0, "speed", "speed", AILS_WHOLE, 1, &speed);
}

static void settle_rounding(reader *input)
{
    ails_instance *view = &input->builder->built->view;
    ails_rounding rounding = input->options.rounding;
    if (rounding == AILS_ROUND_BY_FORMAT)
        return;
    view->rounded = rounding == AILS_ROUND_NEAREST;
    view->truncated = rounding == AILS_ROUND_DIMACS;
    if (view->metric == AILS_EUCLIDEAN_CEILING || view->metric == AILS_EUCLIDEAN_FLOOR)
        view->metric = AILS_EUCLIDEAN;
    if (!view->rounded && (view->metric == AILS_TSPLIB_GEO || view->metric == AILS_TSPLIB_ATT))
        notify(input, 0, "GEO and ATT distances are whole by definition, so they stay rounded");
}

static void name_after_file(reader *input)
{
    const char *slash = strrchr(input->file, '/');
    const char *name = slash ? slash + 1 : input->file;
    const char *dot = strrchr(name, '.');
    char stem[256];
    snprintf(stem, sizeof stem, "%.*s", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    if (is_utf8(stem, strlen(stem)))
        ails_set_name(input->builder, stem);
}

ails_instance *ails_read_instance(const char *path, const ails_read_options *options,
                                  ails_error *error)
{
    if (options && options->size != sizeof *options) {
        ails_error_set(error, NULL, 0, "the options' `size` is not one that this library knows");
        return NULL;
    }
    size_t length;
    ails_error guess;
    char *text = ails_read_noted_text(path, &length, &guess, error);
    if (!text)
        return NULL;
    if (*guess.message && options && options->notice)
        options->notice(options->context, guess.message);
    reader input = {input_name(path), {text, text + length}, .builder = ails_builder_new()};
    if (options)
        input.options = *options;
    if (input.builder) {
        input.builder->file = input.file;
        name_after_file(&input);
        if (read_any(&input, text) && settle_speed(&input))
            settle_rounding(&input);
    }
    free(text);
    return ails_build(input.builder, error);
}
