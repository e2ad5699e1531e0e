/* The course of a search, as CSV. */
#include "../common/text/csv-cells.h"

#include <ails/format.h>

/* ails_write_trace has no instance to give. */
static bool write_trace(FILE *stream, const ails_instance *instance, const ails_result *result,
                        ails_error *error)
{
    (void)instance;
    if (!result)
        return ails_error_set(error, NULL, 0, "there is no search to trace");
    const ails_progress *last = result->trace_count ? result->trace[result->trace_count - 1] : NULL;
    int gauge_count = last ? last->gauge_count : 0;
    fputs("seconds,iterations,cost,best_cost", stream);
    for (int gauge = 0; gauge < gauge_count; gauge++)
        write_text(stream, last->gauge_names[gauge]);
    for (int k = 0; k < result->objective_count; k++)
        fprintf(stream, ",best_%s", result->objective_names[k]);
    fputc('\n', stream);
    for (int i = 0; i < result->trace_count; i++) {
        const ails_progress *moment = result->trace[i];
        fprintf(stream, "%s,%lld", ails_format_decimals(moment->seconds, 0, 6).text,
                (long long)moment->iterations);
        write_figure(stream, moment->cost, 6);
        write_figure(stream, moment->best_cost, 6);
        for (int gauge = 0; gauge < gauge_count; gauge++)
            write_figure(stream, gauge < moment->gauge_count ? moment->gauges[gauge] : NAN, 6);
        for (int k = 0; k < moment->objective_count; k++)
            write_figure(stream, moment->best_objectives[k], 6);
        fputc('\n', stream);
    }
    return true;
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_trace,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "trace",
    .help = "Writes the costs over time as CSV, for --trace.",
    .format = &format,
};

AILS_PLUGIN(&component);
