/* A parameter that changes as the search goes on. */
#ifndef AILS_PLUGINS_SCHEDULE_H
#define AILS_PLUGINS_SCHEDULE_H

#include <ails/plugin.h>

/* Goes geometrically from `first` to `last` over the phase. It stays put if `last` is 0. */
static inline double scheduled(const ails_run *run, double first, double last)
{
    return first > 0 && last > 0 ? first * pow(last / first, run->phase) : first;
}

#endif
