/* What a run offers to every component: memory, errors, marks and random choices. */
#include "search.h"

#include <ails/config.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void *ails_allocate(ails_run *view, size_t count, size_t size)
{
    void *memory = arena_allocate(&run_of(view)->memory, count, size);
    if (!memory)
        ails_fail(view, "out of memory");
    return memory;
}

bool blame(ails_run *view, const ails_use *culprit, const char *fault)
{
    run *r = run_of(view);
    if (r->failed)
        return false;
    r->failed = true;
    atomic_store(&r->team->failed, true);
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
    return blame(view, (const ails_use *)run_of(view)->current, fault.message);
}

bool ails_mark(ails_run *view, int customer)
{
    run *r = run_of(view);
    bool fresh = r->marks[customer] != r->mark;
    r->marks[customer] = r->mark;
    return fresh;
}

void ails_shuffle(ails_run *view, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int j = ails_random_below(view, i + 1);
        int held = items[i];
        items[i] = items[j];
        items[j] = held;
    }
}

ails_use *ails_pick(ails_run *view, const ails_group *group)
{
    if (group->count == 1)
        return group->uses[0];
    double total = 0;
    for (int i = 0; i < group->count; i++)
        total += group->weights[i];
    double left = total * ails_random_unit(view);
    int i = 0;
    for (; i < group->count - 1 && left >= group->weights[i]; i++)
        left -= group->weights[i];
    return group->uses[i];
}

ails_group *ails_search_group(ails_run *view, ails_kind kind)
{
    return run_of(view)->groups[kind];
}

bool ails_was_used(const ails_run *view, const ails_use *u)
{
    return ((const use *)u)->last_attempt == run_of(view)->attempt;
}
