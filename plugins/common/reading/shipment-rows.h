/* The six numbers that Li and Lim give each node: demand, opening, closing, service time, the id of
 * its pickup and the id of its delivery, with 0 for none. */
#ifndef AILS_COMMON_SHIPMENT_ROWS_H
#define AILS_COMMON_SHIPMENT_ROWS_H

#include "rows.h"

enum {
    SHIPMENT_NUMBERS = 6
};

/* What a row, which ends with those six, gets from the depot. */
double plain_demand(const row *node);

/* Adds the windows, service times and shipments. `nodes` are by place, with ids from `base`. */
bool add_shipment_rows(reader *input, const row *const *nodes, int count, int base,
                       const char *spelling);

#endif
