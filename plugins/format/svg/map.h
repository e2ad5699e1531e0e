/* Where a plot draws each node, and in what colours. */
#ifndef AILS_FORMAT_MAP_H
#define AILS_FORMAT_MAP_H

#include <ails/instance.h>
#include <ails/plan.h>

#define STATION_COLOUR "#1a7f37"

typedef struct map_point {
    double x, y;
} map_point;

/* A point for each place, by node, with y running down. They fit a square of `side`, and reach from
 * 0 to `extent`. The caller frees them. NULL when memory runs out. */
map_point *draw_map(const ails_instance *instance, double side, map_point *extent);

/* The data of a path: a route's legs to and from depots, or else its others. */
void write_legs(FILE *stream, const ails_instance *instance, const ails_plan *plan, int route,
                const map_point *points, bool at_depots);

ails_numeral pixels(double value);

/* First the palette of Okabe and Ito, which colour-blind readers can tell apart. */
ails_numeral colour(int index);

#endif
