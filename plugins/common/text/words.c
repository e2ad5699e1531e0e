#include "words.h"

#include <string.h>

span whole_span(const char *text)
{
    return (span){text, text + strlen(text)};
}

bool explain_number(span word, decimal_marks marks, const char *context, const char *file,
                    long line, ails_error *error)
{
    ails_error cause = {""};
    ails_read_number(word.begin, span_length(word), marks.seen, &(double){0}, &cause);
    return ails_error_set(error, file, line, "%s: %s", context, cause.message);
}

/* Up to `most` digits; -1 if there are fewer than `fewest`. */
static int take_field(span *word, int fewest, int most)
{
    int value = 0;
    int count = 0;
    for (; count < most && word->begin < word->end && is_digit(*word->begin); count++)
        value = 10 * value + (*word->begin++ - '0');
    return count < fewest ? -1 : value;
}

bool read_clock(span word, double *minutes)
{
    int fields[3] = {take_field(&word, 1, 3), -1, 0};
    for (int i = 1; i < 3 && word.begin < word.end && *word.begin == ':'; i++) {
        word.begin++;
        fields[i] = take_field(&word, 2, 2);
    }
    if (fields[0] < 0 || fields[1] < 0 || fields[1] > 59 || fields[2] < 0 || fields[2] > 59)
        return false;
    if (word.begin < word.end) {
        int half = ails_name_position("am|pm", to_plain_name(word).text);
        if (half < 0 || fields[0] > 12)
            return false;
        fields[0] = fields[0] % 12 + 12 * half;
    }
    *minutes = 60 * fields[0] + fields[1] + fields[2] / 60.0;
    return true;
}

bool read_answer(span word, double *number)
{
    int position = ails_name_position("no|yes|false|true|n|y", to_plain_name(word).text);
    if (position >= 0)
        *number = position % 2;
    return position >= 0;
}
