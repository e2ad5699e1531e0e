/* VRPLIB with a row for each vehicle. The format vrplib reads it back. */
#include "vrplib/write.h"

static bool write_instance(FILE *stream, const ails_instance *instance, const ails_result *result,
                           ails_error *error)
{
    (void)result;
    return write_vrplib(stream, instance, BY_VEHICLE, error);
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_instance,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "pyvrp",
    .help = "Writes an instance as PyVRP and the Python package vrplib read it.",
    .format = &format,
};

AILS_PLUGIN(&component);
