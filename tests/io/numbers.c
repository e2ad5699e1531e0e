/* Numbers as text, against the C library's own in the "C" locale. locale.sh runs it in another. */
#include "../support/sample.h"
#include "../support/tap.h"

#include <ails/text.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

static void test_against_strtod(void)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    uint64_t state = 1;
    int misread = 0;
    int changed = 0;
    for (int i = 0; i < 50000; i++) {
        char text[64];
        int whole = sample_draw(&state, 1 << sample_draw(&state, 30));
        int fraction = sample_draw(&state, 1 << sample_draw(&state, 30));
        int exponent = sample_draw(&state, i % 2 ? 30 : 580) - (i % 2 ? 15 : 290);
        snprintf(text, sizeof text, "%d.%0*de%d", whole, i % 12, fraction, exponent);
        double number = NAN;
        double back = NAN;
        misread += !ails_parse_number(text, &number) || number != strtod_l(text, NULL, plain);
        changed += !ails_parse_number(ails_format_number(number).text, &back) || back != number;
    }
    freelocale(plain);
    tap_equal(misread, 0, "random numbers are read as strtod reads them");
    tap_equal(changed, 0, "and are written so that they read back the same");
}

static void expect_text(ails_numeral got, const char *expected)
{
    if (!tap_ok(strcmp(got.text, expected) == 0, "a number is written as %s", expected))
        tap_note("got %s", got.text);
}

int main(void)
{
    setlocale(LC_ALL, "");
    tap_note("one half is %.1f", 0.5);
    test_against_strtod();

    const char *const others[] = {"",    "-",   ".",    "1,5", "1e",   "1e999",
                                  "inf", "nan", "0x10", "1 2", "1.2.3"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        tap_ok(!ails_parse_number(others[i], &(double){0}), "\"%s\" is no number", others[i]);

    expect_text(ails_format_number(0.1), "0.1");
    expect_text(ails_format_number(-2.5e20), "-2.5e+20");
    expect_text(ails_format_decimals(1200, 0, 3), "1200");
    expect_text(ails_format_decimals(7.5, 2, 4), "7.50");
    expect_text(ails_format_decimals(-0.0001, 0, 2), "0");

    const char *const names[] = {"strings", "stall-iterations", "sequence"};
    tap_contains(ails_nearest_name("Sequnece", names, 3), "sequence", "a misspelling is matched");
    tap_contains(ails_nearest_name("stall", names, 3), "stall-iterations",
                 "so is a part of a name");
    return tap_done();
}
