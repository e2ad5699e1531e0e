#include "result.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct stored_result {
    ails_result view;
    arena memory;
    ails_plan *plan;
    const char **faults;
    const ails_progress **trace;
    bool incomplete;
} stored_result;

ails_result *result_new(void)
{
    stored_result *stored = calloc(1, sizeof *stored);
    return stored ? &stored->view : NULL;
}

void ails_result_free(ails_result *result)
{
    stored_result *stored = (stored_result *)result;
    if (!stored)
        return;
    arena_free(&stored->memory);
    ails_plan_free(stored->plan);
    free(stored);
}

bool result_incomplete(const ails_result *result)
{
    return ((const stored_result *)result)->incomplete;
}

void *result_allocate(ails_result *result, size_t count, size_t size)
{
    stored_result *stored = (stored_result *)result;
    void *memory = arena_allocate(&stored->memory, count, size);
    stored->incomplete |= !memory;
    return memory;
}

/* A copy of `count` items, with room for `room`. */
static void *copy(ails_result *result, const void *items, size_t count, size_t room, size_t size)
{
    void *memory = result_allocate(result, room, size);
    return memory && count ? memcpy(memory, items, count * size) : memory;
}

/* A list has room up to the next power of two. */
static void *with_room(ails_result *result, void *list, int count)
{
    if (count & (count - 1))
        return list;
    return copy(result, list, (size_t)count, count ? 2 * (size_t)count : 1, sizeof(void *));
}

const char *result_text(ails_result *result, const char *text)
{
    return copy(result, text, strlen(text), strlen(text) + 1, 1);
}

bool result_set_plan(ails_result *result, const ails_plan *plan)
{
    stored_result *stored = (stored_result *)result;
    result->plan = stored->plan = ails_plan_new();
    stored->incomplete |= !stored->plan || !ails_plan_copy(stored->plan, plan);
    return !stored->incomplete;
}

bool result_add_fault(ails_result *result, const char *format, ...)
{
    stored_result *stored = (stored_result *)result;
    ails_error fault;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault.message, sizeof fault.message, format, arguments);
    va_end(arguments);
    const char *text = result_text(result, fault.message);
    const char **faults = with_room(result, stored->faults, result->fault_count);
    if (!text || !faults)
        return false;
    faults[result->fault_count++] = text;
    result->faults = stored->faults = faults;
    return true;
}

bool result_add_moment(ails_result *result, const ails_progress *progress)
{
    stored_result *stored = (stored_result *)result;
    size_t count = (size_t)progress->gauge_count;
    ails_progress *moment = copy(result, progress, 1, 1, sizeof *moment);
    const char **names = result_allocate(result, count, sizeof *names);
    const ails_progress **trace = with_room(result, stored->trace, result->trace_count);
    if (!moment || !names || !trace)
        return false;
    for (size_t i = 0; i < count; i++)
        names[i] = result_text(result, progress->gauge_names[i]);
    moment->gauge_names = names;
    moment->gauges = copy(result, progress->gauges, count, count, sizeof(double));
    moment->best = NULL;
    trace[result->trace_count++] = moment;
    result->trace = stored->trace = trace;
    return !stored->incomplete;
}
