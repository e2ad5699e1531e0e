#include "tap.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int count, failures;

/* Ends the line with the caller's own format and arguments. */
#define FINISH_LINE(format)                                                                        \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vprintf(format, arguments);                                                                \
        va_end(arguments);                                                                         \
        putchar('\n');                                                                             \
        fflush(stdout);                                                                            \
    } while (0)

static bool begin_test(bool passed)
{
    failures += !passed;
    printf("%sok %d - ", passed ? "" : "not ", ++count);
    return passed;
}

bool tap_ok(bool passed, const char *format, ...)
{
    begin_test(passed);
    FINISH_LINE(format);
    return passed;
}

bool tap_equal(long long got, long long expected, const char *format, ...)
{
    bool passed = begin_test(got == expected);
    FINISH_LINE(format);
    if (!passed)
        tap_note("got %lld, expected %lld", got, expected);
    return passed;
}

bool tap_near(double got, double expected, double tolerance, const char *format, ...)
{
    bool passed = begin_test(got == expected || fabs(got - expected) <= tolerance);
    FINISH_LINE(format);
    if (!passed)
        tap_note("got %.17g, expected %.17g", got, expected);
    return passed;
}

bool tap_contains(const char *text, const char *part, const char *format, ...)
{
    bool passed = begin_test(text && strstr(text, part));
    FINISH_LINE(format);
    if (!passed)
        tap_note("\"%s\" is not in \"%s\"", part, text ? text : "(null)");
    return passed;
}

void tap_skip(const char *name, const char *reason)
{
    tap_ok(true, "%s # SKIP %s", name, reason);
}

void tap_note(const char *format, ...)
{
    printf("# ");
    FINISH_LINE(format);
}

void tap_bail(const char *format, ...)
{
    printf("Bail out! ");
    FINISH_LINE(format);
    exit(EXIT_FAILURE);
}

int tap_done(void)
{
    printf("1..%d\n", count);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
