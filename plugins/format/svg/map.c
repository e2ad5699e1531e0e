#include "map.h"
#include "../../common/writing/plan-view.h"

#include <stdlib.h>

/* The squared distance that the first axis leaves unexplained. The shorter direction counts, so
 * that a closed road does not fling a node away. */
static double residual(const ails_instance *instance, const map_point *points, int a, int b)
{
    double distance = fmin(ails_measure(instance, a, b), ails_measure(instance, b, a));
    double along = points[a].x - points[b].x;
    return fmax(0, distance * distance - along * along);
}

static int farthest(const ails_instance *instance, const map_point *points, int from)
{
    int best = from;
    for (int node = 0; node < place_count(instance); node++)
        if (residual(instance, points, from, node) > residual(instance, points, from, best))
            best = node;
    return best;
}

/* Sets y to each node's position on the line through two distant nodes. */
static void project(const ails_instance *instance, map_point *points)
{
    int a = farthest(instance, points, instance->customer_count);
    int b = farthest(instance, points, a);
    double base = residual(instance, points, a, b);
    for (int node = 0; node < place_count(instance) && base > 0; node++)
        points[node].y =
            (residual(instance, points, a, node) + base - residual(instance, points, b, node)) /
            (2 * sqrt(base));
}

/* FastMap (Faloutsos and Lin 1995): positions whose distances are near the matrix's. */
static void estimate_positions(const ails_instance *instance, map_point *points)
{
    project(instance, points);
    for (int node = 0; node < place_count(instance); node++)
        points[node] = (map_point){points[node].y, 0};
    project(instance, points);
}

static void copy_positions(const ails_instance *instance, map_point *points)
{
    bool swapped = instance->metric == AILS_TSPLIB_GEO; /* it gives the latitude first */
    const double *east = swapped ? instance->y : instance->x;
    const double *north = swapped ? instance->x : instance->y;
    int depot = instance->customer_count;
    bool globe = swapped || instance->globe;
    for (int node = 0; node < place_count(instance); node++) {
        double x = east[node] - east[depot];
        if (globe)
            x = remainder(x, 360) * cos(north[depot] * M_PI / 180);
        points[node] = (map_point){x, -north[node]};
    }
}

map_point *draw_map(const ails_instance *instance, double side, map_point *extent)
{
    map_point *points = calloc((unsigned)instance->node_count, sizeof *points);
    if (!points)
        return NULL;
    (instance->x ? copy_positions : estimate_positions)(instance, points);
    map_point low = points[0];
    map_point high = points[0];
    for (int node = 1; node < place_count(instance); node++) {
        low = (map_point){fmin(low.x, points[node].x), fmin(low.y, points[node].y)};
        high = (map_point){fmax(high.x, points[node].x), fmax(high.y, points[node].y)};
    }
    double size = fmax(high.x - low.x, high.y - low.y);
    double scale = size > 1e-100 ? side / size : 0;
    for (int node = 0; node < place_count(instance); node++)
        points[node] =
            (map_point){(points[node].x - low.x) * scale, (points[node].y - low.y) * scale};
    *extent = (map_point){(high.x - low.x) * scale, (high.y - low.y) * scale};
    return points;
}

ails_numeral pixels(double value)
{
    return ails_format_decimals(value, 0, 2);
}

ails_numeral colour(int index)
{
    static const unsigned palette[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00,
                                       0x56b4e9, 0x6f4c9b, 0x8c6d31, 0x999933, 0x444444};
    ails_numeral text;
    if (index < (int)(sizeof palette / sizeof *palette))
        snprintf(text.text, sizeof text.text, "#%06x", palette[index]);
    else
        snprintf(text.text, sizeof text.text, "hsl(%d,65%%,%d%%)", index * 137 % 360,
                 35 + index % 3 * 10);
    return text;
}

static bool is_base(const ails_instance *instance, int node)
{
    return node >= instance->customer_count && !is_only_station(instance, node);
}

void write_legs(FILE *stream, const ails_instance *instance, const ails_plan *plan, int route,
                const map_point *points, bool at_depots)
{
    for (int stop = 1, drawn = -1; stop < real_stop_count(instance, plan, route); stop++) {
        int from = stop_node(instance, plan, route, stop - 1),
            to = stop_node(instance, plan, route, stop);
        if ((is_base(instance, from) || is_base(instance, to)) != at_depots)
            continue;
        if (drawn != stop - 1)
            fprintf(stream, "M%s %s", pixels(points[from].x).text, pixels(points[from].y).text);
        fprintf(stream, "L%s %s", pixels(points[to].x).text, pixels(points[to].y).text);
        drawn = stop;
    }
}
