#include "core/io/stream.h"

enum {
    SMALLEST_CAPACITY = 128 * 1024
};

void stream_open(struct stream *stream, stream_source *source, void *context)
{
    *stream = (struct stream){.source = source, .context = context};
}

static size_t read_memory(struct stream *stream, void *into, size_t size)
{
    struct bytes *remaining = stream->context;
    size_t count = min_u64(size, remaining->size);
    if (count > 0) {
        memcpy(into, remaining->data, count);
        *remaining = bytes_from(*remaining, count);
    }
    return count;
}

void stream_open_memory(struct stream *stream, struct bytes *remaining)
{
    stream_open(stream, read_memory, remaining);
}

void stream_close(struct stream *stream)
{
    buffer_free(&stream->ahead);
}

size_t stream_fail_with(struct stream *stream, struct failure failure)
{
    if (!stream_failed(stream)) {
        stream->failure = failure;
    }
    stream->at_end = true;
    return 0;
}

size_t stream_fail(struct stream *stream, enum failure_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct failure failure = failure_from_list(kind, format, arguments);
    va_end(arguments);
    return stream_fail_with(stream, failure);
}

size_t stream_fail_memory(struct stream *stream)
{
    return stream_fail_with(stream, out_of_memory());
}

size_t stream_pass_failure(struct stream *stream, const struct stream *cause)
{
    return stream_fail_with(stream, cause->failure);
}

/* Moving is paid for by the bytes consumed since the last move, which keeps a sliding window
 * linear: the buffer grows instead until at least a quarter as much is spent as is kept. */
static bool make_room(struct stream *stream, size_t wanted)
{
    struct buffer *ahead = &stream->ahead;
    size_t kept = ahead->size - stream->start;
    if (kept == 0 || (ahead->size == ahead->capacity && stream->start > kept / 4)) {
        buffer_drop_front(ahead, stream->start);
        stream->start = 0;
    }
    if (ahead->size < ahead->capacity) {
        return true;
    }
    size_t enough = stream->start + wanted + (stream->start > 0 ? wanted / 4 : 0);
    size_t capacity = min_u64(2 * ahead->capacity, enough);
    return buffer_set_capacity(ahead, max_u64(capacity, SMALLEST_CAPACITY));
}

struct bytes stream_peek(struct stream *stream, size_t wanted)
{
    struct buffer *ahead = &stream->ahead;
    while (ahead->size - stream->start < wanted && !stream->at_end) {
        if (!make_room(stream, wanted)) {
            stream_fail_memory(stream);
            break;
        }
        size_t room = ahead->capacity - ahead->size;
        size_t count = stream->source(stream, ahead->data + ahead->size,
                                      min_u64(room, max_u64(wanted, SMALLEST_CAPACITY)));
        ahead->size += count;
        stream->at_end |= count == 0;
    }
    return bytes_from(buffer_bytes(ahead), stream->start);
}

struct bytes stream_next(struct stream *stream)
{
    struct bytes run = stream_peek(stream, 1);
    stream_consume(stream, run.size);
    return run;
}

bool stream_skip_padding(struct stream *stream)
{
    struct bytes run = stream_peek(stream, 1);
    while (run.size > 0 && bytes_are_padding(run)) {
        stream_consume(stream, run.size);
        run = stream_peek(stream, 1);
    }
    return run.size == 0;
}
