/* The time at which a day is planned again. */
#include "replan.h"

#include <string.h>

enum {
    MINUTES_A_DAY = 24 * 60
};

/* "10:00", "10:00:30", "10h30", "0830" or "2:30 pm", as minutes after midnight. */
static bool parse_clock(const char *text, double *minutes)
{
    long parts[3] = {0};
    int count = 0;
    bool military = *text == '0' && strspn(text, "0123456789") == 4;
    for (char *end; count < 3 && *text >= '0' && *text <= '9';
         text = end + (*end == ':' || *end == 'h')) {
        parts[count++] = strtol(text, &end, 10);
        if (count > 1 && end - text != 2)
            return false;
    }
    if (military && count++ == 1) {
        parts[1] = parts[0] % 100;
        parts[0] /= 100;
    }
    text += strspn(text, " ");
    bool morning = strcasecmp(text, "am") == 0, afternoon = strcasecmp(text, "pm") == 0;
    bool halved = morning || afternoon;
    *minutes = 60.0 * (double)(halved ? parts[0] % 12 + 12L * afternoon : parts[0]) +
               (double)parts[1] + (double)parts[2] / 60;
    return (halved ? count > 0 && parts[0] <= 12 : count > 1 && !*text) && parts[1] < 60 &&
           parts[2] < 60;
}

bool parse_now(const ails_instance *instance, const char *text, double *now, ails_error *error)
{
    if (parse_clock(text, now))
        return instance->clock ||
               ails_error_set(error, NULL, 0,
                              "now is \"%s\", but the instance's times are plain numbers; give it "
                              "as one of those",
                              text);
    if (!ails_parse_number(text, now) || *now < 0 || *now > AILS_MAX_MAGNITUDE)
        return ails_error_set(error, NULL, 0, "now must be a time, such as %s, not \"%s\"",
                              instance->clock ? "10:00, or 34:00 on the second day" : "600", text);
    return !instance->clock || *now == 0 || *now > 24 ||
           ails_error_set(error, NULL, 0, "now is \"%s\": write it as a time of day, such as 10:00",
                          text);
}

double move_into_night(const ails_instance *instance, const ails_saved_stop *stops, int count,
                       double now, const ails_read_options *options)
{
    double first = INFINITY, last = 0, next = now + MINUTES_A_DAY;
    for (const ails_saved_stop *stop = stops; stop < stops + count; stop++)
        if (stop->route >= 0) {
            first = fmin(first, stop->start);
            last = fmax(last, stop->departure);
        }
    bool night = first < next && next <= last && last - first < MINUTES_A_DAY;
    if (!night || !instance->clock || !options->now)
        return now;
    ails_error text;
    ails_error_set(&text, NULL, 0, "the plan runs past midnight, so now is read as %s",
                   ails_format_amount(instance, "time", next).text);
    if (options->notice)
        options->notice(options->context, text.message);
    return next;
}
