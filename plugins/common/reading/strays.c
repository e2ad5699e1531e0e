#include "strays.h"

/* In degrees. No land is nearer than that to 0, 0. */
static const double region = 4;

/* A geocoder that finds no address writes 0. That is a real position only near the other places. */
static int find_zero(const ails_instance *draft, bool globe)
{
    double west = INFINITY, east = -INFINITY, south = INFINITY, north = -INFINITY;
    bool fractions = false;
    const ails_place *at;
    for (int place = 0; (at = ails_place_at(draft, place)); place++)
        if (at->x != 0 && at->y != 0) {
            west = fmin(west, at->x);
            east = fmax(east, at->x);
            south = fmin(south, at->y);
            north = fmax(north, at->y);
            fractions |= at->x != floor(at->x) || at->y != floor(at->y);
        }
    /* Whole degrees are an exercise, and a plane's origin is often its depot. */
    double spread = fmax(east - west, north - south);
    double far = globe ? fmax(region, spread) : fmax(1e5, 10 * spread);
    for (int place = 0; (globe ? fractions : spread > 0) && (at = ails_place_at(draft, place));
         place++)
        if (fmax(fmax(west - at->x, at->x - east), fmax(south - at->y, at->y - north)) > far)
            return place;
    return -1;
}

static double median(double a, double b, double c)
{
    return fmax(fmin(a, b), fmin(fmax(a, b), c));
}

static double degrees_between(double x, double y, const double centre[2])
{
    return hypot(remainder(x - centre[0], 360), y - centre[1]);
}

/* A place on another continent, while most are in one region. */
static stray find_far_place(const ails_instance *draft)
{
    int count = draft->customer_count + draft->depot_count, near = 0;
    const ails_place *a = ails_place_at(draft, 0), *b = ails_place_at(draft, count / 2),
                     *c = ails_place_at(draft, count - 1);
    double centre[] = {median(a->x, b->x, c->x), median(a->y, b->y, c->y)};
    stray found = {-1};
    for (int place = 0; place < count; place++) {
        const ails_place *at = ails_place_at(draft, place);
        double away = degrees_between(at->x, at->y, centre);
        near += away < region;
        if (away < 4 * region || found.certain)
            continue;
        if (degrees_between(at->y, at->x, centre) < 1)
            found = (stray){place, "the latitude and the longitude seem to be swapped", true};
        else if (found.place < 0)
            found =
                (stray){place, "this stop is very far from most others; is its position right?"};
    }
    return 3 * near >= 2 * count ? found : (stray){-1};
}

stray find_stray(const ails_instance *draft, bool globe)
{
    int zero = find_zero(draft, globe);
    if (zero >= 0)
        return (stray){zero, "a coordinate of 0, far from all other stops, is a missing position",
                       true};
    return globe ? find_far_place(draft) : (stray){-1};
}
