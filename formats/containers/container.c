#include "formats/containers/container.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void container_fail(struct container *container, struct failure failure)
{
    if (!has_failed(&container->failure)) {
        container->failure = failure;
    }
}

bool container_take_bytes(struct container *container, const char *name, struct bytes bytes)
{
    struct stream stream;
    uint64_t size = bytes.size;
    uint64_t held_bytes = container->content->held_bytes;
    container->content->held_bytes -= min_u64(held_bytes, size);
    stream_open_memory(&stream, &bytes);
    bool wants_more =
        container->take(container, &(struct member){name, &stream, size, UNKNOWN_OFFSET});
    stream_close(&stream);
    container->content->held_bytes = held_bytes;
    return wants_more;
}

struct failure damaged_data(const char *name, const char *cause)
{
    struct failure failure;
    failure_set(&failure, FAILURE_DAMAGED, "the %s data is damaged: %s; look for another copy",
                name, cause);
    return failure;
}

void container_damaged(struct container *container, const char *format, ...)
{
    char cause[FAILURE_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    container_fail(container, damaged_data(container->format->name, cause));
}

void container_lacks_library(struct container *container, const char *library)
{
    failure_set(&container->failure, FAILURE_UNSUPPORTED,
                "it is %s data, and modscope was built without %s; unpack it first",
                container->format->name, library);
}

bool container_is_too_deep(struct container *container)
{
    uint64_t deepest = container->content->limits->depth;
    return container->depth > deepest &&
           !fail_as(&container->failure, FAILURE_LIMIT,
                    "this %s container is nested deeper than the limit of %" PRIu64
                    "; raise --max-depth",
                    container->format->name, deepest);
}
