/* Pricing the places at which stops could join a route, under the cost model and all constraints.
 * This is for writing a placement. An insertion only needs to call one; see placement.h. */
#ifndef AILS_PLACES_H
#define AILS_PLACES_H

#include <ails/solution.h>

/* A place on some route. Fixed. */
typedef struct ails_slot {
    int after; /* the position that the new stops would follow */
    double value;
    double there, back; /* the distances to them and on from them */
} ails_slot;

enum {
    AILS_EVERY_PLACE = -1
};

/* Finds where `stop_count` stops could join a route, one right after the other, so that ails_value
 * rises by less than `limit`. It tries the `after` of the first `count` places, which must ascend,
 * or AILS_EVERY_PLACE. It moves those that are left to the front, each with that rise as its value,
 * and returns how many they are.
 *
 * Quick rules are asked first, and slower ones only about the places that remain. Objectives, and
 * rules that need whole routes, are asked about the most promising place first, so only the best is
 * sure to be left. To drop places early, it assumes that one more customer lowers no distance, no
 * surcharge, and no excess of a rule that does not relent. A supplied stop alone may lower any
 * excess. */
AILS_API int ails_find_places(const ails_solution *solution, const ails_route *route,
                              const int *stops, int stop_count, ails_slot *places, int count,
                              double limit);

/* The same for stops that will come with others, as a pickup does. The values are lower bounds: it
 * asks neither objectives, the rules that relent nor those that need whole routes, only their
 * estimates. */
AILS_API int ails_screen_places(const ails_solution *solution, const ails_route *route,
                                const int *stops, int stop_count, ails_slot *places, int count,
                                double limit);

/* A copy of a route with a vehicle of `type`, and with one more `stop` after position `after`,
 * unless `stop` is -1. A NULL route is an empty one. The copy is in no solution and serves only the
 * two calls above, whose values then include this change. It lasts until the next draft, or the
 * next change to the solution. NULL, with the run failed, if memory runs out. */
AILS_API const ails_route *ails_draft(const ails_solution *solution, const ails_route *route,
                                      int type, int after, int stop);

/* The same for a route that would have these stops, no more than n, in place of its own. */
AILS_API const ails_route *ails_draft_anew(const ails_solution *solution, const ails_route *route,
                                           int type, const int *stops, int count);

/* ---- One place at a time, exactly ---- */

/* What the constraints put on a whole route: its penalty terms. The excess is weighted. Fixed. */
typedef struct ails_toll {
    double surcharge, excess;
} ails_toll;

/* The toll that `route` would have with `customer` after position `after` and a vehicle of `type`.
 * A NULL route is a new one. Overload is no part of it. */
AILS_API ails_toll ails_insertion_toll(const ails_solution *solution, const ails_route *route,
                                       int after, int customer, int type);

/* Its excess alone. */
AILS_API double ails_insertion_excess(const ails_solution *solution, const ails_route *route,
                                      int after, int customer, int type);

/* ---- Superseded: these work as ever, but the calls above are faster ---- */

/* By ails_draft. The toll with `first` after position `after` and `second` after position `later`.
 * If the two are equal, `second` follows `first` directly. */
AILS_API ails_toll ails_pair_toll(const ails_solution *solution, const ails_route *route, int after,
                                  int first, int later, int second, int type);

/* By ails_find_places. Adds to each value the price of the route's whole toll with the customer
 * there, but may leave a value as it is once that has reached `limit`. */
AILS_API void ails_price_places(const ails_solution *solution, const ails_route *route,
                                int customer, int type, ails_slot *places, int count, double limit);

/* By ails_screen_places. The same, without the constraints that relent. */
AILS_API void ails_bound_places(const ails_solution *solution, const ails_route *route,
                                int customer, int type, ails_slot *places, int count, double limit);

#endif
