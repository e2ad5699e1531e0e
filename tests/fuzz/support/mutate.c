/* Runs a fuzz target on seeded mutations of its seeds. A fault aborts, which fails the test. */
#include "../../support/sample.h"
#include "../../support/tap.h"
#include "../fuzz.h"

#include <glob.h>

enum {
    ROOM = 8192,
    MUTANTS = 600 /* of each seed */
};

typedef struct mutant {
    uint8_t bytes[ROOM];
    int size;
} mutant;

static void replace(mutant *text, int at, int length, const void *bytes, int size)
{
    if (text->size - length + size > ROOM)
        return;
    memmove(text->bytes + at + size, text->bytes + at + length, (size_t)(text->size - at - length));
    memcpy(text->bytes + at, bytes, (size_t)size);
    text->size += size - length;
}

static void mutate(mutant *text, const mutant *seed, uint64_t *state)
{
    static const char *const words[] = {
        "-1", "0", "1e308", "2147483648", "nan",      "1,234", "0.5",   "\"",      ",",
        ";",  ":", "\n",    " ",          "\xff\xfe", "\xc3",  "EOF\n", "_SECTION"};
    int at = sample_draw(state, text->size + 1);
    int length = sample_draw(state, text->size - at < 12 ? text->size - at + 1 : 12);
    int from = sample_draw(state, seed->size);
    const char *word = words[sample_draw(state, sizeof words / sizeof *words)];
    uint8_t byte = (uint8_t)sample_draw(state, 256);
    switch (sample_draw(state, 8)) {
    case 0:
        text->size = at;
        break;
    case 1:
        replace(text, at, length, "", 0);
        break;
    case 2:
        replace(text, at, length > 0, &byte, 1);
        break;
    case 3:
        replace(text, at, 0, seed->bytes + from, sample_draw(state, seed->size - from + 1));
        break;
    default:
        replace(text, at, length % 3, word, (int)strlen(word));
    }
}

static void try_seed(const char *path)
{
    mutant seed;
    FILE *file = fopen(path, "rb");
    if (!file)
        tap_bail("cannot read %s", path);
    seed.size = (int)fread(seed.bytes, 1, ROOM, file);
    fclose(file);
    uint64_t state = 1;
    int survived = 0;
    for (int i = 0; i < MUTANTS; i++) {
        mutant text = seed;
        for (int changes = i ? 1 + i % 3 : 0; changes > 0; changes--)
            mutate(&text, &seed, &state);
        survived += LLVMFuzzerTestOneInput(text.bytes, (size_t)text.size) == 0;
    }
    tap_equal(survived, MUTANTS, "mutants of %s are read soundly or refused",
              strrchr(path, '/') + 1);
}

/* The program's name is that of its target. */
int main(int count, char **words)
{
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/tests/fuzz/seeds/%s/*", SOURCE_DIR,
             count ? basename(words[0]) : "");
    glob_t seeds;
    if (glob(pattern, 0, NULL, &seeds) != 0)
        tap_bail("there is no %s", pattern);
    for (size_t i = 0; i < seeds.gl_pathc; i++)
        try_seed(seeds.gl_pathv[i]);
    globfree(&seeds);
    return tap_done();
}
