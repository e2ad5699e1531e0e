/* The columns that the tables of stops and of the fleet may have. */
#ifndef AILS_CSV_ROLES_H
#define AILS_CSV_ROLES_H

#include "../../common/text/units.h"

/* What a column holds, which decides the units that it may have and is converted to. */
typedef enum content {
    HOLDS_TEXT,
    HOLDS_NUMBER,
    HOLDS_POSITION,
    HOLDS_LOAD,
    HOLDS_DISTANCE,
    HOLDS_LAPSE, /* a length of time */
    HOLDS_MOMENT,
    HOLDS_PRICE,
    HOLDS_RATE, /* a price for a distance */
    HOLDS_WAGE, /* a price for a length of time */
    HOLDS_SPEED
} content;

/* A role with `data` needs nothing but its line in roles.c. A load of the stops is reconciled with
 * the fleet's load whose data has the same name after "vehicles_". */
typedef struct column_role {
    const char *names; /* messages use the first */
    content holds;
    const char *data;      /* the named data that it becomes */
    const char *with_unit; /* more names, which count only beside a unit, as "max" in "max km" */
    const char *if_stops;  /* more names, which count only where the cells name stops */
    bool limit;            /* a blank is no limit, where in other columns it is 0 */
    bool repeats;          /* a second such column is passed over, not refused as ambiguous */
    bool several;          /* each such column is for another measure of load */
    /* Release 1.0.0 made such a column named data, so it stays that if a plugin claims it. */
    bool recent;
} column_role;

/* The roles that the reader refers to. Each table's list is ended by a role without names. */
enum {
    STOP_ID,
    STOP_NAME,
    STOP_X,
    STOP_Y,
    STOP_LONGITUDE,
    STOP_LATITUDE,
    STOP_DEMAND,
    STOP_VOLUME,
    STOP_KIND,
    STOP_IS_DEPOT,
    STOP_SERVED_FROM,
    STOP_OPENS,
    STOP_CLOSES,
    STOP_WINDOW,
    STOP_DATE,
    STOP_ACCESS,
    STOP_RELEASE,
    STOP_PRIORITY,
    STOP_SKILLS,
    STOP_MEASURE, /* a further load; measures.c decides */
    STOP_PICKUP,
    STOP_SHIPMENT,
    STOP_DELIVER_TO,
    STOP_PICKUP_FROM
};
extern const column_role stop_roles[];

enum {
    FLEET_NAME,
    FLEET_PLATE,
    FLEET_NUMBER, /* a count or a plate; fleet.c decides */
    FLEET_COUNT,
    FLEET_CAPACITY,
    FLEET_VOLUME,
    FLEET_FIXED_COST,
    FLEET_RATE,
    FLEET_DEPOT,
    FLEET_OPEN,
    FLEET_RETURNS,
    FLEET_SPEED,
    FLEET_OPENS, /* these three are in the order of the stops' */
    FLEET_CLOSES,
    FLEET_WINDOW,
    FLEET_END,
    FLEET_RELOAD,
    FLEET_TRIPS,
    FLEET_RELOADS,
    FLEET_RELOAD_TIME,
    FLEET_SKILLS,
    FLEET_MEASURE,
    FLEET_DISTANCES,
    FLEET_DURATIONS,
    FLEET_SHIFT
};
extern const column_role fleet_roles[];

/* Whether a column that holds this can have that unit. */
bool suits(content holds, const measure *given);

/* The role that a heading names, or NULL. */
const column_role *find_role(const column_role *roles, const heading *name);

#endif
