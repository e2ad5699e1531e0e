/* Rows of totals, which are neither stops nor vehicles. A label alone does not prove one, since a
 * filling station may be called Total; nor does a sum alone, since 100 + 200 is a truck too. */
#include "sheet.h"

typedef struct sums {
    double load, fleet_load, count, x, y; /* fleet_load weighs each load by its count */
    int loaded;                           /* the rows with a load */
} sums;

/* It stands in a column of ids or names, or in the first cell that is filled. */
static total_label label_of_row(const sheet *from, int entry, const total_signs *signs)
{
    const column *first = from->columns;
    while (!*cell_at(first, entry))
        first++;
    const column *const places[] = {first, signs->id, signs->name};
    bool unnamed =
        (signs->id || signs->name) && !*cell_at(signs->id, entry) && !*cell_at(signs->name, entry);
    total_label found = unnamed ? NO_NAME : OWN_NAME;
    for (size_t i = 0; i < sizeof places / sizeof(void *); i++) {
        total_label next =
            i > 0 && places[i] == first ? OWN_NAME : read_total_label(cell_at(places[i], entry));
        found = next > found ? next : found;
    }
    return found;
}

static sums figures_of(int entry, const total_signs *signs)
{
    sums own = {peek_number(signs->load, entry), 0, peek_number(signs->count, entry),
                peek_number(signs->x, entry), peek_number(signs->y, entry)};
    own.fleet_load = own.load * own.count;
    own.loaded = own.load > 0;
    return own;
}

static double or_zero(double value)
{
    return isnan(value) ? 0 : value;
}

static void add_up(sums *all, const sums *own)
{
    all->load += or_zero(own->load);
    all->fleet_load += or_zero(own->fleet_load);
    all->count += or_zero(own->count);
    all->x += or_zero(own->x);
    all->y += or_zero(own->y);
    all->loaded += own->loaded;
}

/* A sheet may show its sums rounded. */
static bool agrees(double figure, double sum)
{
    return fabs(figure - sum) <= 1e-3 * fabs(sum);
}

static bool adds_up(const sums *own, const sums *all, int fewest)
{
    bool load = agrees(own->load, all->load) || agrees(own->load, all->fleet_load);
    bool count = agrees(own->count, all->count);
    bool nowhere = (isnan(own->x) && isnan(own->y)) || (own->x == 0 && own->y == 0) ||
                   (agrees(own->x, all->x) && agrees(own->y, all->y));
    return all->loaded >= fewest && nowhere &&
           (isnan(own->load) ? count : load && (count || isnan(own->count)));
}

/* What the row may be the sum of. */
enum {
    SINCE_LAST_TOTAL,
    ALL_ABOVE,
    ALL_NAMED,
    SUM_COUNT
};

static bool is_total(int entry, const total_signs *signs, total_label said, const sums *own,
                     const sums all[SUM_COUNT])
{
    const char *id = cell_at(signs->id, entry);
    bool own_id = *id && read_total_label(id) == OWN_NAME;
    bool placeless = signs->x && !*cell_at(signs->x, entry);
    bool empty = !*cell_at(signs->load, entry) && (placeless || !signs->x) && !own_id;
    if (said == JUST_TOTAL && (!signs->any_name || placeless))
        return true;
    if (said >= SAYS_TOTAL && empty)
        return true;
    for (int i = said == SAYS_ALL ? ALL_NAMED : 0; said != OWN_NAME && i < SUM_COUNT; i++)
        if (adds_up(own, &all[i], (said == JUST_TOTAL && !own_id) || placeless ? 1 : 2))
            return true;
    return false;
}

bool drop_totals(sheet *from, total_signs signs)
{
    int *rows = scratch(from->input, (size_t)from->count, sizeof *rows);
    total_label *labels = scratch(from->input, (size_t)from->count, sizeof *labels);
    if (!rows || !labels)
        return false;
    sums all[SUM_COUNT] = {0};
    for (int entry = 0; entry < from->count; entry++) {
        sums own = figures_of(entry, &signs);
        labels[entry] = label_of_row(from, entry, &signs);
        if (labels[entry] == OWN_NAME)
            add_up(&all[ALL_NAMED], &own);
    }
    int kept = 0;
    for (int entry = 0; entry < from->count; entry++) {
        sums own = figures_of(entry, &signs);
        if (is_total(entry, &signs, labels[entry], &own, all)) {
            notify(from->input, enter_row(from, entry), "this row is a total, and is left out");
            all[SINCE_LAST_TOTAL] = (sums){0};
            continue;
        }
        bool last_sum =
            entry + 1 == from->count && !signs.any_name && adds_up(&own, &all[ALL_ABOVE], 2);
        if (last_sum || labels[entry] == JUST_TOTAL)
            notify(from->input, enter_row(from, entry),
                   "this row is read like the others; if it is a total, remove it");
        add_up(&all[SINCE_LAST_TOTAL], &own);
        add_up(&all[ALL_ABOVE], &own);
        rows[kept++] = from->rows ? from->rows[entry] : entry;
    }
    from->rows = rows;
    from->count = kept;
    return true;
}
