#include "machine.h"

#include <string.h>
#include <sys/utsname.h>

const char *processor_name(pool *memory)
{
    FILE *stream = fopen("/proc/cpuinfo", "r");
    char line[512], model[256];
    bool found = false;
    while (stream && !found && fgets(line, sizeof line, stream))
        found = sscanf(line, "model name : %255[^\n]", model) == 1;
    if (stream)
        fclose(stream);
    struct utsname system;
    return pool_readable(memory, found ? model : uname(&system) == 0 ? system.machine : "unknown");
}

const char *compiler_name(void)
{
#ifdef __clang__
    return __VERSION__; /* it has the compiler's name */
#else
    return "gcc " __VERSION__;
#endif
}

static const char *shell_word(pool *memory, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-+=_.,:/%@";
    if (*word && !word[strspn(word, plain)])
        return word;
    const char *quoted = "'";
    for (const char *quote; (quote = strchr(word, '\'')); word = quote + 1)
        quoted = pool_text(memory, "%s%.*s'\\''", quoted, (int)(quote - word), word);
    return pool_text(memory, "%s%s'", quoted, word);
}

const char *command_line(pool *memory, char *const *argv, int count)
{
    size_t room = sizeof "ails";
    for (char *const *word = argv + 1; word < argv + count; word++)
        room += 1 + strlen(shell_word(memory, *word));
    char *line = pool_array(memory, room, 1), *end = stpcpy(line, "ails");
    for (char *const *word = argv + 1; word < argv + count; word++)
        end = stpcpy(stpcpy(end, " "), shell_word(memory, *word));
    return pool_readable(memory, line);
}
