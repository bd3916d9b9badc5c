#include "formats/containers/content.h"

#include <inttypes.h>

size_t refuse_size(struct stream *stream, const struct limits *limits)
{
    return stream_fail(stream, FAILURE_LIMIT,
                       "it is larger than the limit of %" PRIu64
                       " bytes for one module or member; raise --max-size",
                       limits->module_bytes);
}

bool content_fits(struct content *content)
{
    uint64_t limit = min_u64(content->limits->module_bytes, content->held_bytes);
    return (content->size != UNKNOWN_SIZE ? content->size
                                          : stream_peek(content->stream, limit + 1).size) <= limit;
}

bool content_hold(struct content *content, struct bytes *bytes)
{
    uint64_t limit = min_u64(content->limits->module_bytes, content->held_bytes);
    bool is_known = content->size != UNKNOWN_SIZE;
    if (!is_known || content->size <= limit) {
        *bytes = stream_peek(content->stream, is_known ? content->size : limit + 1);
        content->size = min_u64(content->size, bytes->size);
        bytes->size = content->size;
    }
    if (content->size > content->limits->module_bytes) {
        refuse_size(content->stream, content->limits);
    } else if (content->size > limit) {
        stream_fail_with(content->stream, over_held_limit(content->limits->held_bytes));
    }
    return !stream_failed(content->stream);
}

bool content_seekable(struct content *content, struct seekable *source)
{
    struct bytes whole = {0};
    if (content->descriptor < 0 && content_hold(content, &whole)) {
        content->held_bytes -= whole.size;
    }
    *source = (struct seekable){content->descriptor, whole.data, content->size, content->stream};
    return !stream_failed(content->stream);
}
