/* Reading and writing numbers without the locale. */
#include <ails/text.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DIGITS = 100, /* far more than decide a double */
    EXACT_DIGITS = 15,
    EXACT_POWER = 22
};

/* What is left of the text. */
typedef struct span {
    const char *begin, *end;
} span;

/* The integer `digits` times ten to the `exponent`. */
typedef struct decimal {
    char digits[MAX_DIGITS + 24];
    int count;
    long exponent;
} decimal;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool take_sign(span *word)
{
    if (word->end - word->begin >= 3 && memcmp(word->begin, "\xe2\x88\x92", 3) == 0) {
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
    return parse((span){text, text + strlen(text)}, '.', number);
}

/* Whether a number has the form 1,200 or 12.500, in which the mark may part thousands. */
static bool may_be_grouped(span word, char mark)
{
    take_sign(&word);
    ptrdiff_t length = word.end - word.begin;
    return length >= 5 && length <= 7 && word.end[-4] == mark && *word.begin != '0' &&
           is_digit(word.end[-3]) && is_digit(word.end[-2]);
}

unsigned ails_decimal_mark(const char *text, size_t length)
{
    span word = {text, text + length};
    char mark = memchr(text, ',', length) ? ',' : '.';
    if (!memchr(text, mark, length) || may_be_grouped(word, mark) ||
        !parse(word, mark, &(double){0}))
        return 0;
    return mark == ',' ? AILS_DECIMAL_COMMA : AILS_DECIMAL_POINT;
}

ails_number_status ails_read_number(const char *text, size_t length, unsigned marks, double *number,
                                    ails_error *cause)
{
    span word = {text, text + length};
    int shown = length < 60 ? (int)length : 60;
    if (!parse(word, '.', number) && !parse(word, ',', number)) {
        ails_error_set(cause, NULL, 0, "\"%.*s\" is not a number", shown, text);
        return AILS_NOT_A_NUMBER;
    }
    if (!may_be_grouped(word, marks == AILS_DECIMAL_COMMA ? '.' : ','))
        return AILS_NUMBER_READ;
    ails_error_set(cause, NULL, 0,
                   "\"%.*s\" is ambiguous, as its mark may part decimals or thousands; write it "
                   "without a thousands separator, and use one decimal mark throughout",
                   shown, text);
    return AILS_AMBIGUOUS_NUMBER;
}

/* Replaces the locale's decimal mark, which may be several bytes long. */
static void use_decimal_point(char *text)
{
    char *mark = text + strspn(text, "-0123456789");
    size_t length = strcspn(mark, "0123456789");
    if (strchr("ein", *mark)) /* the end, an exponent, inf or nan */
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
