/* Where a plot draws each node. */
#ifndef AILS_FORMAT_MAP_H
#define AILS_FORMAT_MAP_H

#include <ails/instance.h>

typedef struct map_point {
    double x, y;
} map_point;

/* A point for each place, by node, with y running down. They fit a square of `side`, and reach from
 * 0 to `extent`. The caller frees them. NULL when memory runs out. */
map_point *draw_map(const ails_instance *instance, double side, map_point *extent);

#endif
