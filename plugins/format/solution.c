/* VRPLIB solutions: a line for each route, then their vehicles, their types and the cost. */
#include "../common/reading/rows.h"
#include "../common/reading/saved-plan.h"
#include "../common/writing/plan-view.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_LIMIT = 256 /* in bytes, of a vehicle */
};

typedef struct listed_route {
    double number; /* after "Route #" */
    int first;     /* in the visits */
    int type;      /* below 0 until known, or if it is gone */
    bool named;    /* a "Vehicle #" line has decided its type */
    long line;
} listed_route;

typedef struct solution_text {
    const ails_instance *instance;
    const char *file;
    ails_error *error;
    plan_reader input;
    bool names_vehicles;
    listed_route *routes;
    int route_count;
    int *visits;
    int visit_count;
    span types; /* what follows "Types:" */
    long types_line;
    double cost;
} solution_text;

/* `items`, of which there are `count`, with room for one more. It doubles at each power of two. */
static void *extend(solution_text *text, void *items, int count, size_t size)
{
    if (count & (count - 1))
        return items;
    void *grown = reallocarray(items, count ? 2 * (size_t)count : 1, size);
    if (!grown)
        ails_error_set(text->error, text->file, 0, "out of memory");
    return grown;
}

static bool add_route(solution_text *text, double number, long line)
{
    listed_route *routes = extend(text, text->routes, text->route_count, sizeof *routes);
    if (!routes)
        return false;
    text->routes = routes;
    routes[text->route_count++] = (listed_route){number, text->visit_count, -1, false, line};
    return true;
}

static int route_length(const solution_text *text, int route)
{
    int end = route + 1 < text->route_count ? text->routes[route + 1].first : text->visit_count;
    return end - text->routes[route].first;
}

/* Only what could be a number of an earlier instance can be missing; all else is a fault. */
static bool report_number(solution_text *text, double number, long line, const char *outcome,
                          const ails_error *cause)
{
    if (number >= 0 && number == floor(number))
        return report_missing(&text->input, line, outcome, "%s", cause->message);
    return ails_error_set(text->error, text->file, line, "%s", cause->message);
}

static bool add_visit(solution_text *text, double visit, long line)
{
    int node = node_of_visit(text->instance, visit);
    if (!may_be_listed(&text->input, node)) {
        ails_error cause;
        ails_error_set(&cause, NULL, 0, "visit %s is %s", ails_format_number(visit).text,
                       node < 0 ? "no customer of this instance" : NO_STOP_HERE);
        return report_number(text, visit, line, STOP_IS_SKIPPED, &cause);
    }
    int *visits = extend(text, text->visits, text->visit_count, sizeof *visits);
    if (!visits)
        return false;
    text->visits = visits;
    visits[text->visit_count++] = node;
    return true;
}

/* A table with a row for each vehicle has no list of types, so there `Types` counts its rows. */
static bool counts_vehicles(const ails_instance *instance)
{
    return vehicle_name(instance, 0) != NULL;
}

static bool set_type(solution_text *text, int route, double number, long line)
{
    const ails_instance *instance = text->instance;
    int count = counts_vehicles(instance) ? instance->vehicle_count : instance->type_count;
    if (text->routes[route].named || route_length(text, route) == 0)
        return true;
    if (!(number >= 1 && number <= count) || number != floor(number)) {
        ails_error cause;
        ails_error_set(&cause, NULL, 0, "there is no vehicle type %s: they run from 1 to %d",
                       ails_format_number(number).text, count);
        return report_number(text, number - 1, line, ROUTE_IS_DISSOLVED, &cause);
    }
    int index = (int)number - 1;
    text->routes[route].type =
        counts_vehicles(instance) ? ails_vehicle_at(instance, index)->type : index;
    return true;
}

/* Lists hold whole numbers, so a comma in them only separates. */
static bool next_item(span *list, span *item)
{
    while (next_word(list, item)) {
        const char *comma = memchr(item->begin, ',', span_length(*item));
        if (comma) {
            item->end = comma;
            list->begin = comma + 1;
        }
        if (span_length(*item))
            return true;
    }
    return false;
}

static bool read_item(solution_text *text, span item, const char *context, long line,
                      double *number)
{
    return read_number(item, (decimal_marks){0}, number) != AILS_NOT_A_NUMBER ||
           explain_number(item, (decimal_marks){0}, context, text->file, line, text->error);
}

static bool read_route(solution_text *text, span rest, long line)
{
    const char *colon = memchr(rest.begin, ':', span_length(rest));
    if (!colon)
        return ails_error_set(text->error, text->file, line, "expected \"Route #k: visits\"");
    span label = trim((span){rest.begin, colon});
    label.begin += span_length(label) && *label.begin == '#';
    double number = text->route_count + 1;
    if ((span_length(label) &&
         !read_item(text, trim(label), "the route's number", line, &number)) ||
        !add_route(text, number, line))
        return false;
    rest.begin = colon + 1;
    for (span item; next_item(&rest, &item);)
        if (!read_item(text, item, "a visit", line, &number) || !add_visit(text, number, line))
            return false;
    return true;
}

/* "Vehicle #k: NAME" comes below route k. A name outlasts changes to the fleet, and a number does
 * not. */
static bool read_vehicle(solution_text *text, span rest, long line)
{
    const char *colon = memchr(rest.begin, ':', span_length(rest));
    double number;
    if (!colon || !text->routes ||
        read_number((span){rest.begin + 1, colon}, (decimal_marks){0}, &number) != AILS_NUMBER_READ)
        return true;
    int route = (int)fmax(0, fmin(number, text->route_count)) - 1;
    while (route >= 0 && text->routes[route].number != number)
        route--;
    if (route < 0 || route_length(text, route) == 0)
        return true;
    char name[NAME_LIMIT];
    span given = trim((span){colon + 1, rest.end});
    snprintf(name, sizeof name, "%.*s", (int)fmin(sizeof name, (double)span_length(given)),
             given.begin);
    int type = text->routes[route].type = type_of_vehicle(text->instance, name);
    text->routes[route].named = type != SEVERAL_TYPES;
    return type != NO_SUCH_VEHICLE || report_missing(&text->input, line, ROUTE_IS_DISSOLVED,
                                                     "the fleet has no vehicle \"%s\"", name);
}

/* Titles, and figures such as "Time: 3", are passed over. */
static bool read_line(solution_text *text, span line, long number)
{
    span key = {line.begin, line.begin};
    while (key.end < line.end && is_letter(*key.end))
        key.end++;
    span rest = trim((span){key.end, line.end});
    plain_name name = to_plain_name(key);
    if (is_listed("route", name.text) && !(span_length(rest) && is_letter(*rest.begin)))
        return read_route(text, rest, number);
    if (text->names_vehicles && is_listed("vehicle", name.text) && span_length(rest) &&
        *rest.begin == '#')
        return read_vehicle(text, rest, number);
    if (text->route_count && span_length(line) && is_digit(*line.begin))
        return ails_error_set(text->error, text->file, number,
                              "these numbers belong to no route; keep each route on one line");
    rest.begin += span_length(rest) && (*rest.begin == ':' || *rest.begin == '=');
    if (is_listed("types", name.text)) {
        if (text->types_line)
            return ails_error_set(text->error, text->file, number, "Types is given twice");
        text->types = rest;
        text->types_line = number;
    }
    span item;
    if (is_listed("cost", name.text) && next_word(&rest, &item) && !is_letter(*item.begin))
        return read_item(text, item, "the cost", number, &text->cost);
    return true;
}

static bool read_listed_types(solution_text *text)
{
    int count = 0;
    for (span item; next_item(&text->types, &item); count++) {
        double number;
        if (!read_item(text, item, "a type", text->types_line, &number) ||
            (count < text->route_count && !set_type(text, count, number, text->types_line)))
            return false;
    }
    return count == text->route_count ||
           ails_error_set(text->error, text->file, text->types_line,
                          "Types has %d entries for %d Route lines", count, text->route_count);
}

static bool infer_types(solution_text *text)
{
    const ails_instance *instance = text->instance;
    for (int i = 0; i < text->route_count; i++) {
        listed_route *route = &text->routes[i];
        if (route->named || route_length(text, i) == 0)
            continue;
        if (text->instance->type_count == 1)
            route->type = 0;
        else if (instance->vehicle_count == 0)
            return ails_error_set(text->error, text->file, route->line,
                                  "the instance has %d vehicle types, but no Types line says which "
                                  "each route uses",
                                  text->instance->type_count);
        else if (route->number >= 1 && route->number <= instance->vehicle_count)
            route->type = ails_vehicle_at(instance, (int)route->number - 1)->type;
        else if (!report_missing(&text->input, route->line, ROUTE_IS_DISSOLVED,
                                 "route k is vehicle k, but there are only %d vehicles",
                                 instance->vehicle_count))
            return false;
    }
    return true;
}

static bool read_lines(solution_text *text, char *at)
{
    for (char *space = at; (space = strstr(space, "\xc2\xa0"));)
        space[0] = space[1] = ' ';
    for (long line = 1; *at; line++) {
        size_t length = strcspn(at, "\n");
        if (!read_line(text, trim((span){at, at + length}), line))
            return false;
        at += length + (at[length] != '\0');
    }
    if (text->route_count == 0 && isnan(text->cost))
        return ails_error_set(text->error, text->file, 0,
                              "this is not a solution: no line begins with \"Route #\"");
    return text->types_line ? read_listed_types(text) : infer_types(text);
}

static ails_plan *to_plan(const solution_text *text)
{
    ails_plan *plan = ails_plan_new();
    bool good = plan != NULL;
    for (int i = 0; good && i < text->route_count; i++)
        if (text->routes[i].type >= 0)
            good = ails_plan_add_route(plan, text->routes[i].type,
                                       text->visits + text->routes[i].first, route_length(text, i));
    if (good)
        return plan;
    ails_plan_free(plan);
    ails_error_set(text->error, text->file, 0, "out of memory");
    return NULL;
}

static ails_plan *read_plan(const ails_source *source, const ails_instance *instance,
                            double *stated_cost, ails_error *error)
{
    solution_text text = {
        instance,   source->file, error, {source, instance, error}, names_vehicles(instance),
        .cost = NAN};
    ails_plan *plan = read_lines(&text, source->text) ? to_plan(&text) : NULL;
    if (plan)
        sum_up_missing(&text.input, plan);
    *stated_cost = text.cost;
    free(text.routes);
    free(text.visits);
    return plan;
}

/* ---- Writing ---- */

/* The route on each line, or -1 for an empty one. Where the instance lists single vehicles, line k
 * is vehicle k, and routes beyond a type's vehicles follow the list. */
static int *arrange_lines(const ails_instance *instance, const ails_result *result, int *line_count)
{
    const ails_plan *plan = result->plan;
    int room = instance->vehicle_count + plan->route_count + 1;
    int *vehicles = assign_vehicles(instance, result);
    int *lines = vehicles ? malloc((size_t)room * sizeof *lines) : NULL;
    for (int line = 0; lines && line < room; line++)
        lines[line] = -1;
    *line_count = 0;
    for (int route = 0; lines && route < plan->route_count; route++) {
        lines[vehicles[route]] = route;
        if (vehicles[route] >= *line_count)
            *line_count = vehicles[route] + 1;
    }
    free(vehicles);
    return lines;
}

/* From 1. `route` is -1 on an empty line. */
static int type_number(const ails_instance *instance, const ails_plan *plan, int line, int route)
{
    int type = route < 0 ? ails_vehicle_at(instance, line)->type : plan->type[route];
    if (!counts_vehicles(instance))
        return type + 1;
    int vehicle = line < instance->vehicle_count ? line : 0;
    while (vehicle + 1 < instance->vehicle_count &&
           ails_vehicle_at(instance, vehicle)->type != type)
        vehicle++;
    return vehicle + 1;
}

/* Whether a name reads back as it is. The package vrplib takes any line with "Route" for one. */
static bool fits_line(const char *name)
{
    size_t length = name ? strlen(name) : 0;
    return length > 0 && length < NAME_LIMIT && span_length(trim(whole_span(name))) == length &&
           !strpbrk(name, "\r\n") && !strstr(name, "\xc2\xa0") && !strstr(name, "Route");
}

static void write_vehicles(FILE *stream, const char *const *names, const int *lines, int count)
{
    for (int line = 0; line < count; line++)
        if (lines[line] >= 0 && fits_line(names[lines[line]]))
            fprintf(stream, "Vehicle #%d: %s\n", line + 1, names[lines[line]]);
}

static bool write_plan(FILE *stream, const ails_instance *instance, const ails_result *result,
                       ails_error *error)
{
    if (!result || !result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to write");
    const ails_plan *plan = result->plan;
    double cost = result->cost;
    int line_count;
    const char **names = route_vehicles(instance, result);
    int *lines = names ? arrange_lines(instance, result, &line_count) : NULL;
    if (!lines) {
        free(names);
        return ails_error_set(error, NULL, 0, "out of memory");
    }
    for (int line = 0; line < line_count; line++) {
        fprintf(stream, "Route #%d:", line + 1);
        int route = lines[line];
        for (int stop = 1; route >= 0 && stop < stop_count(plan, route) - 1; stop++)
            fprintf(stream, " %d",
                    node_info(instance, stop_node(instance, plan, route, stop))->visit);
        fputc('\n', stream);
    }
    if (names_vehicles(instance))
        write_vehicles(stream, names, lines, line_count);
    fputs("Types:", stream);
    for (int line = 0; line < line_count; line++)
        fprintf(stream, " %d", type_number(instance, plan, line, lines[line]));
    /* Small costs get more decimals, so that about five digits always show. */
    int decimals = cost > 0 && cost < 10 ? (int)fmin(12, 4 - floor(log10(cost))) : 2;
    fprintf(stream, "\nCost: %s\n", ails_format_decimals(cost, 2, decimals).text);
    free(names);
    free(lines);
    return true;
}

static const ails_format format = {
    .size = sizeof format,
    .read_plan = read_plan,
    .write = write_plan,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "solution",
    .help = "Reads and writes plans as VRPLIB solutions.",
    .format = &format,
};

AILS_PLUGIN(&component);
