#include "plugins_json.h"

#include <jansson.h>
#include <string.h>

static json_t *amount(const ails_parameter *parameter, double value)
{
    if (parameter->type == AILS_INTEGER)
        return json_integer((json_int_t)fmax(INT_MIN, fmin(value, INT_MAX)));
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *default_of(const ails_parameter *parameter, const char *text)
{
    double number;
    if (parameter->type <= AILS_INTEGER && ails_parse_number(text, &number))
        return amount(parameter, number);
    if (parameter->type == AILS_BOOLEAN)
        return json_boolean(ails_name_position("true|yes|on|1", text) >= 0);
    return json_string(text);
}

static json_t *choices_of(const char *text)
{
    json_t *choices = json_array();
    for (; *(text += strspn(text, ", ")); text += strcspn(text, ","))
        json_array_append_new(choices, json_stringn(text, strcspn(text, ",")));
    return choices;
}

static json_t *describe_parameter(const ails_listed *item, int index)
{
    static const char *const types[] = {"real", "integer", "boolean", "choice", "text", "list"};
    const ails_parameter *parameter = &item->component->parameters[index];
    bool number = parameter->type <= AILS_INTEGER;
    return json_pack(
        "{ss so ss so? so* so* so* ss* so?}", "name", parameter->name, "key",
        json_sprintf("%s.%s.%s", ails_kind_name(item->kind), item->label, parameter->name), "type",
        types[parameter->type], "default", default_of(parameter, item->values[index]), "min",
        number ? amount(parameter, parameter->min) : NULL, "max",
        number ? amount(parameter, parameter->max) : NULL, "choices",
        parameter->type == AILS_CHOICE ? choices_of(parameter->choices) : NULL, "of",
        parameter->type == AILS_GROUP ? ails_kind_name(parameter->kind) : NULL, "help",
        json_string(parameter->help));
}

static json_t *describe_component(const ails_listed *item)
{
    const ails_component *component = item->component;
    json_t *parameters = json_array(), *orderings = json_array();
    bool whole = true;
    for (int index = 0; component->parameters[index].name; index++)
        whole &= json_array_append_new(parameters, describe_parameter(item, index)) == 0;
    for (const ails_ordering *pair = component->orderings; pair && pair->lesser; pair++)
        whole &=
            json_array_append_new(orderings, json_pack("[ss]", pair->lesser, pair->greater)) == 0;
    json_t *object = json_pack(
        "{ss ss ss* so? so? so so}", "kind", ails_kind_name(item->kind), "name", item->label,
        "role", component->stage ? ails_role_name(component->stage->role) : NULL, "help",
        json_string(component->help), "file", json_string(item->file), "parameters", parameters,
        "orderings", orderings);
    if (whole)
        return object;
    json_decref(object);
    return NULL;
}

bool print_components_as_json(const ails_listed *const *items, int count)
{
    json_t *list = json_array();
    bool whole = true;
    for (int index = 0; index < count; index++)
        whole &= json_array_append_new(list, describe_component(items[index])) == 0;
    json_t *root =
        json_pack("{ss si so}", "format", "ails-components", "version", 1, "components", list);
    whole =
        whole && root && json_dumpf(root, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) == 0;
    json_decref(root);
    putchar('\n');
    return whole;
}
