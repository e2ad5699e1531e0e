/* What is left to do for errands once customers have moved, by whatever operator. */
#ifndef AILS_COMMON_SETTLE_H
#define AILS_COMMON_SETTLE_H

#include "errands.h"

/* Brings the ends of these customers' shipments together, gives the changed routes the reloads that
 * pay and no others, and leaves out those of the customers that do not pay. */
void settle_errands(errands *e, const int *customers, int count);

/* Takes stops off the routes that break a rule until they do not, and places them anew or leaves
 * them out. `scratch` has room for n. */
void evict_errands(errands *e, int *scratch);

#endif
