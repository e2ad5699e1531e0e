/* The Test Anything Protocol for test programs: make assertions, then `return tap_done()`.
 *
 * SOURCE_DIR and BUILD_DIR are the absolute paths of the two trees, as string literals. */
#ifndef AILS_TESTS_TAP_H
#define AILS_TESTS_TAP_H

#include <ails/base.h>

/* Each of these reports one test, named as by printf, and returns whether it passed. */
bool tap_ok(bool passed, const char *format, ...) AILS_PRINTF(2, 3);
bool tap_equal(long long got, long long expected, const char *format, ...) AILS_PRINTF(3, 4);
bool tap_near(double got, double expected, double tolerance, const char *format, ...)
    AILS_PRINTF(4, 5);
bool tap_contains(const char *text, const char *part, const char *format, ...) AILS_PRINTF(3, 4);

void tap_skip(const char *name, const char *reason);
void tap_note(const char *format, ...) AILS_PRINTF(1, 2);

/* Ends the program as failed, when the tests cannot go on. */
_Noreturn void tap_bail(const char *format, ...) AILS_PRINTF(1, 2);

/* Prints the plan and returns the exit status. */
int tap_done(void);

#endif
