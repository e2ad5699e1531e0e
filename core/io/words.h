/* Words and numbers in the input, whatever the locale. */
#ifndef AILS_CORE_WORDS_H
#define AILS_CORE_WORDS_H

#include <ails/text.h>

enum {
    NAME_ROOM = 64
};

/* A piece of a longer text. */
typedef struct span {
    const char *begin, *end;
} span;

static inline size_t span_length(span text)
{
    return (size_t)(text.end - text.begin);
}

/* The two arguments for "%.*s", cut to a length that suits a message. */
#define SHOWN(text) (int)(span_length(text) < 60 ? span_length(text) : 60), (text).begin

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

span whole_span(const char *text);
bool is_utf8(const char *text, size_t length);

/* How messages call the file at a path. */
const char *input_name(const char *path);

/* A name in lower case, with one `_` between words: "Fixed cost" is "fixed_cost". */
typedef struct plain_name {
    char text[NAME_ROOM];
} plain_name;
plain_name to_plain_name(span text);

/* The position of `name` in a list such as "demand|quantity", or -1. */
int list_position(const char *list, const char *name);

static inline bool is_listed(const char *list, const char *name)
{
    return list_position(list, name) >= 0;
}

/* Letters changed, added, dropped or swapped, ignoring case. */
int edit_distance(const char *left, const char *right);

/* What a text's numbers show about its decimal mark. */
typedef struct decimal_marks {
    bool point, comma;
} decimal_marks;
void note_decimal_mark(decimal_marks *marks, span word);

typedef enum number_status {
    NUMBER_READ,
    NOT_A_NUMBER,
    AMBIGUOUS_NUMBER /* 1,200 where the comma may part thousands; or 1.200 */
} number_status;

/* A number with either decimal mark. */
number_status read_number(span word, decimal_marks marks, double *number);

/* Says why `word` is no number, after `context`, such as the column. Returns false. */
bool explain_number(number_status status, span word, const char *context, const char *file,
                    long line, ails_error *error);

/* 08:30, 8:30:15 or 2:30 pm, as minutes. */
bool read_clock(span word, double *minutes);

/* yes, no, true or false, as 1 or 0. */
bool read_answer(span word, double *number);

#endif
