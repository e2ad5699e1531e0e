/* The readers of instances in one file. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    memory_file file = memory_file_new(bytes, size);
    ails_error error = {0};
    examine_instance(ails_read_instance(file.path, NULL, &error), &error);
    close(file.descriptor);
    return 0;
}
