#include "reader.h"

#include <stdarg.h>

reader open_reader(const ails_source *source, ails_builder *builder)
{
    return (reader){source->file, source_text(source), source->options, builder,
                    ails_builder_draft(builder)};
}

ails_builder *at_line(reader *input, long line)
{
    ails_set_origin(input->builder, input->file, line);
    return input->builder;
}

bool fail_at(reader *input, long line, const char *format, ...)
{
    ails_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    return ails_builder_fail(at_line(input, line), "%s", cause.message);
}

void notify(reader *input, long line, const char *format, ...)
{
    if (!input->options->notice)
        return;
    ails_error notice;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.message, sizeof notice.message, format, arguments);
    va_end(arguments);
    ails_error_set(&notice, input->file, line, "%s", notice.message);
    input->options->notice(input->options->context, notice.message);
}

void *scratch(reader *input, size_t count, size_t size)
{
    return ails_builder_allocate(input->builder, count, size);
}

bool add_node(reader *input, long line, int id, const char *label, double demand, bool depot)
{
    ails_builder *builder = at_line(input, line);
    char digits[16];
    if (!label) {
        snprintf(digits, sizeof digits, "%d", id);
        label = digits;
    }
    if (depot && demand != 0 && !isnan(demand))
        return fail_at(input, line, "node %s is a depot, but has a demand of %s", label,
                       ails_format_number(demand).text);
    return (depot ? ails_add_depot(builder, label) : ails_add_customer(builder, label, demand)) >=
           0;
}

bool add_type(reader *input, long line, ails_vehicle_spec spec)
{
    spec.size = sizeof spec;
    return ails_add_vehicle_type(at_line(input, line), &spec) >= 0;
}

bool to_count(reader *input, long line, double number, int limit, const char *what, int *count)
{
    if (!(number >= 0) || number != floor(number))
        return fail_at(input, line, "%s must be a whole number, 0 or more, not %s", what,
                       ails_format_number(number).text);
    if (number > limit)
        return fail_at(input, line, "%s is %s, above the limit of %d", what,
                       ails_format_number(number).text, limit);
    *count = (int)number;
    return true;
}

bool to_vehicle_count(reader *input, long line, double number, int *count)
{
    return to_count(input, line, number > AILS_UNLIMITED ? AILS_UNLIMITED : number, AILS_UNLIMITED,
                    "the number of vehicles", count);
}

bool add_data(reader *input, long line, const char *name, const char *spelling,
              ails_data_shape shape, int columns, const double *values)
{
    ails_add_spelled_data(at_line(input, line), name, spelling, shape, columns, values);
    return ails_builder_ok(input->builder);
}

bool check_window(reader *input, long line, double opens, double closes)
{
    return !(closes < opens) || fail_at(input, line, "the time window closes before it opens");
}

double *new_access_table(reader *input, long line)
{
    const ails_instance *draft = input->draft;
    size_t count = (size_t)draft->type_count * (size_t)(draft->customer_count + draft->depot_count);
    if (count <= (size_t)AILS_MAX_MATRIX_PLACES * AILS_MAX_MATRIX_PLACES)
        return scratch(input, count, sizeof(double));
    fail_at(input, line, "with site access, types times nodes may be %d squared at most",
            AILS_MAX_MATRIX_PLACES);
    return NULL;
}

static bool needs_travel_times(const ails_instance *draft)
{
    bool needed = false;
    for (int i = 0; ails_data_at(draft, i); i++)
        needed |= is_listed(
            "time_window|vehicles_time_window|release_time|vehicles_max_duration|"
            "vehicles_time_cost|vehicles_overtime_after|vehicles_charging_power|charging_power|"
            "vehicles_break_length|vehicles_max_driving_time|traffic_speed",
            ails_data_at(draft, i)->name);
    return needed;
}

/* For every type, but for the instance's speed. */
static bool has_travel_times(const ails_instance *draft)
{
    const ails_data *speeds = ails_find_data(draft, "vehicles_speed");
    const ails_data *profiles = ails_find_data(draft, "vehicles_profile");
    for (int t = 0; t < draft->type_count && !ails_find_data(draft, "duration"); t++) {
        char name[NAME_ROOM];
        snprintf(name, sizeof name, "profile_duration_%g", profiles ? profiles->values[t] : 0);
        if (!(speeds && speeds->values[t] > 0) && !ails_find_data(draft, name))
            return false;
    }
    return true;
}

bool add_speed(reader *input)
{
    const ails_instance *draft = input->draft;
    if (input->options->speed != 0)
        return true;
    if (input->speed == 0)
        return !draft->clock || !needs_travel_times(draft) || has_travel_times(draft) ||
               fail_at(input, 0,
                       "times are given by the clock, so driving needs a time too: give a speed "
                       "per hour (--speed) or a matrix of minutes (--durations)");
    if (!(input->speed > 0 && input->speed <= AILS_MAX_MAGNITUDE))
        return fail_at(input, 0, "the speed must be above 0");
    double speed = input->speed / (draft->clock ? 60 : 1);
    return add_data(input, 0, "speed", "speed", AILS_WHOLE, 1, &speed);
}
