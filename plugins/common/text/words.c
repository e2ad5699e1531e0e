#include "words.h"

#include <string.h>

span whole_span(const char *text)
{
    return (span){text, text + strlen(text)};
}

/* The name of what parts the thousands in a number such as "2 200" or "1,200.5"; else NULL. */
static const char *find_grouping(span word)
{
    static const char *const separators[][2] = {{" ", "a space"},
                                                {"\xc2\xa0", "a space"},
                                                {"\xe2\x80\xaf", "a space"},
                                                {"\xe2\x80\x89", "a space"},
                                                {"'", "an apostrophe"},
                                                {"’", "an apostrophe"},
                                                {",", "a comma"},
                                                {".", "a point"}};
    const char *first = word.begin + (span_length(word) && *word.begin == '-'), *at = first;
    while (at < word.end && is_digit(*at))
        at++;
    for (size_t i = 0; at > first && at - first <= 3 && i < sizeof separators / sizeof *separators;
         i++) {
        size_t length = strlen(separators[i][0]);
        if ((size_t)(word.end - at) >= length + 3 && memcmp(at, separators[i][0], length) == 0 &&
            is_digit(at[length]) && is_digit(at[length + 1]) && is_digit(at[length + 2]))
            return separators[i][1];
    }
    return NULL;
}

ails_number_status read_explained_number(span word, decimal_marks marks, double *number,
                                         ails_error *cause)
{
    ails_number_status status =
        ails_read_number(word.begin, span_length(word), marks.seen, number, cause);
    const char *separator = cause && status == AILS_NOT_A_NUMBER ? find_grouping(word) : NULL;
    if (separator)
        ails_error_set(
            cause, NULL, 0,
            "\"%.*s\" is not a number, as it has %s as a thousands separator; write it without",
            SHOWN(word), separator);
    return status;
}

bool explain_number(span word, decimal_marks marks, const char *context, const char *file,
                    long line, ails_error *error)
{
    ails_error cause = {""};
    read_explained_number(word, marks, &(double){0}, &cause);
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
