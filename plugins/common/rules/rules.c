#include "rules.h"

#include <stdarg.h>
#include <string.h>

bool refuse(ails_run *run, const ails_data *data, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    ails_error error;
    ails_error_set(&error, data->file, data->line, "%s %s", data->spelling, cause);
    return ails_fail(run, "%s", error.message);
}

void add_line(char *text, size_t room, const char *format, ...)
{
    size_t used = strlen(text);
    if (used > 0 && used + 1 < room)
        text[used++] = '\n';
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, room - used, format, arguments);
    va_end(arguments);
}

static double *read_column(ails_run *run, const char *name, ails_data_shape shape, double absent,
                           bool finite)
{
    const ails_instance *instance = run->instance;
    const ails_data *data = ails_find_data(instance, name);
    bool by_node = shape == AILS_PER_NODE;
    const char *owner = by_node ? "node" : "vehicle type";
    if (data && (data->columns != 1 || (data->shape != shape && data->shape != AILS_WHOLE))) {
        refuse(run, data, "needs one number, or one for each %s", owner);
        return NULL;
    }
    int count = by_node ? instance->node_count : instance->type_count;
    double *amounts = ails_allocate(run, (size_t)count, sizeof *amounts);
    for (int row = 0; amounts && row < count; row++) {
        double value = NAN;
        if (data && data->shape == shape)
            value = data->values[row];
        else if (data && (!by_node || row < ails_real_customers(instance)))
            value = data->values[0];
        if (value < 0 || (finite && isinf(value))) {
            refuse(run, data, "is %g for %s %s; it must be a number from 0 up", value, owner,
                   by_node ? ails_node_label(instance, row) : instance->types[row]->name);
            return NULL;
        }
        amounts[row] = isnan(value) ? absent : value;
    }
    return amounts;
}

double *read_amounts(ails_run *run, const char *name, ails_data_shape shape, double absent)
{
    return read_column(run, name, shape, absent, shape == AILS_PER_NODE);
}

double *read_prices(ails_run *run, const char *name, ails_data_shape shape, double absent)
{
    return read_column(run, name, shape, absent, true);
}

double *read_signed(ails_run *run, const char *name)
{
    const ails_instance *instance = run->instance;
    const ails_data *data = ails_find_data(instance, name);
    double *amounts = ails_allocate(run, (size_t)instance->node_count, sizeof *amounts);
    bool valid = !data || (data->shape == AILS_PER_NODE && data->columns == 1);
    for (int node = 0; data && amounts && valid && node < instance->node_count; node++) {
        amounts[node] = isnan(data->values[node]) ? 0 : data->values[node];
        valid = isfinite(amounts[node]) && (amounts[node] == 0 || !is_at_depot(instance, node));
    }
    return valid || refuse(run, data, "needs one number for each customer, and none for a depot")
               ? amounts
               : NULL;
}

const ails_data *find_profile_data(const ails_instance *instance, int type, const char *name)
{
    const ails_data *profiles = ails_find_data(instance, "vehicles_profile");
    if (!profiles || profiles->shape != AILS_PER_TYPE)
        return NULL;
    char whole[96];
    (void)snprintf(
        whole, sizeof whole, "profile_%s_%s", name,
        ails_format_number(profiles->values[(size_t)type * (size_t)profiles->columns]).text);
    return ails_find_data(instance, whole);
}

void **vary_by_type(ails_run *run, void *state, size_t size,
                    bool (*alike)(const void *state, int one, int other),
                    bool (*adapt)(void *state, ails_run *run, int type))
{
    void **states = ails_allocate(run, (size_t)run->instance->type_count, sizeof *states);
    if (!states)
        return NULL;
    states[0] = state;
    for (int type = 1; type < run->instance->type_count; type++) {
        int twin = 0;
        while (twin < type && !alike(state, twin, type))
            twin++;
        states[type] = twin < type ? states[twin] : ails_allocate(run, 1, size);
        if (!states[type] || (twin == type && !adapt(memcpy(states[type], state, size), run, type)))
            return NULL;
    }
    return adapt(state, run, 0) ? states : NULL;
}

double longest_round_trip(const ails_instance *instance)
{
    double farthest = 0;
    for (int c = 0; c < ails_real_customers(instance); c++)
        farthest = larger(farthest, ails_distance(instance, instance->customer_count, c));
    return farthest > 0 ? 2 * farthest : 1;
}

bool any_finite(const double *limits, int count)
{
    for (int i = 0; i < count; i++)
        if (isfinite(limits[i]))
            return true;
    return false;
}
