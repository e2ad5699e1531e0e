#include "fingerprint.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

static const uint64_t offset_basis = UINT64_C(0xcbf29ce484222325);

static uint64_t mix(uint64_t hash, const char *bytes, size_t count)
{
    for (size_t index = 0; index < count; index++)
        hash = (hash ^ (unsigned char)bytes[index]) * UINT64_C(0x100000001b3);
    return hash;
}

const char *fingerprint_text(pool *memory, const char *text)
{
    return pool_text(memory, "%016" PRIx64, mix(offset_basis, text, strlen(text)));
}

const char *fingerprint_file(pool *memory, const char *path, ails_error *error)
{
    struct stat facts;
    if (strcmp(path, "-") == 0 || (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))) {
        ails_error_set(error, path, 0, "not a regular file, which a study needs to read again");
        return NULL;
    }
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        ails_error_set(error, path, 0, "%s", strerror(errno));
        return NULL;
    }
    uint64_t hash = offset_basis;
    char bytes[1 << 14];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, stream)) > 0;)
        hash = mix(hash, bytes, count);
    bool whole = !ferror(stream) || ails_error_set(error, path, 0, "%s", strerror(errno));
    fclose(stream);
    return whole ? pool_text(memory, "%016" PRIx64, hash) : NULL;
}
