/* The columns that the tables may have. */
#ifndef AILS_CSV_ROLES_H
#define AILS_CSV_ROLES_H

#include "../../common/text/units.h"

#include <string.h>

/* What a column holds, which decides how its cells are read and which units they may have. */
typedef enum content {
    HOLDS_TEXT,
    HOLDS_STOP,     /* the id or name of one */
    HOLDS_DEPOT,    /* the same; only its vehicles visit a stop that names one */
    HOLDS_VEHICLES, /* their names; only they visit the stop */
    HOLDS_KIND,     /* the words of a stop_kind */
    HOLDS_LABEL,    /* as data, rows with one text have one number, from 1 up */
    HOLDS_WORD, /* one of the role's `words`, as data its position from 1; or numbers, yes and no */
    HOLDS_FACTOR, /* 1.5, 1.5x or 150% */
    HOLDS_NUMBER,

    /* From here on they have units. */
    HOLDS_POSITION,
    HOLDS_LOAD,
    HOLDS_DISTANCE,
    HOLDS_PRICE,
    HOLDS_RATE, /* a price for a distance */
    HOLDS_WAGE, /* a price for a length of time */
    HOLDS_SPEED,
    HOLDS_ENERGY,
    HOLDS_CONSUMPTION, /* energy for a distance */
    HOLDS_EFFICIENCY,  /* distance for an amount of energy */
    HOLDS_POWER,
    HOLDS_LAPSE, /* a length of time */

    /* Times of day. The last three, where they have the same `data`, give one window between them.
     */
    HOLDS_MOMENT,
    HOLDS_OPENING,
    HOLDS_CLOSING,
    HOLDS_WINDOW
} content;

/* A role with `data` needs nothing but its row in roles.c. Lists are of plain names, as in "a|b".
 */
typedef struct column_role {
    const char *names; /* its headings; messages use the first */
    content holds;
    const char *data;      /* the named data that it becomes */
    const char *with_unit; /* more headings, which count only beside a unit, as "max" in "max km" */
    /* Tentative headings: they may as well mean something else, and so count only if the cells
     * confirm them, even if they are among `names`. `if_word` has words that may stand anywhere in
     * such a heading. */
    const char *if_fits, *if_word;
    /* For each value its spellings, until NULL. A blank is the one whose list begins with `|`. */
    const char *const *words;
    bool only_words; /* a number is none of its words */
    bool limit;      /* a blank is no limit, where in other columns it is 0 */
    bool repeats;    /* a second such column is passed over, not refused as ambiguous */
    bool several;    /* each such column counts */
    bool lists;      /* of a window: a row may have several */
    bool by_vehicle; /* there may be one for each vehicle that its heading names */
    /* Release 1.0.0 made such a column named data, so it stays that if a plugin claims it. */
    bool recent;
} column_role;

/* The two arguments for "%.*s". */
#define ROLE_NAME(role) (int)strcspn((role)->names, "|"), (role)->names

/* The roles that the reader refers to. Each table's list is ended by a role without names. */
enum {
    STOP_ID,
    STOP_NAME,
    STOP_PLACE,
    STOP_X,
    STOP_Y,
    STOP_LONGITUDE,
    STOP_LATITUDE,
    STOP_DEMAND,
    STOP_VOLUME,
    STOP_MEASURE, /* a further load */
    STOP_PICKUP,
    STOP_KIND,
    STOP_IS_DEPOT,
    STOP_SERVED_FROM,
    STOP_DATE,
    STOP_WINDOW,
    STOP_SERVICE,
    STOP_SETUP,
    STOP_MATCH,
    STOP_SKILLS,
    STOP_SHIPMENT,
    STOP_DELIVER_TO,
    STOP_PICKUP_FROM,
    STOP_ONE_OF,
    STOP_ALTERNATIVE_TO,
    STOP_CHARGER,
    STOP_POWER,
    STOP_POSITION,
    STOP_FIRST,
    STOP_LAST,
    STOP_OPENING_COST,
    STOP_DEPOT_CAPACITY
};
extern const column_role stop_roles[];

enum {
    FLEET_NAME,
    FLEET_PLATE,
    FLEET_NUMBER, /* a count or a plate */
    FLEET_COUNT,
    FLEET_CAPACITY,
    FLEET_VOLUME,
    FLEET_MEASURE,
    FLEET_FIXED_COST,
    FLEET_RATE,
    FLEET_DEPOT,
    FLEET_END,
    FLEET_OPEN,
    FLEET_RETURNS,
    FLEET_SPEED,
    FLEET_RELOAD,
    FLEET_TRIPS,
    FLEET_RELOADS,
    FLEET_RELOAD_TIME,
    FLEET_MATCH,
    FLEET_SKILLS,
    FLEET_DISTANCES,
    FLEET_DURATIONS,
    FLEET_SERVICE,
    FLEET_SERVICE_FACTOR,
    FLEET_SETUP,
    FLEET_BREAK, /* its length; the roles up to FLEET_BREAK_PAID say more of it */
    FLEET_BREAK_OPENS,
    FLEET_BREAK_CLOSES,
    FLEET_BREAK_WINDOW,
    FLEET_BREAK_AFTER_DRIVING,
    FLEET_BREAK_AFTER_WORK,
    FLEET_BREAK_PAID,
    FLEET_WAGE,
    FLEET_OVERTIME_AFTER,
    FLEET_OVERTIME_FACTOR,
    FLEET_MAX_DISTANCE,
    FLEET_BATTERY,
    FLEET_ELECTRIC_RANGE,
    FLEET_CONSUMPTION,
    FLEET_EFFICIENCY,
    FLEET_POWER,
    FLEET_CHARGING_TIME,
    FLEET_DELIVERIES_FIRST
};
extern const column_role fleet_roles[];

enum {
    LEG_FROM,
    LEG_TO,
    LEG_DISTANCE,
    LEG_DURATION,
    LEG_ROLES
};
extern const column_role leg_roles[];

enum {
    TRAFFIC_FROM,
    TRAFFIC_TO,
    TRAFFIC_FACTOR,
    TRAFFIC_SLOWDOWN, /* a factor on travel times */
    TRAFFIC_VEHICLES
};
extern const column_role traffic_roles[];

/* Words of headings that both tables may have, so that a stop names those who serve it. */
#define MATCH_WORDS                                                                                \
    "driver|drivers|technician|engineer|crew|team|region|regions|zone|zones|area|areas|territory|" \
    "district"

/* Whether a column that holds this can have that unit. */
bool suits(content holds, const measure *given);

/* The role that a heading names, or NULL. */
const column_role *find_role(const column_role *roles, const heading *name);

/* Whether the heading tells of the past or of a wish, as "last visit" and "preferred van" do. */
bool is_remark(const heading *name);

/* Whether it stands over the numbers of orders, as "booking" and "order no" do. */
bool is_order_number(const heading *name);

/* Whether the heading has the role only if the cells confirm it. */
bool is_tentative(const column_role *role, const heading *name);

/* What a word in a column "kind" says. */
typedef enum stop_kind {
    KIND_UNKNOWN = -1,
    KIND_PLAIN,
    KIND_DEPOT,
    KIND_PICKUP,
    KIND_DELIVERY,
    KIND_VISIT,   /* it may carry nothing */
    KIND_UNCLEAR, /* goods move, but it does not say which way */
    KIND_CHARGER  /* a depot that is only a charging station; see chargers.c for its words */
} stop_kind;

/* The position of a cell among the role's words, or -1. */
int find_word(const column_role *role, const char *cell);

#endif
