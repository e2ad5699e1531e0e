/* Each vehicle's day: its windows, what it does, and what it has on board, above a table of its
 * stops. A row is a picture without text that stretches to the page's width. */
#include "../../common/rules/windows.h"
#include "../../common/writing/breaks.h"
#include "../svg/map.h"
#include "page.h"

#include <string.h>

/* A row's picture, in its own units. */
enum {
    WIDTH = 1000,
    LANES = 6,
    LANE = 3,
    BAR_TOP = LANES * LANE + 2,
    BAR = 14,
    LOAD_TOP = BAR_TOP + BAR + 3,
    HEIGHT = LOAD_TOP + 16
};

enum {
    MOST_WINDOWS = 64 /* that are shown for one stop */
};

/* A stop on the axis. */
typedef struct visit {
    int node;
    double arrival, start, departure;
    double setup;
    double aboard; /* when it leaves */
    ails_window windows[MOST_WINDOWS];
    int window_count;
    taken_break breaks[MOST_BREAKS_SHOWN]; /* on the way to it */
    int break_count;
} visit;

void write_place(const page *out, int node)
{
    const ails_place *place = node_info(out->instance, node);
    ails_write_xml_text(out->stream, place->label);
    if (place->name && *place->name && strcmp(place->name, place->label) != 0) {
        fputc(' ', out->stream);
        ails_write_xml_text(out->stream, place->name);
    }
}

void write_vehicle(const page *out, int route)
{
    const char *vehicle = out->vehicles[route];
    const char *type = type_name_for(out->instance, out->result->plan->type[route], vehicle);
    fprintf(out->stream, "%d. %s", route + 1, ails_parse_number(type, &(double){0}) ? "Type " : "");
    ails_write_xml_text(out->stream, type);
    if (vehicle && strcmp(vehicle, type) != 0) {
        fputc(' ', out->stream);
        ails_write_xml_text(out->stream, vehicle);
    }
}

/* Lists the windows in one row of data, and returns their number. One that is always open is none.
 */
static int find_windows(const page *out, const char *name, ails_data_shape shape, int row,
                        ails_window *windows)
{
    const ails_data *data = ails_find_data(out->instance, name);
    window_list list = {windows};
    if (out->arrival < 0 || !data || (data->shape != shape && data->shape != AILS_WHOLE))
        return 0;
    int pairs = data->columns / 2;
    const double *values =
        data->values + (data->shape == shape ? (size_t)row * (size_t)data->columns : 0);
    list_windows(&list, values, pairs < MOST_WINDOWS ? pairs : MOST_WINDOWS);
    return list.count == 1 && windows->opens == 0 && windows->closes == AILS_FOREVER ? 0
                                                                                     : list.count;
}

/* `before` is the last stop's; for the first stop, zeros. */
static visit visit_at(const page *out, int route, int stop, visit before)
{
    const ails_result *result = out->result;
    visit now = {stop_node(out->instance, result->plan, route, stop)};
    now.arrival = now.start = now.departure =
        before.departure + leg_to(out->instance, result->plan, route, stop);
    if (out->arrival >= 0) {
        now.arrival = stop_value(result, route, stop, out->arrival);
        now.start = now.arrival + stop_value(result, route, stop, out->wait);
        now.departure = stop_value(result, route, stop, out->departure);
    }
    now.setup = out->setup >= 0 ? stop_value(result, route, stop, out->setup) : 0;
    now.break_count = breaks_before(result, route, stop, now.breaks);
    if (now.node < out->instance->customer_count &&
        !(now.window_count =
              find_windows(out, "opening_hours", AILS_PER_NODE, now.node, now.windows)))
        now.window_count = find_windows(out, "time_window", AILS_PER_NODE, now.node, now.windows);
    now.aboard = out->aboard >= 0 ? stop_value(result, route, stop, out->aboard)
                 : stop == 0      ? result->route_load[route]
                                  : fmax(before.aboard - out->instance->demand[now.node], 0);
    return now;
}

static ails_numeral shown(const page *out, double value)
{
    if (out->arrival < 0 || !out->instance->clock)
        return ails_format_decimals(value, 0, out->step < 10 ? 3 : 1);
    return ails_format_amount(out->instance, "time", round(value));
}

/* Fits the axis to the plan, with round marks. */
static void find_axis(page *out)
{
    static const double minutes[] = {5, 10, 15, 30, 60, 120, 180, 360, 720};
    const ails_plan *plan = out->result->plan;
    double first = INFINITY, last = 0;
    for (int route = 0; route < plan->route_count; route++) {
        visit now = {0};
        for (int stop = 0; stop < stop_count(plan, route); stop++) {
            now = visit_at(out, route, stop, now);
            first = fmin(first, now.arrival);
            last = fmax(last, now.departure);
        }
    }
    double rough = fmax(last - first, 1e-3) / 6, power = pow(10, floor(log10(rough)));
    out->step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    if (out->arrival >= 0 && out->instance->clock) {
        out->step = 1440 * ceil(rough / 1440);
        for (int i = (int)(sizeof minutes / sizeof *minutes) - 1; i >= 0 && minutes[i] >= rough;
             i--)
            out->step = minutes[i];
    }
    out->first = out->step * floor(fmin(first, last) / out->step);
    out->last = fmax(out->step * ceil(last / out->step), out->first + out->step);
}

static double x_of(const page *out, double value)
{
    return WIDTH * fmin(fmax((value - out->first) / (out->last - out->first), 0), 1);
}

static void begin_box(const page *out, const char *kind, double from, double to, int top,
                      int height)
{
    double left = x_of(out, from);
    fprintf(out->stream, "<rect class=\"%s\" x=\"%s\" y=\"%d\" width=\"%s\" height=\"%d\">", kind,
            pixels(left).text, top, pixels(fmax(x_of(out, to) - left, 1.5)).text, height);
}

static void write_windows(const page *out, const visit *now)
{
    for (const ails_window *open = now->windows; open < now->windows + now->window_count; open++)
        fprintf(out->stream, "%s%s&#8211;%s", open > now->windows ? ", " : "",
                open->opens > 0 ? shown(out, open->opens).text : "",
                open->closes < AILS_FOREVER ? shown(out, open->closes).text : "");
}

static void draw_box(const page *out, const char *kind, double from, double to, int top, int height)
{
    begin_box(out, kind, from, to, top, height);
    fputs("</rect>", out->stream);
}

static void draw_stop(const page *out, const visit *now, int stop)
{
    FILE *stream = out->stream;
    bool depot = now->node >= out->instance->customer_count;
    fputs("<g><title>", stream);
    write_place(out, now->node);
    fprintf(stream, ": at %s", shown(out, now->arrival).text);
    if (now->departure > now->arrival)
        fprintf(stream, ", until %s", shown(out, now->departure).text);
    if (now->window_count > 0)
        fputs(now->window_count > 1 ? ", windows " : ", window ", stream);
    write_windows(out, now);
    fputs("</title>", stream);
    int top = stop % LANES * LANE;
    for (int i = 0; i < now->window_count; i++)
        draw_box(out, "window", now->windows[i].opens, now->windows[i].closes, top, LANE - 1);
    if (now->window_count > 0)
        fprintf(stream, "<path class=\"stem\" d=\"M%s %dV%d\"/>",
                pixels(x_of(out, now->start)).text, top, BAR_TOP);
    if (now->start > now->arrival)
        draw_box(out, "wait", now->arrival, now->start, BAR_TOP + 2, BAR - 4);
    if (now->setup > 0)
        draw_box(out, "setup", now->start, now->start + now->setup, BAR_TOP, BAR);
    draw_box(out, depot ? "depot" : "service", now->start + now->setup, now->departure, BAR_TOP,
             BAR);
    fputs("</g>", stream);
}

static void draw_break(const page *out, taken_break taken)
{
    double end = taken.start + taken.length;
    begin_box(out, "break", taken.start, end, BAR_TOP + 2, BAR - 4);
    fprintf(out->stream, "<title>break: at %s, until %s</title></rect>",
            shown(out, taken.start).text, shown(out, end).text);
}

static void draw_load(const page *out, int route, int count)
{
    double capacity = out->instance->types[out->result->plan->type[route]]->capacity;
    visit now = visit_at(out, route, 0, (visit){0});
    fprintf(out->stream, "<path class=\"load\" d=\"M%s %d", pixels(x_of(out, now.departure)).text,
            HEIGHT);
    for (int stop = 1; stop < count; stop++) {
        double full = capacity > 0 ? fmax(fmin(now.aboard / capacity, 1), 0) : 0;
        now = visit_at(out, route, stop, now);
        fprintf(out->stream, "V%sH%s", pixels(HEIGHT - full * (HEIGHT - LOAD_TOP)).text,
                pixels(x_of(out, now.departure)).text);
    }
    fprintf(out->stream, "V%dZ\"/>", HEIGHT);
}

static void draw_day(const page *out, int route)
{
    FILE *stream = out->stream;
    const ails_plan *plan = out->result->plan;
    int count = real_stop_count(out->instance, plan, route);
    ails_window hours[MOST_WINDOWS];
    fprintf(stream, "<svg class=\"day\" viewBox=\"0 0 %d %d\" preserveAspectRatio=\"none\">", WIDTH,
            HEIGHT);
    if (find_windows(out, "vehicles_time_window", AILS_PER_TYPE, plan->type[route], hours) > 0)
        draw_box(out, "hours", hours->opens, hours->closes, 0, HEIGHT);
    fputs("<path class=\"grid\" d=\"", stream);
    for (int i = 0; i <= lround((out->last - out->first) / out->step); i++)
        fprintf(stream, "M%s 0V%d", pixels(x_of(out, out->first + i * out->step)).text, HEIGHT);
    fputs("\"/>", stream);
    draw_load(out, route, count);
    visit now = {0};
    for (int stop = 0; stop < stop_count(plan, route); stop++) {
        double left = now.departure;
        now = visit_at(out, route, stop, now);
        if (stop > 0 && stop < count && now.arrival > left)
            draw_box(out, "drive", left, now.arrival, BAR_TOP + 5, BAR - 10);
        for (int i = 0; i < now.break_count; i++)
            draw_break(out, now.breaks[i]);
        if (stop < count)
            draw_stop(out, &now, stop);
    }
    if (out->result->now > out->first) {
        begin_box(out, "past", out->first, out->result->now, 0, HEIGHT);
        fprintf(stream, "</rect><path class=\"now\" d=\"M%s 0V%d\"/>",
                pixels(x_of(out, out->result->now)).text, HEIGHT);
    }
    fputs("</svg>", stream);
}

/* What planning again says of a stop. */
static void write_marks(const page *out, int route, int stop)
{
    static const char *const marks[][2] = {
        {"done", "done or begun"}, {"moved", "moved here"}, {"added", "added"}};
    for (size_t i = 0; out->result->changes && i < sizeof marks / sizeof *marks; i++)
        if (stop_value(out->result, route, stop, find_column(out->result, marks[i][0])) > 0)
            fprintf(out->stream, " <small class=\"%s\">%s</small>", marks[i][0], marks[i][1]);
}

static void list_stops(const page *out, int route)
{
    FILE *stream = out->stream;
    int count = real_stop_count(out->instance, out->result->plan, route);
    fprintf(stream, "<table><tr><th>Stop%s<th>On board\n",
            out->arrival < 0 ? "<th>Distance" : "<th>Window<th>Arrives<th>Leaves");
    visit now = {0};
    for (int stop = 0; stop < stop_count(out->result->plan, route); stop++) {
        now = visit_at(out, route, stop, now);
        for (const taken_break *taken = now.breaks; taken < now.breaks + now.break_count; taken++)
            fprintf(stream, "<tr><td><small>break</small><td><td>%s<td>%s<td>\n",
                    shown(out, taken->start).text, shown(out, taken->start + taken->length).text);
        if (stop == count)
            break;
        bool depot = now.node >= out->instance->customer_count, last = depot && stop + 1 == count;
        int other = depot ? -1 : other_end_of(out->instance, now.node);
        fputs("<tr><td>", stream);
        write_place(out, now.node);
        write_marks(out, route, stop);
        if (stop > 0 && !last && is_reload_depot(out->instance, now.node))
            fputs(" <small>reload</small>", stream);
        if (stop > 0 && !last && has_charger(out->instance, now.node))
            fputs(" <small>charge</small>", stream);
        if (other >= 0) {
            fprintf(stream, " <small>%s ",
                    is_pickup(out->instance, now.node) ? "pickup for" : "delivery from");
            write_place(out, other);
            fputs("</small>", stream);
        }
        fputs(out->arrival < 0 ? "" : "<td>", stream);
        write_windows(out, &now);
        fprintf(stream, "<td>%s", shown(out, now.arrival).text);
        if (out->arrival >= 0)
            fprintf(stream, "<td>%s", last ? "" : shown(out, now.departure).text);
        fputs("<td>", stream);
        ails_write_xml_text(
            stream, last ? "" : ails_format_amount(out->instance, "demand", now.aboard).text);
        fputc('\n', stream);
    }
    fputs("</table>", stream);
}

static void write_row(const page *out, int route)
{
    FILE *stream = out->stream;
    const ails_result *result = out->result;
    int trips = trip_count(out->instance, result->plan, route);
    int stops = customers_on(out->instance, result->plan, route);
    fprintf(stream, "<details id=\"day%d\" style=\"--c:%s\"><summary><b>", route + 1,
            colour(route).text);
    write_vehicle(out, route);
    fprintf(stream, "</b> <small>%d stop%s, ", stops, stops == 1 ? "" : "s");
    if (trips > 1)
        fprintf(stream, "%d trips, ", trips);
    fputs("distance ", stream);
    ails_write_xml_text(stream, ails_format_amount(out->instance, "distance",
                                                   round(10 * result->route_distance[route]) / 10)
                                    .text);
    fprintf(stream, ", cost %s</small>",
            ails_format_decimals(result->route_cost[route], 2, 2).text);
    draw_day(out, route);
    fputs("</summary>", stream);
    list_stops(out, route);
    fputs("</details>\n", stream);
}

void write_timeline(page *out)
{
    const ails_result *result = out->result;
    out->wait = find_column(result, "wait");
    out->departure = find_column(result, "departure");
    out->arrival = out->wait < 0 || out->departure < 0 ? -1 : find_column(result, "arrival");
    out->setup = find_column(result, "setup");
    out->aboard = find_column(result, "aboard");
    if (result->plan->route_count == 0)
        return;
    find_axis(out);
    fprintf(out->stream,
            "<p class=\"key\"><span class=\"drive\">driving%s</span>%s%s%s<span "
            "class=\"service\">customer</span>"
            "<span class=\"depot\">depot</span><span class=\"load\">on board, of "
            "capacity</span>",
            out->arrival < 0 ? ", by distance" : "",
            out->arrival < 0
                ? ""
                : "<span class=\"wait\">waiting</span><span class=\"window\">window</span>",
            find_column(result, "break_start") < 0 ? "" : "<span class=\"break\">break</span>",
            out->setup < 0 ? "" : "<span class=\"setup\">setup</span>");
    if (result->now > out->first)
        fprintf(out->stream, "<span class=\"past\">before %s</span>", shown(out, result->now).text);
    fputs("</p>\n<div class=\"axis\">", out->stream);
    for (int i = 0; i <= lround((out->last - out->first) / out->step); i++) {
        ails_numeral mark = shown(out, out->first + i * out->step);
        fprintf(out->stream, "<span style=\"left:%s%%\">%.*s</span>",
                pixels(100 * x_of(out, out->first + i * out->step) / WIDTH).text,
                (int)strcspn(mark.text, " "), mark.text);
    }
    fputs("</div>\n", out->stream);
    for (int route = 0; route < result->plan->route_count; route++)
        write_row(out, route);
}
