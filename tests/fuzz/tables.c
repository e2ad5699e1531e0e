/* The CSV reader. Form feeds part the input into stops, fleet, distances and durations. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *paths[4] = {0};
    memory_file files[4];
    int count = 0;
    for (bool more = true; more && count < 4; count++) {
        const uint8_t *end = memchr(bytes, '\f', size);
        size_t length = end ? (size_t)(end - bytes) : size;
        files[count] = memory_file_new(bytes, length);
        paths[count] = files[count].path;
        more = end != NULL;
        bytes += length + more;
        size -= length + more;
    }
    ails_read_options options = {
        .size = sizeof options, .fleet = paths[1], .matrix = paths[2], .durations = paths[3]};
    ails_error error = {0};
    examine_instance(ails_read_instance(paths[0], &options, &error), &error);
    while (count > 0)
        close(files[--count].descriptor);
    return 0;
}
