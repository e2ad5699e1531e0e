/* ails plugin new: a folder with the shipped example of a kind under a new name, a Makefile and an
 * INI file. */
#include "plugin.h"

#include <ails/format.h>
#include <ails/text.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct project {
    ails_kind kind;
    const char *name;
    short_text example_name;
    char *example;      /* its source */
    const char *sample; /* a format's */
} project;

static bool parse_kind(const char *word, ails_kind *kind, ails_error *error)
{
    const char *names[AILS_PLACEMENT + 1];
    for (*kind = 0; *kind <= AILS_PLACEMENT; ++*kind)
        if (strcmp(names[*kind] = ails_kind_name(*kind), word) == 0)
            return true;
    return ails_error_set(error, NULL, 0, "unknown kind \"%s\"; did you mean \"%s\"?", word,
                          ails_nearest_name(word, names, AILS_PLACEMENT + 1));
}

static bool check_name(const project *made, const ails_config *config, ails_error *error)
{
    size_t length = strspn(made->name, "abcdefghijklmnopqrstuvwxyz0123456789-");
    if (length == 0 || length > 64 || made->name[length] || made->name[0] == '-')
        return ails_error_set(error, NULL, 0,
                              "\"%s\" cannot name a component: use up to 64 lower-case letters, "
                              "digits and hyphens",
                              made->name);
    ails_listing *listing = ails_list_available(config, error);
    bool unused = listing != NULL;
    for (int index = 0; unused && index < listing->count; index++) {
        const ails_listed *item = listing->items[index];
        if (item->kind == made->kind && strcmp(item->label, made->name) == 0)
            unused =
                ails_error_set(error, NULL, 0, "the %s \"%s\" exists, in %s; choose another name",
                               ails_kind_name(made->kind), made->name, item->file);
    }
    ails_listing_free(listing);
    return unused;
}

/* An example is named after its file, and defines a vtable of its kind. */
static bool find_example(project *made, const char *chosen, ails_error *error)
{
    static const char *const usual[] = {
        [AILS_REMOVAL] = "similar-demand",     [AILS_INSERTION] = "near-insertion",
        [AILS_NEIGHBORHOOD] = "join-neighbor", [AILS_ACCEPTANCE] = "record-to-record",
        [AILS_COST_MODEL] = "carrier-tariff",  [AILS_DEGREE] = "shrinking-degree",
        [AILS_CONSTRAINT] = "keep-apart",      [AILS_STAGE] = "trade-vehicles",
        [AILS_CROSSOVER] = "borrow-route",     [AILS_FORMAT] = "stop-list",
        [AILS_PLACEMENT] = "first-fit"};
    short_text vtable = format_short("static const ails_%s ", ails_kind_name(made->kind));
    for (char *hyphen = vtable.text; (hyphen = strchr(hyphen, '-'));)
        *hyphen = '_';
    made->example_name = format_short("%s", chosen ? chosen : usual[made->kind]);
    short_text folder = library_folder(AILS_EXAMPLE_FOLDER);
    made->example = ails_read_text(
        format_short("%s/%s.c", folder.text, made->example_name.text).text, NULL, NULL);
    bool timing = made->kind == AILS_CONSTRAINT && made->example &&
                  strstr(made->example, "static const ails_timing ");
    return timing || (made->example && strstr(made->example, vtable.text)) ||
           ails_error_set(error, folder.text, 0, "holds no example \"%s\" of kind %s",
                          made->example_name.text, ails_kind_name(made->kind));
}

/* The code of a plugin stays loaded, and the sample with it. */
static bool find_sample(project *made, ails_error *error)
{
    short_text file = format_short("%s/examples/%s.so", library_folder(AILS_PLUGIN_FOLDER).text,
                                   made->example_name.text);
    ails_listing *listing = ails_list_file(file.text, error);
    if (!listing)
        return false;
    const ails_format *format = listing->items[0]->component->format;
    made->sample = format ? format->sample : NULL;
    ails_listing_free(listing);
    return made->sample || ails_error_set(error, file.text, 0, "has no sample");
}

static void write_renamed(FILE *stream, const project *made, const char *rest)
{
    const char *old_name = made->example_name.text;
    for (const char *at; (at = strstr(rest, old_name)); rest = at + strlen(old_name))
        fprintf(stream, "%.*s%s", (int)(at - rest), rest, made->name);
    fputs(rest, stream);
}

static void write_source(FILE *stream, const project *made)
{
    write_renamed(stream, made, made->example);
}

static void write_sample(FILE *stream, const project *made)
{
    write_renamed(stream, made, made->sample);
}

static void write_makefile(FILE *stream, const project *made)
{
    fprintf(stream,
            "NAME = %s\n"
            "\n"
            "# For another installation, see `pkg-config --variable=includedir ails` and libdir.\n"
            "AILS_HEADERS ?= %s\n"
            "AILS_LIBRARY ?= %s\n"
            "CFLAGS ?= -O2 -g -Wall -Wextra -Wno-missing-field-initializers\n"
            "\n"
            "$(NAME).so: $(wildcard *.c *.h)\n"
            "\t$(CC) -shared -fPIC -fvisibility=hidden -fno-math-errno -ffp-contract=off \\\n"
            "\t    -I\"$(AILS_HEADERS)\" $(CPPFLAGS) $(CFLAGS) -o $@ $(filter %%.c,$^) \\\n"
            "\t    -L\"$(AILS_LIBRARY)\" $(LDFLAGS) -lails -lm $(LDLIBS)\n"
            "\n"
            "clean:\n"
            "\trm -f $(NAME).so\n"
            "\n"
            ".PHONY: clean\n",
            made->name, library_folder(AILS_HEADER_FOLDER).text,
            library_folder(AILS_LIBRARY_FOLDER).text);
}

static void write_ini(FILE *stream, const project *made)
{
    if (made->kind == AILS_FORMAT) {
        fputs("# The preset \"default\", able to read the format in this folder.\n"
              "extends    = default\n"
              "plugin-dir = .\n",
              stream);
        return;
    }
    const char *key = key_to_join(made->kind, false), *dot = strchr(key, '.');
    fprintf(stream,
            "# The preset \"%s\" with the %s in this folder. It may extend any other.\n"
            "extends    = %s\n"
            "plugin-dir = .\n"
            "\n"
            "[%.*s]\n",
            home_preset(made->kind), ails_kind_name(made->kind), home_preset(made->kind),
            (int)(dot - key), key);
    bool drawn = made->kind == AILS_REMOVAL || made->kind == AILS_INSERTION ||
                 made->kind == AILS_DEGREE || made->kind == AILS_CROSSOVER;
    bool joins = drawn || made->kind == AILS_NEIGHBORHOOD || made->kind == AILS_CONSTRAINT ||
                 made->kind == AILS_STAGE;
    if (drawn)
        fputs("# It is drawn beside the preset's. With = in place of +=, it replaces them.\n",
              stream);
    fprintf(stream, "%s %s %s\n", dot + 1, joins ? "+=" : "=", made->name);
}

static bool write_files(const project *made, ails_error *error)
{
    const char *name = made->name;
    const struct {
        short_text path;
        void (*write)(FILE *stream, const project *made);
    } files[] = {{format_short("%s/%s.c", name, name), write_source},
                 {format_short("%s/%s.ini", name, name), write_ini},
                 {format_short("%s/Makefile", name), write_makefile},
                 {format_short("%s/sample.txt", name), write_sample}};
    size_t count = sizeof files / sizeof *files - !made->sample;
    if (mkdir(name, 0777) != 0)
        return ails_error_set(error, name, 0, "cannot make the folder: %s", strerror(errno));
    for (size_t index = 0; index < count; index++) {
        ails_output *output = ails_output_open(files[index].path.text, error);
        if (output)
            files[index].write(output->stream, made);
        if (output && ails_output_close(output, error))
            continue;
        while (index > 0)
            unlink(files[--index].path.text);
        rmdir(name);
        return false;
    }
    return true;
}

static bool create(project *made, const char *example, const ails_config *config, ails_error *error)
{
    return check_name(made, config, error) && find_example(made, example, error) &&
           (made->kind != AILS_FORMAT || find_sample(made, error)) && write_files(made, error);
}

static int run(const cli_arguments *arguments)
{
    ails_error error;
    const char *name = arguments->operands[1];
    project made = {.name = name};
    ails_config *config = cli_config(arguments, PLAIN_PRESET, &error);
    bool created = config && parse_kind(arguments->operands[0], &made.kind, &error) &&
                   create(&made, cli_text(arguments, "from"), config, &error);
    ails_config_free(config);
    free(made.example);
    if (!created)
        return cli_fail("%s", error.message);
    printf("Wrote a working %s to %s/%s.c. Put your idea there, then:\n\n",
           ails_kind_name(made.kind), name, name);
    printf("  make -C %s\n  ails plugin test %s/%s.so\n", name, name, name);
    if (made.kind == AILS_FORMAT)
        printf("  ails solve %s/sample.txt --plugin-dir %s\n", name, name);
    else
        printf("  ails compare -c %s -c %s/%s.ini INSTANCE... -o study\n", home_preset(made.kind),
               name, name);
    return CLI_SUCCESS;
}

const cli_command plugin_new_command = {
    .name = "plugin new",
    .operands = "KIND NAME",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Start a plugin of your own",
    .details =
        "Writes the folder NAME, with a small working plugin, a Makefile and an INI file that\n"
        "uses it. KIND is removal, insertion, placement, neighborhood, acceptance, cost-model,\n"
        "degree, constraint, stage, crossover or format. Each has a usual example. Others are:\n"
        "  constraint  ride-cost      a cost that depends on the order of a route\n"
        "  constraint  lunch-break    a rule of time, which extends the timetable\n"
        "  stage       uphill-step    with a judge of moves\n"
        "  stage       cut-route      which prices sequences\n"
        "  stage       elite-restart  with a pool of plans\n",
    .examples = "ails plugin new removal my-removal && make -C my-removal\n"
                "ails plugin new constraint my-cost --from ride-cost\n",
    .options =
        (const cli_option[]){{"from", 0, "EXAMPLE", "start from this example, not the usual one"},
                             {0}},
    .run = run,
};
