/* Each customer's nearest customers. */
#ifndef AILS_CORE_NEIGHBORS_H
#define AILS_CORE_NEIGHBORS_H

#include <ails/instance.h>

typedef struct neighbor_lists {
    int *lists;
    int length;
    double typical_leg;
} neighbor_lists;

/* Lists of at least `wanted`, where there are that many. False if memory runs out. The caller frees
 * `lists`. */
bool find_neighbors(const ails_instance *instance, int wanted, neighbor_lists *result);

#endif
