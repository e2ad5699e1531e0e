/* Times, dates, ranges and other words in cells. */
#include "../../plugins/common/text/clock.h"
#include "../support/tap.h"

#include <string.h>

typedef struct timed_text {
    const char *text;
    double minutes; /* -1 where the text is to be refused */
} timed_text;

static const timed_text times[] = {
    {"08:30", 510},   {"8:30:30", 510.5}, {"8h30", 510},      {"8.30 Uhr", 510}, {"2 p.m.", 840},
    {"12:10 AM", 10}, {"noon", 720},      {"30:00", 1800},    {"8", -1},         {"8.30", -1},
    {"8:60", -1},     {"13 pm", -1},      {"8:30 or so", -1}, {"30.2.2026", -1}, {0}};

static const timed_text lapses[] = {{"1:30", 90},   {"1h30", 90}, {"1 h 30 min", 90}, {"PT90M", 90},
                                    {"45 s", 0.75}, {"90", -1},   {"1 h or so", -1},  {0}};

/* Each is 2 March 2026, which is day 20514, at 07:00. */
static const char *const dates[] = {"2026-03-02 07:00",
                                    "2026-03-02T07:00:00.000Z",
                                    "2.3.2026 7:00",
                                    "02/03/26 7 am",
                                    "Mon 02-Mar-26 07:00",
                                    "March 2, 2026, 7:00 AM",
                                    NULL};

static const char *const ranges[][3] = {{"08:00-09:30", "08:00", "09:30"},
                                        {"8 to 12", "8", "12"},
                                        {"between 9am and 5pm", "9am", "5pm"},
                                        {"2026-03-02 08:00 – 09:00", "2026-03-02 08:00", "09:00"},
                                        {"before 10:00", "", "10:00"},
                                        {"after 14:00", "14:00", ""},
                                        {0}};

static bool equals(span text, const char *expected)
{
    return span_length(text) == strlen(expected) &&
           memcmp(text.begin, expected, strlen(expected)) == 0;
}

int main(void)
{
    moment read;
    double value;
    span ends[2];
    for (const timed_text *time = times; time->text; time++)
        tap_near(read_moment(whole_span(time->text), &read) ? read.minutes : -1, time->minutes, 0,
                 "the time %s", time->text);
    for (const timed_text *lapse = lapses; lapse->text; lapse++)
        tap_near(read_lapse(whole_span(lapse->text), &value) ? value : -1, lapse->minutes, 1e-12,
                 "the length of time %s", lapse->text);
    for (const char *const *date = dates; *date; date++)
        tap_ok(read_moment(whole_span(*date), &read) && read.day[DAY_FIRST] == 20514 &&
                   read.minutes == 420,
               "the date %s", *date);
    tap_ok(read_moment(whole_span("3/13/2026"), &read) && read.day[DAY_FIRST] < 0 &&
               read.day[MONTH_FIRST] == 20525 && !read.timed,
           "a date that shows its order");
    tap_ok(read_moment(whole_span("2026-03-02T07:00-05:00"), &read) && read.zone == -300, "a zone");
    for (int i = 0; ranges[i][0]; i++)
        tap_ok(split_range(whole_span(ranges[i][0]), ends) && equals(ends[0], ranges[i][1]) &&
                   equals(ends[1], ranges[i][2]),
               "the range %s", ranges[i][0]);
    tap_ok(!split_range(whole_span("2026-03-02"), ends) && !split_range(whole_span("-5"), ends) &&
               !split_range(whole_span("8:00-12:00, 14:00-18:00"), ends),
           "a date, a negative number and two ranges are no range");
    tap_ok(mentions_clock("not before 9am") && !mentions_clock("12 Amber Road"), "a time in prose");
    tap_ok(read_answer(whole_span("Yes"), &value) && value == 1 &&
               !read_answer(whole_span("maybe"), &value),
           "yes and no");
    return tap_done();
}
