#include "clock.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

static const char short_months[] = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
static const char months[] = "january|february|march|april|may|june|july|august|september|"
                             "october|november|december";
static const char weekdays[] = "mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|"
                               "friday|saturday|sunday";

/* Takes one of these characters and returns it; else 0. */
static char take_any(span *text, const char *characters)
{
    if (text->begin == text->end || !strchr(characters, *text->begin))
        return '\0';
    return *text->begin++;
}

static void skip(span *text, const char *characters)
{
    while (take_any(text, characters))
        continue;
}

/* -1, with the text left alone, unless it begins with `fewest` to `most` digits. */
static int take_digits(span *text, int fewest, int most)
{
    int value = 0, count = 0;
    for (; text->begin + count < text->end && is_digit(text->begin[count]); count++)
        value = count < most ? 10 * value + (text->begin[count] - '0') : value;
    if (count < fewest || count > most)
        return -1;
    text->begin += count;
    return value;
}

/* The position in `list` of the word that the text begins with; -1 leaves the text alone. */
static int take_word(span *text, const char *list)
{
    span word = {text->begin, text->begin};
    while (word.end < text->end && is_letter(*word.end))
        word.end++;
    int position = ails_name_position(list, to_plain_name(word).text);
    if (position >= 0)
        text->begin = word.end;
    return position;
}

static int take_month(span *text)
{
    int month = take_word(text, short_months);
    return 1 + (month >= 0 ? month : take_word(text, months));
}

static long day_number(int year, int month, int day)
{
    if (year < 0 || month < 1 || month > 12 || day < 1)
        return -1;
    struct tm date = {
        .tm_year = year < 100 ? year + 100 : year - 1900, .tm_mon = month - 1, .tm_mday = day};
    time_t seconds = timegm(&date);
    return date.tm_mday == day && seconds >= 0 ? (long)(seconds / 86400) : -1;
}

static bool take_date(span *text, long day[2])
{
    span at = *text;
    if (take_word(&at, weekdays) >= 0)
        skip(&at, " ,.");
    int named = take_month(&at);
    skip(&at, named ? " ." : "");
    int first = take_digits(&at, 1, 4);
    char mark = take_any(&at, "-/. ,");
    skip(&at, " ");
    named = named ? named : take_month(&at);
    if (named) {
        skip(&at, "-/., ");
        day[DAY_FIRST] = day[MONTH_FIRST] = day_number(take_digits(&at, 2, 4), named, first);
    } else {
        int second = take_digits(&at, 1, 2);
        if (!mark || !strchr("-/.", mark) || take_any(&at, "-/.") != mark)
            return false;
        int third = take_digits(&at, first > 31 ? 1 : 2, 4);
        day[DAY_FIRST] =
            first > 31 ? day_number(first, second, third) : day_number(third, second, first);
        day[MONTH_FIRST] =
            first > 31 || mark == '.' ? day[DAY_FIRST] : day_number(third, first, second);
    }
    if (day[DAY_FIRST] < 0 && day[MONTH_FIRST] < 0)
        return false;
    *text = at;
    return true;
}

/* A minus is a zone only in the full form of ISO 8601; elsewhere it parts a range. */
static void take_zone(span *text, bool full, moment *read)
{
    read->zoned = take_word(text, "z|utc|gmt") >= 0;
    span at = *text;
    char sign = take_any(&at, full ? "+-" : "+");
    int hours = take_digits(&at, 1, 4);
    int minutes = take_any(&at, ":") ? take_digits(&at, 2, 2) : 0;
    if (hours > 99) {
        minutes = hours % 100;
        hours /= 100;
    }
    if (!sign || hours < 0 || hours > 14 || minutes < 0)
        return;
    read->zoned = true;
    read->zone = (sign == '-' ? -1 : 1) * (60 * hours + minutes);
    *text = at;
}

static bool read_time(span text, bool iso, moment *read)
{
    bool padded = text.begin < text.end && *text.begin == '0';
    int hours = take_digits(&text, 1, 3);
    char mark = take_any(&text, ":.hH");
    int minutes = take_digits(&text, 2, 2), seconds = 0;
    bool to_the_second = mark == ':' && take_any(&text, ":");
    if (to_the_second)
        seconds = take_digits(&text, 2, 2);
    if (to_the_second && take_any(&text, "."))
        skip(&text, "0123456789");
    bool french = mark == 'h' || mark == 'H';
    if (hours < 0 || (minutes < 0 && mark && !french) || minutes > 59 || seconds < 0 ||
        seconds > 59)
        return false;
    skip(&text, " \xc2\xa0\xe2\x80\xaf");
    if (read->dated)
        take_zone(&text, iso || to_the_second, read);
    plain_name ending = to_plain_name(text);
    int half = ails_name_position("am|pm|a|p", ending.text);
    bool worded = half >= 0 || is_listed("h|hr|hrs|hours|uhr|uur", ending.text) ||
                  (french && is_listed("rs|r|ours", ending.text));
    if (worded ? half >= 0 && hours > 12 : span_length(text) > 0 || (mark != ':' && !french))
        return false;
    read->timed = true;
    read->afternoon = half % 2 == 1;
    read->unsure = half < 0 && !padded && hours < 12;
    hours = half >= 0 ? hours % 12 + 12 * read->afternoon : hours;
    read->minutes = 60 * hours + (minutes < 0 ? 0 : minutes) + seconds / 60.0;
    return true;
}

bool read_moment(span text, moment *read)
{
    *read = (moment){0};
    read->dated = take_date(&text, read->day);
    bool iso = read->dated && take_any(&text, "T");
    skip(&text, read->dated ? " ," : "");
    if (text.begin == text.end)
        return read->dated;
    int word = ails_name_position("midnight|noon", to_plain_name(text).text);
    if (word < 0)
        return read_time(text, iso, read);
    read->timed = true;
    read->minutes = word * MINUTES_A_DAY / 2.0;
    return true;
}

bool read_unix_time(double number, moment *read)
{
    double seconds = number >= 1e12 ? number / 1000 : number;
    if (!(seconds >= 1e9))
        return false;
    *read = (moment){.minutes = INFINITY};
    long day = (long)(fmin(seconds, 4e9) / 86400);
    if (seconds < 4e9)
        *read = (moment){true, true, true, {day, day}, (seconds - 86400 * (double)day) / 60};
    return true;
}

static span without_spaces(span text)
{
    skip(&text, " ");
    while (text.begin < text.end && text.end[-1] == ' ')
        text.end--;
    return text;
}

static bool is_range_end(span text)
{
    return read_moment(text, &(moment){0}) ||
           (span_length(text) && is_digit(*text.begin) &&
            read_number(text, (decimal_marks){0}, &(double){0}) == AILS_NUMBER_READ);
}

/* An open range needs a time of day: "-5" is a number. */
static bool are_range_ends(const span ends[2])
{
    if (span_length(ends[0]) && span_length(ends[1]))
        return is_range_end(ends[0]) && is_range_end(ends[1]);
    return read_moment(ends[span_length(ends[0]) == 0], &(moment){0});
}

bool split_range(span text, span ends[2])
{
    static const char *const dashes[] = {"-", "–",  "—",   "−",   "~",  "→",     "..",   "/",
                                         "<", "to", "and", "bis", "by", "until", "till", "before"};
    if (span_length(text) > 100 || read_moment(text, &(moment){0}))
        return false;
    /* As programs write a pair, perhaps as the only one in a list. */
    if (take_any(&text, "[(")) {
        static const char wrapping[] = "[]()'\" ";
        const char *comma = memchr(text.begin, ',', span_length(text));
        for (int i = 0; comma && i < 2; i++) {
            ends[i] = i ? (span){comma + 1, text.end} : (span){text.begin, comma};
            skip(&ends[i], wrapping);
            while (span_length(ends[i]) && strchr(wrapping, ends[i].end[-1]))
                ends[i].end--;
        }
        return comma && are_range_ends(ends);
    }
    bool from = take_word(&text, "from|after|between|von|ab") >= 0 || take_any(&text, ">");
    ends[0] = without_spaces(text);
    ends[1] = (span){text.end, text.end};
    if (from && are_range_ends(ends))
        return true;
    for (const char *at = text.begin; at < text.end; at++)
        for (size_t i = 0; i < sizeof dashes / sizeof *dashes; i++) {
            size_t length = strlen(dashes[i]);
            if (length > (size_t)(text.end - at) || strncasecmp(at, dashes[i], length) != 0)
                continue;
            ends[0] = without_spaces((span){text.begin, at});
            ends[1] = without_spaces((span){at + length, text.end});
            if (are_range_ends(ends))
                return true;
        }
    return false;
}

/* The length of what parts two ranges at the start of a text, or 0. */
static size_t separator_at(span text)
{
    static const char *const separators[] = {";",  "|",     ",",    "&",     "+",    "/",
                                             "\n", " and ", " or ", " und ", " et ", " "};
    for (size_t i = 0; i < sizeof separators / sizeof *separators; i++)
        if (strlen(separators[i]) <= span_length(text) &&
            strncasecmp(text.begin, separators[i], strlen(separators[i])) == 0)
            return strlen(separators[i]);
    return 0;
}

bool next_range(span *list, span *range)
{
    span ends[2];
    for (size_t gap; (gap = separator_at(*list));)
        list->begin += gap;
    *range = *list;
    /* A range may have separators of its own, so the longest is taken. */
    const char *end = span_length(*list) > 100 ? list->begin + 100 : list->end;
    for (; end > list->begin; end--)
        if ((end == list->end || separator_at((span){end, list->end})) &&
            split_range((span){list->begin, end}, ends)) {
            range->end = end;
            break;
        }
    list->begin = range->end;
    return span_length(*range) > 0;
}

bool read_lapse(span text, double *minutes)
{
    static const char *const names[] = {"h|hr|hrs|hour|hours", "m|min|mins|minute|minutes",
                                        "s|sec|secs|second|seconds"};
    if (read_clock(text, minutes))
        return true;
    int parts = take_word(&text, "pt") >= 0;
    double size = 60;
    *minutes = 0;
    for (int i = 0; i < 3; i++, size /= 60) {
        span at = text;
        int count = take_digits(&at, 1, 6);
        skip(&at, " ");
        /* The minutes of 1h30 go without their name. */
        if (count < 0 || (take_word(&at, names[i]) < 0 && !(i == 1 && parts && at.begin == at.end)))
            continue;
        skip(&at, " ");
        text = at;
        *minutes += count * size;
        parts++;
    }
    return parts > 0 && text.begin == text.end;
}

bool mentions_clock(const char *text)
{
    span rest = whole_span(text);
    while (rest.begin < rest.end) {
        if (take_digits(&rest, 1, 2) < 0) {
            if (is_digit(*rest.begin++))
                skip(&rest, "0123456789");
            continue;
        }
        if (take_any(&rest, ":h") && take_digits(&rest, 2, 2) >= 0)
            return true;
        skip(&rest, " ");
        if (take_word(&rest, "am|pm|uhr") >= 0)
            return true;
    }
    return false;
}
