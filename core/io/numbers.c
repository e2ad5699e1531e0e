/* Reading and writing numbers without the locale. */
#include "io/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DIGITS = 100, /* far more than decide a double */
    EXACT_DIGITS = 15,
    EXACT_POWER = 22
};

/* The integer `digits` times ten to the `exponent`. */
typedef struct decimal {
    char digits[MAX_DIGITS + 24];
    int count;
    long exponent;
} decimal;

static bool take_sign(span *word)
{
    if (span_length(*word) >= 3 && memcmp(word->begin, "\xe2\x88\x92", 3) == 0) {
        word->begin += 3; /* the typographic minus */
        return true;
    }
    if (word->begin < word->end && (*word->begin == '-' || *word->begin == '+'))
        return *word->begin++ == '-';
    return false;
}

static bool take_digits(span *word, char mark, decimal *number)
{
    bool any = false;
    bool fraction = false;
    for (; word->begin < word->end; word->begin++) {
        char c = *word->begin;
        if (c == mark && !fraction) {
            fraction = true;
            continue;
        }
        if (!is_digit(c))
            break;
        any = true;
        number->exponent -= fraction;
        if (number->count == MAX_DIGITS)
            number->exponent++;
        else if (number->count || c != '0')
            number->digits[number->count++] = c;
    }
    return any;
}

static bool take_exponent(span word, decimal *number)
{
    if (word.begin == word.end)
        return true;
    if (*word.begin != 'e' && *word.begin != 'E')
        return false;
    word.begin++;
    bool negative = take_sign(&word);
    if (word.begin == word.end)
        return false;
    long exponent = 0;
    for (; word.begin < word.end; word.begin++) {
        if (!is_digit(*word.begin))
            return false;
        if (exponent < 100000)
            exponent = 10 * exponent + (*word.begin - '0');
    }
    number->exponent += negative ? -exponent : exponent;
    return true;
}

static double to_double(decimal *number)
{
    if (number->count > EXACT_DIGITS || labs(number->exponent) > EXACT_POWER) {
        /* Without a decimal mark, strtod reads the same in every locale. */
        snprintf(number->digits + number->count, sizeof number->digits - (size_t)number->count,
                 "e%ld", number->exponent);
        return strtod(number->digits, NULL);
    }
    /* Both factors are exact, so one operation rounds correctly (Clinger 1990). */
    int64_t whole = 0;
    double power = 1;
    for (int i = 0; i < number->count; i++)
        whole = 10 * whole + (number->digits[i] - '0');
    for (long i = labs(number->exponent); i > 0; i--)
        power *= 10;
    return number->exponent < 0 ? (double)whole / power : (double)whole * power;
}

static bool parse(span word, char mark, double *result)
{
    decimal number;
    number.count = 0;
    number.exponent = 0;
    bool negative = take_sign(&word);
    if (!take_digits(&word, mark, &number) || !take_exponent(word, &number))
        return false;
    double value = to_double(&number);
    if (!isfinite(value))
        return false;
    *result = negative && value != 0 ? -value : value;
    return true;
}

bool ails_parse_number(const char *text, double *number)
{
    return parse(whole_span(text), '.', number);
}

/* Whether a number has the form 1,200 or 12.500, in which the mark may part thousands. */
static bool may_be_grouped(span word, char mark)
{
    take_sign(&word);
    size_t length = span_length(word);
    return length >= 5 && length <= 7 && word.end[-4] == mark && *word.begin != '0' &&
           is_digit(word.end[-3]) && is_digit(word.end[-2]);
}

void note_decimal_mark(decimal_marks *marks, span word)
{
    double number;
    if (!marks->point && memchr(word.begin, '.', span_length(word)))
        marks->point = parse(word, '.', &number) && !may_be_grouped(word, '.');
    if (!marks->comma && memchr(word.begin, ',', span_length(word)))
        marks->comma = parse(word, ',', &number) && !may_be_grouped(word, ',');
}

number_status read_number(span word, decimal_marks marks, double *number)
{
    bool commas = marks.comma && !marks.point;
    if (parse(word, '.', number))
        return commas && may_be_grouped(word, '.') ? AMBIGUOUS_NUMBER : NUMBER_READ;
    if (parse(word, ',', number))
        return !commas && may_be_grouped(word, ',') ? AMBIGUOUS_NUMBER : NUMBER_READ;
    return NOT_A_NUMBER;
}

bool explain_number(number_status status, span word, const char *context, const char *file,
                    long line, ails_error *error)
{
    if (status == AMBIGUOUS_NUMBER)
        return ails_error_set(error, file, line,
                              "%s: \"%.*s\" is ambiguous, as its mark may part decimals or "
                              "thousands; write it without a thousands separator, and use one "
                              "decimal mark throughout",
                              context, SHOWN(word));
    return ails_error_set(error, file, line, "%s: \"%.*s\" is not a number", context, SHOWN(word));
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
        int half = list_position("am|pm", to_plain_name(word).text);
        if (half < 0 || fields[0] > 12)
            return false;
        fields[0] = fields[0] % 12 + 12 * half;
    }
    *minutes = 60 * fields[0] + fields[1] + fields[2] / 60.0;
    return true;
}

bool read_answer(span word, double *number)
{
    int position = list_position("no|yes|false|true|n|y", to_plain_name(word).text);
    if (position >= 0)
        *number = position % 2;
    return position >= 0;
}

/* Replaces the locale's decimal mark, which may be several bytes long. */
static void use_decimal_point(char *text)
{
    char *mark = text + strspn(text, "-0123456789");
    size_t length = strcspn(mark, "0123456789");
    if (length == 0 || is_letter(*mark))
        return;
    *mark = '.';
    memmove(mark + 1, mark + length, strlen(mark + length) + 1);
}

ails_numeral ails_format_number(double number)
{
    ails_numeral numeral;
    for (int digits = EXACT_DIGITS; digits <= 17; digits++) {
        snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, number);
        use_decimal_point(numeral.text);
        double back;
        if (!ails_parse_number(numeral.text, &back) || back == number)
            break;
    }
    return numeral;
}

ails_numeral ails_format_decimals(double number, int least, int most)
{
    if (!(fabs(number) < 1e30))
        return ails_format_number(number);
    ails_numeral numeral;
    most = most > 12 ? 12 : most;
    snprintf(numeral.text, sizeof numeral.text, "%.*f", most, number);
    use_decimal_point(numeral.text);
    char *end = strchr(numeral.text, '\0');
    for (; most > least && most > 0 && end[-1] == '0'; most--)
        *--end = '\0';
    if (end[-1] == '.')
        end[-1] = '\0';
    if (numeral.text[0] == '-' && !strpbrk(numeral.text, "123456789"))
        memmove(numeral.text, numeral.text + 1, strlen(numeral.text));
    return numeral;
}
