/* Words and numbers within a longer text, for the readers of formats. */
#ifndef AILS_COMMON_WORDS_H
#define AILS_COMMON_WORDS_H

#include <ails/text.h>

enum {
    NAME_ROOM = sizeof(ails_plain_name)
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

typedef ails_plain_name plain_name;

static inline plain_name to_plain_name(span text)
{
    return ails_to_plain_name(text.begin, span_length(text));
}

/* Whether a plain name is in a list such as "demand|quantity". */
static inline bool is_listed(const char *list, const char *name)
{
    return ails_name_position(list, name) >= 0;
}

/* The same for any text, by its plain name. */
static inline bool reads_as(const char *list, const char *text)
{
    return is_listed(list, to_plain_name(whole_span(text)).text);
}

/* What a text's numbers show about its decimal mark. */
typedef struct decimal_marks {
    unsigned seen;
} decimal_marks;

static inline void note_decimal_mark(decimal_marks *marks, span word)
{
    marks->seen |= ails_decimal_mark(word.begin, span_length(word));
}

static inline ails_number_status read_number(span word, decimal_marks marks, double *number)
{
    return ails_read_number(word.begin, span_length(word), marks.seen, number, NULL);
}

/* As read_number. `cause`, unless NULL, is told why it was not read. */
ails_number_status read_explained_number(span word, decimal_marks marks, double *number,
                                         ails_error *cause);

/* Says why read_number refused `word`, after `context`, such as its section. Returns false. */
bool explain_number(span word, decimal_marks marks, const char *context, const char *file,
                    long line, ails_error *error);

/* 08:30, 8:30:15 or 2:30 pm, as minutes. */
bool read_clock(span word, double *minutes);

/* yes, no, true or false, as 1 or 0. */
bool read_answer(span word, double *number);

#endif
