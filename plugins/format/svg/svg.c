/* A plan as a picture: routes coloured by vehicle type, with a legend. */
#include "../../common/writing/plan-view.h"
#include "map.h"

#include <stdlib.h>

enum {
    MAP_SIDE = 800,
    MARGIN = 30,
    HEAD = 84,
    LEGEND_WIDTH = 250,
    LEGEND_ROW = 38,
    LEGEND_TYPES = 18, /* more are only counted */
    LABELLED_CUSTOMERS = 70,
    HOVER_CUSTOMERS = 2000 /* up to here, pointing at a customer shows its name */
};

typedef struct picture {
    FILE *stream;
    const ails_instance *instance;
    const ails_result *result;
    const char **vehicles; /* their names, by route */
    map_point *points;
    map_point extent;
    double radius, stroke; /* both shrink as customers crowd */
    int used[AILS_MAX_TYPES];
    int hue[AILS_MAX_TYPES]; /* the rank among the types in use */
} picture;

/* At most `letters` of a name. */
static void write_short(FILE *stream, const char *text, int letters)
{
    char cut[256];
    size_t used = 0;
    for (; text[used] && used + 1 < sizeof cut; used++) {
        if ((text[used] & 0xc0) != 0x80 && letters-- == 0)
            break;
        cut[used] = text[used];
    }
    cut[used] = '\0';
    ails_write_xml_text(stream, cut);
    if (text[used])
        fputs("&#8230;", stream);
}

static void write_node_title(const picture *plot, int node)
{
    const ails_place *place = node_info(plot->instance, node);
    fputs("<title>", plot->stream);
    ails_write_xml_text(plot->stream, place->label);
    if (place->name && *place->name) {
        fputs(": ", plot->stream);
        ails_write_xml_text(plot->stream, place->name);
    }
    if (!place->depot)
        fprintf(plot->stream, ", demand %s", ails_format_number(place->demand).text);
    fputs("</title>", plot->stream);
}

/* Legs to and from a depot are faint, or they would bury the rest. */
static void write_depot_legs(const picture *plot)
{
    const ails_plan *plan = plot->result->plan;
    double opacity = fmax(0.04, fmin(0.6, 6 / pow(plan->route_count + 1, 0.75)));
    fprintf(plot->stream, "<g fill=\"none\" stroke-width=\"%s\" stroke-opacity=\"%s\"%s>\n",
            pixels(plot->stroke * 0.7).text, pixels(opacity).text,
            plan->route_count <= 60 ? " stroke-dasharray=\"5 4\"" : "");
    for (int route = 0; route < plan->route_count; route++) {
        fprintf(plot->stream, "<path stroke=\"%s\" d=\"",
                colour(plot->hue[plan->type[route]]).text);
        write_legs(plot->stream, plot->instance, plan, route, plot->points, true);
        fputs("\"/>\n", plot->stream);
    }
    fputs("</g>\n", plot->stream);
}

static void write_customer(const picture *plot, int node, double radius)
{
    fprintf(plot->stream, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\"", pixels(plot->points[node].x).text,
            pixels(plot->points[node].y).text, pixels(radius).text);
    if (plot->instance->customer_count > HOVER_CUSTOMERS) {
        fputs("/>", plot->stream);
        return;
    }
    fputc('>', plot->stream);
    write_node_title(plot, node);
    fputs("</circle>", plot->stream);
}

static void write_route(const picture *plot, int route)
{
    const ails_result *result = plot->result;
    const ails_plan *plan = result->plan;
    const ails_vehicle_type *type = plot->instance->types[plan->type[route]];
    const char *vehicle = plot->vehicles[route];
    ails_numeral paint = colour(plot->hue[plan->type[route]]);
    int trips = trip_count(plot->instance, plan, route);
    ails_error times;
    ails_error_set(&times, NULL, 0, "%d &#215; ", trips);
    fprintf(plot->stream, "<g class=\"route\" fill=\"%s\"><title>Route %d, %s ", paint.text,
            route + 1, vehicle ? "vehicle" : "type");
    ails_write_xml_text(plot->stream, vehicle ? vehicle : type->name);
    fprintf(plot->stream, ": load %s of %s%s, cost %s</title>",
            ails_format_decimals(result->route_load[route], 0, 6).text,
            trips > 1 ? times.message : "", ails_format_number(type->capacity).text,
            ails_format_decimals(result->route_cost[route], 2, 2).text);
    fprintf(plot->stream, "<path fill=\"none\" stroke=\"%s\" d=\"", paint.text);
    write_legs(plot->stream, plot->instance, plan, route, plot->points, false);
    fputs("\"/>", plot->stream);
    for (int i = plan->first[route]; i < plan->first[route + 1]; i++)
        if (plan->customers[i] < plot->instance->customer_count)
            write_customer(plot, plan->customers[i], plot->radius);
    fputs("</g>\n", plot->stream);
}

static void write_places(const picture *plot, const bool *served)
{
    const ails_instance *instance = plot->instance;
    fputs("<g fill=\"white\" stroke=\"#c00\" stroke-width=\"1.5\">", plot->stream);
    for (int node = 0; node < instance->customer_count; node++)
        if (!served[node])
            write_customer(plot, node, plot->radius + 1);
    fputs("</g>\n", plot->stream);
    for (int node = instance->customer_count; node < place_count(instance); node++) {
        fprintf(plot->stream,
                "<rect x=\"%s\" y=\"%s\" width=\"12\" height=\"12\" fill=\"%s\" stroke=\"white\" "
                "stroke-width=\"1.5\">",
                pixels(plot->points[node].x - 6).text, pixels(plot->points[node].y - 6).text,
                is_only_station(instance, node) ? STATION_COLOUR : "#111");
        write_node_title(plot, node);
        fputs("</rect>\n", plot->stream);
    }
    for (int node = 0;
         instance->customer_count <= LABELLED_CUSTOMERS && node < instance->customer_count;
         node++) {
        fprintf(plot->stream, "<text x=\"%s\" y=\"%s\" font-size=\"10\" fill=\"#444\">",
                pixels(plot->points[node].x + 5).text, pixels(plot->points[node].y - 5).text);
        write_short(plot->stream, ails_node_label(instance, node), 20);
        fputs("</text>\n", plot->stream);
    }
}

static void write_legend_type(const picture *plot, int type, int y)
{
    FILE *stream = plot->stream;
    ails_numeral paint = colour(plot->hue[type]);
    const char *name = plot->instance->types[type]->name;
    fprintf(stream,
            "<path d=\"M0 %dh26\" stroke=\"%s\" stroke-width=\"2.5\"/><circle cx=\"13\" cy=\"%d\" "
            "r=\"4\" fill=\"%s\"/>"
            "<text x=\"36\" y=\"%d\" font-size=\"14\">%s",
            y - 5, paint.text, y - 5, paint.text, y,
            ails_parse_number(name, &(double){0}) ? "Type " : "");
    write_short(stream, name, 24);
    fprintf(stream, "</text><text x=\"36\" y=\"%d\" font-size=\"12\" fill=\"#555\">capacity %s, %d",
            y + 16, ails_format_number(plot->instance->types[type]->capacity).text,
            plot->used[type]);
    if (plot->result->vehicles[type] != AILS_UNLIMITED)
        fprintf(stream, " of %d", plot->result->vehicles[type]);
    fputs(" used</text>\n", stream);
}

static void write_legend(const picture *plot, int types_used, bool unserved)
{
    FILE *stream = plot->stream;
    fprintf(stream, "<g class=\"legend\" transform=\"translate(%s %d)\">\n",
            pixels(plot->extent.x + 2.5 * MARGIN).text, HEAD);
    int y = 10;
    for (int type = 0; type < plot->instance->type_count; type++)
        if (plot->used[type] && plot->hue[type] < LEGEND_TYPES) {
            write_legend_type(plot, type, y);
            y += LEGEND_ROW;
        }
    if (types_used > LEGEND_TYPES) {
        fprintf(stream, "<text x=\"36\" y=\"%d\" font-size=\"14\">and %d more types</text>\n", y,
                types_used - LEGEND_TYPES);
        y += LEGEND_ROW;
    }
    fprintf(stream,
            "<rect x=\"7\" y=\"%d\" width=\"12\" height=\"12\" fill=\"#111\"/><text x=\"36\" "
            "y=\"%d\" font-size=\"14\">Depot</text>\n",
            y - 11, y);
    if (unserved)
        fprintf(stream,
                "<circle cx=\"13\" cy=\"%d\" r=\"4.5\" fill=\"white\" stroke=\"#c00\" "
                "stroke-width=\"1.5\"/>"
                "<text x=\"36\" y=\"%d\" font-size=\"14\">Not served</text>\n",
                y + 21, y + 26);
    fputs("</g>\n", stream);
}

static void write_head(const picture *plot, int types_used)
{
    const ails_result *result = plot->result;
    int legend_rows = (types_used < LEGEND_TYPES ? types_used : LEGEND_TYPES) + 2;
    int width = (int)fmax(MAP_SIDE, plot->extent.x + 2 * MARGIN + LEGEND_WIDTH);
    int height = HEAD + MARGIN + (int)fmax(plot->extent.y, legend_rows * LEGEND_ROW);
    fprintf(plot->stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
            "%d\" font-family=\"sans-serif\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n<text x=\"%d\" y=\"32\" "
            "font-size=\"20\" font-weight=\"bold\">",
            width, height, width, height, MARGIN);
    write_short(plot->stream, plot->instance->name, 56);
    fprintf(plot->stream,
            "</text>\n<text x=\"%d\" y=\"54\" font-size=\"14\" fill=\"#555\">Cost %s, %d route%s, "
            "%d customer%s%s%s</text>\n",
            MARGIN, ails_format_decimals(result->cost, 2, 2).text, result->plan->route_count,
            result->plan->route_count == 1 ? "" : "s", plot->instance->customer_count,
            plot->instance->customer_count == 1 ? "" : "s",
            plot->instance->x ? "" : "; positions estimated from the distances",
            result->status == AILS_FEASIBLE ? "" : "; <tspan fill=\"#c00\">not feasible</tspan>");
}

static void write_picture(picture *plot, bool *served)
{
    const ails_plan *plan = plot->result->plan;
    int unserved = plot->instance->customer_count;
    for (int route = 0; route < plan->route_count; route++) {
        plot->used[plan->type[route]]++;
        for (int i = plan->first[route]; i < plan->first[route + 1]; i++) {
            unserved -=
                !served[plan->customers[i]] && plan->customers[i] < plot->instance->customer_count;
            served[plan->customers[i]] = true;
        }
    }
    int types_used = 0;
    for (int type = 0; type < plot->instance->type_count; type++)
        if (plot->used[type])
            plot->hue[type] = types_used++;
    write_head(plot, types_used);
    fprintf(plot->stream,
            "<g transform=\"translate(%d %d)\" stroke-width=\"%s\" stroke-linejoin=\"round\">\n",
            MARGIN, HEAD, pixels(plot->stroke).text);
    write_depot_legs(plot);
    for (int route = 0; route < plan->route_count; route++)
        write_route(plot, route);
    write_places(plot, served);
    fputs("</g>\n", plot->stream);
    write_legend(plot, types_used, unserved > 0);
    fputs("</svg>\n", plot->stream);
}

static bool write_svg(FILE *stream, const ails_instance *instance, const ails_result *result,
                      ails_error *error)
{
    if (!result || !result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to plot");
    picture plot = {stream, instance, result, route_vehicles(instance, result)};
    plot.radius = fmin(4, 18 / cbrt(instance->customer_count + 1));
    plot.stroke = plot.radius * 0.55;
    plot.points = draw_map(instance, MAP_SIDE, &plot.extent);
    bool *served = calloc((unsigned)instance->node_count, sizeof *served);
    bool ready = plot.vehicles && plot.points && served;
    if (ready)
        write_picture(&plot, served);
    free(plot.vehicles);
    free(plot.points);
    free(served);
    return ready || ails_error_set(error, NULL, 0, "out of memory");
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_svg,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "svg",
    .help = "Draws a plan, for --plot.",
    .format = &format,
};

AILS_PLUGIN(&component);
