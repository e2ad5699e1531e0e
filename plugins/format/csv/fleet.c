/* The table of the fleet, a row at a time. */
#include "../../common/text/clock.h"
#include "csv.h"

/* ---- Counts and fleet numbers ---- */

/* What the cells under a heading such as "number" are like. */
typedef struct numbering {
    bool coded;     /* some are no counts, as V7 or 007 */
    bool repeated;  /* some are blank, or come twice */
    bool running;   /* each is one more than the one before */
    bool twins;     /* two rows differ in nothing else */
    bool namesakes; /* two rows have one name and depot */
    int round;      /* how many are multiples of 5, or 99 or 999 */
    double least, most;
} numbering;

static bool agree(const column *at, int first, int second)
{
    return strcmp(cell_at(at, first), cell_at(at, second)) == 0;
}

static numbering survey_numbers(const column *at)
{
    const sheet *fleet = at->from;
    const column *names = column_of(fleet, column_of(fleet, FLEET_NAME) ? FLEET_NAME : FLEET_PLATE);
    numbering seen = {.running = true, .least = INFINITY};
    /* A longer list cannot be one of types. */
    for (int entry = 0; entry < fleet->count && entry < AILS_MAX_TYPES; entry++) {
        const char *cell = cell_at(at, entry);
        double value = peek_number(at, entry);
        seen.coded |= !is_absent(cell) && (isnan(value) || (*cell == '0' && is_digit(cell[1])));
        seen.repeated |= is_absent(cell);
        seen.running &= entry == 0 || value == peek_number(at, entry - 1) + 1;
        seen.round += fmod(value, 5) == 0 || !cell[strspn(cell, "9")];
        seen.least = fmin(seen.least, value);
        seen.most = fmax(seen.most, value);
        for (int other = 0; other < entry; other++) {
            const column *differs = fleet->columns;
            while (differs < fleet->end && (differs == at || agree(differs, entry, other)))
                differs++;
            seen.twins |= differs == fleet->end;
            seen.repeated |= agree(at, entry, other);
            seen.namesakes |= names && agree(names, entry, other) &&
                              agree(column_of(fleet, FLEET_DEPOT), entry, other);
        }
    }
    return seen;
}

/* "Number" is a count, unless the rows can hardly be types. "Vehicle no" needs less to show that.
 */
static bool numbers_vehicles(const column *at, const numbering *seen)
{
    const sheet *fleet = at->from;
    const column *plates = column_of(fleet, FLEET_PLATE);
    if (column_of(fleet, FLEET_COUNT) || seen->coded || fleet->count > AILS_MAX_TYPES ||
        (plates && says(plates, "plate|registration|reg") && seen->most > 1))
        return true;
    bool doubtful = !is_listed("number", at->name.bare.text) || seen->namesakes;
    bool row_numbers = at->index == 0 && fleet->count > 2 && (seen->least <= 1 || doubtful);
    return !seen->repeated && fleet->count > 1 &&
           (seen->twins ||
            (seen->least >= 100 && 2 * seen->round < fleet->count * (1 + doubtful)) ||
            (seen->running && (row_numbers || (doubtful && seen->least >= 10))));
}

static bool settle_numbers(const sheet *fleet, column *at)
{
    numbering seen = survey_numbers(at);
    bool plates = numbers_vehicles(at, &seen);
    if (!plates && !is_listed("number", at->name.bare.text) && !seen.repeated)
        return refuse_column(at, AILS_HEADER,
                             "may count the vehicles or number them; add --column '%s=count' or "
                             "--column '%s=plate'",
                             at->title, at->title);
    column *rival = plates ? column_of(fleet, FLEET_PLATE) : NULL;
    if (!column_of(fleet, FLEET_COUNT))
        note_column(at, AILS_HEADER, "is read as %s; if not, add --column '%s=%s'",
                    plates ? "fleet numbers, one vehicle to a row" : "the count of each type",
                    at->title, plates ? "count" : "plate");
    at->role = &fleet_roles[plates ? FLEET_PLATE : FLEET_COUNT];
    /* Beside its number, "vehicle" says what kind it is. */
    if (rival && !column_of(fleet, FLEET_NAME) &&
        (!says(rival, "plate|registration|reg") || !seen.repeated)) {
        rival->role = &fleet_roles[FLEET_NAME];
    } else if (rival) {
        at->role = NULL;
        at->ignored = true;
    }
    return true;
}

static const char *name_of(const sheet *fleet, int entry)
{
    return role_cell(fleet, entry, column_of(fleet, FLEET_NAME) ? FLEET_NAME : FLEET_PLATE);
}

/* A row without a name goes by its number. */
static bool index_names(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    if (!begin_lookup(fleet, &csv->vehicle_names, 2 * (size_t)fleet->count))
        return false;
    for (int entry = 0; entry < fleet->count; entry++) {
        const char *name = name_of(fleet, entry);
        lookup_add(&csv->vehicle_names,
                   whole_span(*name ? name : keep_text(fleet, "%d", entry + 1)), entry);
        lookup_add(&csv->vehicle_names, whole_span(role_cell(fleet, entry, FLEET_PLATE)), entry);
    }
    lookup_sort(&csv->vehicle_names);
    return true;
}

bool index_fleet(csv_input *csv)
{
    sheet *fleet = &csv->fleet;
    column *numbers = column_of(fleet, FLEET_NUMBER);
    const column *counts = column_of(fleet, FLEET_COUNT);
    total_signs signs = {.id = column_of(fleet, FLEET_PLATE),
                         .name = column_of(fleet, FLEET_NAME),
                         .load = column_of(fleet, FLEET_CAPACITY),
                         .count = counts ? counts : numbers};
    if (!drop_totals(fleet, signs))
        return false;
    if (fleet->count == 0 || fleet->count > AILS_MAX_CUSTOMERS)
        return fail_at(csv->input, enter_row(fleet, AILS_HEADER), "%s",
                       fleet->count ? "there are more than a million vehicles"
                                    : "there are no vehicles below the header");
    if (numbers && !settle_numbers(fleet, numbers))
        return false;
    csv->single = column_of(fleet, FLEET_PLATE) != NULL;
    if (!numbers && !counts)
        notify(csv->input, enter_row(fleet, AILS_HEADER),
               "there is no column \"count\", so each row is %s",
               csv->single ? "one vehicle" : "a type with any number of vehicles");
    return index_names(csv);
}

/* ---- Rows ---- */

static bool read_count(const csv_input *csv, int entry, int *count)
{
    const sheet *fleet = &csv->fleet;
    column *at = column_of(fleet, FLEET_COUNT);
    const char *cell = cell_at(at, entry);
    double number = csv->single ? 1 : INFINITY;
    bool answered = csv->single && read_answer(whole_span(cell), &number);
    if (at && !answered && !read_amount(at, entry, &number))
        return false;
    if (isnan(number) && strlen(cell) > 1)
        return refuse_column(
            at, entry, ": \"%s\" may mean no vehicle or no limit; write 0 or unlimited", cell);
    if (isnan(number) && csv->single)
        note_column(at, entry, ": a blank is read as any number of vehicles");
    return to_vehicle_count(csv->input, enter_row(fleet, entry), isnan(number) ? INFINITY : number,
                            count);
}

/* Whether depots have opening costs or capacities, and no column needs to know a type's own. */
static bool plan_chooses_depots(const csv_input *csv)
{
    bool sited =
        column_of(&csv->stops, STOP_OPENING_COST) || column_of(&csv->stops, STOP_DEPOT_CAPACITY);
    const sheet *fleet = &csv->fleet;
    return sited && !column_of(&csv->stops, STOP_SERVED_FROM) && !column_of(fleet, FLEET_END) &&
           !column_of(fleet, FLEET_RELOAD) && !column_of(fleet, FLEET_TRIPS) &&
           !column_of(fleet, FLEET_RELOADS);
}

/* The place is -1 for a type that is at every depot. */
static bool read_depot(const csv_input *csv, int entry, int count, int *place)
{
    const column *at = column_of(&csv->fleet, FLEET_DEPOT);
    int depots = csv->depot_count;
    *place = csv->first_depot;
    if (*cell_at(at, entry))
        return find_depot(csv, at, entry, cell_at(at, entry), place);
    if (depots > 1 && plan_chooses_depots(csv)) {
        *place = -1;
        return count == AILS_UNLIMITED ||
               fail_at(csv->input, enter_row(&csv->fleet, entry),
                       "only an unlimited type can be at every depot; leave its count blank, or "
                       "give it a row for each depot, named in a column \"depot\"");
    }
    return depots == 1 ||
           fail_at(csv->input, enter_row(&csv->fleet, entry),
                   "there are %d depots, so a column \"depot\" must say where this type starts; "
                   "--column 'HEADING=depot' names it",
                   depots);
}

static bool read_yes_or_no(const sheet *fleet, int entry, int role, bool *flag)
{
    const char *cell = role_cell(fleet, entry, role);
    return !*cell || read_flag(cell, flag) ||
           refuse_column(column_of(fleet, role), entry, "is yes or no, not \"%s\"", cell);
}

static bool read_end(csv_input *csv, int entry, derived *ends)
{
    const column *at = column_of(&csv->fleet, FLEET_END);
    const char *id = cell_at(at, entry);
    int place = find_stop(csv, id);
    if (place < 0 && is_absent(id))
        return true;
    if (!find_depot(csv, at, entry, id, &place))
        return false;
    if (csv->vehicles[entry].open)
        return refuse_column(at, entry, "names a depot, but the route ends at its last stop");
    ends->values[entry] = place == csv->vehicles[entry].depot ? NAN : (double)place;
    return true;
}

static bool read_vehicle(const csv_input *csv, int entry, ails_vehicle_spec *spec)
{
    const sheet *fleet = &csv->fleet;
    spec->name = *name_of(fleet, entry) ? name_of(fleet, entry) : NULL;
    bool returns = true, unloaded = column_of(fleet, FLEET_CAPACITY)->missing;
    /* Without distances, a rate of 1 would pay for the driving time a second time. */
    bool paid = csv->times_only && column_of(fleet, FLEET_WAGE);
    double usual_rate = column_of(fleet, FLEET_RATE) ? NAN : (double)!paid;
    if (!role_amount(fleet, entry, FLEET_CAPACITY, unloaded ? 1 : NAN, &spec->capacity) ||
        !role_amount(fleet, entry, FLEET_FIXED_COST, 0, &spec->fixed_cost) ||
        !role_amount(fleet, entry, FLEET_RATE, usual_rate, &spec->rate) ||
        !read_count(csv, entry, &spec->count) ||
        !read_yes_or_no(fleet, entry, FLEET_OPEN, &spec->open) ||
        !read_yes_or_no(fleet, entry, FLEET_RETURNS, &returns) ||
        !read_depot(csv, entry, spec->count, &spec->depot))
        return false;
    spec->open |= !returns;
    return true;
}

/* "Overtime from 17:00" is a time of day, while the role is a length of time. */
static bool check_overtime_start(const column *at)
{
    for (int entry = 0; at && !at->chosen && entry < at->from->count; entry++) {
        moment time;
        if (strpbrk(cell_at(at, entry), ":pP") &&
            read_moment(whole_span(cell_at(at, entry)), &time) &&
            time.minutes > 60 * (says(at, "from") ? 9 : 12))
            return refuse_column(
                at, entry,
                ": \"%s\" looks like a time of day, but overtime begins after a length "
                "of time; give that, or add --column '%s=overtime_after' if this is one",
                cell_at(at, entry), at->title);
    }
    return true;
}

bool read_vehicles(csv_input *csv)
{
    csv->vehicles = scratch(csv->input, (size_t)csv->fleet.count, sizeof *csv->vehicles);
    const column *ending = column_of(&csv->fleet, FLEET_END);
    derived *ends = ending ? derive(ending, NULL, 1) : NULL;
    for (int entry = 0; csv->vehicles && entry < csv->fleet.count; entry++)
        if (!read_vehicle(csv, entry, &csv->vehicles[entry]) ||
            (ends && !read_end(csv, entry, ends)))
            return false;
    csv->ends = ends ? ends->values : NULL;
    return ails_builder_ok(csv->input->builder) &&
           check_overtime_start(column_of(&csv->fleet, FLEET_OVERTIME_AFTER));
}

bool read_overtime(const sheet *fleet)
{
    const column *wages = column_of(fleet, FLEET_WAGE),
                 *factors = column_of(fleet, FLEET_OVERTIME_FACTOR);
    if (factors && !wages)
        return refuse_column(factors, AILS_HEADER,
                             "is a factor, and needs a column \"cost per hour\"");
    for (int entry = 0; factors && entry < fleet->count; entry++) {
        if (factors->values[entry] < 1)
            return refuse_column(factors, entry, "is below 1; time and a half is 1.5 or 150%%");
        factors->values[entry] *= wages->values[entry];
    }
    return true;
}
