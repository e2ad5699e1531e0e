/* Makes types of the fleet's rows. Equal vehicles, one to a row, merge and keep their names. */
#include "csv.h"

typedef struct merger {
    const csv_input *csv;
    bool named_types;          /* the names are those of types, so that only equal ones merge */
    int *type_of;              /* by entry; -1 for a vehicle that is not available */
    int first[AILS_MAX_TYPES]; /* by type: its first entry */
    int depot[AILS_MAX_TYPES]; /* by type */
    int count;
} merger;

static bool same_value(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool are_equal(const merger *self, int first, int second)
{
    const csv_input *csv = self->csv;
    const sheet *fleet = &csv->fleet;
    const ails_vehicle_spec *a = &csv->vehicles[first], *b = &csv->vehicles[second];
    if (a->capacity != b->capacity || a->fixed_cost != b->fixed_cost || a->rate != b->rate ||
        a->depot != b->depot || a->open != b->open ||
        (self->named_types && strcmp(a->name ? a->name : "", b->name ? b->name : "") != 0))
        return false;
    for (const column *at = fleet->columns; at < fleet->end; at++)
        if (at->values && !same_value(at->values[first], at->values[second]))
            return false;
    for (const derived *data = fleet->extras; data; data = data->next)
        for (size_t i = 0, width = (size_t)data->columns; i < width; i++)
            if (!same_value(data->values[(size_t)first * width + i],
                            data->values[(size_t)second * width + i]))
                return false;
    size_t places = (size_t)csv->stops.count;
    return !csv->barred || memcmp(csv->barred + (size_t)first * places,
                                  csv->barred + (size_t)second * places, places) == 0;
}

/* Solution files count the rows, so one that is not available stays a type while there is room. */
static bool lists_vehicles(const csv_input *csv)
{
    int fewest = csv->fleet.count > AILS_MAX_TYPES ? 0 : 1;
    for (int entry = 0; entry < csv->fleet.count; entry++)
        if (csv->vehicles[entry].count < fewest || csv->vehicles[entry].count > 1)
            return false;
    return true;
}

/* Adds the type of a row, or one at each depot if the row names none. */
static bool add_for_row(merger *self, int entry, bool merging)
{
    const csv_input *csv = self->csv;
    int own = csv->vehicles[entry].depot;
    for (int place = own < 0 ? 0 : own; place < (own < 0 ? csv->stops.count : own + 1); place++) {
        if (own < 0 && csv->kinds[place] != KIND_DEPOT)
            continue;
        if (self->count == AILS_MAX_TYPES)
            return fail_at(csv->input, enter_row(&csv->fleet, entry),
                           "the limit is %d vehicle types%s", AILS_MAX_TYPES,
                           merging || own < 0
                               ? ""
                               : "; equal vehicles merge where each row is one, as under "
                                 "a heading \"plate\" or with --column 'HEADING=plate'");
        self->depot[self->count] = place;
        self->first[self->count++] = entry;
    }
    return true;
}

static bool find_types(merger *self, bool merging)
{
    const csv_input *csv = self->csv;
    for (int entry = 0; entry < csv->fleet.count; entry++) {
        int type = merging ? 0 : self->count;
        while (type < self->count && !are_equal(self, self->first[type], entry))
            type++;
        self->type_of[entry] = merging && csv->vehicles[entry].count == 0 ? -1 : type;
        if (self->type_of[entry] == self->count && !add_for_row(self, entry, merging))
            return false;
    }
    return true;
}

static bool add_access(const merger *self)
{
    const csv_input *csv = self->csv;
    if (!csv->barred)
        return true;
    long line = enter_row(&csv->stops, AILS_HEADER);
    size_t places = (size_t)csv->stops.count;
    double *allowed = new_access_table(csv->input, line);
    for (size_t type = 0; allowed && type < (size_t)self->count; type++)
        for (size_t place = 0; place < places; place++)
            allowed[type * places + place] =
                !csv->barred[(size_t)self->first[type] * places + place];
    return allowed && add_data(csv->input, line, "vehicles_allowed_clients",
                               "the column of allowed vehicles", AILS_PER_TYPE_NODE, 0, allowed);
}

static void list_vehicles(const merger *self)
{
    const sheet *fleet = &self->csv->fleet;
    for (int entry = 0; entry < fleet->count; entry++) {
        const char *plate = role_cell(fleet, entry, FLEET_PLATE);
        const char *name = self->named_types && *plate ? plate : self->csv->vehicles[entry].name;
        if (self->type_of[entry] >= 0)
            ails_add_vehicle(at_line(fleet->input, enter_row(fleet, entry)), self->type_of[entry],
                             name ? name : ails_format_number(entry + 1).text);
    }
    if (!self->named_types && self->count < fleet->count)
        notify(fleet->input, enter_row(fleet, AILS_HEADER),
               "equal vehicles form a type, which is named after the first of them");
}

/* Beside plates, a column "name" in which no name comes twice is that of the vehicles. */
static bool has_type_names(const csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    const column *names = column_of(fleet, FLEET_NAME);
    if (!names || !csv->single)
        return false;
    for (int entry = 0; entry < fleet->count && entry <= AILS_MAX_TYPES; entry++)
        for (int other = 0; other < entry; other++)
            if (strcmp(cell_at(names, entry), cell_at(names, other)) == 0)
                return true;
    return !has_word("name", names->name.bare.text);
}

bool add_types(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    merger self = {csv, has_type_names(csv),
                   scratch(csv->input, (size_t)fleet->count, sizeof(int))};
    bool merging = lists_vehicles(csv);
    if (!self.type_of || !find_types(&self, merging))
        return false;
    bool listed = merging && (self.count < fleet->count || self.named_types);
    for (int type = 0; type < self.count; type++) {
        int entry = self.first[type];
        ails_vehicle_spec spec = csv->vehicles[entry];
        ails_numeral number = ails_format_number(entry + 1);
        spec.name = spec.name ? spec.name : number.text;
        if (spec.depot < 0)
            spec.name = keep_text(fleet, "%s at %s", spec.name, csv->ids[self.depot[type]]);
        spec.depot = self.depot[type];
        spec.count = listed ? 0 : spec.count;
        if (!add_type(csv->input, enter_row(fleet, entry), spec))
            return false;
        if (csv->ends && !isnan(csv->ends[entry]))
            ails_set_end_depot(csv->input->builder, type, (int)csv->ends[entry]);
    }
    if (listed)
        list_vehicles(&self);
    return add_column_data(fleet, AILS_PER_TYPE, self.first, self.count) && add_access(&self);
}
