/* The route sheet and the trace. */
#include "io/words.h"
#include "io/writer.h"

static void write_text(FILE *stream, const char *text)
{
    fputc(',', stream);
    ails_write_csv_text(stream, text);
}

static void write_figure(FILE *stream, double number, int decimals)
{
    fprintf(stream, ",%s", isfinite(number) ? ails_format_decimals(number, 0, decimals).text : "");
}

/* Hours run past 24 on the following days. */
static void write_clock(FILE *stream, double minutes)
{
    if (!(minutes >= 0 && minutes < 1e9)) {
        write_figure(stream, minutes, 3);
        return;
    }
    long whole = lround(minutes);
    fprintf(stream, ",%02ld:%02ld", whole / 60, whole % 60);
}

static void write_columns(FILE *stream, const ails_instance *instance, const ails_result *result,
                          int route, int stop)
{
    bool clock = model_of(instance)->clock;
    for (int column = 0; column < result->column_count; column++) {
        double value = stop_value(result, route, stop, column);
        if (clock && is_listed("arrival|start|departure", result->column_names[column]))
            write_clock(stream, value);
        else
            write_figure(stream, value,
                         clock && is_listed("wait", result->column_names[column]) ? 0 : 3);
    }
}

static void write_route(FILE *stream, const ails_instance *instance, const ails_result *result,
                        int route)
{
    const ails_plan *plan = result->plan;
    int count = real_stop_count(instance, plan, route);
    int previous = stop_node(instance, plan, route, 0);
    double load = 0;
    double distance = 0;
    for (int stop = 0; stop < count; stop++) {
        int node = stop_node(instance, plan, route, stop);
        const place_info *place = node_info(instance, node);
        double leg = ails_distance(instance, previous, node);
        load += place->demand;
        distance += leg;
        previous = node;
        fprintf(stream, "%d", route + 1);
        write_text(stream, instance->types[plan->type[route]]->name);
        fprintf(stream, ",%d", stop);
        write_text(stream, place->label);
        write_text(stream, place->name ? place->name : "");
        write_figure(stream, place->depot ? NAN : place->demand, 9);
        write_figure(stream, load, 9);
        write_figure(stream, leg, 3);
        write_figure(stream, distance, 3);
        write_columns(stream, instance, result, route, stop);
        write_figure(stream, stop == count - 1 ? result->route_cost[route] : NAN, 3);
        fputc('\n', stream);
    }
}

bool ails_write_route_sheet(FILE *stream, const ails_instance *instance, const ails_result *result,
                            ails_error *error)
{
    if (!result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to make a route sheet of");
    fputs("route,vehicle_type,stop,id,name,demand,load,leg,distance", stream);
    for (int column = 0; column < result->column_count; column++)
        write_text(stream, result->column_names[column]);
    fputs(",route_cost\n", stream);
    for (int route = 0; route < result->plan->route_count; route++)
        write_route(stream, instance, result, route);
    return true;
}

void ails_write_trace(FILE *stream, const ails_result *result)
{
    const ails_progress *last = result->trace_count ? result->trace[result->trace_count - 1] : NULL;
    int gauge_count = last ? last->gauge_count : 0;
    fputs("seconds,iterations,cost,best_cost", stream);
    for (int gauge = 0; gauge < gauge_count; gauge++)
        write_text(stream, last->gauge_names[gauge]);
    fputc('\n', stream);
    for (int i = 0; i < result->trace_count; i++) {
        const ails_progress *moment = result->trace[i];
        fprintf(stream, "%s,%lld", ails_format_decimals(moment->seconds, 0, 6).text,
                (long long)moment->iterations);
        write_figure(stream, moment->cost, 6);
        write_figure(stream, moment->best_cost, 6);
        for (int gauge = 0; gauge < gauge_count; gauge++)
            write_figure(stream, gauge < moment->gauge_count ? moment->gauges[gauge] : NAN, 6);
        fputc('\n', stream);
    }
}
