#include "saved-plan.h"

#include "../writing/plan-view.h"

#include <ails/config.h>
#include <stdarg.h>

enum {
    MOST_SHOWN = 10
};

static void tell(const plan_reader *input, const ails_error *notice)
{
    const ails_read_options *options = input->source->options;
    if (options->notice)
        options->notice(options->context, notice->message);
}

static bool is_supplied_by(const ails_config *config, const ails_instance *instance, int depot)
{
    ails_listing *used = config ? ails_list_used(config, NULL) : NULL;
    bool supplied = false;
    for (int i = 0; used && i < used->count; i++) {
        const ails_supplier *supplier = used->items[i]->component->supplier;
        for (int type = 0; supplier && type < instance->type_count; type++)
            supplied |= supplier->visits(instance, type, depot) > 0;
    }
    ails_listing_free(used);
    return supplied;
}

bool may_be_listed(const plan_reader *input, int node)
{
    const ails_instance *instance = input->instance;
    bool charges = node >= 0 && has_charger(instance, node) &&
                   ails_find_data(instance, "vehicles_battery_energy");
    return node >= 0 &&
           (node < instance->customer_count || charges || is_reload_depot(instance, node) ||
            is_supplied_by(input->source->options->config, instance, node));
}

bool shows_missing(const plan_reader *input)
{
    return input->missing < MOST_SHOWN;
}

bool report_missing(plan_reader *input, long line, const char *outcome, const char *format, ...)
{
    ails_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    if (!input->source->initial)
        return ails_error_set(input->error, input->source->file, line, "%s", cause.message);
    ails_error_set(&cause, input->source->file, line, "%s; %s", cause.message, outcome);
    if (shows_missing(input))
        tell(input, &cause);
    input->missing++;
    return true;
}

void sum_up_missing(const plan_reader *input, const ails_plan *plan)
{
    const char *file = input->source->file;
    ails_error notice;
    if (input->missing > MOST_SHOWN) {
        ails_error_set(&notice, file, 0, "and so on: %d of the plan's stops and vehicles are gone",
                       input->missing);
        tell(input, &notice);
    }
    for (int t = 0; input->source->initial && t < input->instance->type_count; t++) {
        const ails_vehicle_type *type = input->instance->types[t];
        int routes = routes_of_type(plan, t);
        if (routes <= type->count)
            continue;
        ails_error_set(&notice, file, 0,
                       "the plan uses %d of the vehicle type \"%s\", and the fleet has %d; if the "
                       "cost model limits the fleet, the stops of the last routes are placed anew",
                       routes, type->name, type->count);
        tell(input, &notice);
    }
}
