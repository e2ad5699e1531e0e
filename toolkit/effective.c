/* Writes the effective configuration. Equal setups give equal text, however they were spelt. */
#include "effects.h"

#include <ails/text.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_text(FILE *stream, const char *key, const char *text)
{
    const char *quote = strpbrk(text, "#;,' \t") ? "\"" : "";
    fprintf(stream, "%s =%s%s%s%s\n", key, *text ? " " : "", quote, text, quote);
}

static void write_list(FILE *stream, const char *key, const ails_group *list)
{
    fprintf(stream, "%s =", key);
    for (int item = 0; item < list->count; item++) {
        fprintf(stream, "%s %s", item ? "," : "", list->uses[item]->label);
        if (list->weights[item] != 1)
            fprintf(stream, "*%s", ails_format_number(list->weights[item]).text);
    }
    fputc('\n', stream);
}

static void write_choice(FILE *stream, const ails_parameter *parameter, int index)
{
    const char *choice = parameter->choices;
    while (index-- > 0)
        choice += strcspn(choice, ",") + 1;
    choice += strspn(choice, " ");
    fprintf(stream, "%s = %.*s\n", parameter->name, (int)strcspn(choice, ","), choice);
}

static void write_use(FILE *stream, const setup_use *use)
{
    const ails_parameter *parameter = use->component->parameters;
    if (parameter->name)
        fprintf(stream, "%s[%s]\n", ftell(stream) > 0 ? "\n" : "", use->section);
    for (const setup_value *value = use->values; parameter->name; parameter++, value++) {
        if (parameter->type == AILS_GROUP)
            write_list(stream, parameter->name, &value->list);
        else if (parameter->type == AILS_CHOICE)
            write_choice(stream, parameter, (int)value->number);
        else if (parameter->type == AILS_TEXT)
            write_text(stream, parameter->name, value->text);
        else if (parameter->type == AILS_BOOLEAN)
            write_text(stream, parameter->name, value->number != 0 ? "true" : "false");
        else
            write_text(stream, parameter->name,
                       isinf(value->number) ? "none" : ails_format_number(value->number).text);
    }
}

static void write_setup(FILE *stream, const string_list *plugin_path, const search_setup *setup)
{
    for (int index = 0; index < plugin_path->count; index++)
        write_text(stream, "plugin-dir", plugin_path->items[index]);
    for (const setup_use *use = setup->sections; use < setup->uses + setup->use_count; use++)
        write_use(stream, use);
}

char *ails_config_text(const ails_config *config, ails_error *error)
{
    search_setup *setup = resolve_with_warnings(config, false, error);
    if (!setup)
        return NULL;
    char *text = NULL;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (stream)
        write_setup(stream, &config->plugin_path, setup);
    setup_free(setup);
    bool written = stream && !ferror(stream);
    if (stream && fclose(stream) == 0 && written && text)
        return text;
    free(text);
    ails_error_set(error, NULL, 0, "out of memory");
    return NULL;
}
