/* Writes a VRPLIB solution. */
#include "io/writer.h"

#include <stdlib.h>

/* The route on each line, or -1 for an empty one. Where the instance lists single vehicles, line k
 * is vehicle k, and routes beyond a type's vehicles follow the list. */
static int *arrange_lines(const model *whole, const ails_plan *plan, int *line_count)
{
    int *lines =
        malloc(((size_t)whole->vehicle_count + (size_t)plan->route_count + 1) * sizeof *lines);
    if (!lines)
        return NULL;
    for (int vehicle = 0; vehicle < whole->vehicle_count; vehicle++)
        lines[vehicle] = -1;
    int next_vehicle[AILS_MAX_TYPES] = {0};
    int next_extra = whole->vehicle_count;
    *line_count = 0;
    for (int route = 0; route < plan->route_count; route++) {
        int *vehicle = &next_vehicle[plan->type[route]];
        while (*vehicle < whole->vehicle_count &&
               whole->vehicle_type[*vehicle] != plan->type[route])
            ++*vehicle;
        int line = *vehicle < whole->vehicle_count ? (*vehicle)++ : next_extra++;
        lines[line] = route;
        if (line >= *line_count)
            *line_count = line + 1;
    }
    return lines;
}

bool ails_write_solution(FILE *stream, const ails_instance *instance, const ails_plan *plan,
                         double cost, ails_error *error)
{
    const model *whole = model_of(instance);
    int line_count;
    int *lines = arrange_lines(whole, plan, &line_count);
    if (!lines)
        return ails_error_set(error, NULL, 0, "out of memory");
    for (int line = 0; line < line_count; line++) {
        fprintf(stream, "Route #%d:", line + 1);
        int route = lines[line];
        for (int stop = 1; route >= 0 && stop < stop_count(plan, route) - 1; stop++)
            fprintf(stream, " %d",
                    node_info(instance, stop_node(instance, plan, route, stop))->visit);
        fputc('\n', stream);
    }
    fputs("Types:", stream);
    for (int line = 0; line < line_count; line++)
        fprintf(stream, " %d",
                1 + (lines[line] < 0 ? whole->vehicle_type[line] : plan->type[lines[line]]));
    /* Small costs get more decimals, so that about five digits always show. */
    int decimals = cost > 0 && cost < 10 ? (int)fmin(12, 4 - floor(log10(cost))) : 2;
    fprintf(stream, "\nCost: %s\n", ails_format_decimals(cost, 2, decimals).text);
    free(lines);
    return true;
}
