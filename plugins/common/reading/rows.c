#include "rows.h"

#include <string.h>

enum {
    MAX_ID = 1000000000
};

/* A spreadsheet adds the semicolons and quotes. */
static bool is_separator(char c)
{
    return (unsigned char)c <= ' ' || c == ';' || c == '"';
}

span trim(span text)
{
    while (text.begin < text.end && is_separator(*text.begin))
        text.begin++;
    while (text.begin < text.end && is_separator(text.end[-1]))
        text.end--;
    return text;
}

static span without_comment(span line)
{
    const char *hash = memchr(line.begin, '#', span_length(line));
    if (hash)
        line.end = hash;
    for (const char *at = line.begin; (at = memchr(at, '/', (size_t)(line.end - at))); at++)
        if (at + 1 < line.end && at[1] == '/')
            return (span){line.begin, at};
    return line;
}

bool next_line(cursor *at, span *line)
{
    while (at->rest.begin < at->rest.end) {
        const char *end = memchr(at->rest.begin, '\n', span_length(at->rest));
        *line = trim(without_comment((span){at->rest.begin, end ? end : at->rest.end}));
        at->rest.begin = end ? end + 1 : at->rest.end;
        at->line++;
        if (line->begin < line->end)
            return true;
    }
    return false;
}

bool next_word(span *line, span *word)
{
    const char *at = line->begin;
    while (at < line->end && is_separator(*at))
        at++;
    word->begin = at;
    while (at < line->end && !is_separator(*at))
        at++;
    line->begin = word->end = at;
    if (span_length(*word) > 1 && at[-1] == ',')
        word->end--;
    return word->begin < word->end;
}

static bool has_text(span line)
{
    double number;
    for (span word; next_word(&line, &word);)
        if (read_number(word, (decimal_marks){0}, &number) == AILS_NOT_A_NUMBER)
            return true;
    return false;
}

void skip_titles(cursor *at)
{
    cursor ahead = *at;
    for (span line; next_line(&ahead, &line) && has_text(line);)
        *at = ahead;
}

bool read_special(span word, double *number)
{
    plain_name name = to_plain_name(word);
    if ((span_length(word) == 1 && *word.begin == '-') || is_listed("nan|na", name.text))
        *number = NAN;
    else if (is_listed("inf|infinity|unlimited", name.text))
        *number = *word.begin == '-' ? -INFINITY : INFINITY;
    else
        return false;
    return true;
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

reader open_rows(const ails_source *source, ails_builder *builder)
{
    reader input = open_reader(source, builder);
    blank_out_separators(source->text);
    input.marks = survey_marks(input.text);
    return input;
}

void measure_first_rows(span text, int widths[2])
{
    cursor at = {text};
    int found = widths[0] = widths[1] = 0;
    for (span line, word; found < 2 && next_line(&at, &line);) {
        char copy[1024]; /* far more than any format's first rows */
        snprintf(copy, sizeof copy, "%.*s", (int)fmin(sizeof copy, (double)span_length(line)),
                 line.begin);
        blank_out_separators(copy);
        line = whole_span(copy);
        if (found == 0 && has_text(line))
            continue;
        while (next_word(&line, &word))
            widths[found]++;
        found += widths[found] > 0;
    }
}

/* Nearly every word of a large file is a few digits and perhaps a point, and is read here at once.
 * With up to 15 digits both terms of the quotient are exact, so it rounds correctly. */
static bool read_short_number(span word, decimal_marks marks, double *value)
{
    if (span_length(word) > 15 || !is_digit(*word.begin))
        return false;
    int64_t digits = 0, power = 0;
    for (const char *at = word.begin; at < word.end; at++)
        if (is_digit(*at)) {
            digits = 10 * digits + (*at - '0');
            power *= 10;
        } else if (*at == '.' && !power && !(marks.seen & AILS_DECIMAL_COMMA)) {
            power = 1;
        } else {
            return false;
        }
    *value = power ? (double)digits / (double)power : (double)digits;
    return true;
}

static bool read_value(reader *input, span word, const char *context, long line, double *value)
{
    if (read_short_number(word, input->marks, value) ||
        read_number(word, input->marks, value) == AILS_NUMBER_READ || read_special(word, value))
        return true;
    plain_name name = to_plain_name(whole_span(context));
    if ((strstr(name.text, "time") || strstr(name.text, "duration")) && read_clock(word, value)) {
        ails_set_clock(input->builder);
        return true;
    }
    ails_error cause;
    explain_number(word, input->marks, context, NULL, 0, &cause);
    return fail_at(input, line, "%s", cause.message);
}

bool read_rows(reader *input, cursor at, const char *context, rows *result)
{
    *result = (rows){0};
    span line, word;
    for (cursor ahead = at; next_line(&ahead, &line); result->count++)
        while (next_word(&line, &word))
            result->value_count++;
    row *next_row = scratch(input, (size_t)result->count, sizeof *next_row);
    double *next_value = scratch(input, result->value_count, sizeof *next_value);
    if (!next_row || !next_value)
        return false;
    result->at = next_row;
    result->values = next_value;
    for (; next_line(&at, &line); next_row++) {
        *next_row = (row){next_value, 0, at.line};
        for (; next_word(&line, &word); next_row->count++)
            if (!read_value(input, word, context, at.line, next_value++))
                return false;
    }
    return true;
}

bool check_width(reader *input, const row *values, int count, const char *what)
{
    return values->count == count ||
           fail_at(input, values->line, "expected %d number%s (%s), but found %d", count,
                   count == 1 ? "" : "s", what, values->count);
}

bool check_distances(reader *input, const row *first, int count, size_t diagonal_step)
{
    size_t index = 0;
    for (const row *at = first; at < first + count; at++)
        for (int i = 0; i < at->count; i++, index++) {
            double value = at->values[i];
            if (!(value >= 0 && value <= AILS_MAX_MAGNITUDE) && value != INFINITY &&
                !(diagonal_step && index % diagonal_step == 0))
                return fail_at(input, at->line, "a matrix holds numbers from 0 to 1e15, not %s",
                               ails_format_number(value).text);
        }
    return true;
}

int lowest_id(const row *first, int count)
{
    double lowest = INFINITY;
    for (int i = 0; i < count; i++)
        lowest = fmin(lowest, first[i].values[0]);
    return lowest >= 0 && lowest <= MAX_ID ? (int)lowest : 1;
}

const row **index_rows(reader *input, const row *first, int count, int base, int slots,
                       const char *noun)
{
    const row **index = scratch(input, (size_t)slots, sizeof(void *));
    for (const row *at = first; index && at < first + count; at++) {
        double slot = at->values[0] - base;
        if (!(slot >= 0 && slot < slots) || slot != floor(slot)) {
            fail_at(input, at->line, "there is no %s %s: the ids of %d %ss run from %d to %d", noun,
                    ails_format_number(at->values[0]).text, slots, noun, base, base + slots - 1);
            return NULL;
        }
        if (index[(int)slot]) {
            fail_at(input, at->line, "%s %d is given twice, first on line %ld", noun,
                    base + (int)slot, index[(int)slot]->line);
            return NULL;
        }
        index[(int)slot] = at;
    }
    return index;
}
