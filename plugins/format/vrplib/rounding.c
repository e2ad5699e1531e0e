/* How a VRPLIB file's distances are rounded, and a warning if that spoils them. */
#include "vrplib.h"

enum {
    SAMPLED_PLACES = 48
};

/* The share of a plan's length by which rounding may change its legs without a word. */
static const double HARMLESS_CHANGE = 0.03;

/* Legs, each weighted by how often a plan would drive it. */
typedef struct legs {
    double length, change;
} legs;

static double measure(const ails_instance *draft, const ails_place *from, const ails_place *to)
{
    double dx = from->x - to->x, dy = from->y - to->y;
    return draft->metric == AILS_MANHATTAN ? fabs(dx) + fabs(dy) : sqrt(dx * dx + dy * dy);
}

static void add_leg(legs *sum, const ails_instance *draft, double exact, double weight)
{
    double whole = floor(exact + (draft->rounded ? 0.5 : 0));
    if (draft->metric == AILS_EUCLIDEAN_CEILING)
        whole = ceil(exact);
    sum->length += weight * exact;
    sum->change += weight * fabs(whole - exact);
}

/* A route tends to come from one of a place's two nearest neighbors, and go on to the other. */
static void add_near_legs(legs *sum, const vrplib *file, const ails_place *from)
{
    const ails_instance *draft = file->input->draft;
    double nearest[2] = {INFINITY, INFINITY};
    for (int place = 0; place < file->dimension; place++) {
        const ails_place *to = ails_place_at(draft, place);
        double distance = measure(draft, from, to);
        if (to != from && distance < nearest[1]) {
            nearest[1] = fmax(nearest[0], distance);
            nearest[0] = fmin(nearest[0], distance);
        }
    }
    for (int i = 0; i < 2 && isfinite(nearest[i]); i++)
        add_leg(sum, draft, nearest[i], 0.5);
}

/* Estimates it from a sample of places, each with its share of a trip from the depot and back. */
static double change_by_rounding(const vrplib *file)
{
    const ails_instance *draft = file->input->draft;
    double capacity = 0;
    for (int t = 0; t < draft->type_count; t++)
        capacity = fmax(capacity, draft->types[t]->capacity);
    const ails_place *depot = ails_place_at(draft, 0);
    for (int place = 1; !depot->depot; place++)
        depot = ails_place_at(draft, place);
    int step = 1 + file->dimension / SAMPLED_PLACES;
    legs sum = {0};
    for (int place = 0; place < file->dimension; place += step) {
        const ails_place *at = ails_place_at(draft, place);
        double share = fmin(1, fmax(at->demand / capacity, 1.0 / file->dimension));
        add_leg(&sum, draft, measure(draft, depot, at), 2 * share);
    }
    /* Finding neighbors takes time, and cannot matter beside trips as long as these. */
    if (sum.change + SAMPLED_PLACES * (draft->rounded ? 0.5 : 1) < HARMLESS_CHANGE * sum.length)
        return 0;
    for (int place = 0; place < file->dimension; place += step)
        add_near_legs(&sum, file, ails_place_at(draft, place));
    return sum.length > 0 ? sum.change / sum.length : 0;
}

bool read_vrplib_rounding(vrplib *file, const entry *rounding)
{
    reader *input = file->input;
    const ails_instance *draft = input->draft;
    if (rounding) {
        int choice = ails_name_position("none|nearest|dimacs", to_plain_name(rounding->value).text);
        ails_set_rounded(input->builder, choice == 1);
        ails_set_truncated(input->builder, choice == 2);
        return choice >= 0 || fail_at(input, rounding->line, "ROUNDING is NONE, NEAREST or DIMACS");
    }
    ails_set_rounded(input->builder,
                     (draft->metric == AILS_EUCLIDEAN || draft->metric == AILS_MANHATTAN) &&
                         !file->mixed && !ails_find_data(draft, "time_window"));
    bool whole = draft->rounded || draft->metric == AILS_EUCLIDEAN_CEILING ||
                 draft->metric == AILS_EUCLIDEAN_FLOOR;
    bool heard = input->options->notice && input->options->rounding == AILS_ROUND_BY_FORMAT;
    double change = whole && heard ? change_by_rounding(file) : 0;
    if (change > HARMLESS_CHANGE)
        notify(input, 0,
               "this file's distances are rounded to whole numbers, which changes the legs by "
               "about %.0f%%; "
               "for exact distances, add --round none",
               100 * change);
    return true;
}
