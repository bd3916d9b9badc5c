/* The reader of file lists, on a made-up disk. It gives no empty path, none that means standard
 * input, and a reason if it gives none. */
#include "cli/io/path_list.h"
#include "fuzz/harness.h"

static bool exists(void *context, const char *path)
{
    (void)context;
    return text_ends_with(path, ".mod") && text_is_clean(path) && path[0] != '"';
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes text = {data, size};
    if (is_gzip(text)) {
        return 0;
    }
    struct stream stream;
    struct path_list list;
    struct buffer path = {0};
    struct failure failure = {0};
    size_t count = 0;
    stream_open_memory(&stream, &text);
    if (path_list_open(&list, "list", &stream, &failure)) {
        for (; path_list_next(&list, &(struct path_search){&path, exists}, &failure); count++) {
            REQUIRE(path.size > 0 && strlen(path.data) == path.size && strcmp(path.data, "-") != 0);
        }
    }
    REQUIRE(count <= size && (count > 0 || has_failed(&failure)));
    path_list_close(&list);
    stream_close(&stream);
    buffer_free(&path);
    return 0;
}
