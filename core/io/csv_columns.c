/* Gives the columns of a table their roles, and reads their values. */
#include "csv.h"

#include <string.h>

/* Columns that never change the problem, even when they hold numbers. */
static const char descriptive[] =
    "address|street|house_number|city|town|state|region|county|country|zip|zip_code|postcode|"
    "postal_code|phone|phone_number|telephone|tel|mobile|email|e_mail|contact|note|notes|comment|"
    "comments|remark|remarks|description|instructions|reference|ref|order|order_no|order_number|"
    "order_id|account|invoice|date|driver|make|model|year|colour|color|index|unnamed_0";

/* Columns that must not be passed over, even when they hold words. */
static const char rules_in_words[] = "skill|skills|requires|requirements|priority|restrictions";

plain_name heading_name(const char *heading)
{
    return to_plain_name((span){heading, heading + strcspn(heading, "([")});
}

int heading_position(const ails_table *table, int column, const char *names)
{
    const char *heading = ails_table_cell(table, AILS_HEADER, column);
    int position = ails_name_position(names, to_plain_name(whole_span(heading)).text);
    return position >= 0 ? position : ails_name_position(names, heading_name(heading).text);
}

const char *join_roles(const column_role *roles, char *list)
{
    size_t used = 0;
    for (const column_role *role = roles; role->names; role++)
        used += (size_t)snprintf(list + used, HEADINGS_ROOM - used, "%s%s", used ? "|" : "",
                                 role->names);
    return list;
}

long enter_row(const sheet *from, int row_index)
{
    long line = ails_table_line(from->table, row_index);
    from->input->file = from->table->file;
    at_line(from->input, line);
    return line;
}

const char *role_cell(const sheet *from, int row_index, int role)
{
    return ails_table_cell(from->table, row_index, from->columns[role]);
}

const char *role_heading(const sheet *from, int role)
{
    return role_cell(from, AILS_HEADER, role);
}

static bool assign_role(sheet *opened, int role)
{
    const column_role *wanted = &opened->roles[role];
    const ails_table *table = opened->table;
    opened->columns[role] = ails_table_column(table, wanted->names);
    for (int column = 0; column < table->column_count && !wanted->descriptive; column++)
        if (column != opened->columns[role] && heading_position(table, column, wanted->names) >= 0)
            return fail_at(opened->input, enter_row(opened, AILS_HEADER),
                           "columns \"%s\" and \"%s\" both mean %.*s; remove or rename one",
                           role_heading(opened, role), ails_table_cell(table, AILS_HEADER, column),
                           (int)strcspn(wanted->names, "|"), wanted->names);
    return true;
}

static bool has_role(const sheet *from, int column)
{
    for (const column_role *role = from->roles; role->names; role++)
        if (heading_position(from->table, column, role->names) >= 0)
            return true;
    return heading_position(from->table, column, descriptive) >= 0;
}

/* Refuses a heading that is one letter from that of a role which the table lacks. */
static bool check_spelling(const sheet *from, int column)
{
    const char *heading = ails_table_cell(from->table, AILS_HEADER, column);
    plain_name name = heading_name(heading);
    for (int role = 0; from->roles[role].names && strlen(name.text) >= 6; role++) {
        const char *names = from->roles[role].names;
        plain_name usual = to_plain_name((span){names, names + strcspn(names, "|")});
        if (from->columns[role] < 0 && ails_edit_distance(name.text, usual.text) <= 1)
            return fail_at(from->input, enter_row(from, AILS_HEADER),
                           "column \"%s\" is not known; did you mean %s?", heading, usual.text);
    }
    return true;
}

bool open_sheet(sheet *opened, const char *path, const span *text)
{
    ails_error fault;
    char names[HEADINGS_ROOM];
    join_roles(opened->roles, names);
    opened->table = text ? ails_parse_table(path, text->begin, names, &fault)
                         : ails_read_table(path, names, &fault);
    if (!opened->table)
        return fail_with(opened->input, &fault);
    if (opened->table->column_count > MAX_COLUMNS)
        return fail_at(opened->input, enter_row(opened, AILS_HEADER), "the limit is %d columns",
                       MAX_COLUMNS);
    for (int role = 0; opened->roles[role].names; role++)
        if (!assign_role(opened, role))
            return false;
    for (int column = 0; column < opened->table->column_count; column++)
        if (!has_role(opened, column) && !check_spelling(opened, column))
            return false;
    return true;
}

/* Minutes in the unit that a heading names, as "Shift (h)" does; 0 if it names none. */
static double unit_of_time(const char *heading)
{
    plain_name name = to_plain_name(whole_span(heading));
    const char *last = strrchr(name.text, '_');
    last = last ? last + 1 : name.text;
    if (is_listed("h|hr|hrs|hour|hours", last))
        return 60;
    if (is_listed("s|sec|secs|seconds", last))
        return 1 / 60.0;
    return is_listed("min|mins|minutes", last);
}

bool cell_value(const sheet *from, int row_index, int column, bool time, double *number)
{
    ails_builder *builder = from->input->builder;
    ails_error fault;
    if (ails_table_number(from->table, row_index, column, number, &fault)) {
        double unit = time ? unit_of_time(ails_table_cell(from->table, AILS_HEADER, column)) : 0;
        if (unit > 0) {
            *number *= unit;
            ails_set_clock(builder);
        }
        return true;
    }
    span cell = whole_span(ails_table_cell(from->table, row_index, column));
    if (time && read_clock(cell, number)) {
        ails_set_clock(builder);
        return true;
    }
    if (read_special(cell, number))
        return true;
    return fail_with(from->input, &fault);
}

bool role_number(const sheet *from, int row_index, int role, double blank, double *number)
{
    if (!cell_value(from, row_index, from->columns[role], false, number))
        return false;
    if (isnan(*number))
        *number = blank;
    return true;
}

static int row_at(const sheet *from, int index)
{
    return from->order ? from->order[index] : index;
}

/* Only the stops have an order of their own. */
static bool add_values(const sheet *from, int column, const char *name, int count,
                       const double *values)
{
    char spelling[2 * NAME_ROOM];
    const char *heading = ails_table_cell(from->table, AILS_HEADER, column);
    snprintf(spelling, sizeof spelling, "column \"%s\"",
             strlen(heading) < NAME_ROOM ? heading : name);
    return add_data(from->input, enter_row(from, AILS_HEADER), name, spelling,
                    from->order ? AILS_PER_NODE : AILS_PER_TYPE, count, values);
}

/* Among clock times a bare 9 may be nine o'clock as well as nine minutes past midnight. */
static bool check_window_cells(const sheet *from, int row_index, int role, const double *window)
{
    long line = enter_row(from, row_index);
    for (int i = 0; i < 2 && from->input->draft->clock; i++) {
        const char *cell = role_cell(from, row_index, role + i);
        if (window[i] > 0 && window[i] <= 24 && !strchr(cell, ':') &&
            !unit_of_time(role_heading(from, role + i)))
            return fail_at(from->input, line,
                           "\"%s\" is ambiguous among clock times; write it as "
                           "hours and minutes, such as 08:30",
                           cell);
    }
    return check_window(from->input, line, window[0], window[1]);
}

bool add_role_data(const sheet *from, int role, int count, const char *name, bool time)
{
    int column = from->columns[role] >= 0 ? from->columns[role] : from->columns[role + count - 1];
    if (column < 0)
        return true;
    int row_count = from->table->row_count;
    double *values = scratch(from->input, (size_t)row_count * (size_t)count, sizeof *values);
    if (!values)
        return false;
    bool any = false;
    for (int i = 0; i < row_count * count; i++) {
        int row_index = row_at(from, i / count);
        if (!cell_value(from, row_index, from->columns[role + i % count], time, &values[i]))
            return false;
        if (values[i] < 0)
            return fail_at(from->input, enter_row(from, row_index), "column \"%s\" is negative",
                           role_heading(from, role + i % count));
        any |= !isnan(values[i]);
    }
    for (int i = 0; count == 2 && i < row_count; i++)
        if (!check_window_cells(from, row_at(from, i), role, values + 2 * (size_t)i))
            return false;
    return !any || add_values(from, column, name, count, values);
}

static bool read_time_range(const char *cell, double *window)
{
    window[0] = window[1] = NAN;
    if (!*cell)
        return true;
    const char *en_dash = strstr(cell, "\xe2\x80\x93");
    const char *dash = en_dash ? en_dash : strchr(cell, '-');
    return dash && read_clock(trim((span){cell, dash}), &window[0]) &&
           read_clock(trim(whole_span(dash + (en_dash ? 3 : 1))), &window[1]);
}

bool add_time_ranges(const sheet *from, int role)
{
    if (from->columns[role] < 0)
        return true;
    size_t count = (size_t)from->table->row_count;
    double *windows = scratch(from->input, 2 * count, sizeof *windows);
    bool any = false;
    for (size_t i = 0; windows && i < count; i++) {
        const char *cell = role_cell(from, row_at(from, (int)i), role);
        long line = enter_row(from, row_at(from, (int)i));
        if (!read_time_range(cell, &windows[2 * i]))
            return fail_at(from->input, line, "\"%s\" is not one time window, such as 08:00-09:30",
                           cell);
        if (!check_window(from->input, line, windows[2 * i], windows[2 * i + 1]))
            return false;
        any |= *cell != '\0';
    }
    if (any)
        ails_set_clock(from->input->builder);
    return windows && (!any || add_values(from, from->columns[role], "time_window", 2, windows));
}

/* Numbers, clock times, and yes or no are values. */
static void count_cells(const sheet *from, int column, int *values, int *texts)
{
    for (int row_index = 0; row_index < from->table->row_count; row_index++) {
        span cell = whole_span(ails_table_cell(from->table, row_index, column));
        double number;
        if (!span_length(cell) || read_special(cell, &number))
            continue;
        bool value = read_number(cell, (decimal_marks){0}, &number) != AILS_NOT_A_NUMBER ||
                     read_clock(cell, &number) || read_answer(cell, &number);
        ++*(value ? values : texts);
    }
}

static bool add_other_column(const sheet *from, int column)
{
    const char *heading = ails_table_cell(from->table, AILS_HEADER, column);
    int value_count = 0;
    int text_count = 0;
    count_cells(from, column, &value_count, &text_count);
    if (text_count > 0 && heading_position(from->table, column, rules_in_words) >= 0)
        return fail_at(from->input, enter_row(from, AILS_HEADER),
                       "column \"%s\" looks like a rule, but "
                       "holds words, which no plugin can read; remove it, or give numbers",
                       heading);
    if (value_count <= text_count || !*heading) {
        /* A first column without a heading is a data frame's index. */
        if (value_count + text_count > 0 && (*heading || column > 0))
            notify(from->input, enter_row(from, AILS_HEADER), "column %d, \"%s\", is not used",
                   column + 1, heading);
        return true;
    }
    double *values = scratch(from->input, (size_t)from->table->row_count, sizeof *values);
    if (!values)
        return false;
    for (int i = 0; i < from->table->row_count; i++) {
        span cell = whole_span(ails_table_cell(from->table, row_at(from, i), column));
        bool time = memchr(cell.begin, ':', span_length(cell));
        if (!read_answer(cell, &values[i]) &&
            !cell_value(from, row_at(from, i), column, time, &values[i]))
            return false;
    }
    char name[2 * NAME_ROOM];
    plain_name plain = heading_name(heading);
    bool prefix = !from->order && strncmp(plain.text, "vehicles_", 9) != 0;
    if (*plain.text)
        snprintf(name, sizeof name, "%s%s", prefix ? "vehicles_" : "", plain.text);
    else
        snprintf(name, sizeof name, "%scolumn_%d", prefix ? "vehicles_" : "", column + 1);
    return add_values(from, column, name, 1, values);
}

bool add_other_columns(const sheet *from)
{
    for (int column = 0; column < from->table->column_count; column++)
        if (!has_role(from, column) && !add_other_column(from, column))
            return false;
    return true;
}
