/* The reader of a study's list of instances. */
#include "cli/study/list.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    memory_file file = memory_file_new(bytes, size);
    pool *memory = pool_new();
    instance_list list = {0};
    ails_error error = {0};
    if (list_read(memory, file.path, &list, &error))
        REQUIRE(list.count > 0);
    else
        REQUIRE(strstr(error.message, file.path) != NULL);
    for (int index = 0; index < list.count; index++) {
        const list_entry *entry = &list.entries[index];
        REQUIRE(entry->line > 1 && !(entry->best_known <= 0) && !isinf(entry->best_known));
        /* A study keeps names as JSON, which takes only valid UTF-8. */
        json_t *name = json_string(pool_readable(memory, entry->path));
        REQUIRE(json_string_length(name) > 0);
        json_decref(name);
    }
    pool_free(memory);
    close(file.descriptor);
    return 0;
}
