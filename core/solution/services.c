#include "services.h"

#include <ails/config.h>
#include <stdarg.h>
#include <stdio.h>

void *ails_allocate(ails_run *view, size_t count, size_t size)
{
    void *memory = arena_allocate(&((services *)view)->memory, count, size);
    if (!memory)
        ails_fail(view, "out of memory");
    return memory;
}

bool blame(ails_run *view, const ails_use *culprit, const char *fault)
{
    services *r = (services *)view;
    if (r->failed)
        return false;
    r->failed = true;
    atomic_store(r->any_failed, true);
    if (!culprit)
        return ails_error_set(&r->error, NULL, 0, "%s", fault);
    return ails_error_set(&r->error, NULL, 0, "%s '%s': %s", ails_kind_name(culprit->kind),
                          culprit->label, fault);
}

bool ails_fail(ails_run *view, const char *format, ...)
{
    ails_error fault;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault.message, sizeof fault.message, format, arguments);
    va_end(arguments);
    return blame(view, ((services *)view)->current, fault.message);
}
