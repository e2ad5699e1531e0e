#include "new_ini.h"

#include <ails/text.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static bool is_original(const ails_listed *item, const original *from)
{
    return item->kind == from->kind && strcmp(item->component->name, from->name) == 0;
}

/* NULL if the listing has no use of it. */
static const ails_listed *find_use(const ails_listing *used, const original *from)
{
    for (int index = 0; used && index < used->count; index++)
        if (is_original(used->items[index], from))
            return used->items[index];
    return NULL;
}

/* Takes the preset if none has been found yet, and it runs the original. */
static void try_preset(base_preset *found, const original *from, const char *preset)
{
    ails_config *config = found->used ? NULL : ails_config_new();
    ails_listing *used =
        config && ails_config_read(config, preset, NULL) ? ails_list_used(config, NULL) : NULL;
    ails_config_free(config);
    if (find_use(used, from))
        *found = (base_preset){format_short("%s", preset), used};
    else
        ails_listing_free(used);
}

base_preset find_base_preset(const original *from)
{
    base_preset found = {format_short("%s", home_preset(from->kind))};
    if (!from->shipped)
        return found;
    try_preset(&found, from, "default");
    struct dirent **entries = NULL;
    int count = scandir(library_folder(AILS_PRESET_FOLDER).text, &entries, NULL, alphasort);
    for (int index = 0; index < count; index++) {
        char *dot = strrchr(entries[index]->d_name, '.');
        if (dot && strcmp(dot, ".ini") == 0) {
            *dot = '\0';
            try_preset(&found, from, entries[index]->d_name);
        }
        free(entries[index]);
    }
    free(entries);
    return found;
}

/* ---- Beside the preset's components ---- */

static void write_addition(FILE *stream, ails_kind kind, const char *name)
{
    const char *key = key_to_join(kind, false), *dot = strchr(key, '.');
    fprintf(stream, "\n[%.*s]\n", (int)(dot - key), key);
    bool drawn = kind == AILS_REMOVAL || kind == AILS_INSERTION || kind == AILS_DEGREE ||
                 kind == AILS_CROSSOVER;
    if (drawn)
        fputs("# It is drawn beside the preset's. With = in place of +=, it replaces them.\n",
              stream);
    if (kind == AILS_OBJECTIVE)
        fputs("# It is added to the cost. With objective in place of terms, it comes before it.\n",
              stream);
    bool alone = kind == AILS_ACCEPTANCE || kind == AILS_COST_MODEL;
    fprintf(stream, "%s %s %s\n", dot + 1, alone ? "=" : "+=", name);
}

/* ---- In place of the original ---- */

typedef struct replacement {
    FILE *stream;
    const original *from;
    const ails_listing *used;
    const char *name;
} replacement;

/* A use of the original keeps its alias. */
static short_text new_label(const replacement *work, const ails_listed *item)
{
    return is_original(item, work->from)
               ? format_short("%s%s", work->name, item->label + strlen(work->from->name))
               : format_short("%s", item->label);
}

static void write_list(const replacement *work, const ails_group *list)
{
    for (int member = 0; member < list->count; member++) {
        fprintf(work->stream, "%s %s", member ? "," : "",
                new_label(work, work->used->items[list->uses[member]->index]).text);
        if (list->weights[member] != 1)
            fprintf(work->stream, "*%s", ails_format_number(list->weights[member]).text);
    }
}

/* Whether a parameter is a list of the item's own that names the original. */
static bool names_original(const replacement *work, const ails_listed *item, int parameter)
{
    const ails_group *list = *item->values[parameter] ? item->groups[parameter] : NULL;
    for (int member = 0; list && member < list->count; member++)
        if (is_original(work->used->items[list->uses[member]->index], work->from))
            return true;
    return false;
}

/* The lists that name the original, and for a use of the original all that the preset has set. */
static void write_section(const replacement *work, const ails_listed *item, const char *heading)
{
    for (int at = 0; item->component->parameters[at].name; at++) {
        const ails_parameter *parameter = &item->component->parameters[at];
        const char *value = item->values[at];
        bool tuned = is_original(item, work->from) &&
                     strcmp(value, parameter->initial ? parameter->initial : "") != 0;
        if (!tuned && !names_original(work, item, at))
            continue;
        if (heading)
            fprintf(work->stream, "\n[%s]\n", heading);
        heading = NULL;
        fprintf(work->stream, "%s =", parameter->name);
        if (item->groups[at] && *value)
            write_list(work, item->groups[at]);
        else if (*value)
            fprintf(work->stream, " %s", value);
        fputc('\n', work->stream);
    }
}

/* A listing does not have this section. */
static void write_problem(const replacement *work)
{
    const char *old = work->from->name;
    const ails_constraint *rule = find_use(work->used, work->from)->component->constraint;
    fputs("\n[problem]\n", work->stream);
    bool term = work->from->kind == AILS_OBJECTIVE;
    if (!term && (!rule || strcmp(old, "timetable") == 0)) {
        fprintf(work->stream, "%s = %s\n", rule ? "timetable" : "cost-model", work->name);
        return;
    }
    const char *key = term                                      ? "terms"
                      : rule->impossible && !rule->summary_size ? "proofs"
                                                                : "constraints";
    fprintf(work->stream, "%s -= %s\n%s += %s\n", key, old, key, work->name);
}

static void write_replacement(const replacement *work)
{
    if (defines_problem(work->from->kind))
        write_problem(work);
    write_section(work, work->used->search, "search");
    for (int index = 0; index < work->used->count; index++) {
        const ails_listed *item = work->used->items[index];
        short_text heading =
            format_short("%s.%s", ails_kind_name(item->kind), new_label(work, item).text);
        write_section(work, item, heading.text);
    }
}

void write_new_ini(FILE *stream, const original *from, const base_preset *preset, const char *name)
{
    if (from->kind == AILS_FORMAT) {
        fputs("# The preset \"default\", able to read the format in this folder.\n"
              "extends    = default\n"
              "plugin-dir = .\n",
              stream);
        return;
    }
    fprintf(stream, "# The preset \"%s\" with the %s in this folder", preset->name.text,
            ails_kind_name(from->kind));
    if (preset->used)
        fprintf(stream, " in place of \"%s\".\n", from->name);
    else
        fputs(". It may extend any other.\n", stream);
    fprintf(stream, "extends    = %s\nplugin-dir = .\n", preset->name.text);
    if (preset->used)
        write_replacement(&(replacement){stream, from, preset->used, name});
    else
        write_addition(stream, from->kind, name);
}
