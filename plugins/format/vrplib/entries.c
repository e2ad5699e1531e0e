/* Splits a VRPLIB file into its keywords and sections. */
#include "vrplib.h"

#include <stdarg.h>
#include <string.h>

static const char *const known_entries[] = {"NAME",
                                            "COMMENT",
                                            "TYPE",
                                            "DIMENSION",
                                            "ROUNDING",
                                            "EDGE_WEIGHT_TYPE",
                                            "EDGE_WEIGHT_FORMAT",
                                            "NODE_COORD_TYPE",
                                            "EDGE_WEIGHT_SECTION",
                                            "NODE_COORD_SECTION",
                                            "DISPLAY_DATA_SECTION",
                                            "DISPLAY_DATA_TYPE",
                                            "DEMAND_SECTION",
                                            "LINEHAUL_SECTION",
                                            "DEPOT_SECTION",
                                            "DEPOT_OPENING_COST_SECTION",
                                            "DEPOT_CAPACITY_SECTION",
                                            "COST_SCALE",
                                            "CAPACITY",
                                            "VEHICLES",
                                            "VEHICLE_KINDS",
                                            "CAPACITIES",
                                            "FIXED_COSTS",
                                            "COST_COEFFICIENTS",
                                            "VARIABLE_COSTS",
                                            "VEHICLES_AVAILABLE",
                                            "NUMBER_OF_VEHICLES",
                                            "VEHICLES_FIXED_COST_SECTION",
                                            "VEHICLES_UNIT_DISTANCE_COST_SECTION",
                                            "VEHICLES_DEPOT_SECTION",
                                            "VEHICLES_OPEN_SECTION",
                                            "VEHICLES_ALLOWED_CLIENTS_SECTION",
                                            "TIME_WINDOW_SECTION",
                                            "SERVICE_TIME",
                                            "SPEED",
                                            "DURATION_SECTION",
                                            "DISTANCE",
                                            "VEHICLES_MAX_DURATION",
                                            "VEHICLES_MAX_DISTANCE",
                                            "VEHICLES_MAX_STOPS",
                                            "VOLUME_SECTION",
                                            "VEHICLES_VOLUME",
                                            "VEHICLES_TIME_COST",
                                            "VEHICLES_OVERTIME_AFTER",
                                            "VEHICLES_OVERTIME_COST",
                                            "VEHICLES_FULL_RATE",
                                            "LATENESS_COST"};

enum {
    KNOWN_COUNT = sizeof known_entries / sizeof *known_entries
};

/* What describes a file without changing its problem. */
static const char descriptive[] =
    "comment|comments|note|notes|description|title|author|authors|source|date|created|version|"
    "license|licence|reference|url|best_known|bks|optimal|optimum|optimal_value|display_data_type|"
    "node_coord_type|edge_weight_unit_of_measurement|node_name|address";

/* The keywords whose values are words. */
static const char worded[] = "name|type|rounding|edge_weight_type|edge_weight_format";

static bool cut_section_suffix(plain_name *name)
{
    size_t length = strlen(name->text);
    bool suffix = length > 8 && strcmp(name->text + length - 8, "_section") == 0;
    if (suffix)
        name->text[length - 8] = '\0';
    return suffix;
}

static plain_name known_name(int index)
{
    plain_name name = to_plain_name(whole_span(known_entries[index]));
    cut_section_suffix(&name);
    return name;
}

/* Also gives the name its usual spelling. */
static bool recognise(plain_name *name)
{
    for (int i = 0; i < KNOWN_COUNT; i++)
        if (is_listed(known_name(i).text, name->text)) {
            *name = known_name(i);
            return true;
        }
    return false;
}

bool is_known_entry(const char *name)
{
    plain_name copy = to_plain_name(whole_span(name));
    return recognise(&copy);
}

/* The words before a colon; without one, the first word, or all of "Fixed costs". */
static span find_key(span line, span *value)
{
    const char *end = line.begin;
    while (end < line.end && *end != ':' && *end != '=' && !(*end == ' ' && is_digit(end[1])))
        end++;
    span key = {line.begin, end};
    plain_name name = to_plain_name(key);
    *value = line;
    if (end < line.end && *end != ' ')
        value->begin = end + 1;
    else if (cut_section_suffix(&name) || recognise(&name))
        value->begin = end;
    else
        next_word(value, &key);
    *value = trim(*value);
    return trim(key);
}

/* False for a line of data. */
static bool read_heading(span line, entry *heading)
{
    span rest = line;
    span word;
    double special;
    if (!is_letter(*line.begin) || (next_word(&rest, &word) && read_special(word, &special)))
        return false;
    *heading = (entry){0};
    span key = find_key(line, &heading->value);
    heading->name = to_plain_name(key);
    span between =
        trim((span){key.end, heading->value.begin < key.end ? key.end : heading->value.begin});
    heading->colon = span_length(between) > 0;
    heading->section = cut_section_suffix(&heading->name);
    snprintf(heading->spelling, sizeof heading->spelling, "%.*s", SHOWN(key));
    for (char *at = heading->spelling; *at; at++)
        if ((unsigned char)*at > '~')
            *at = '?';
    return true;
}

/* It may go through all of a large table, so most lines are passed over by their first letter. */
bool is_vrplib(span text)
{
    cursor at = {text};
    entry heading;
    for (span line; next_line(&at, &line);)
        if (strchr("DENden", *line.begin) && read_heading(line, &heading) &&
            (heading.section ? is_listed("node_coord|demand|edge_weight", heading.name.text)
                             : is_listed("dimension|edge_weight_type", heading.name.text)))
            return true;
    return false;
}

/* An unknown name is data for a plugin, unless it is nearly a known one. */
static bool check_spelling(vrplib *file, const entry *heading)
{
    const char *name = heading->name.text;
    size_t length = strlen(name);
    int allowed = length < 5 ? 0 : 1 + (length >= 9 && !strstr(name, "min_"));
    const char *nearest = NULL;
    for (int i = 0; i < KNOWN_COUNT; i++) {
        plain_name known = known_name(i);
        plain_name section = known;
        strncat(section.text, "_section", sizeof section.text - strlen(section.text) - 1);
        int distance = ails_edit_distance(name, known.text);
        if (distance > allowed)
            distance = ails_edit_distance(name, section.text);
        if (distance <= allowed) {
            nearest = known_entries[i];
            allowed = distance - 1;
        }
    }
    return !nearest || fail_at(file->input, heading->line, "%s is not known; did you mean %s?",
                               heading->spelling, nearest);
}

/* Above the first entry, a line is a title unless it looks like a setting. One that could be
 * either, such as "Instance 13", gets a note. */
static bool is_title(vrplib *file, const entry *heading, bool known)
{
    if (file->entry_count > 0 || heading->section)
        return false;
    double number;
    if (read_number(heading->value, file->input->marks, &number) == AILS_NOT_A_NUMBER)
        return !known ||
               (!heading->colon && span_length(heading->value) &&
                is_letter(*heading->value.begin) && !is_listed(worded, heading->name.text));
    if (!known && !heading->colon)
        notify(file->input, heading->line, "this line is taken as a title");
    return !known && !heading->colon;
}

/* Ends the last entry's body at `end`. */
static bool close_entry(vrplib *file, const char *end)
{
    if (file->entry_count == 0)
        return true;
    entry *last = &file->entries[file->entry_count - 1];
    last->body.rest.end = end;
    cursor at = last->body;
    span line;
    last->section |= !span_length(last->value) && next_line(&at, &line) && next_line(&at, &line);
    for (const entry *other = file->entries; other < last && !last->used; other++)
        if (strcmp(other->name.text, last->name.text) == 0 && other->section == last->section)
            return fail_at(file->input, last->line, "%s is given twice, first on line %ld",
                           last->spelling, other->line);
    return true;
}

static bool open_entry(vrplib *file, entry *heading)
{
    heading->used = is_listed(descriptive, heading->name.text);
    bool known = recognise(&heading->name) || heading->used;
    if (is_title(file, heading, known))
        return true;
    if (!known && !check_spelling(file, heading))
        return false;
    /* Of a run of comments, one is kept, to end the entry before it. */
    if (heading->used && file->entry_count && file->entries[file->entry_count - 1].used)
        file->entry_count--;
    if (file->entry_count == MAX_ENTRIES)
        return fail_at(file->input, heading->line, "the limit is %d keywords and sections",
                       MAX_ENTRIES);
    heading->body = (cursor){{heading->value.begin, heading->value.begin}, heading->line - 1};
    file->entries[file->entry_count++] = *heading;
    return true;
}

static bool check_after_end(vrplib *file, cursor at)
{
    entry heading;
    for (span line; next_line(&at, &line);)
        if (read_heading(line, &heading) && !is_listed(descriptive, heading.name.text) &&
            (heading.section || recognise(&heading.name)))
            return fail_at(file->input, at.line, "%s comes after EOF", heading.spelling);
    return true;
}

bool split_entries(vrplib *file)
{
    cursor at = {file->input->text};
    entry heading;
    for (span line; next_line(&at, &line);) {
        file->last_line = at.line;
        if (!read_heading(line, &heading))
            continue;
        heading.line = at.line;
        if (!close_entry(file, line.begin))
            return false;
        file->ended = is_listed("eof", heading.name.text);
        if (file->ended)
            return check_after_end(file, at);
        if (!open_entry(file, &heading))
            return false;
    }
    return close_entry(file, at.rest.end);
}

entry *find_entry(vrplib *file, const char *names)
{
    entry *best = NULL;
    for (entry *at = file->entries; at < file->entries + file->entry_count; at++) {
        if (!is_listed(names, at->name.text))
            continue;
        if (best && strcmp(best->name.text, at->name.text) != 0)
            fail_at(file->input, at->line, "%s says the same as %s on line %ld; keep one",
                    at->spelling, best->spelling, best->line);
        at->used = true;
        if (!best || at->section)
            best = at;
    }
    return best;
}

const rows *entry_rows(vrplib *file, entry *found)
{
    if (!found->numbers.at &&
        !read_rows(file->input, found->body, found->spelling, &found->numbers))
        return NULL;
    return ails_builder_ok(file->input->builder) ? &found->numbers : NULL;
}

bool entry_number(vrplib *file, entry *found, double *number)
{
    const rows *numbers = entry_rows(file, found);
    if (!numbers)
        return false;
    if (numbers->value_count != 1)
        return fail_at(file->input, found->line, "%s takes one number, not %zu", found->spelling,
                       numbers->value_count);
    *number = numbers->values[0];
    return true;
}

bool fail_lacking(vrplib *file, const entry *found, const char *format, ...)
{
    ails_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    if (!file->ended && (!found || found == &file->entries[file->entry_count - 1]))
        return fail_at(file->input, file->last_line, "the file ends early: %s", cause.message);
    return fail_at(file->input, found ? found->line : 0, "%s", cause.message);
}

bool to_place(vrplib *file, long line, double id, int *place)
{
    double index = id - file->base;
    if (!(index >= 0 && index < file->dimension) || index != floor(index))
        return fail_at(file->input, line, "there is no node %s: ids run from %d to %d",
                       ails_format_number(id).text, file->base, file->base + file->dimension - 1);
    *place = (int)index;
    return true;
}
