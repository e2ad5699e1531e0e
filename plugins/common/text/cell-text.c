#include "cell-text.h"

#include "clock.h"
#include "lists.h"
#include "units.h"

#include <ails/builder.h>
#include <string.h>

bool read_absence(const char *cell, double *value)
{
    if (is_digit(*cell))
        return false;
    plain_name name = to_plain_name(whole_span(cell));
    if (!*cell || is_listed("-|--|–|—", cell) || is_listed("nan|na|null|none|nil", name.text) ||
        is_empty_list(cell))
        *value = NAN;
    else if (strcmp(cell, "∞") == 0 || is_listed("inf|infinity|unlimited|no_limit", name.text))
        *value = *cell == '-' ? -INFINITY : INFINITY;
    else
        return false;
    return true;
}

bool is_absent(const char *cell)
{
    return read_absence(cell, &(double){0});
}

bool says_any(const char *cell)
{
    return is_absent(cell) || reads_as("any|all|either", cell);
}

bool read_flag(const char *cell, bool *flag)
{
    double number;
    if (!read_answer(whole_span(cell), &number) &&
        !(ails_parse_number(cell, &number) && (number == 0 || number == 1)))
        return false;
    *flag = number == 1;
    return true;
}

bool is_bare_number(const char *cell)
{
    return !cell[strspn(cell, "-+.,0123456789")];
}

bool is_lapse(const char *cell)
{
    return !is_bare_number(cell) && read_lapse(whole_span(cell), &(double){0});
}

bool is_gap(const char *cell)
{
    double value;
    if (ails_parse_number(cell, &value))
        return value == -1 || value > AILS_MAX_MAGNITUDE;
    return is_absent(cell) || strcmp(cell, "-1,0") == 0 ||
           reads_as("x|no_road|no_route|unreachable", cell);
}

bool is_always_open(const char *cell)
{
    return reads_as("any|any_time|all_day|always|open|24_7|24h|24_hours|flexible", cell);
}

int numeric_id(const char *id)
{
    double number;
    bool whole = is_digit(*id) && ails_parse_number(id, &number) && number == floor(number) &&
                 number < 1e9 && !strpbrk(id, "eE");
    return whole ? (int)number : -1;
}

static unsigned look_of_range(const span ends[2])
{
    unsigned looks = HOURS;
    bool digits = *ends[0].begin == '0'; /* as in 0800-0930 */
    for (int i = 0; i < 2; i++) {
        moment time;
        double number = NAN;
        if (read_moment(ends[i], &time) && time.timed)
            return RANGE;
        read_number(ends[i], (decimal_marks){0}, &number);
        looks = number <= 24 ? looks : 0;
        digits &= span_length(ends[i]) == 4 && number <= 2400 && fmod(number, 100) < 60;
    }
    return digits ? RANGE : looks;
}

static bool are_ranges(span list)
{
    for (span range, ends[2]; next_range(&list, &range);)
        if (!split_range(range, ends))
            return false;
    return true;
}

static unsigned look_of_text(span cell)
{
    static const char weekdays[] = "mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|"
                                   "friday|saturday|sunday";
    plain_name word = to_plain_name(cell);
    span ends[2], rest = cell, first = cell;
    moment time;
    next_range(&rest, &first);
    measure given = read_measure(cell.begin);
    if (read_moment(cell, &time) && time.dated)
        return DATE | (time.timed && time.minutes > 0 ? MENTION : 0);
    bool timed =
        mentions_clock(cell.begin) || is_listed("am|pm|morning|afternoon|evening", word.text);
    return (timed ? MENTION : 0) | (timed && has_word(DEADLINE_WORDS, word.text) ? DEADLINE : 0) |
           (has_word(weekdays, word.text) ? WEEKDAY : 0) |
           (given.of.kind != NO_UNIT && given.of.kind != UNKNOWN_UNIT ? UNIT : 0) |
           (split_range(are_ranges(cell) ? first : cell, ends) ? look_of_range(ends) : 0) |
           (split_amount(cell.begin, ends, &given) ? AMOUNT : 0);
}

unsigned look_of(const char *cell)
{
    span text = whole_span(cell);
    double value;
    bool flag = read_flag(cell, &(bool){0}) || is_listed("x|depot", to_plain_name(text).text);
    unsigned looks = (flag ? FLAG : 0) | (says_any(cell) ? ANY : 0);
    if (read_number(text, (decimal_marks){0}, &value) != AILS_NOT_A_NUMBER)
        return looks | NUMBER;
    if (read_clock(text, &value))
        return looks | CLOCK | MENTION;
    return looks | (read_answer(text, &value) ? ANSWER : look_of_text(text));
}

static const char total_words[] = "total|totals|subtotal|grand_total|sum|sums|summe|gesamt|"
                                  "gesamtsumme|insgesamt|totaal|totale|totales|totalt|suma|somme|"
                                  "razem|average|mean";
static const char other_total_words[] = "Σ|∑|Итого|ИТОГО|Всего|合计|总计|合計";

total_label read_total_label(const char *cell)
{
    /* Most ids have too few letters for any of those words. */
    int letters = 0;
    for (const char *at = cell; *at; at++)
        letters += (unsigned char)*at > 127 ? 2 : *at >= 'A';
    if (letters < 3)
        return OWN_NAME;
    plain_name name = to_plain_name(whole_span(cell));
    if (is_listed(total_words, name.text) || is_listed(other_total_words, cell))
        return JUST_TOTAL;
    if (has_word(total_words, name.text))
        return SAYS_TOTAL;
    bool all = has_word("all|overall|combined|fleet", name.text) || strstr(name.text, "gesamt");
    return all ? SAYS_ALL : OWN_NAME;
}
