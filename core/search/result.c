/* Building a result. */
#include "search.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct stored_result {
    ails_result view;
    arena memory;
    string_list faults, trace; /* the second holds moments */
} stored_result;

ails_result *result_new(void)
{
    stored_result *result = calloc(1, sizeof *result);
    return result ? &result->view : NULL;
}

void ails_result_free(ails_result *result)
{
    if (!result)
        return;
    arena_free(&((stored_result *)result)->memory);
    ails_plan_free((ails_plan *)result->plan);
    free(result);
}

bool result_incomplete(const ails_result *result)
{
    return ((const stored_result *)result)->memory.exhausted;
}

void *result_keep(ails_result *result, const void *items, size_t count, size_t size)
{
    void *memory = arena_allocate(&((stored_result *)result)->memory, count, size);
    return memory && items ? memcpy(memory, items, count * size) : memory;
}

const char *result_text(ails_result *result, const char *text)
{
    return result_keep(result, text, strlen(text) + 1, 1);
}

bool result_set_plan(ails_result *result, const ails_plan *plan)
{
    ails_plan *copy = ails_plan_new();
    result->plan = copy;
    return !(((stored_result *)result)->memory.exhausted |= !copy || !ails_plan_copy(copy, plan));
}

void result_add_fault(ails_result *result, const char *format, ...)
{
    stored_result *stored = (stored_result *)result;
    ails_error fault;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault.message, sizeof fault.message, format, arguments);
    va_end(arguments);
    list_append(&stored->memory, &stored->faults, result_text(result, fault.message));
    result->faults = stored->faults.items;
    result->fault_count = stored->faults.count;
}

bool result_add_moment(ails_result *result, ails_progress moment)
{
    stored_result *stored = (stored_result *)result;
    size_t count = (size_t)moment.gauge_count;
    const char **names = result_keep(result, moment.gauge_names, count, sizeof *names);
    for (size_t i = 0; names && i < count; i++)
        names[i] = result_text(result, names[i]);
    moment.gauge_names = names;
    moment.gauges = result_keep(result, moment.gauges, count, sizeof(double));
    moment.best_objectives =
        result_keep(result, moment.best_objectives, (size_t)moment.objective_count, sizeof(double));
    moment.best = NULL;
    list_append(&stored->memory, &stored->trace, result_keep(result, &moment, 1, sizeof moment));
    result->trace = (const void *)stored->trace.items;
    result->trace_count = stored->trace.count;
    return !stored->memory.exhausted;
}
