/* The values in a sheet's cells, converted from the unit that the cell or its heading names. */
#include "../../common/text/clock.h"
#include "sheet.h"

#include <string.h>

enum {
    HOURS_A_DAY = 24,
    LONG_STOP = 180 /* minutes */
};

bool read_absence(const char *cell, double *value)
{
    plain_name name = to_plain_name(whole_span(cell));
    if (!*cell || is_listed("-|--|–|—", cell) || is_listed("nan|na|null|none|nil", name.text))
        *value = NAN;
    else if (strcmp(cell, "∞") == 0 || is_listed("inf|infinity|unlimited|no_limit", name.text))
        *value = *cell == '-' ? -INFINITY : INFINITY;
    else
        return false;
    return true;
}

static ails_number_status read_digits(const sheet *from, span digits, double *value,
                                      ails_error *cause)
{
    return ails_read_number(digits.begin, span_length(digits), from->table->marks, value, cause);
}

double peek_number(const sheet *from, int entry, const column *at)
{
    const char *cell = cell_at(from, entry, at);
    double value;
    span digits;
    if (read_digits(from, whole_span(cell), &value, NULL) != AILS_NOT_A_NUMBER ||
        (split_amount(cell, &digits, &(measure){0}) &&
         read_digits(from, digits, &value, NULL) != AILS_NOT_A_NUMBER))
        return value;
    return NAN;
}

void find_unit_in_cells(const sheet *from, column *at)
{
    for (int entry = 0; entry < from->count && !is_stated(&at->unit); entry++) {
        const char *cell = cell_at(from, entry, at);
        measure given;
        if (cell[strspn(cell, "-+.,0123456789")] && split_amount(cell, &(span){0}, &given) &&
            suits(at->role->holds, &given)) {
            at->unit = given;
            at->unit_in_cells = true;
        }
    }
}

/* So that 1.1 t is 1100 kg to the last bit, and a full vehicle is not overloaded. */
static double round_to_15_digits(double value)
{
    double scale = pow(10, 14 - floor(log10(fabs(value))));
    return scale >= 1 && scale <= 1e22 ? round(value * scale) / scale : value;
}

bool convert(const sheet *from, int entry, const column *at, const measure *given, double *value)
{
    double of = unit_factor(&given->of, &at->target.of);
    double per = unit_factor(&given->per, &at->target.per);
    if (isnan(of) || isnan(per))
        return refuse_column(from, entry, at, "is in %s, which cannot be converted to %s",
                             isnan(of) ? given->of.name : given->per.name,
                             isnan(of) ? at->target.of.name : at->target.per.name);
    if (of != per)
        *value = round_to_15_digits(*value * of / per);
    return true;
}

static bool read_plain_number(const sheet *from, int entry, column *at, double *value)
{
    const char *cell = cell_at(from, entry, at);
    content holds = at->role->holds;
    if (at->unit_in_cells && *value != 0 && holds != HOLDS_PRICE)
        return refuse_column(from, entry, at, ": \"%s\" has no unit, although others have", cell);
    bool minutes = at->target.of.kind == TIME &&
                   (at->unit.of.kind == NO_UNIT || at->unit.of.kind == CLOCK_DIGITS);
    if (!minutes)
        return convert(from, entry, at, &at->unit, value);
    if (at->role->limit && *value > 0 && *value <= HOURS_A_DAY)
        return refuse_column(from, entry, at,
                             ": \"%s\" may be hours or minutes; write it as 8:30, or add --column "
                             "'%s=%.*s (h)'",
                             cell, at->title, (int)strcspn(at->role->names, "|"), at->role->names);
    return true;
}

bool read_amount(const sheet *from, int entry, column *at, double *value)
{
    const char *cell = cell_at(from, entry, at);
    ails_error cause;
    *value = NAN;
    if (!*cell)
        return true;
    if (read_digits(from, whole_span(cell), value, &cause) == AILS_NUMBER_READ)
        return read_plain_number(from, entry, at, value);
    if (read_absence(cell, value))
        return true;
    if (at->role->holds == HOLDS_LAPSE && read_lapse(whole_span(cell), value)) {
        bool one_colon = strchr(cell, ':') && strchr(cell, ':') == strrchr(cell, ':');
        *value *= at->unit.of.kind == CLOCK_DIGITS && one_colon ? at->unit.of.size : 1;
        if (one_colon && from->roles == stop_roles && *value >= LONG_STOP &&
            at->unit.of.kind != CLOCK_DIGITS)
            note_column(
                from, entry, at,
                ": \"%s\" is read as hours and minutes; if not, add --column '%s=%.*s (mm:ss)'",
                cell, at->title, (int)strcspn(at->role->names, "|"), at->role->names);
        return true;
    }
    span digits;
    measure given;
    if (at->role->holds == HOLDS_NUMBER || !split_amount(cell, &digits, &given) ||
        !suits(at->role->holds, &given) ||
        read_digits(from, digits, value, &cause) != AILS_NUMBER_READ)
        return refuse_column(from, entry, at, ": %s", cause.message);
    if (given.per.kind == NO_UNIT)
        given.per = at->unit.per;
    return convert(from, entry, at, &given, value);
}

void note_absence(const sheet *from, int entry, column *at)
{
    const char *cell = cell_at(from, entry, at);
    if (*cell && !at->role->limit)
        note_column(from, entry, at, ": \"%s\" is read as 0", cell);
}

bool role_amount(const sheet *from, int entry, int role, double blank, double *value)
{
    column *at = column_of(from, role);
    if (!read_amount(from, entry, at, value))
        return false;
    if (isnan(*value) && blank == 0)
        note_absence(from, entry, at);
    *value = isnan(*value) ? blank : *value;
    return true;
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

static bool read_values(const sheet *from, column *at)
{
    at->data = at->data ? at->data : at->role->data;
    at->values = scratch(from->input, (size_t)from->count, sizeof *at->values);
    for (int entry = 0; at->values && entry < from->count; entry++) {
        if (!read_amount(from, entry, at, &at->values[entry]))
            return false;
        if (at->values[entry] < 0)
            return refuse_column(from, entry, at, "is negative");
        if (isnan(at->values[entry]) &&
            !(from->roles == stop_roles && ails_place_at(from->input->draft, entry)->depot))
            note_absence(from, entry, at);
    }
    return at->values != NULL;
}

bool read_role_data(const sheet *from)
{
    for (column *at = from->columns; at < from->columns + from->table->column_count; at++)
        if (at->role && (at->role->data || at->data) && !at->values && !read_values(from, at))
            return false;
    return true;
}
