/* ails plugin new: a folder with an example or a shipped plugin under a new name, a Makefile and an
 * INI file. */
#include "new_ini.h"

#include <ails/format.h>
#include <ails/text.h>
#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct project {
    ails_kind kind;
    const char *name;
    original from;
    base_preset preset;
    const char *sample; /* a format's */
} project;

static bool parse_kind(const char *word, ails_kind *kind, ails_error *error)
{
    const char *names[AILS_OBJECTIVE + 1];
    for (*kind = 0; *kind <= AILS_OBJECTIVE; ++*kind)
        if (strcmp(names[*kind] = ails_kind_name(*kind), word) == 0)
            return true;
    return ails_error_set(error, NULL, 0, "unknown kind \"%s\"; did you mean \"%s\"?", word,
                          ails_nearest_name(word, names, AILS_OBJECTIVE + 1));
}

static bool check_name(const project *made, const ails_config *config, ails_error *error)
{
    if (!is_component_name(made->name))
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

/* The code of a plugin stays loaded, and the sample with it. */
static bool find_sample(project *made, ails_error *error)
{
    short_text file =
        format_short("%s/examples/%s.so", library_folder(AILS_PLUGIN_FOLDER).text, made->from.name);
    ails_listing *listing = ails_list_file(file.text, error);
    if (!listing)
        return false;
    const ails_format *format = listing->items[0]->component->format;
    made->sample = format ? format->sample : NULL;
    ails_listing_free(listing);
    return made->sample || ails_error_set(error, file.text, 0, "has no sample");
}

/* What the copy of a shipped plugin needs beyond its own file. */
static void write_copies(FILE *stream, const original *from)
{
    fputs("\n# Copies of what the original includes and links. They are yours to change.\nCOPIES =",
          stream);
    for (int file = 1; file < from->count; file++)
        fprintf(stream, " \\\n    %s", original_copy_path(from, from->files[file].path));
    fputs("\nDEFINES = -D_GNU_SOURCE", stream);
#ifdef HAVE_CBC
    if (strstr(from->files[0].text, "HAVE_CBC"))
        fputs(" -DHAVE_CBC", stream);
#endif
    fputc('\n', stream);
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
            "# The shipped helpers, such as \"common/fleet/fleet.h\", may be included. List any C\n"
            "# file of theirs in HELPERS, as in common/rules/rules.c. They may change with any\n"
            "# release; a copy in this folder, under the same path, comes first.\n"
            "AILS_SOURCES ?= %s\n"
            "HELPERS =\n",
            made->name, library_folder(AILS_HEADER_FOLDER).text,
            library_folder(AILS_LIBRARY_FOLDER).text, made->from.root.text);
    if (made->from.shipped)
        write_copies(stream, &made->from);
    fputs("\n"
          "$(NAME).so: $(wildcard *.c *.h $(HELPERS)) $(COPIES)\n"
          "\t$(CC) -fvisibility=hidden -fno-math-errno -ffp-contract=off \\\n"
          "\t    -I\"$(AILS_HEADERS)\" -iquote . -iquote \"$(AILS_SOURCES)\" \\\n"
          "\t    $(DEFINES) $(CPPFLAGS) $(CFLAGS) -fPIC -o $@ $(filter %.c,$^) \\\n"
          "\t    $(patsubst %,\"$(AILS_SOURCES)/%\",$(filter-out $^,$(HELPERS))) \\\n"
          "\t    -L\"$(AILS_LIBRARY)\" $(LDFLAGS) -shared -lails -lm $(LDLIBS)\n"
          "\n"
          "clean:\n"
          "\trm -f $(NAME).so\n"
          "\n"
          ".PHONY: clean\n",
          stream);
}

/* What a new file holds. From 0 up, it is the copy of that file of the original. */
enum {
    INI = -1,
    MAKEFILE = -2,
    SAMPLE = -3
};

/* `path` is within the new folder, and may lead through folders that do not exist yet. */
static bool write_file(const project *made, const char *path, int content, ails_error *error)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(format_short("%s/%.*s", made->name, (int)(slash - path), path).text, 0777);
    ails_output *output = ails_output_open(format_short("%s/%s", made->name, path).text, error);
    if (!output)
        return false;
    if (content == INI)
        write_new_ini(output->stream, &made->from, &made->preset, made->name);
    else if (content == MAKEFILE)
        write_makefile(output->stream, made);
    else if (content == SAMPLE)
        original_write_renamed(output->stream, &made->from, made->sample, made->name);
    else
        original_write_copy(output->stream, &made->from, content, made->name);
    return ails_output_close(output, error);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    return remove(path);
}

static bool write_files(const project *made, ails_error *error)
{
    const char *name = made->name;
    if (mkdir(name, 0777) != 0)
        return ails_error_set(error, name, 0, "cannot make the folder: %s", strerror(errno));
    bool written = write_file(made, format_short("%s.c", name).text, 0, error) &&
                   write_file(made, format_short("%s.ini", name).text, INI, error) &&
                   write_file(made, "Makefile", MAKEFILE, error) &&
                   (!made->sample || write_file(made, "sample.txt", SAMPLE, error));
    for (int file = 1; written && file < made->from.count; file++)
        written = write_file(made, original_copy_path(&made->from, made->from.files[file].path),
                             file, error);
    if (!written)
        nftw(name, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return written;
}

static bool create(project *made, const char *from, const ails_config *config, ails_error *error)
{
    if (!check_name(made, config, error) || !original_read(&made->from, made->kind, from, error))
        return false;
    made->preset = find_base_preset(&made->from);
    return (made->kind != AILS_FORMAT || find_sample(made, error)) && write_files(made, error);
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
    original_free(&made.from);
    ails_listing_free(made.preset.used);
    if (!created)
        return cli_fail("%s", error.message);
    printf("Wrote a working %s to %s/%s.c. Put your idea there, then:\n\n",
           ails_kind_name(made.kind), name, name);
    printf("  make -C %s\n  ails plugin test %s/%s.so\n", name, name, name);
    if (made.kind == AILS_FORMAT)
        printf("  ails solve %s/sample.txt --plugin-dir %s\n", name, name);
    else
        printf("  ails compare -c %s -c %s/%s.ini INSTANCE... -o study\n", made.preset.name.text,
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
        "degree, constraint, objective, stage, crossover or format. Each has a usual example.\n"
        "Others are:\n"
        "  constraint  ride-cost      a cost that depends on the order of a route\n"
        "  constraint  lunch-break    a rule of time, which extends the timetable\n"
        "  stage       uphill-step    with a judge of moves\n"
        "  stage       cut-route      which prices sequences\n"
        "  stage       elite-restart  with a pool of plans\n"
        "--from also takes a shipped component of any kind but format. The folder then has copies\n"
        "of its helpers, and the INI file puts yours in its place in a preset that runs it.\n",
    .examples = "ails plugin new removal my-removal && make -C my-removal\n"
                "ails plugin new constraint my-cost --from ride-cost\n"
                "ails plugin new removal my-strings --from strings\n",
    .options =
        (const cli_option[]){{"from", 0, "NAME", "start from this example or shipped component"},
                             {0}},
    .run = run,
};
