/* Reads VRPLIB solutions, and the plan in JSON output. */
#include "base/memory.h"
#include "io/reader.h"
#include "io/writer.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

typedef struct listed_route {
    double number; /* after "Route #" */
    int first;     /* in the visits */
    int type;      /* -1 until known */
    long line;
} listed_route;

typedef struct solution_text {
    const ails_instance *instance;
    const char *file;
    ails_error *error;
    listed_route *routes;
    int route_count;
    int *visits;
    int visit_count;
    span types; /* what follows "Types:" */
    long types_line;
    double cost;
} solution_text;

static bool add_route(solution_text *text, double number, long line)
{
    listed_route *routes = array_extend(text->routes, (size_t)text->route_count, sizeof *routes);
    if (!routes) {
        ails_error_set(text->error, text->file, line, "out of memory");
        return false;
    }
    text->routes = routes;
    routes[text->route_count++] = (listed_route){number, text->visit_count, -1, line};
    return true;
}

static int route_length(const solution_text *text, int route)
{
    int end = route + 1 < text->route_count ? text->routes[route + 1].first : text->visit_count;
    return end - text->routes[route].first;
}

static bool add_visit(solution_text *text, double visit, long line)
{
    int node = node_of_visit(text->instance, visit);
    if (node < 0 || node >= text->instance->customer_count)
        return ails_error_set(text->error, text->file, line, "visit %s is %s",
                              ails_format_number(visit).text,
                              node < 0 ? "no customer of this instance"
                                       : "a depot; a route lists only its customers");
    int *visits = array_extend(text->visits, (size_t)text->visit_count, sizeof *visits);
    if (!visits)
        return ails_error_set(text->error, text->file, line, "out of memory");
    text->visits = visits;
    visits[text->visit_count++] = node;
    return true;
}

static bool set_type(solution_text *text, int route, double number, long line)
{
    if (!(number >= 1 && number <= text->instance->type_count) || number != floor(number))
        return ails_error_set(text->error, text->file, line,
                              "there is no vehicle type %s: they run from 1 to %d",
                              ails_format_number(number).text, text->instance->type_count);
    text->routes[route].type = (int)number - 1;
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
    const model *whole = model_of(text->instance);
    for (int i = 0; i < text->route_count; i++) {
        listed_route *route = &text->routes[i];
        if (text->instance->type_count == 1 || route_length(text, i) == 0)
            route->type = 0;
        else if (whole->vehicle_count == 0)
            return ails_error_set(text->error, text->file, route->line,
                                  "the instance has %d vehicle types, but no Types line says which "
                                  "each route uses",
                                  text->instance->type_count);
        else if (route->number >= 1 && route->number <= whole->vehicle_count)
            route->type = whole->vehicle_type[(int)route->number - 1];
        else
            return ails_error_set(text->error, text->file, route->line,
                                  "route k is vehicle k, but there are only %d vehicles",
                                  whole->vehicle_count);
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

static bool read_json_route(solution_text *text, const json_t *route)
{
    const json_t *type = json_object_get(route, "type");
    const json_t *stops = json_object_get(route, "stops");
    if (!json_is_number(type) || !json_is_array(stops))
        return ails_error_set(text->error, text->file, 0, "route %d lacks \"type\" or \"stops\"",
                              text->route_count + 1);
    if (!add_route(text, 0, 0) ||
        !set_type(text, text->route_count - 1, json_number_value(type), 0))
        return false;
    for (size_t i = 0; i < json_array_size(stops); i++) {
        const json_t *visit = json_object_get(json_array_get(stops, i), "visit");
        if (!json_is_number(visit))
            return ails_error_set(text->error, text->file, 0, "a stop of route %d lacks \"visit\"",
                                  text->route_count);
        if (!add_visit(text, json_number_value(visit), 0))
            return false;
    }
    return true;
}

static bool read_json(solution_text *text, const char *bytes)
{
    json_error_t fault;
    json_t *root = json_loads(bytes, 0, &fault);
    if (!root)
        return ails_error_set(text->error, text->file, fault.line, "broken JSON: %s", fault.text);
    const json_t *routes = json_object_get(root, "routes");
    bool good = true;
    if (json_number_value(json_object_get(root, "version")) != JSON_VERSION ||
        !json_is_array(routes))
        good = ails_error_set(text->error, text->file, 0,
                              "this JSON is not a solution of version %d", JSON_VERSION);
    for (size_t i = 0; good && i < json_array_size(routes); i++)
        good = read_json_route(text, json_array_get(routes, i));
    if (json_is_number(json_object_get(root, "cost")))
        text->cost = json_number_value(json_object_get(root, "cost"));
    json_decref(root);
    return good;
}

static ails_plan *to_plan(const solution_text *text)
{
    ails_plan *plan = ails_plan_new();
    bool good = plan != NULL;
    for (int i = 0; good && i < text->route_count; i++)
        if (route_length(text, i) > 0)
            good = ails_plan_add_route(plan, text->routes[i].type,
                                       text->visits + text->routes[i].first, route_length(text, i));
    if (good)
        return plan;
    ails_plan_free(plan);
    ails_error_set(text->error, text->file, 0, "out of memory");
    return NULL;
}

ails_plan *ails_read_solution(const char *path, const ails_instance *instance, double *stated_cost,
                              ails_error *error)
{
    char *bytes = ails_read_text(path, NULL, error);
    if (!bytes)
        return NULL;
    solution_text text = {instance, input_name(path), error, .cost = NAN};
    bool json = bytes[strspn(bytes, " \t\n")] == '{';
    bool good = json ? read_json(&text, bytes) : read_lines(&text, bytes);
    ails_plan *plan = good ? to_plan(&text) : NULL;
    if (stated_cost)
        *stated_cost = text.cost;
    free(text.routes);
    free(text.visits);
    free(bytes);
    return plan;
}
