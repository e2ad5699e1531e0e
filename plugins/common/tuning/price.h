/* Making feasibility come first for a while, in a search that has put a price on violation. */
#ifndef AILS_PLUGINS_PRICE_H
#define AILS_PLUGINS_PRICE_H

#include <ails/plugin.h>

/* Returns what to give ails_set_price afterwards. */
static inline double suspend_price(ails_solution *solution)
{
    double price = solution->priced ? solution->price : INFINITY;
    ails_set_price(solution, INFINITY);
    return price;
}

#endif
