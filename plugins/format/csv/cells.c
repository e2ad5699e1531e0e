/* The values in a sheet's cells, converted from the unit that the cell or its heading names. */
#include "../../common/text/clock.h"
#include "sheet.h"

enum {
    HOURS_A_DAY = 24,
    LONG_STOP = 180 /* minutes */
};

ails_number_status read_digits(const sheet *from, span digits, double *value, ails_error *cause)
{
    return read_explained_number(sole_item(digits), (decimal_marks){from->table->marks}, value,
                                 cause);
}

double peek_number(const column *at, int entry)
{
    const char *cell = cell_at(at, entry);
    double value;
    span digits;
    if (!*cell)
        return NAN;
    if (read_digits(at->from, whole_span(cell), &value, NULL) != AILS_NOT_A_NUMBER ||
        (split_amount(cell, &digits, &(measure){0}) &&
         read_digits(at->from, digits, &value, NULL) != AILS_NOT_A_NUMBER))
        return value;
    return NAN;
}

double peek_factor(const column *at, int entry, bool *marked)
{
    const char *cell = cell_at(at, entry), *first = cell + strspn(cell, "xX× ");
    span digits = {first, first + strspn(first, "0123456789.,")};
    const char *sign = digits.end + strspn(digits.end, " ");
    double value;
    *marked = first > cell || *sign;
    if ((*sign && !is_listed("x|X|×|%", sign)) ||
        read_digits(at->from, digits, &value, NULL) != AILS_NUMBER_READ)
        return NAN;
    return *sign == '%' ? value / 100 : value;
}

bool read_tick(const char *cell, bool *ticked)
{
    return (*ticked = reads_as("x", cell)) || read_flag(cell, ticked);
}

void take_unit_of_cell(column *at, int entry)
{
    measure given;
    if (!is_stated(&at->unit) && !is_bare_number(cell_at(at, entry)) &&
        split_amount(cell_at(at, entry), &(span){0}, &given) && suits(at->role->holds, &given)) {
        at->unit = given;
        at->unit_in_cells = true;
    }
}

bool convert(const column *at, int entry, const measure *given, double *value)
{
    if (convert_amount(given, &at->target, value))
        return true;
    bool of = isnan(unit_factor(&given->of, &at->target.of));
    return refuse_column(at, entry, "is in %s, which cannot be converted to %s",
                         of ? given->of.name : given->per.name,
                         of ? at->target.of.name : at->target.per.name);
}

static bool read_plain_number(column *at, int entry, double *value)
{
    const char *cell = cell_at(at, entry);
    content holds = at->role->holds;
    if (at->unit_in_cells && *value != 0 && holds != HOLDS_PRICE)
        return refuse_column(at, entry, ": \"%s\" has no unit, although others have", cell);
    bool minutes = at->target.of.kind == TIME &&
                   (at->unit.of.kind == NO_UNIT || at->unit.of.kind == CLOCK_DIGITS);
    if (!minutes)
        return convert(at, entry, &at->unit, value);
    if (at->role->limit && *value > 0 && *value <= HOURS_A_DAY)
        return refuse_column(at, entry,
                             ": \"%s\" may be hours or minutes; write it as 8:30, or add --column "
                             "'%s=%.*s (h)'",
                             cell, at->title, ROLE_NAME(at->role));
    return true;
}

bool read_amount(column *at, int entry, double *value)
{
    const char *cell = cell_at(at, entry);
    ails_error cause;
    *value = NAN;
    if (!*cell)
        return true;
    if (read_digits(at->from, whole_span(cell), value, &cause) == AILS_NUMBER_READ)
        return read_plain_number(at, entry, value);
    if (read_absence(cell, value) ||
        (at->role->holds == HOLDS_WORD && read_answer(whole_span(cell), value)) ||
        (at->role->holds == HOLDS_FACTOR && !isnan(*value = peek_factor(at, entry, &(bool){0}))))
        return true;
    if (at->role->holds == HOLDS_LAPSE && read_lapse(whole_span(cell), value)) {
        bool one_colon = strchr(cell, ':') && strchr(cell, ':') == strrchr(cell, ':');
        *value *= at->unit.of.kind == CLOCK_DIGITS && one_colon ? at->unit.of.size : 1;
        if (one_colon && at->from->roles == stop_roles && *value >= LONG_STOP &&
            at->unit.of.kind != CLOCK_DIGITS)
            note_column(
                at, entry,
                ": \"%s\" is read as hours and minutes; if not, add --column '%s=%.*s (mm:ss)'",
                cell, at->title, ROLE_NAME(at->role));
        return true;
    }
    if (at->role->holds == HOLDS_WORD && !at->role->words) {
        *value = 1;
        return reads_as("x", cell) || refuse_column(at, entry, ": \"%s\" is not yes or no", cell);
    }
    if (open_list(cell).bracketed)
        return refuse_column(at, entry, ": \"%s\" is a list; give each of its numbers a column",
                             cell);
    span digits;
    measure given;
    if (at->role->holds < HOLDS_POSITION || !split_amount(cell, &digits, &given) ||
        !suits(at->role->holds, &given) ||
        read_digits(at->from, digits, value, &cause) != AILS_NUMBER_READ)
        return refuse_column(at, entry, ": %s", cause.message);
    if (given.per.kind == NO_UNIT)
        given.per = at->unit.per;
    return convert(at, entry, &given, value);
}

bool read_length(column *at, int entry, double *value)
{
    return read_amount(at, entry, value) &&
           (!(*value < 0) || refuse_column(at, entry, "is negative"));
}

void note_absence(column *at, int entry)
{
    const char *cell = cell_at(at, entry);
    if (*cell && !at->role->limit)
        note_column(at, entry, ": \"%s\" is read as 0", cell);
}

bool role_amount(const sheet *from, int entry, int role, double blank, double *value)
{
    column *at = column_of(from, role);
    if (!read_amount(at, entry, value))
        return false;
    if (isnan(*value) && blank == 0)
        note_absence(at, entry);
    *value = isnan(*value) ? blank : *value;
    return true;
}

static bool number_labels(column *at)
{
    lookup labels;
    if (!index_column(at, &labels))
        return false;
    for (int entry = 0, count = 0; entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry);
        int first = is_absent(cell) ? -1 : lookup_find(&labels, whole_span(cell)).first->value;
        at->values[entry] = first < 0 ? NAN : first < entry ? at->values[first] : ++count;
    }
    return true;
}

bool looks_like(const column *at, unsigned looks)
{
    int filled = 0, fitting = 0;
    for (int entry = 0; entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry);
        filled += !is_absent(cell);
        fitting += !is_absent(cell) && (look_of(cell) | (is_lapse(cell) ? AMOUNT : 0)) & looks;
    }
    return 2 * fitting >= filled;
}

int count_words(const column *at, const column_role *role, int word)
{
    int count = 0;
    for (int entry = 0; entry < at->from->count; entry++) {
        int found = *cell_at(at, entry) ? find_word(role, cell_at(at, entry)) : -1;
        count += found >= 0 && (word < 0 || found == word);
    }
    return count;
}

static bool read_words(column *at)
{
    for (int entry = 0; entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry), *listed = "";
        int word = find_word(at->role, is_absent(cell) ? "" : cell);
        at->values[entry] = word < 0 ? NAN : (double)word + 1;
        if (word >= 0 || is_absent(cell))
            continue;
        for (const char *const *words = at->role->words; *words; words++) {
            const char *first = *words + (**words == '|');
            listed = keep_text(at->from, "%s%s%.*s", listed,
                               !*listed   ? ""
                               : words[1] ? ", "
                                          : " or ",
                               (int)strcspn(first, "|"), first);
        }
        return refuse_column(at, entry, ": \"%s\" is not %s", cell, listed);
    }
    return true;
}

static bool read_values(column *at)
{
    content holds = at->role->holds;
    at->data = at->data ? at->data : at->role->data;
    if (!(at->values = scratch(at->from->input, (size_t)at->from->count, sizeof *at->values)))
        return false;
    if (holds == HOLDS_LABEL)
        return number_labels(at);
    if (holds == HOLDS_WORD && (at->role->only_words || count_words(at, at->role, -1) > 0))
        return read_words(at);
    for (int entry = 0; entry < at->from->count; entry++) {
        if (!read_amount(at, entry, &at->values[entry]))
            return false;
        if (at->values[entry] < 0 && holds != HOLDS_WORD)
            return refuse_column(at, entry, "is negative");
        if (isnan(at->values[entry]) &&
            !(at->from->roles == stop_roles && ails_place_at(at->from->input->draft, entry)->depot))
            note_absence(at, entry);
    }
    return true;
}

bool read_role_data(const sheet *from)
{
    for (column *at = from->columns; at < from->end; at++)
        if (at->role && at->role->holds < HOLDS_MOMENT && (at->role->data || at->data) &&
            !at->values && !read_values(at))
            return false;
    return true;
}
