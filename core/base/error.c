#include <ails/base.h>

#include <stdarg.h>
#include <stdio.h>

bool ails_error_set(ails_error *error, const char *file, long line, const char *format, ...)
{
    if (!error)
        return false;
    /* Written aside first, since an argument may be the message that it replaces. */
    ails_error fresh;
    int used = 0;
    if (file && line > 0)
        used = snprintf(fresh.message, sizeof fresh.message, "%.500s:%ld: ", file, line);
    else if (file)
        used = snprintf(fresh.message, sizeof fresh.message, "%.500s: ", file);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message + used, sizeof fresh.message - (size_t)used, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}

const char *ails_version(void)
{
    return PACKAGE_VERSION;
}
