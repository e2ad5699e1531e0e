/* What the stops are called: their ids, their order, and finding one by its id or name. */
#include "csv.h"

#include <stdlib.h>

/* Indexes the ids. Returns the first entry whose id is blank or was used before, or -1. */
static int index_ids(csv_input *csv)
{
    csv->by_id.count = 0;
    for (int entry = 0; entry < csv->stops.count; entry++)
        lookup_add(&csv->by_id, whole_span(csv->ids[entry]), entry);
    lookup_sort(&csv->by_id);
    for (int entry = 0; entry < csv->stops.count; entry++)
        if (!*csv->ids[entry] ||
            lookup_find(&csv->by_id, whole_span(csv->ids[entry])).first->value < entry)
            return entry;
    return -1;
}

/* As index_ids, for the cells of a column; where it is blank, for those of `spare`. */
static int try_ids(csv_input *csv, const column *at, const column *spare)
{
    for (int entry = 0; entry < csv->stops.count; entry++)
        csv->ids[entry] = cell_at(*cell_at(at, entry) ? at : spare, entry);
    return index_ids(csv);
}

static void number_rows(csv_input *csv)
{
    for (int entry = 0; entry < csv->stops.count; entry++)
        csv->ids[entry] = keep_text(&csv->stops, "%d", entry + 1);
}

bool is_same_position(const csv_input *csv, int one, int other)
{
    return !csv->x || (peek_number(csv->x, one) == peek_number(csv->x, other) &&
                       peek_number(csv->y, one) == peek_number(csv->y, other));
}

/* Several orders for one customer: its id is their place, and they need ids of their own. */
static bool share_place(csv_input *csv, column *ids, int repeat)
{
    const sheet *stops = &csv->stops;
    bool shared = !ids->chosen && says(ids, "customer|cust|client|location|site|node");
    for (int entry = repeat; shared && entry < stops->count; entry++) {
        matches rows = lookup_find(&csv->by_id, whole_span(csv->ids[entry]));
        shared = !rows.count || is_same_position(csv, rows.first->value, entry);
        repeat = shared ? repeat : entry;
    }
    const char *id = csv->ids[repeat];
    if (!shared)
        return fail_at(csv->input, enter_row(stops, repeat),
                       "id %s is given twice; if several rows may have one, add --column "
                       "'%s=place' or --column '%s=shipment'",
                       id, ids->title, ids->title);
    column *orders = stops->columns;
    while (orders < stops->end &&
           (orders->role || orders->chosen ||
            !(orders->ignored || is_order_number(&orders->name)) || try_ids(csv, orders, ids) >= 0))
        orders++;
    ids->role = &stop_roles[STOP_PLACE];
    if (orders < stops->end)
        orders->role = &stop_roles[STOP_ID];
    else
        number_rows(csv);
    note_column(ids, repeat, "has %s again, so it is read as the place, and the stops go by %s%s%s",
                id, orders < stops->end ? "column \"" : "their rows, from 1",
                orders < stops->end ? orders->title : "", orders < stops->end ? "\"" : "");
    return true;
}

/* Without ids, stops go by their names if those all differ, and else by their rows, from 1. */
static bool choose_ids(csv_input *csv)
{
    column *ids = column_of(&csv->stops, STOP_ID);
    int faulty = try_ids(csv, ids ? ids : column_of(&csv->stops, STOP_NAME), NULL);
    if (faulty >= 0 && !ids)
        number_rows(csv);
    if (faulty < 0 || !ids)
        return true;
    return *csv->ids[faulty] ? share_place(csv, ids, faulty)
                             : refuse_column(ids, faulty, "is blank, so the stop has no id");
}

typedef struct numbered {
    int number, entry, row;
    const char *id;
} numbered;

static int compare_numbers(const void *left, const void *right)
{
    const numbered *a = left, *b = right;
    return a->number != b->number ? a->number - b->number : a->entry - b->entry;
}

/* Places follow the ids if those are all numbers, and else the rows. */
static bool order_stops(csv_input *csv)
{
    sheet *stops = &csv->stops;
    numbered *order = scratch(csv->input, (size_t)stops->count, sizeof *order);
    bool numbers = order != NULL;
    for (int i = 0; order && i < stops->count; i++) {
        order[i] = (numbered){numeric_id(csv->ids[i]), i, stops->rows[i], csv->ids[i]};
        numbers &= order[i].number >= 0;
    }
    if (numbers)
        qsort(order, (size_t)stops->count, sizeof *order, compare_numbers);
    for (int place = 0; order && place < stops->count; place++) {
        stops->rows[place] = order[place].row;
        csv->file_order[place] = order[place].entry;
        csv->ids[place] = order[place].id;
        if (numbers && place > 0 && order[place].number == order[place - 1].number)
            return fail_at(csv->input, enter_row(stops, place), "id %s is given twice",
                           csv->ids[place]);
    }
    csv->numbered = numbers;
    return order && index_ids(csv) < 0;
}

bool index_stops(csv_input *csv)
{
    sheet *stops = &csv->stops;

    total_signs signs = {.id = column_of(stops, STOP_ID),
                         .name = column_of(stops, STOP_NAME),
                         .load = column_of(stops, STOP_DEMAND),
                         .x = csv->x,
                         .y = csv->y,
                         .any_name = true};
    if (stops->count > AILS_MAX_CUSTOMERS + AILS_MAX_DEPOTS)
        return fail_at(csv->input, enter_row(stops, AILS_HEADER), "the limit is %d customers",
                       AILS_MAX_CUSTOMERS);
    if (!drop_totals(stops, signs))
        return false;
    if (stops->count == 0)
        return fail_at(csv->input, enter_row(stops, AILS_HEADER),
                       "there are no stops below the header, not even a depot");
    size_t count = (size_t)stops->count;
    csv->ids = scratch(csv->input, count, sizeof *csv->ids);
    csv->file_order = scratch(csv->input, count, sizeof *csv->file_order);
    return csv->ids && csv->file_order && begin_lookup(stops, &csv->by_id, count) &&
           choose_ids(csv) && order_stops(csv) &&
           index_column(column_of(stops, STOP_NAME), &csv->by_name) &&
           index_column(column_of(stops, STOP_PLACE), &csv->by_place);
}

int find_stop(const csv_input *csv, const char *id)
{
    span text = whole_span(id);
    matches found = lookup_find(&csv->by_id, text);
    if (!found.exact && (found.count != 1 || numeric_id(id) < 0)) {
        matches named = lookup_find(&csv->by_name, text);
        found = named.exact || !found.count ? named : found;
    }
    found = found.count ? found : lookup_find(&csv->by_place, text);
    return found.count == 1 ? found.first->value : -1;
}

bool find_depot(const csv_input *csv, const column *at, int entry, const char *text, int *place)
{
    if ((*place = find_stop(csv, text)) >= 0)
        return is_depot(csv, *place) || refuse_column(at, entry, ": \"%s\" is not a depot", text);
    /* It may be named by a column that was passed over, such as "Stop" beside "Name". */
    for (const column *other = csv->stops.columns; other < csv->stops.end; other++)
        for (int row = 0; !other->role && row < csv->stops.count; row++)
            if (strcmp(cell_at(other, row), text) == 0)
                return refuse_column(at, entry,
                                     ": the depot \"%s\" is not the id or name of one stop; if the "
                                     "stops' column \"%s\" has their ids, add --column '%s=id'",
                                     text, other->title, other->title);
    return refuse_column(at, entry, ": the depot \"%s\" is not the id or name of one stop", text);
}
