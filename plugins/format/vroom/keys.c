/* The keys of a problem, and the form of each one's value. */
#include "vroom.h"

enum {
    MOST_NOTICES = 10
};

/* VROOM keeps all whole numbers but ids in 32 bits. */
static const json_int_t LARGEST = 4294967295;

typedef enum form {
    ID,
    WHOLE,
    PRIORITY,
    FACTOR,
    TEXT,
    POSITION,
    WHOLES,
    AMOUNT,
    WINDOW,
    WINDOWS,
    BY_TYPE,
    MATRIX,
    UNSET,
    /* These have `members`. */
    OBJECT,
    LIST,
    BY_PROFILE
} form;

static const char *const wanted[] = {
    [ID] = "a whole number from 0 up",
    [WHOLE] = "a whole number from 0 to 4294967295",
    [PRIORITY] = "a whole number from 0 to 100",
    [FACTOR] = "a number above 0, and at most 5",
    [TEXT] = "a string",
    [POSITION] = "[longitude, latitude]",
    [WHOLES] = "an array of whole numbers from 0 to 4294967295",
    [AMOUNT] = "an array of whole numbers from 0 up, as long as the first vehicle's capacity",
    [WINDOW] = "[start, end], in whole seconds from 0 up, and not end before it starts",
    [WINDOWS] = "an array of one or more [start, end], in whole seconds and with start <= end",
    [BY_TYPE] = "an object that gives whole seconds for types of vehicle",
    [MATRIX] = "a square array of rows of whole numbers from 0 to 4294967295",
    [UNSET] = "false: there is no routing server for geometries (g), and no plan mode (c)",
    [OBJECT] = "an object",
    [LIST] = "an array of objects",
    [BY_PROFILE] = "an object with a member for each profile",
};

typedef struct key {
    const char *name;
    form form;
    bool required;
    const struct key *members; /* ended by one without a name */
} key;

/* clang-format off */
#define TASK_KEYS \
    {"id", ID, true}, {"description", TEXT}, {"location", POSITION}, {"location_index", WHOLE}, \
    {"setup", WHOLE}, {"service", WHOLE}, {"setup_per_type", BY_TYPE}, \
    {"service_per_type", BY_TYPE}, {"time_windows", WINDOWS}

static const key job_keys[] = {
    TASK_KEYS, {"amount", AMOUNT}, {"delivery", AMOUNT}, {"pickup", AMOUNT}, {"skills", WHOLES},
    {"priority", PRIORITY}, {0}};

static const key end_keys[] = {TASK_KEYS, {0}};

static const key shipment_keys[] = {
    {"pickup", OBJECT, true, end_keys}, {"delivery", OBJECT, true, end_keys}, {"amount", AMOUNT},
    {"skills", WHOLES}, {"priority", PRIORITY}, {0}};

static const key cost_keys[] = {
    {"fixed", WHOLE}, {"per_hour", WHOLE}, {"per_task_hour", WHOLE}, {"per_km", WHOLE}, {0}};

static const key break_keys[] = {
    {"id", ID, true}, {"time_windows", WINDOWS}, {"service", WHOLE}, {"description", TEXT},
    {"max_load", AMOUNT}, {0}};

/* As in VROOM, the times of a step do not count in solving. */
static const key step_keys[] = {
    {"type", TEXT, true}, {"id", ID}, {"service_at", WHOLE}, {"service_after", WHOLE},
    {"service_before", WHOLE}, {0}};

static const key vehicle_keys[] = {
    {"id", ID, true}, {"profile", TEXT}, {"description", TEXT}, {"type", TEXT},
    {"start", POSITION}, {"start_index", WHOLE}, {"end", POSITION}, {"end_index", WHOLE},
    {"capacity", AMOUNT}, {"costs", OBJECT, false, cost_keys}, {"skills", WHOLES},
    {"time_window", WINDOW}, {"breaks", LIST, false, break_keys}, {"speed_factor", FACTOR},
    {"max_tasks", WHOLE}, {"max_travel_time", WHOLE}, {"max_distance", WHOLE},
    {"steps", LIST, false, step_keys}, {0}};

static const key profile_keys[] = {
    {"durations", MATRIX}, {"distances", MATRIX}, {"costs", MATRIX}, {0}};

/* Clients of VROOM's web server send its command's flags along. */
static const key option_keys[] = {{"g", UNSET}, {"c", UNSET}, {0}};

static const key problem_keys[] = {
    {"vehicles", LIST, true, vehicle_keys}, {"jobs", LIST, false, job_keys},
    {"shipments", LIST, false, shipment_keys}, {"matrices", BY_PROFILE, false, profile_keys},
    {"matrix", MATRIX}, {"options", OBJECT, false, option_keys}, {0}};
/* clang-format on */

typedef struct checker {
    reader *input;
    size_t measures;
    const char *unknown[MOST_NOTICES]; /* the keys that have had a notice */
    int unknown_count;
} checker;

/* Where a value is, as in "jobs[3].skills". */
typedef struct path {
    char text[160];
} path;

static bool is_whole(const json_t *value, json_int_t most)
{
    return json_is_integer(value) && json_integer_value(value) >= 0 &&
           json_integer_value(value) <= most;
}

static bool are_whole(const json_t *array)
{
    bool all = json_is_array(array);
    for (size_t i = 0, size = json_array_size(array); all && i < size; i++)
        all = is_whole(json_array_get(array, i), LARGEST);
    return all;
}

static bool is_window(const json_t *value)
{
    return are_whole(value) && json_array_size(value) == 2 && entry(value, 0) <= entry(value, 1);
}

static bool are_windows(const json_t *array)
{
    bool all = json_array_size(array) > 0;
    for (size_t i = 0; all && i < json_array_size(array); i++)
        all = is_window(json_array_get(array, i));
    return all;
}

static bool is_matrix(const json_t *rows)
{
    size_t size = json_array_size(rows);
    bool all = size > 0;
    for (size_t i = 0; all && i < size; i++)
        all =
            json_array_size(json_array_get(rows, i)) == size && are_whole(json_array_get(rows, i));
    return all;
}

static bool gives_times_by_type(const json_t *object)
{
    bool all = json_is_object(object);
    const char *type;
    json_t *seconds;
    json_object_foreach((json_t *)object, type, seconds) all &= *type && is_whole(seconds, LARGEST);
    return all;
}

static bool has_form(const checker *self, const json_t *value, form expected)
{
    switch (expected) {
    case ID:
        return json_is_integer(value) && json_integer_value(value) >= 0;
    case WHOLE:
        return is_whole(value, LARGEST);
    case PRIORITY:
        return is_whole(value, 100);
    case FACTOR:
        return json_number_value(value) >= 1e-6 && json_number_value(value) <= 5;
    case TEXT:
        return json_is_string(value);
    case POSITION:
        return json_is_number(json_array_get(value, 0)) && json_is_number(json_array_get(value, 1));
    case WHOLES:
        return are_whole(value);
    case AMOUNT:
        return are_whole(value) && json_array_size(value) == self->measures;
    case WINDOW:
        return is_window(value);
    case WINDOWS:
        return are_windows(value);
    case BY_TYPE:
        return gives_times_by_type(value);
    case MATRIX:
        return is_matrix(value);
    case UNSET:
        return json_is_false(value);
    case LIST:
        return json_is_array(value);
    default:
        return json_is_object(value);
    }
}

static path member_of(const path *parent, const char *name)
{
    path child;
    snprintf(child.text, sizeof child.text, "%.90s%s%.60s", parent->text, *parent->text ? "." : "",
             name);
    return child;
}

static void note_unknown(checker *self, const path *where, const char *name)
{
    for (int i = 0; i < self->unknown_count; i++)
        if (strcmp(self->unknown[i], name) == 0)
            return;
    if (self->unknown_count == MOST_NOTICES)
        return;
    self->unknown[self->unknown_count++] = name;
    notify(self->input, 0, "%s is no key of VROOM's, and is passed over",
           member_of(where, name).text);
}

static bool check_object(checker *self, const json_t *object, const key *keys, const path *where);

static bool check_value(checker *self, const json_t *value, const key *own, const path *where)
{
    if (!has_form(self, value, own->form))
        return fail_at(self->input, 0, "%s must be %s", where->text, wanted[own->form]);
    bool good = own->form != OBJECT || check_object(self, value, own->members, where);
    for (size_t i = 0; good && own->form == LIST && i < json_array_size(value); i++) {
        path item;
        snprintf(item.text, sizeof item.text, "%.130s[%zu]", where->text, i);
        good = check_object(self, json_array_get(value, i), own->members, &item);
    }
    const char *profile;
    json_t *matrices;
    json_object_foreach(own->form == BY_PROFILE ? (json_t *)value : NULL, profile, matrices)
    {
        path item = member_of(where, profile);
        good = good && check_object(self, matrices, own->members, &item);
    }
    return good;
}

static bool check_object(checker *self, const json_t *object, const key *keys, const path *where)
{
    if (!json_is_object(object))
        return fail_at(self->input, 0, "%s must be an object",
                       *where->text ? where->text : "the problem");
    for (const key *own = keys; own->name; own++) {
        const json_t *value = json_object_get(object, own->name);
        if (!value && !own->required)
            continue;
        path member = member_of(where, own->name);
        if (!value)
            return fail_at(self->input, 0, "%s is missing", member.text);
        if (!check_value(self, value, own, &member))
            return false;
    }
    const char *name;
    json_t *value;
    json_object_foreach((json_t *)object, name, value)
    {
        const key *own = keys;
        while (own->name && strcmp(own->name, name) != 0)
            own++;
        if (!own->name)
            note_unknown(self, where, name);
    }
    return true;
}

bool check_keys(reader *input, const json_t *root)
{
    const json_t *first = json_array_get(json_object_get(root, "vehicles"), 0);
    checker self = {input, json_array_size(json_object_get(first, "capacity"))};
    return check_object(&self, root, problem_keys, &(path){""});
}
