/* Reading and writing numbers without the locale. */
#include <ails/text.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NUMBER = 500, /* far more characters than decide a double */
    EXACT_DIGITS = 15
};

/* The bytes of the sign that a text begins with, which may be the typographic minus. */
static size_t sign_length(const char *text, size_t length)
{
    if (length >= 3 && memcmp(text, "\xe2\x88\x92", 3) == 0)
        return 3;
    return length > 0 && (*text == '-' || *text == '+');
}

/* The C library's way, for many digits or an exponent. NAN unless it takes all of the text. */
static double parse_slowly(const char *text, size_t length, char mark)
{
    char plain[LONGEST_NUMBER + 1] = "";
    for (size_t i = 0; i < length; i++) {
        if (i == LONGEST_NUMBER || (text[i] != mark && !strchr("0123456789eE+-", text[i])))
            return NAN;
        plain[i] = (char)(text[i] == mark ? '.' : text[i]);
    }
    char *end;
    locale_t standard = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    double value = strtod_l(plain, &end, standard);
    freelocale(standard);
    return end == plain + length ? value : NAN;
}

static bool parse(const char *text, size_t length, char mark, double *result)
{
    size_t at = sign_length(text, length), first = at, digits = 0;
    double value = 0, divisor = 1;
    for (bool fraction = false; at < length; at++) {
        if (text[at] == mark && !fraction) {
            fraction = true;
            continue;
        }
        if (text[at] < '0' || text[at] > '9')
            break;
        value = 10 * value + (text[at] - '0');
        divisor *= fraction ? 10 : 1;
        digits++;
    }
    /* While both are exact, one division rounds correctly (Clinger 1990). */
    value /= divisor;
    if (digits > EXACT_DIGITS || (digits > 0 && at < length))
        value = parse_slowly(text + first, length - first, mark);
    if (digits == 0 || !isfinite(value))
        return false;
    *result = first > 0 && *text != '+' && value != 0 ? -value : value;
    return true;
}

bool ails_parse_number(const char *text, double *number)
{
    return parse(text, strlen(text), '.', number);
}

/* Whether a number has the form 1,200 or 12.500, in which the mark may part thousands. */
static bool may_be_grouped(const char *text, size_t length, char mark)
{
    size_t sign = sign_length(text, length);
    return length - sign >= 5 && length - sign <= 7 && text[length - 4] == mark &&
           text[sign] != '0' && !memchr(text, 'e', length) && !memchr(text, 'E', length);
}

unsigned ails_decimal_mark(const char *text, size_t length)
{
    char mark = memchr(text, ',', length) ? ',' : '.';
    if (!memchr(text, mark, length) || may_be_grouped(text, length, mark) ||
        !parse(text, length, mark, &(double){0}))
        return 0;
    return mark == ',' ? AILS_DECIMAL_COMMA : AILS_DECIMAL_POINT;
}

ails_number_status ails_read_number(const char *text, size_t length, unsigned marks, double *number,
                                    ails_error *cause)
{
    int shown = length < 60 ? (int)length : 60;
    if (!parse(text, length, memchr(text, ',', length) ? ',' : '.', number)) {
        ails_error_set(cause, NULL, 0, "\"%.*s\" is not a number", shown, text);
        return AILS_NOT_A_NUMBER;
    }
    if (!may_be_grouped(text, length, marks == AILS_DECIMAL_COMMA ? '.' : ','))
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
