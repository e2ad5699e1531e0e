/* Units as people write them in headings and cells, and the factors between them. */
#ifndef AILS_COMMON_UNITS_H
#define AILS_COMMON_UNITS_H

#include "words.h"

typedef enum dimension {
    NO_UNIT,
    MASS,
    VOLUME,
    LENGTH,
    TIME,
    MONEY,
    ENERGY,
    POWER,
    COUNTED,      /* pallets, boxes */
    CLOCK_DIGITS, /* hhmm and mm:ss, which say how a time is written */
    EACH_ROUTE,   /* only after "per": day, trip, vehicle */
    EACH_STOP,    /* only after "per": stop, order */
    UNKNOWN_UNIT
} dimension;

typedef struct unit {
    dimension kind;
    double size; /* in kg, litres, metres, minutes, kWh or kW; 0 if it converts to no other unit */
    char name[NAME_ROOM];
} unit;

/* A unit such as kg, or a ratio such as km/h. Either part may be absent. */
typedef struct measure {
    unit of, per;
} measure;

static inline bool is_stated(const measure *given)
{
    return given->of.kind != NO_UNIT || given->per.kind != NO_UNIT;
}

/* From "km/h", "EUR per 100 km" or "in kg, net". A remark of several words is no unit. */
measure read_measure(const char *text);

/* How many of `to` make one of `from`. 1 if either is absent; NAN if they cannot be reconciled. */
double unit_factor(const unit *from, const unit *to);

/* False if the two cannot be reconciled. */
bool convert_amount(const measure *from, const measure *to, double *amount);

/* As "km/h" or "per km", in `text`. NULL if it is not stated. */
const char *spell_measure(const measure *given, char text[3 * NAME_ROOM]);

/* The length or time in a title such as "km", "from/to (miles)" or "Driving times in seconds, May".
 */
measure unit_named_in(const char *text, bool of_times);

typedef struct heading {
    plain_name whole; /* "Max weight kg (net)" gives max_weight_kg_net, */
    plain_name bare;  /* max_weight_kg */
    plain_name stem;  /* and max_weight */
    measure unit;
    bool bracketed; /* the unit stands in brackets, so it is no chance word */
} heading;

heading read_heading(const char *text);

/* Parts a cell such as "3.5 t" or "€45". False unless it has a known unit. */
bool split_amount(const char *cell, span *number, measure *stated);

/* Whether any word of a plain name is in a list such as "slot|window". */
bool has_word(const char *list, const char *name);

#endif
