/* Finds a table's header, and gives each column its role: by --column, or else by its heading. */
#include "sheet.h"

#include <ails/config.h>
#include <strings.h>

enum {
    MAX_COLUMNS = 1000
};

/* ---- --column '[TABLE:]HEADING=ROLE' ---- */

static const char *choice_at(const sheet *from, int index)
{
    const char *const *choices = from->input->options->columns;
    return choices ? choices[index] : NULL;
}

/* What follows the `=`, if the choice is about this heading; else NULL. */
static const char *chosen_for(const sheet *from, const char *choice, const char *title)
{
    size_t prefix = strlen(from->kind);
    if (strncmp(choice, from->kind, prefix) == 0 && choice[prefix] == ':')
        choice += prefix + 1;
    span named = {choice, strrchr(choice, '=')};
    if (!named.end)
        return NULL;
    size_t length = span_length(named);
    bool exact = strlen(title) == length && memcmp(title, choice, length) == 0;
    /* A plain name drops the letters of other alphabets, so that only they may tell two apart. */
    for (const char *at = named.begin; at < named.end; at++)
        if (*at & 0x80)
            return exact ? named.end + 1 : NULL;
    plain_name wanted = to_plain_name(named);
    span bare = {title, title + strcspn(title, "([")};
    bool alike = reads_as(wanted.text, title) || is_listed(wanted.text, to_plain_name(bare).text);
    return exact || alike ? named.end + 1 : NULL;
}

static void apply_choices(column *at)
{
    const sheet *from = at->from;
    for (int i = 0; choice_at(from, i); i++) {
        const char *text = chosen_for(from, choice_at(from, i), at->title);
        heading said = read_heading(text ? text : "");
        const column_role *role = find_role(from->roles, &said);
        if (!text || !(role || reads_as("ignore", text)))
            continue;
        at->chosen = true;
        at->ignored = !role;
        at->role = role;
        if (is_stated(&said.unit)) {
            at->name.unit = said.unit;
            at->name.bracketed = said.bracketed;
        }
    }
}

static bool has_heading(const sheet *from, const char *choice)
{
    for (int i = 0; i < from->table->column_count; i++)
        if (chosen_for(from, choice, from->columns[i].title))
            return true;
    return false;
}

bool check_choices(const sheet *stops, const sheet *fleet)
{
    for (int i = 0; choice_at(stops, i); i++) {
        const char *choice = choice_at(stops, i);
        bool in_stops = has_heading(stops, choice), in_fleet = has_heading(fleet, choice);
        if (!in_stops && !in_fleet)
            return fail_at(stops->input, enter_row(stops, AILS_HEADER),
                           strchr(choice, '=')
                               ? "--column '%s' names no heading of the stops or the fleet"
                               : "--column '%s' should be HEADING=ROLE or HEADING=ignore",
                           choice);
        const char *text = strrchr(choice, '=') + 1;
        heading said = read_heading(text);
        if (!reads_as("ignore", text) && !(in_stops && find_role(stops->roles, &said)) &&
            !(in_fleet && find_role(fleet->roles, &said)))
            return fail_at(
                stops->input, enter_row(in_stops ? stops : fleet, AILS_HEADER),
                "--column '%s' names no role of the %s, or a unit that does not suit it; the roles "
                "are %s, the other headings in the manual's page on tables, and ignore",
                choice, in_stops ? "stops" : "fleet",
                in_stops ? "id, name, x, y, demand" : "name, count, capacity");
    }
    return true;
}

/* ---- The header ---- */

bool is_known_heading(const void *context, const char *title)
{
    const sheet *from = context;
    for (int i = 0; *title && choice_at(from, i); i++)
        if (chosen_for(from, choice_at(from, i), title))
            return true;
    if (!*title || is_digit(*title))
        return false;
    heading name = read_heading(title);
    return find_role(from->roles, &name) != NULL;
}

/* ---- Roles ---- */

const char *data_name_of(const column *at)
{
    const sheet *from = at->from;
    const char *plain = at->name.bare.text;
    const char *prefix =
        from->roles == fleet_roles && strncmp(plain, "vehicles_", 9) != 0 ? "vehicles_" : "";
    return *plain ? keep_text(from, "%s%s", prefix, plain)
                  : keep_text(from, "%scolumn_%d", prefix, at->index + 1);
}

/* Whether the shipped constraints know the name from a role. */
static bool is_own_data(const sheet *from, const char *name)
{
    for (const column_role *role = from->roles; role->names; role++)
        if (role->data && strcmp(role->data, name) == 0)
            return true;
    return is_listed("pickup|pickup_volume|vehicles_max_reloads|vehicles_reload_depot|"
                     "vehicles_service_time|vehicles_setup_time|vehicles_break_length|"
                     "vehicles_break_paid|vehicles_break_after_driving|vehicles_break_after_work|"
                     "charging_station|vehicles_battery_energy|vehicles_energy_per_distance|"
                     "vehicles_charging_power",
                     name);
}

bool is_claimed(const column *at)
{
    const ails_config *config = at->from->input->options->config;
    const char *name = data_name_of(at);
    ails_listing *used =
        config && !is_own_data(at->from, name) ? ails_list_used(config, NULL) : NULL;
    bool claimed = false;
    for (int i = 0; used && i < used->count; i++)
        for (const char *const *claim = used->items[i]->component->claims; claim && *claim; claim++)
            claimed |= strcmp(*claim, name) == 0;
    ails_listing_free(used);
    return claimed;
}

bool may_have(const column *at, const column_role *role)
{
    if (at->chosen || at->ignored)
        return !at->chosen && role->several && is_listed(role->names, at->name.bare.text);
    /* Only the very heading takes a column from another role. */
    bool free = !at->role || (role->if_fits && is_listed(role->if_fits, at->name.bare.text) &&
                              !at->vehicle.begin);
    return free && is_tentative(role, &at->name) && (at->role || !is_claimed(at));
}

/* The lower, the better its claim to its role. */
static int rank(const column *at)
{
    int position = ails_name_position(at->role->names, at->name.bare.text);
    return at->chosen ? -1 : position < 0 ? INT_MAX : position;
}

const char *measure_of(const column *at)
{
    const unit *given = &at->name.unit.of;
    if (given->kind == MASS ||
        (given->kind == NO_UNIT && has_word("weight|mass|payload", at->name.stem.text)))
        return "weight";
    if (given->kind == VOLUME ||
        (given->kind == NO_UNIT && has_word("volume|vol|cube", at->name.stem.text)))
        return "volume";
    return given->kind == COUNTED || given->kind == ENERGY || given->kind == POWER ||
                   given->kind == UNKNOWN_UNIT
               ? given->name
               : "";
}

/* Of two loads, the one in litres or cubic metres is the volume. */
static bool move_to_volume(column *at, const column *other)
{
    int volume = at->from->roles == stop_roles ? STOP_VOLUME : FLEET_VOLUME;
    const column_role *role = &at->from->roles[volume];
    if (at->chosen || at->role == role || at->role->holds != HOLDS_LOAD ||
        at->name.unit.of.kind != VOLUME || other->name.unit.of.kind == VOLUME ||
        column_of(at->from, volume))
        return false;
    at->role = role;
    return true;
}

/* Beside "depot", a column "start" gives way, since it may be a time. */
static bool give_way(column *at)
{
    for (const column_role *role = at->from->roles; role->names; role++)
        if (may_have(at, role)) {
            at->role = NULL;
            return true;
        }
    return false;
}

static bool settle_rivals(column *first, column *second)
{
    const sheet *from = first->from;
    const column_role *role = first->role;
    if ((role->several && !role->repeats) || move_to_volume(first, second) ||
        move_to_volume(second, first) || give_way(first) || give_way(second))
        return true;
    if (role->holds == HOLDS_LOAD && !role->data &&
        strcmp(measure_of(first), measure_of(second)) != 0) {
        (rank(second) < rank(first) ? first : second)->role =
            &from->roles[from->roles == stop_roles ? STOP_MEASURE : FLEET_MEASURE];
        return true;
    }
    /* "Second window" is no window in seconds. */
    if (role->lists && !second->chosen && number_in_heading(second, &(heading){0})) {
        second->role = NULL;
        return true;
    }
    /* Their vehicles may tell them apart, once the fleet is read. */
    if (role->by_vehicle && !first->chosen && !second->chosen)
        return true;
    if (!role->repeats && first->chosen == second->chosen)
        return refuse_column(second, AILS_HEADER, "and column \"%s\" both mean %.*s", first->title,
                             ROLE_NAME(role));
    column *loser = rank(second) < rank(first) ? first : second;
    loser->role = NULL;
    loser->ignored = role->repeats;
    return true;
}

/* Refuses a heading that is one letter from that of a role which the table lacks. */
static bool check_spelling(const column *at)
{
    const sheet *from = at->from;
    heading plain = at->name;
    number_in_heading(at, &plain);
    const column_role *named = find_role(from->roles, &plain);
    if (named && named->lists)
        return true;
    for (int role = 0; from->roles[role].names && strlen(at->name.bare.text) >= 6; role++) {
        const char *names = from->roles[role].names;
        plain_name usual = to_plain_name((span){names, names + strcspn(names, "|")});
        if (ails_edit_distance(at->name.bare.text, usual.text) == 1 && !column_of(from, role) &&
            !from->roles[role].recent)
            return refuse_column(at, AILS_HEADER, "is not known (did you mean %s?)", usual.text);
    }
    return true;
}

static void take_heading(column *at, const char *text)
{
    at->name = read_heading(text);
    at->role = find_role(at->from->roles, &at->name);
}

/* Whether the first row gives the columns' units: it has no number, and a unit where a stop or a
 * vehicle would have one. */
static bool has_row_of_units(const sheet *from)
{
    bool any = false;
    for (const column *at = from->columns; at < from->end; at++) {
        const char *cell = cell_at(at, 0);
        measure given = read_measure(cell);
        bool known = is_stated(&given) && given.of.kind != UNKNOWN_UNIT;
        if (is_digit(cell[strspn(cell, "-+.$")]))
            return false;
        any |= at->role && at->role->holds >= HOLDS_NUMBER &&
               (known || is_listed("deg|degrees|°", cell));
    }
    return any;
}

static bool take_row_of_units(sheet *from)
{
    for (column *at = from->columns; at < from->end; at++)
        if ((!at->role || at->role->holds >= HOLDS_POSITION) && !at->name.bracketed &&
            !is_listed("-|–|—", cell_at(at, 0)))
            take_heading(at, keep_text(from, "%s (%s)", at->title, cell_at(at, 0)));
    notify(from->input, enter_row(from, 0), "this row is read as the units of the columns");
    from->rows = scratch(from->input, (size_t)from->count--, sizeof *from->rows);
    for (int entry = 0; from->rows && entry < from->count; entry++)
        from->rows[entry] = entry + 1;
    return from->rows != NULL;
}

/* The demand or the capacity: a volume if that is the only load, and else a column of blanks. */
static column *find_main_load(sheet *from)
{
    bool stops = from->roles == stop_roles;
    int role = stops ? STOP_DEMAND : FLEET_CAPACITY, volume = stops ? STOP_VOLUME : FLEET_VOLUME;
    column *load = column_of(from, column_of(from, role) ? role : volume);
    if (!load)
        *(load = from->end++) = (column){from, from->table->column_count, ""};
    load->role = &from->roles[role];
    load->missing = true;
    for (int entry = 0; entry < from->count && load->missing; entry++)
        load->missing = !*cell_at(load, entry);
    return load;
}

/* A column "unit" that says "kg" in each row belongs to the load beside it. */
static void take_column_of_units(column *at, column *load)
{
    if (at->role || at->chosen || !is_listed("unit|uom|unit_of_measure", at->name.bare.text) ||
        is_stated(&load->unit))
        return;
    measure found = {0};
    for (int entry = 0; entry < at->from->count; entry++) {
        measure next = read_measure(cell_at(at, entry));
        if (next.of.kind == UNKNOWN_UNIT || !suits(HOLDS_LOAD, &next) ||
            unit_factor(&next.of, &found.of) != 1)
            return;
        found = is_stated(&next) ? next : found;
    }
    static const column_role units = {"unit"};
    load->unit = found;
    at->role = is_stated(&found) ? &units : NULL;
}

static bool assign_roles(sheet *from)
{
    for (column *at = from->columns; at < from->end; at++) {
        at->chosen = at->role && at->role->recent && is_claimed(at);
        if (at->chosen || (at->role && is_tentative(at->role, &at->name)))
            at->role = NULL;
        apply_choices(at);
    }
    for (column *at = from->columns; at < from->end; at++)
        for (column *other = at + 1; at->role && other < from->end; other++)
            if (other->role == at->role && !settle_rivals(at, other))
                return false;
    for (column *at = from->columns; at < from->end; at++) {
        if (!at->role && !at->ignored && !check_spelling(at))
            return false;
        if (at->role && at->name.bracketed && !suits(at->role->holds, &at->name.unit))
            return refuse_column(at, AILS_HEADER,
                                 "has a unit that does not suit its role; give --column a role "
                                 "with a unit, as in 'HEADING=range (km)'");
        if (at->role)
            give_role(at, at->role);
    }
    column *load = find_main_load(from);
    for (column *at = from->columns; at < from->end; at++)
        take_column_of_units(at, load);
    return true;
}

bool open_plain_sheet(sheet *opened, const char *text)
{
    if (!parse_sheet(opened, text, is_known_heading))
        return false;
    int count = opened->table->column_count;
    if (count > MAX_COLUMNS)
        return fail_at(opened->input, enter_row(opened, AILS_HEADER), "the limit is %d columns",
                       MAX_COLUMNS);
    /* With room for a load that the table lacks. */
    if (!(opened->columns = scratch(opened->input, (size_t)count + 1, sizeof(column))))
        return false;
    opened->end = opened->columns + count;
    for (column *at = opened->columns; at < opened->end; at++) {
        *at = (column){opened, (int)(at - opened->columns)};
        at->title = cell_at(at, AILS_HEADER);
        take_heading(at, at->title);
    }
    return true;
}

bool open_sheet(sheet *opened, const char *text)
{
    return open_plain_sheet(opened, text) &&
           (!has_row_of_units(opened) || take_row_of_units(opened)) && assign_roles(opened);
}

/* ---- Headings with more words than their role's ---- */

/* Whether a word could end between two letters, as it does in "break 2" and "break2". */
static bool is_boundary(char before, char after)
{
    return !(is_letter(before) && is_letter(after)) && !(is_digit(before) && is_digit(after));
}

bool read_heading_without(const column *at, span words, heading *rest)
{
    size_t length = span_length(words);
    for (const char *begin = at->title; *begin; begin++) {
        if (strncasecmp(begin, words.begin, length) != 0 ||
            !is_boundary(begin[length - 1], begin[length]) ||
            (begin > at->title && !is_boundary(begin[-1], *begin)))
            continue;
        const char *end = begin + length;
        if (begin > at->title && strchr("([", begin[-1]) && *end && strchr(")]", *end))
            begin--, end++;
        else if (begin - at->title > 4 && strncasecmp(begin - 5, " for ", 5) == 0)
            begin -= 4;
        *rest =
            read_heading(keep_text(at->from, "%.*s %s", (int)(begin - at->title), at->title, end));
        return true;
    }
    return false;
}

int number_in_heading(const column *at, heading *rest)
{
    static const char *const ordinals[][4] = {{"first", "second", "third", "fourth"},
                                              {"1st", "2nd", "3rd", "4th"}};
    for (int i = 0; i < 8; i++)
        if (read_heading_without(at, whole_span(ordinals[i / 4][i % 4]), rest))
            return 1 + i % 4;
    for (int number = 1; number <= 9; number++)
        if (read_heading_without(at, whole_span(ails_format_number(number).text), rest))
            return number;
    return 0;
}
