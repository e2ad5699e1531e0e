/* The cells of time windows, of vehicles' hours and of their breaks: two columns, or one of ranges.
 */
#include "../../common/reading/calendar.h"
#include "csv.h"

bool is_military(const column *at)
{
    for (int entry = 0; at && at->unit.of.kind == NO_UNIT && entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry);
        if (*cell == '0' && strspn(cell, "0123456789") == 4)
            return true;
    }
    return at && at->unit.of.kind == CLOCK_DIGITS;
}

typedef struct window_reader {
    const sheet *from;
    column *columns[3]; /* openings, closings and ranges; any may be NULL */
    column *first;      /* of those */
    window *windows;
    int width; /* windows for each entry */
    bool clock;
    bool military;       /* 0830 is half past eight */
    int plain, quarters; /* the numbers read as minutes; and those that look like 1015 */
    bool odd;            /* one of those is no whole quarter of an hour in minutes */
} window_reader;

static moment time_of_day(double hours, double minutes, bool unsure)
{
    return (moment){.timed = true, .minutes = 60 * hours + minutes, .unsure = unsure && hours < 12};
}

static bool refuse_time(const column *at, int entry)
{
    return refuse_column(at, entry, ": \"%s\" is not %s", cell_at(at, entry),
                         holds(at, HOLDS_WINDOW) ? "a time window, such as 08:00-09:30"
                                                 : "a time, such as 08:30 or 2026-03-02 08:30");
}

static bool read_minutes(window_reader *self, int entry, column *at, span text, moment *read)
{
    double number = read->minutes;
    if (number > 0 && number <= 24)
        return refuse_column(at, entry,
                             ": \"%.*s\" is ambiguous among clock times; write it as 08:30, or add "
                             "--column '%s=%.*s (h)'",
                             SHOWN(text), at->title, ROLE_NAME(at->role));
    /* Spreadsheets count days from 1900; these are the years 2000 to 2100. */
    if (number > 36526 && number < 73051 && number != floor(number))
        return refuse_column(
            at, entry,
            ": %.*s looks like a spreadsheet's number for a date; format the cells as dates",
            SHOWN(text));
    double rest = fmod(number, 100);
    self->plain++;
    self->quarters += number >= 500 && number <= 2400 && fmod(rest, 15) == 0 && rest < 60;
    self->odd |= fmod(number, 15) != 0;
    if (number > 0)
        note_column(at, entry, ": %.*s is read as minutes after midnight, or %s", SHOWN(text),
                    ails_format_amount(self->from->input->draft, "time", number).text);
    return true;
}

/* `read` has the number as its minutes. */
static bool read_bare_number(window_reader *self, int entry, column *at, span text, moment *read)
{
    double number = read->minutes;
    bool range = holds(at, HOLDS_WINDOW);
    if (number < 0)
        return refuse_column(at, entry, "is negative");
    if (!self->clock || read_unix_time(number, read))
        return true;
    if (at->unit.of.kind != NO_UNIT && at->unit.of.kind != CLOCK_DIGITS) {
        read->timed = strcmp(at->unit.of.name, "h") == 0;
        read->unsure = read->timed && number < 12;
        return convert(at, entry, &at->unit, &read->minutes);
    }
    bool whole = number == floor(number);
    if (self->military && whole && (number > 24 || *text.begin == '0')) {
        *read = time_of_day(floor(number / 100), fmod(number, 100), false);
        return fmod(number, 100) < 60 || refuse_time(at, entry);
    }
    double hundredths = round(100 * (number - floor(number)));
    bool dotted = span_length(text) > 3 && !is_digit(text.end[-3]) && hundredths < 60;
    if (range && number <= 24 && (whole || dotted)) {
        *read = time_of_day(floor(number), hundredths, *text.begin != '0');
        return true;
    }
    return read_minutes(self, entry, at, text, read);
}

static bool read_end(window_reader *self, int entry, column *at, span text, moment *read)
{
    if (!span_length(text) || read_moment(text, read)) {
        read->minutes = read->timed ? read->minutes : NAN;
        return true;
    }
    *read = (moment){0};
    ails_error cause;
    ails_number_status status = read_digits(self->from, text, &read->minutes, &cause);
    if (status == AILS_NUMBER_READ)
        return read_bare_number(self, entry, at, text, read);
    if (status == AILS_AMBIGUOUS_NUMBER)
        return refuse_column(at, entry, ": %s", cause.message);
    measure given;
    if (!split_amount(text.begin, &(span){0}, &given) || given.of.kind != TIME)
        return refuse_time(at, entry);
    return read_amount(at, entry, &read->minutes);
}

static bool is_filled(const char *cell)
{
    return !is_absent(cell) && !is_always_open(cell);
}

static bool read_single(window_reader *self, int entry, column *at, moment *read)
{
    const char *cell = cell_at(at, entry);
    if (read_absence(cell, &read->minutes))
        return !(read->minutes < 0) || refuse_time(at, entry);
    /* As the one end of a window, "24 h" is midnight. */
    if (is_always_open(cell) && !read_moment(whole_span(cell), &(moment){0})) {
        read->minutes = NAN;
        return true;
    }
    return read_end(self, entry, at, whole_span(cell), read);
}

static bool read_range(window_reader *self, int entry, column *at, span text, window *read)
{
    span ends[2];
    moment *opens = &read->opens.time, *closes = &read->closes.time;
    if (!split_range(text, ends))
        return refuse_time(at, entry);
    if (!read_end(self, entry, at, ends[0], opens) || !read_end(self, entry, at, ends[1], closes))
        return false;
    /* In "1-3 pm" both ends are in the afternoon. */
    if (opens->unsure && closes->afternoon &&
        opens->minutes + MINUTES_A_DAY / 2.0 < closes->minutes)
        opens->minutes += MINUTES_A_DAY / 2.0;
    return true;
}

/* In "8-12; 2-5" the second window is in the afternoon, and a date holds for those behind it. */
static void follow_window(const window *before, window *read)
{
    moment *opens = &read->opens.time, *closes = &read->closes.time;
    lend_date(&before->opens.time, &read->opens);
    bool earlier = closes->minutes <= before->opens.time.minutes &&
                   opens->minutes + MINUTES_A_DAY / 2.0 >= before->closes.time.minutes;
    if (!opens->unsure || !earlier || (opens->dated && !read->opens.borrowed))
        return;
    opens->minutes += MINUTES_A_DAY / 2.0;
    closes->minutes += MINUTES_A_DAY / 2.0;
}

static bool read_ranges(window_reader *self, int entry, column *at, window *read)
{
    span rest = whole_span(cell_at(at, entry)), range = rest;
    if (!self->first->role->lists)
        return read_range(self, entry, at, range, read);
    for (window *next = read; next_range(&rest, &range); next++) {
        if (!read_range(self, entry, at, range, next))
            return false;
        if (next > read)
            follow_window(next - 1, next);
    }
    return true;
}

static bool read_window(window_reader *self, int entry, window *read)
{
    column *opens = self->columns[0], *closes = self->columns[1], *range = self->columns[2];
    if (!is_filled(cell_at(range, entry)))
        return read_single(self, entry, opens, &read->opens.time) &&
               read_single(self, entry, closes, &read->closes.time);
    const column *single = is_filled(cell_at(opens, entry)) ? opens : closes;
    if (single && is_filled(cell_at(single, entry)))
        return refuse_column(range, entry, "and column \"%s\" both give a time window",
                             single->title);
    return read_ranges(self, entry, range, read);
}

/* ---- A column of dates ---- */

/* One date for all changes nothing; several count beside times of day. */
static bool read_dates(const sheet *stops, const window_reader *own)
{
    bool timed = own != NULL;
    column *at = column_of(stops, STOP_DATE);
    bool several = at && !is_uniform(at);
    for (int place = 0; at && place < stops->count; place++) {
        const char *cell = cell_at(at, place);
        moment date;
        bool known = read_moment(whole_span(cell), &date);
        if (several && says(at, "delivery|service|visit") &&
            (known ? date.minutes > 0 : mentions_clock(cell)))
            return refuse_column(at, place, "looks like a rule, since it holds times");
        if (!several || !timed || is_absent(cell))
            continue;
        if (!known)
            return refuse_column(at, place, ": \"%s\" is not a date, such as 2026-03-02", cell);
        for (int i = 0; i < own->width; i++) {
            window *dated = &own->windows[place * own->width + i];
            lend_date(&date, &dated->opens);
            if (dated->opens.borrowed)
                lend_date(&date, &dated->closes);
        }
    }
    if (several)
        note_column(
            at, AILS_HEADER, "%s; --column '%s=ignore' leaves it out",
            timed ? "gives the days of the time windows"
                  : "has several dates, but without time windows all stops are planned together",
            at->title);
    return true;
}

/* ---- All times ---- */

/* Reads a window for each entry. Sets `timed` if any is a time of day. */
static bool read_windows(const csv_input *csv, window_reader *self, bool *timed)
{
    const sheet *from = self->from;
    bool of_stops = from == &csv->stops;
    for (int i = 0; i < 3; i++)
        self->military |= is_military(self->columns[i]);
    for (int entry = 0; entry < from->count; entry++) {
        window *read = &self->windows[(size_t)entry * (size_t)self->width];
        for (int i = 0; i < self->width; i++)
            read[i] = (window){.opens.time.minutes = NAN,
                               .closes.time.minutes = NAN,
                               .file = from->table->file,
                               .line = enter_row(from, entry),
                               .shift = !of_stops && !self->first->role->lists,
                               .depot = of_stops && is_depot(csv, entry) &&
                                        !holds(self->first, HOLDS_MOMENT)};
        if (!read_window(self, entry, read))
            return false;
        *timed |= read->opens.time.timed || read->closes.time.timed;
    }
    return !(self->plain > 2 && self->quarters == self->plain && self->odd) ||
           refuse_column(self->first, AILS_HEADER,
                         "may hold minutes, or times such as 1030 for 10:30; say which, as in "
                         "--column '%s=%.*s (hhmm)' or (min)",
                         self->first->title, ROLE_NAME(self->first->role));
}

static int most_ranges(const column *at)
{
    int most = 1;
    for (int entry = 0; at->role->lists && holds(at, HOLDS_WINDOW) && entry < at->from->count;
         entry++) {
        int count = 0;
        for (span rest = whole_span(cell_at(at, entry)), range; next_range(&rest, &range);)
            count++;
        most = count > most ? count : most;
    }
    return most;
}

/* Adds a reader for each name of data, and each part of it, that a sheet's times of day give.
 * Returns the new end. */
static window_reader *gather_columns(const sheet *from, window_reader *begin)
{
    window_reader *end = begin;
    for (column *at = from->columns; at < from->end; at++) {
        if (!at->role || at->role->holds < HOLDS_MOMENT)
            continue;
        window_reader *self = begin;
        while (self < end && (strcmp(self->first->role->data, at->role->data) != 0 ||
                              self->first->part != at->part))
            self++;
        if (self == end)
            *end++ =
                (window_reader){from, .first = at, .width = 1, .clock = from->input->draft->clock};
        self->columns[holds(at, HOLDS_MOMENT) ? 0 : at->role->holds - HOLDS_OPENING] = at;
        self->width = holds(at, HOLDS_WINDOW) ? most_ranges(at) : self->width;
        at->data = at->role->data;
        /* The "hours" of "opening hours" are no unit. */
        if (holds(at, HOLDS_WINDOW) && !at->name.bracketed && at->unit.of.kind == TIME)
            at->unit = (measure){0};
    }
    return end;
}

static size_t window_count(const window_reader *self)
{
    return (size_t)self->from->count * (size_t)self->width;
}

static void keep_times(const window_reader *self, const double *times)
{
    self->first->windows = times;
    self->first->window_count = self->width;
    if (self->first->role->lists)
        return;
    size_t columns = holds(self->first, HOLDS_MOMENT) ? 1 : 2;
    derived *data = derive(self->first, self->first->data, (int)columns);
    for (size_t i = 0; data && i < columns * (size_t)self->from->count; i++)
        data->values[i] = times[i * 2 / columns];
}

bool read_times(csv_input *csv)
{
    const sheet *stops = &csv->stops, *fleet = &csv->fleet;
    size_t most = (size_t)(stops->end - stops->columns + (fleet->end - fleet->columns)), count = 0;
    window_reader *readers = scratch(csv->input, most, sizeof *readers);
    window_reader *end = readers ? gather_columns(fleet, gather_columns(stops, readers)) : NULL;
    for (const window_reader *self = readers; self < end; self++)
        count += window_count(self);
    window *windows = scratch(csv->input, count, sizeof *windows), *next = windows;
    double *times = scratch(csv->input, 2 * count, sizeof *times);
    bool good = readers && windows && times, dated = false;
    for (window_reader *self = readers; good && self < end; next += window_count(self++)) {
        bool timed = false;
        self->windows = next;
        good = read_windows(csv, self, &timed);
        if (good && timed && strcmp(self->first->data, "time_window") == 0)
            good = dated = read_dates(stops, self);
    }
    if (!good || (!dated && !read_dates(stops, NULL)) ||
        !lay_out_windows(csv->input, enter_row(stops, AILS_HEADER), windows, (int)count, times))
        return false;
    for (const window_reader *self = readers; self < end; self++)
        keep_times(self, times + 2 * (self->windows - windows));
    return ails_builder_ok(csv->input->builder);
}
