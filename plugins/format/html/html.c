/* The page: its head, the map, and those who are left out. */
#include "../svg/map.h"
#include "page.h"

#include <stdlib.h>

enum {
    MAP_SIDE = 800,
    MARGIN = 16,
    LABELLED_CUSTOMERS = 70,
    HOVER_CUSTOMERS = 5000,
    LINKED_ROUTES = 300 /* up to here, pointing at a row picks its route out on the map */
};

static const char style[] =
    "body{font:15px/1.4 system-ui,sans-serif;color:#1b1b1b;background:#fff;margin:16px auto;"
    "padding:0 20px;max-width:1700px;overflow-wrap:anywhere}"
    "h1{font-size:1.4em;margin:0}h2{font-size:1.1em}small,header p,.key,.axis{color:#555}"
    ".fault{color:#b00020}"
    "main{display:grid;gap:12px 36px;grid-template-columns:minmax(0,2fr) "
    "minmax(0,3fr);align-items:start}"
    "#map{position:sticky;top:8px;width:100%;max-height:95vh}"
    "@media(max-width:860px){main{display:block}#map{position:static}}"
    "#map a{fill:var(--c);stroke:var(--c)}#map path{fill:none;stroke-linejoin:round}"
    "#map circle{stroke:none}#map .out circle{fill:#fff;stroke:#888}"
    "#map text{font-size:15px;fill:#333;paint-order:stroke;stroke:#fff;stroke-width:3px}"
    "#map:has(a:hover) a:not(:hover){opacity:.15}"
    ".key{display:flex;flex-wrap:wrap;gap:2px 14px;font-size:.87em;margin:0 0 4px;--c:#0072b2}"
    ".key "
    "span:before{content:'';display:inline-block;width:16px;height:var(--h,10px);margin-right:5px;"
    "vertical-align:middle;background:var(--f);opacity:var(--o,1)}"
    ".drive{--f:#999;--h:4px}.wait{--f:#f5d76e}.service{--f:var(--c)}.depot{--f:#111}"
    ".break{--f:#2e9e44}.setup{--f:var(--c);--o:.5}"
    ".window{--f:var(--c);--o:.45;--h:2px}.load{--f:var(--c);--o:.22}.hours{--f:#f3f3f3}"
    ".past{--f:#888;--o:.2;pointer-events:none}.moved,.added{color:#b00020}"
    ".now{vector-effect:non-scaling-stroke;stroke:#b00020}"
    ".day rect,.day .load{fill:var(--f);opacity:var(--o,1)}"
    ".grid,.stem{vector-effect:non-scaling-stroke;stroke:#ddd}.stem{stroke:var(--c);opacity:.45}"
    ".day{display:block;width:100%;height:53px}"
    ".axis{position:sticky;top:0;z-index:1;height:1.6em;font-size:.8em;background:#fff;"
    "box-shadow:-20px 0 #fff,20px 0 #fff;white-space:nowrap}"
    ".axis span{position:absolute;transform:translateX(-50%)}"
    "details{border-top:1px solid #ddd;padding:3px 0 6px;scroll-margin-top:2em;break-inside:avoid}"
    "summary{cursor:pointer}summary::marker{color:var(--c)}details:target b{background:#fff3bf}"
    "table{border-collapse:collapse;width:100%;font-size:.9em;margin-top:6px}"
    "th,td{text-align:left;vertical-align:top;padding:2px 10px 2px 0;border-top:1px solid #eee}"
    "details :is(th,td):not(:first-child){white-space:nowrap;text-align:right}";

static void write_head(const page *out)
{
    FILE *stream = out->stream;
    const ails_result *result = out->result;
    const char *name = *out->instance->name ? out->instance->name : "Plan";
    int routes = result->plan->route_count;
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<link "
          "rel=\"icon\" href=\"data:,\">\n<title>",
          stream);
    ails_write_xml_text(stream, name);
    fprintf(stream, "</title>\n<style>%s\n", style);
    for (int route = 1; route <= routes && routes <= LINKED_ROUTES; route++)
        fprintf(stream, "main:has(#day%d:hover) #map a:not(#route%d){opacity:.15}\n", route, route);
    fputs("</style>\n<header><h1>", stream);
    ails_write_xml_text(stream, name);
    fprintf(stream, "</h1>\n<p>Cost %s, %d route%s, %d customer%s",
            ails_format_decimals(result->cost, 2, 2).text, routes, routes == 1 ? "" : "s",
            out->instance->customer_count, out->instance->customer_count == 1 ? "" : "s");
    for (int i = 0; i < result->objective_count; i++)
        fprintf(stream, ", %s: %s", result->objective_names[i],
                ails_format_decimals(result->objective_values[i], 0, 2).text);
    if (result->left_out_count > 0)
        fprintf(stream, ", <a href=\"#left-out\">%d left out</a>", result->left_out_count);
    fprintf(stream, "%s. Open a row for its stops.</p>\n",
            out->instance->x ? "" : "; positions estimated from the distances");
    for (int i = 0; i < result->fault_count; i++) {
        fputs("<p class=\"fault\">Not feasible: ", stream);
        ails_write_xml_text(stream, result->faults[i]);
        fputs("</p>\n", stream);
    }
    for (int i = 0; i < result->change_count; i++) {
        fputs(i == 0 ? "<p>Against the earlier plan:</p><ul>\n<li>" : "<li>", stream);
        ails_write_xml_text(stream, result->changes[i]);
        fputs(i + 1 == result->change_count ? "</ul>\n" : "\n", stream);
    }
    fputs("</header>\n", stream);
}

static void draw_customer(const page *out, map_point at, int node, double radius)
{
    fprintf(out->stream, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\">", pixels(at.x).text,
            pixels(at.y).text, pixels(radius).text);
    if (out->instance->customer_count <= HOVER_CUSTOMERS) {
        fputs("<title>", out->stream);
        write_place(out, node);
        fputs("</title>", out->stream);
    }
    fputs("</circle>", out->stream);
}

static void draw_route(const page *out, const map_point *points, int route, double radius,
                       bool *served)
{
    FILE *stream = out->stream;
    const ails_plan *plan = out->result->plan;
    fprintf(stream, "<a id=\"route%d\" href=\"#day%d\" style=\"--c:%s\"><title>", route + 1,
            route + 1, colour(route).text);
    write_vehicle(out, route);
    fprintf(stream, "</title><path opacity=\"%s\" stroke-dasharray=\"7 5\" d=\"",
            pixels(fmax(0.08, fmin(0.6, 5 / pow(plan->route_count, 0.75)))).text);
    write_legs(stream, out->instance, plan, route, points, true);
    fputs("\"/><path d=\"", stream);
    write_legs(stream, out->instance, plan, route, points, false);
    fputs("\"/>", stream);
    for (const int *node = plan->customers + plan->first[route];
         node < plan->customers + plan->first[route + 1]; node++) {
        served[*node] = true;
        if (*node < out->instance->customer_count)
            draw_customer(out, points[*node], *node, radius);
    }
    fputs("</a>\n", stream);
}

/* In a crowd, only the last of the places keeps its label; depots come last. */
static bool has_room_for_label(const ails_instance *instance, const map_point *points, int node)
{
    for (int other = node + 1; other < place_count(instance); other++)
        if (fabs(points[other].x - points[node].x) < 26 &&
            fabs(points[other].y - points[node].y) < 16)
            return false;
    return true;
}

static void draw_plan(const page *out, const map_point *points, map_point extent, bool *served)
{
    FILE *stream = out->stream;
    const ails_instance *instance = out->instance;
    bool labelled = instance->customer_count <= LABELLED_CUSTOMERS;
    double radius = fmin(7, 28 / cbrt(instance->customer_count + 1));
    fprintf(stream,
            "<svg id=\"map\" role=\"img\" aria-label=\"The routes\" viewBox=\"%d %d %s %s\" "
            "stroke-width=\"%s\">\n",
            -MARGIN, -2 * MARGIN,
            pixels(fmax(extent.x, MAP_SIDE / 2.0) + (labelled ? 6 : 2) * MARGIN).text,
            pixels(extent.y + 3 * MARGIN).text, pixels(0.45 * radius).text);
    for (int route = 0; route < out->result->plan->route_count; route++)
        draw_route(out, points, route, radius, served);
    fputs("<g class=\"out\">", stream);
    for (int node = 0; node < instance->customer_count; node++)
        if (!served[node])
            draw_customer(out, points[node], node, 0.85 * radius);
    fputs("</g>\n", stream);
    for (int node = 0; node < place_count(instance); node++) {
        bool depot = node >= instance->customer_count;
        if (depot) {
            fprintf(stream,
                    "<rect x=\"%s\" y=\"%s\" width=\"18\" height=\"18\" stroke=\"#fff\"%s><title>",
                    pixels(points[node].x - 9).text, pixels(points[node].y - 9).text,
                    is_only_station(instance, node) ? " rx=\"6\" fill=\"" STATION_COLOUR "\"" : "");
            write_place(out, node);
            fputs("</title></rect>", stream);
        }
        if (labelled && (depot || has_room_for_label(instance, points, node))) {
            fprintf(stream, "<text x=\"%s\" y=\"%s\">", pixels(points[node].x + 9).text,
                    pixels(points[node].y - 9).text);
            ails_write_xml_text(stream, ails_node_label(instance, node));
            fputs("</text>\n", stream);
        }
    }
    fputs("</svg>\n", stream);
}

static void list_left_out(const page *out)
{
    const ails_result *result = out->result;
    if (result->left_out_count == 0)
        return;
    fputs("<h2 id=\"left-out\">Left out</h2>\n<table><tr><th style=\"width:30%\">Customer<th>Why\n",
          out->stream);
    for (int i = 0; i < result->left_out_count; i++) {
        fputs("<tr><td>", out->stream);
        write_place(out, result->left_out[i]);
        fputs("<td>", out->stream);
        ails_write_xml_text(out->stream, result->left_out_reasons[i]);
        fputc('\n', out->stream);
    }
    fputs("</table>\n", out->stream);
}

static bool write_page(FILE *stream, const ails_instance *instance, const ails_result *result,
                       ails_error *error)
{
    if (!result || !result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to plot");
    map_point extent;
    map_point *points = draw_map(instance, MAP_SIDE, &extent);
    const char **vehicles = route_vehicles(instance, result);
    bool *served = calloc((unsigned)instance->node_count, sizeof *served);
    bool ready = points && vehicles && served;
    if (ready) {
        page out = {stream, instance, result, vehicles};
        write_head(&out);
        fputs("<main>\n", stream);
        draw_plan(&out, points, extent, served);
        fputs("<section>\n", stream);
        write_timeline(&out);
        list_left_out(&out);
        fputs("</section>\n</main>\n</html>\n", stream);
    }
    free(points);
    free(vehicles);
    free(served);
    return ready || ails_error_set(error, NULL, 0, "out of memory");
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_page,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "html",
    .help = "Draws a plan beside each vehicle's day, for --plot FILE.html.",
    .format = &format,
};

AILS_PLUGIN(&component);
