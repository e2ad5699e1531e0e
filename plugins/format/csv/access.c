/* Which vehicles may visit a stop: those that it names, those with its driver or region, those of
 * the depot that it names, and those with the skills that it needs. */
#include "csv.h"

/* ---- Columns of both tables ---- */

/* Finds vehicles by their cells in a column, whole or as the items of a list. */
static bool index_items(const column *at, lookup *index)
{
    size_t room = 0;
    for (int entry = 0; entry < at->from->count; entry++)
        room += 2 + strlen(cell_at(at, entry)) / 2;
    if (!begin_lookup(at->from, index, room))
        return false;
    for (int entry = 0; entry < at->from->count; entry++) {
        item_list items = open_list(is_absent(cell_at(at, entry)) ? "" : cell_at(at, entry));
        lookup_add(index, items.rest, entry);
        for (span item; next_item(&items, &item);)
            lookup_add(index, item, entry);
    }
    lookup_sort(index);
    return true;
}

/* Whether a stop has a value that a vehicle has too. Unless `narrows` is NULL, only stops with
 * goods count, since a depot's address may well be the fleet's; and it is set unless, as under
 * "country", every vehicle has every stop's value. */
static bool values_meet(const csv_input *csv, const column *ours, const column *theirs,
                        bool *narrows)
{
    lookup index;
    if (!index_items(theirs, &index))
        return false;
    bool met = false, differs = !is_uniform(theirs);
    bool all = !narrows || column_of(&csv->stops, STOP_DEMAND)->missing;
    for (int place = 0; place < csv->stops.count; place++) {
        if (!all && !has_goods(csv, place))
            continue;
        item_list items = open_list(cell_at(ours, place));
        bool found = lookup_find(&index, items.rest).count > 0;
        for (span item; !found && next_item(&items, &item);)
            found = lookup_find(&index, item).count > 0;
        met |= found;
        differs |= !found && !says_any(cell_at(ours, place));
    }
    for (int entry = 0; entry < theirs->from->count; entry++)
        differs |= is_absent(cell_at(theirs, entry));
    if (narrows)
        *narrows = differs;
    return met;
}

/* Whether both headings say "driver", or both "zone", and so on. */
static bool share_word(const column *ours, const column *theirs)
{
    item_list words = open_list(MATCH_WORDS);
    for (span word; next_item(&words, &word);)
        if (says(ours, to_plain_name(word).text) && says(theirs, to_plain_name(word).text))
            return true;
    return false;
}

static bool may_match(const column *at, int role)
{
    return has_role(at, role) || may_have(at, &at->from->roles[role]);
}

/* Gives a role to a column that is known to ask something of the fleet's, if it does. */
static void pair_columns(const csv_input *csv, column *ours, column *theirs, bool same)
{
    if (!ours->role && !ours->chosen && has_role(theirs, FLEET_SKILLS) &&
        is_listed(theirs->role->names, ours->name.bare.text) &&
        !column_of(&csv->stops, STOP_SKILLS) && values_meet(csv, ours, theirs, NULL) &&
        !is_claimed(ours)) {
        give_role(ours, &stop_roles[STOP_SKILLS]);
        note_role(ours);
    }
    if (ours->twin || !may_match(ours, STOP_MATCH) || !may_match(theirs, FLEET_MATCH) ||
        !(same || share_word(ours, theirs)) ||
        !(ours->chosen || values_meet(csv, ours, theirs, NULL)))
        return;
    give_role(ours, &stop_roles[STOP_MATCH]);
    give_role(theirs, &fleet_roles[FLEET_MATCH]);
    ours->twin = theirs;
    note_column(ours, AILS_HEADER, "is a rule: a stop's vehicle has the same in column \"%s\"",
                theirs->title);
}

/* Refuses any other heading of both tables whose values would rule out a vehicle. */
static bool check_shared(const csv_input *csv, column *ours, const column *theirs)
{
    /* A "type" of stop may be a type of vehicle, and a stop's "company" may have its own vans. */
    bool unread =
        holds(ours, HOLDS_KIND) || (!theirs->role && !theirs->ignored &&
                                    (!ours->role || says(ours, "company|customer|client")));
    bool narrows = false;
    if (!unread || ours->chosen || theirs->chosen || is_remark(&ours->name) ||
        !values_meet(csv, ours, theirs, &narrows) || !narrows || is_claimed(ours) ||
        is_claimed(theirs))
        return true;
    if (!says(ours,
              "note|notes|comment|comments|remark|remarks|description|status|date|index|unnamed"))
        return refuse_column(
            ours, AILS_HEADER,
            "looks like a rule: the fleet has the same column; add --column '%s=match' "
            "if a stop's vehicle must have its value, or else --column 'stops:%s=ignore'",
            ours->title, ours->title);
    note_column(ours, AILS_HEADER, "is not used, although the fleet has the same column");
    return true;
}

bool find_matches(csv_input *csv)
{
    for (column *ours = csv->stops.columns; ours < csv->stops.end; ours++) {
        for (column *theirs = csv->fleet.columns; theirs < csv->fleet.end; theirs++) {
            bool same = is_listed(ours->name.bare.text, theirs->name.bare.text) ||
                        (*ours->title && strcmp(ours->title, theirs->title) == 0);
            pair_columns(csv, ours, theirs, same);
            if (same && !check_shared(csv, ours, theirs))
                return false;
        }
        if (has_role(ours, STOP_MATCH) && !ours->twin)
            return refuse_column(ours, AILS_HEADER, "needs a column with its heading in the fleet");
    }
    return true;
}

/* ---- Barring vehicles ---- */

bool check_table_size(const csv_input *csv, const sheet *from, int entry)
{
    return (size_t)csv->fleet.count * (size_t)csv->stops.count <=
               (size_t)AILS_MAX_MATRIX_PLACES * AILS_MAX_MATRIX_PLACES ||
           fail_at(csv->input, enter_row(from, entry),
                   "with site access or reloads, vehicles times stops may be %d squared at most",
                   AILS_MAX_MATRIX_PLACES);
}

/* Closes a stop to each vehicle that is not `admitted`, and clears those marks. */
static bool bar_others(csv_input *csv, int place, bool *admitted)
{
    size_t places = (size_t)csv->stops.count;
    if (!csv->barred && check_table_size(csv, &csv->stops, place))
        csv->barred = scratch(csv->input, (size_t)csv->fleet.count * places, sizeof(bool));
    for (size_t vehicle = 0; csv->barred && vehicle < (size_t)csv->fleet.count; vehicle++) {
        csv->barred[vehicle * places + (size_t)place] |= !admitted[vehicle];
        admitted[vehicle] = false;
    }
    return csv->barred != NULL;
}

static bool admit(matches found, bool *admitted)
{
    for (int i = 0; i < found.count; i++)
        admitted[found.first[i].value] = true;
    return found.count > 0;
}

/* A column that names vehicles, or values of its twin in the fleet. */
static bool read_names(csv_input *csv, const column *at, bool *admitted)
{
    lookup names = csv->vehicle_names;
    matches (*find)(const lookup *, span) = at->twin ? lookup_alike : lookup_find;
    if (at->twin && !index_items(at->twin, &names))
        return false;
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        bool none = !at->twin && reads_as("none", cell);
        matches whole = find(&names, whole_span(cell));
        if ((says_any(cell) && !none && (at->twin || !whole.count)) || is_depot(csv, place))
            continue;
        bool any = at->twin && admit(find(&names, whole_span("any")), admitted);
        bool anywhere = (at->twin && admit(find(&names, whole_span("all")), admitted)) || any;
        item_list items = open_list(admit(whole, admitted) ? "" : cell);
        for (span item; next_item(&items, &item);)
            if (!admit(find(&names, item), admitted) && !anywhere)
                return refuse_column(at, place, ": the fleet has no %s \"%.*s\"",
                                     at->twin ? at->twin->title : "vehicle type", SHOWN(item));
        if (!bar_others(csv, place, admitted))
            return false;
    }
    return true;
}

/* Marks the vehicles that load at a depot and at no other; or with `unloading`, that unload so. The
 * solver does not choose among the depots of a vehicle that has several, so that is refused. */
static bool admit_callers(const csv_input *csv, const column *at, int place, int depot,
                          bool *admitted)
{
    bool unloading = has_role(at, STOP_DELIVER_TO), any = false, mixed = false;
    for (int v = 0; v < csv->fleet.count; v++) {
        const ails_vehicle_spec *vehicle = &csv->vehicles[v];
        bool moves = unloading && csv->ends && !isnan(csv->ends[v]);
        bool own =
            (moves ? (int)csv->ends[v] : vehicle->depot) == depot && !(unloading && vehicle->open);
        bool reloads =
            csv->reloads && csv->reloads[(size_t)v * (size_t)csv->stops.count + (size_t)depot] > 0;
        mixed |= own ? csv->reloads && csv->reload_counts[v] > reloads : reloads;
        any |= admitted[v] = own;
    }
    return (any && !mixed) ||
           refuse_column(
               at, place,
               ": %s at depot %s; give that end a row of its own, at the depot's position, "
               "to make this a shipment",
               mixed       ? "a vehicle that reloads may use another depot, and not just call"
               : unloading ? "no vehicle ends"
                           : "no vehicle starts",
               csv->ids[depot]);
}

/* A column that names the stop's depot, or the depot that its goods come from or go to. */
static bool read_depots(csv_input *csv, const column *at, bool *admitted)
{
    bool served = holds(at, HOLDS_DEPOT);
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        int depot = find_stop(csv, cell);
        if (served && (depot >= 0 || !says_any(cell)) && !find_depot(csv, at, place, cell, &depot))
            return false;
        if (!is_depot(csv, depot) || is_depot(csv, place) || csv->depot_count == 1)
            continue;
        for (int vehicle = 0; served && vehicle < csv->fleet.count; vehicle++)
            admitted[vehicle] = csv->vehicles[vehicle].depot == depot;
        if ((!served && !admit_callers(csv, at, place, depot, admitted)) ||
            !bar_others(csv, place, admitted))
            return false;
    }
    return true;
}

bool read_access(csv_input *csv)
{
    bool *admitted = scratch(csv->input, (size_t)csv->fleet.count, sizeof *admitted);
    for (const column *at = csv->stops.columns; admitted && at < csv->stops.end; at++)
        if (((holds(at, HOLDS_VEHICLES) || at->twin) && !read_names(csv, at, admitted)) ||
            ((holds(at, HOLDS_DEPOT) || holds(at, HOLDS_STOP)) && !read_depots(csv, at, admitted)))
            return false;
    return admitted != NULL;
}

/* ---- Skills ---- */

enum {
    MOST_SKILLS = 80
};

typedef struct skill {
    span name;
    derived *needed, *held;
} skill;

static skill *find_skill(skill *skills, int count, span name)
{
    for (skill *known = skills; known < skills + count; known++)
        if (are_alike(known->name, name))
            return known;
    return NULL;
}

static bool add_skill(const column *needs, const column *has, skill *added, int number, span name)
{
    const char *data = keep_text(needs->from, "vehicles_skill_%d", number);
    *added = (skill){name, derive(needs, data + strlen("vehicles_"), 1), derive(has, data, 1)};
    if (added->needed && span_length(name) < NAME_ROOM)
        added->needed->spelling =
            keep_text(needs->from, "\"%.*s\"", (int)span_length(name), name.begin);
    return added->needed && added->held;
}

/* What only the fleet mentions does not matter. */
bool read_skills(csv_input *csv)
{
    const column *needs = column_of(&csv->stops, STOP_SKILLS),
                 *has = column_of(&csv->fleet, FLEET_SKILLS);
    skill skills[MOST_SKILLS], *found;
    int count = 0;
    for (int place = 0; place < csv->stops.count; place++) {
        if (is_absent(cell_at(needs, place)))
            continue;
        if (!has)
            return refuse_column(needs, place, "needs a column \"skills\" in the fleet too");
        item_list names = open_list(cell_at(needs, place));
        for (span name; next_item(&names, &name); found->needed->values[place] = 1) {
            if ((found = find_skill(skills, count, name)))
                continue;
            if (count == MOST_SKILLS)
                return refuse_column(needs, place, "has more than %d skills", MOST_SKILLS);
            if (!add_skill(needs, has, found = &skills[count], count + 1, name))
                return false;
            count++;
        }
    }
    for (int entry = 0; count > 0 && entry < csv->fleet.count; entry++) {
        item_list names = open_list(cell_at(has, entry));
        for (span name; next_item(&names, &name);)
            if ((found = find_skill(skills, count, name)))
                found->held->values[entry] = 1;
    }
    return true;
}
