/* The table of --traffic: a row for each period of the day, with a factor on the usual speed. */
#include "../../common/text/clock.h"
#include "csv.h"

#include <stdlib.h>

typedef struct period {
    double begins, ends; /* the end is NAN until the next begins */
    double factor;
    int entry;
} period;

/* ---- Columns ---- */

static column *factors_of(const sheet *table)
{
    column *speeds = column_of(table, TRAFFIC_FACTOR);
    return speeds ? speeds : column_of(table, TRAFFIC_SLOWDOWN);
}

static bool check_column(column *at)
{
    const sheet *table = at->from;
    bool is_factor = holds(at, HOLDS_FACTOR);
    if (at->role &&
        at != (is_factor ? factors_of(table) : column_of(table, (int)(at->role - traffic_roles))))
        return refuse_column(at, AILS_HEADER, "is the second that means %.*s", ROLE_NAME(at->role));
    if (is_factor && at->name.unit.of.kind == LENGTH)
        return refuse_column(at, AILS_HEADER,
                             "must hold factors on each vehicle's own speed, such as 0.6 or 60%%");
    if (!at->role && says(at, "day|days|weekday|date|zone|area|region|road") && !is_uniform(at))
        return refuse_column(at, AILS_HEADER,
                             "would limit its rows, but they all hold everywhere and every day; "
                             "keep only the rows for this plan");
    if (!at->role && *at->title)
        note_column(at, AILS_HEADER, "is not used");
    return true;
}

bool open_traffic(csv_input *csv)
{
    sheet *table = &csv->traffic;
    const char *path = csv->input->options->traffic;
    char *text = path ? load_text(csv->input, path) : NULL;
    bool opened = text && open_plain_sheet(table, text);
    free(text);
    if (!opened)
        return !path;
    /* A "period" may be a name, such as "rush hour". */
    for (column *at = table->columns; at < table->end; at++)
        if (says(at, "period") && !looks_like(at, NUMBER | MENTION | RANGE | HOURS))
            at->role = NULL;
    for (column *at = table->columns; at < table->end; at++)
        if (!check_column(at))
            return false;
    const column *from = column_of(table, TRAFFIC_FROM);
    for (int entry = 0; from && entry < table->count; entry++)
        csv->traffic_by_clock |= mentions_clock(cell_at(from, entry));
    return (from && factors_of(table) && table->count > 0) ||
           fail_at(csv->input, enter_row(table, AILS_HEADER),
                   "traffic needs rows under the columns \"from\", \"to\" and \"speed factor\", as "
                   "in 07:00,09:00,0.6");
}

/* ---- One row ---- */

/* Of a bare number beside clock times. Without a unit, one up to 24 is an hour, as are 7.30 and
 * 0730. */
static double minutes_of(const column *at, span text, double number)
{
    const unit *given = &at->name.unit.of;
    if (given->kind == TIME)
        return number * given->size;
    if (is_military(column_of(at->from, TRAFFIC_FROM)))
        return 60 * floor(number / 100) + fmod(number, 100);
    double hundredths = round(100 * (number - floor(number)));
    bool dotted = span_length(text) > 3 && !is_digit(text.end[-3]) && hundredths < 60;
    return number > 24 ? number : dotted ? 60 * floor(number) + hundredths : 60 * number;
}

/* NAN for a blank. */
static bool read_time(const column *at, int entry, span text, double *time)
{
    moment read;
    *time = NAN;
    if (!span_length(text))
        return true;
    if (read_moment(text, &read) && read.timed && !read.dated)
        *time = read.minutes;
    else if (read_digits(at->from, text, time, NULL) == AILS_NUMBER_READ && *time >= 0)
        *time = at->from->input->draft->clock ? minutes_of(at, text, *time) : *time;
    else
        return refuse_column(at, entry, ": \"%s\" is not a time of day, such as 07:30",
                             cell_at(at, entry));
    return true;
}

/* On the speed. */
static bool read_factor(column *at, int entry, double *factor)
{
    bool marked, of_speed = has_role(at, TRAFFIC_FACTOR);
    *factor = peek_factor(at, entry, &marked);
    *factor /= !marked && strchr(at->title, '%') ? 100 : 1;
    if (*factor == 0 && of_speed)
        return refuse_column(at, entry,
                             "is 0, a speed at which no vehicle would get anywhere; give a factor "
                             "above 0, such as 0.1 for a jam");
    if (!(*factor > 0 && *factor <= 10))
        return refuse_column(at, entry, ": \"%s\" is not a factor on the usual %s",
                             cell_at(at, entry),
                             of_speed ? "speed, such as 0.6 or 60%" : "travel time, such as 1.5");
    if (*factor > 1 && of_speed && !says(at, "speed"))
        note_column(at, entry,
                    "is read as a factor on the speed, so %s is faster than usual; for the "
                    "opposite, call it \"travel time factor\"",
                    cell_at(at, entry));
    *factor = of_speed ? *factor : 1 / *factor;
    return true;
}

static bool read_period(const sheet *table, int entry, period *read)
{
    column *from = column_of(table, TRAFFIC_FROM), *to = column_of(table, TRAFFIC_TO);
    span ends[2];
    if (to || !split_range(whole_span(cell_at(from, entry)), ends)) {
        ends[0] = whole_span(cell_at(from, entry));
        ends[1] = whole_span(cell_at(to, entry));
    }
    *read = (period){.entry = entry};
    if (!read_time(from, entry, ends[0], &read->begins) ||
        !read_time(to ? to : from, entry, ends[1], &read->ends) ||
        !read_factor(factors_of(table), entry, &read->factor))
        return false;
    read->begins = fmax(read->begins, 0);
    if (isnan(read->ends))
        note_column(from, entry, "gives no end, so each period lasts until the next begins");
    if (read->ends <= read->begins && table->input->draft->clock && read->begins < MINUTES_A_DAY)
        read->ends += MINUTES_A_DAY;
    return !(read->ends <= read->begins) ||
           fail_at(table->input, enter_row(table, entry), "the period ends before it begins");
}

/* A row's `vehicles` are a list of names; a blank is all. */
static bool find_vehicles(const csv_input *csv, int entry, bool *applies)
{
    const column *at = column_of(&csv->traffic, TRAFFIC_VEHICLES);
    const char *cell = cell_at(at, entry);
    bool all = says_any(cell);
    for (int vehicle = 0; vehicle < csv->fleet.count; vehicle++)
        applies[vehicle] = all;
    item_list names = open_list(cell);
    for (span name; !all && next_item(&names, &name);) {
        matches found = lookup_find(&csv->vehicle_names, name);
        if (found.count == 0)
            return refuse_column(at, entry, ": \"%.*s\" is not in the fleet", SHOWN(name));
        for (int i = 0; i < found.count; i++)
            applies[found.first[i].value] = true;
    }
    return true;
}

/* ---- All rows ---- */

/* The table's periods, repeated for each day on which a route could be under way. */
typedef struct periods {
    period *at;
    int count;
    double *changes; /* the times at which any begins or ends, rising from 0 */
    int change_count;
    bool daily; /* the last change is then the end of the last day */
} periods;

/* One more than the windows of the tables span. */
static int count_days(const csv_input *csv)
{
    double last = 0;
    const sheet *sheets[] = {&csv->stops, &csv->fleet};
    for (int i = 0; i < 2; i++)
        for (const column *at = sheets[i]->columns; at < sheets[i]->end; at++)
            for (int k = 0; at->windows && k < 2 * at->window_count * sheets[i]->count; k++)
                last = at->windows[k] < 100 * MINUTES_A_DAY ? fmax(last, at->windows[k]) : last;
    return 2 + (int)(last / MINUTES_A_DAY);
}

static int by_beginning(const void *left, const void *right)
{
    const period *a = left, *b = right;
    return a->begins != b->begins ? (a->begins > b->begins) - (a->begins < b->begins)
                                  : a->entry - b->entry;
}

static int by_time(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static void list_changes(periods *all, double end)
{
    int count = 1;
    all->changes[count++] = all->daily ? end : 0;
    for (const period *at = all->at; at < all->at + all->count; at++) {
        all->changes[count++] = fmin(fmax(at->begins, 0), end);
        all->changes[count++] = fmin(fmax(at->ends, 0), end);
    }
    qsort(all->changes, (size_t)count, sizeof *all->changes, by_time);
    all->change_count = 1;
    for (int i = 1; i < count; i++)
        if (all->changes[i] > all->changes[all->change_count - 1])
            all->changes[all->change_count++] = all->changes[i];
}

static bool read_periods(const csv_input *csv, periods *all)
{
    const sheet *table = &csv->traffic;
    int days = count_days(csv);
    size_t room = (size_t)table->count * (size_t)(days + 1);
    all->at = scratch(csv->input, room, sizeof *all->at);
    all->changes = scratch(csv->input, 2 * room + 2, sizeof *all->changes);
    if (!all->at || !all->changes)
        return false;
    /* Whoever writes 31:00 counts the days already. */
    all->daily = csv->input->draft->clock;
    for (all->count = 0; all->count < table->count; all->count++) {
        if (!read_period(table, all->count, &all->at[all->count]))
            return false;
        all->daily &= all->at[all->count].begins < MINUTES_A_DAY;
    }
    for (int day = -1; all->daily && day < days; day++)
        for (int entry = 0; day != 0 && entry < table->count; entry++) {
            period *again = &all->at[all->count++];
            *again = all->at[entry];
            again->begins += day * MINUTES_A_DAY;
            again->ends += day * MINUTES_A_DAY;
        }
    qsort(all->at, (size_t)all->count, sizeof *all->at, by_beginning);
    list_changes(all, all->daily ? days * MINUTES_A_DAY : INFINITY);
    return true;
}

/* Sets a vehicle's speeds in the periods of the rows that name it, or of those that name none.
 * `applies` is by row of the table and vehicle. */
static bool fill_speeds(const csv_input *csv, const periods *all, const bool *applies, int vehicle,
                        bool named, double *speeds)
{
    const sheet *table = &csv->traffic;
    const period *now = NULL, *next = all->at;
    for (int i = 0; i < all->change_count; i++) {
        for (; next < all->at + all->count && next->begins <= all->changes[i]; next++) {
            if (!applies[(size_t)next->entry * (size_t)csv->fleet.count + (size_t)vehicle] ||
                says_any(role_cell(table, next->entry, TRAFFIC_VEHICLES)) == named)
                continue;
            if (now && (next->begins < now->ends || next->begins == now->begins))
                return fail_at(csv->input, enter_row(table, next->entry),
                               "this period overlaps that of line %ld",
                               enter_row(table, now->entry));
            now = next;
        }
        speeds[i] = now && !(now->ends <= all->changes[i]) ? now->factor : named ? speeds[i] : 1;
    }
    return true;
}

/* It holds after the last day, so that no route gains by leaving that late. */
static double mean_speed(const periods *all, const double *speeds)
{
    double sum = 0;
    for (int i = 0; i + 1 < all->change_count; i++)
        sum += speeds[i] * (all->changes[i + 1] - all->changes[i]);
    return sum / all->changes[all->change_count - 1];
}

bool read_traffic(csv_input *csv)
{
    const sheet *table = &csv->traffic;
    if (!table->table)
        return true;
    size_t vehicles = (size_t)csv->fleet.count;
    periods all;
    bool *applies = scratch(csv->input, (size_t)table->count * vehicles, sizeof *applies);
    if (!applies || !read_periods(csv, &all))
        return false;
    for (int entry = 0; entry < table->count; entry++)
        if (!find_vehicles(csv, entry, applies + (size_t)entry * vehicles))
            return false;
    column in_fleet = {&csv->fleet, .title = factors_of(table)->title};
    derived *speeds = derive(&in_fleet, "traffic_speed", all.change_count);
    for (int vehicle = 0; speeds && vehicle < csv->fleet.count; vehicle++) {
        double *own = speeds->values + (size_t)vehicle * (size_t)all.change_count;
        if (!fill_speeds(csv, &all, applies, vehicle, false, own) ||
            !fill_speeds(csv, &all, applies, vehicle, true, own))
            return false;
        if (all.daily)
            own[all.change_count - 1] = mean_speed(&all, own);
    }
    csv->traffic_periods = all.changes;
    csv->traffic_period_count = all.change_count;
    return speeds != NULL;
}

bool add_traffic_periods(csv_input *csv)
{
    return !csv->traffic.table || add_data(csv->input, enter_row(&csv->traffic, AILS_HEADER),
                                           "traffic_period", "the table of traffic", AILS_WHOLE,
                                           csv->traffic_period_count, csv->traffic_periods);
}
