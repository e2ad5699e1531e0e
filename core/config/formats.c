/* The calls that look for formats on a configuration's search path. */
#include "host/formats.h"
#include "settings.h"

#include <string.h>

ails_instance *ails_read_instance(const char *path, const ails_read_options *options,
                                  ails_error *error)
{
    ails_read_options whole = {.size = sizeof whole};
    if (options &&
        (options->size < offsetof(ails_read_options, config) || options->size > sizeof whole)) {
        ails_error_set(error, NULL, 0, "the options' `size` is not one that this library knows");
        return NULL;
    }
    if (options)
        memcpy(&whole, options, options->size);
    whole.size = sizeof whole;
    return format_read(whole.config ? &whole.config->plugin_path : NULL, path, &whole, error);
}

bool ails_write(FILE *stream, const char *format, const ails_config *config,
                const ails_instance *instance, const ails_result *result, ails_error *error)
{
    return format_write(config ? &config->plugin_path : NULL, format, stream, instance, result,
                        error);
}
