/* A fuzz target is tests/fuzz/NAME.c, with its first inputs in seeds/NAME/. It runs under libFuzzer
 * (run.sh), and under a short seeded driver in the test suite (support/mutate.c). It reports a
 * fault by aborting. */
#ifndef AILS_TESTS_FUZZ_H
#define AILS_TESTS_FUZZ_H

#include <ails/io.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(condition) require(condition, #condition)

static inline void require(bool holds, const char *condition)
{
    if (holds)
        return;
    fprintf(stderr, "does not hold: %s\n", condition);
    abort();
}

/* A file in memory. Close its descriptor afterwards. */
typedef struct memory_file {
    int descriptor;
    char path[32];
} memory_file;

static inline memory_file memory_file_new(const void *bytes, size_t size)
{
    memory_file file = {memfd_create("fuzz", 0)};
    REQUIRE(file.descriptor >= 0 && write(file.descriptor, bytes, size) == (ssize_t)size);
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

/* Checks what a reader returned: a sound instance that every writer can handle, or else an error
 * that names its file. Frees the instance. */
void examine_instance(ails_instance *instance, const ails_error *error);

#endif
