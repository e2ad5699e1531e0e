/* The INI reader, and the resolving of what it read on top of a preset. */
#include "fuzz.h"

#include <ails/config.h>

/* With a section in front, the input cannot name other files by `extends` or `plugin-dir`. */
static ails_config *read_after_preset(const void *bytes, size_t size, ails_error *error)
{
    static const char heading[] = "[search]\n";
    memory_file file = memory_file_new(heading, strlen(heading));
    REQUIRE(write(file.descriptor, bytes, size) == (ssize_t)size);
    ails_config *config = ails_config_new();
    REQUIRE(config && ails_config_read(config, SOURCE_DIR "/conf/ails.ini", error));
    if (!ails_config_read(config, file.path, error)) {
        REQUIRE(strstr(error->message, file.path) != NULL);
        ails_config_free(config);
        config = NULL;
    }
    close(file.descriptor);
    return config;
}

static char *effective_text(const void *bytes, size_t size)
{
    ails_error error = {0};
    ails_config *config = read_after_preset(bytes, size, &error);
    char *text = config ? ails_config_text(config, &error) : NULL;
    REQUIRE(text || error.message[0]);
    ails_config_free(config);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = effective_text(bytes, size);
    if (text) {
        char *again = effective_text(text, strlen(text));
        REQUIRE(again && strcmp(again, text) == 0);
        free(again);
    }
    free(text);
    return 0;
}
