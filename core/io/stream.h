/* Bytes that arrive in order, from a file, memory or a decompressor, with look-ahead. */
#ifndef MODSCOPE_CORE_IO_STREAM_H
#define MODSCOPE_CORE_IO_STREAM_H

#include "core/buffer.h"
#include "core/failure.h"

#define UNKNOWN_SIZE UINT64_MAX

struct stream;

/* Fills up to `size` bytes and returns how many: 0 at the end, or after stream_fail. */
typedef size_t stream_source(struct stream *stream, void *into, size_t size);

struct stream {
    stream_source *source;
    void *context;
    struct buffer ahead; /* read but not yet consumed, from `start` on */
    size_t start;
    bool at_end;
    struct failure failure;
};

/* The context, or the bytes, must outlive the stream. Reading advances `remaining`. */
void stream_open(struct stream *stream, stream_source *source, void *context);
void stream_open_memory(struct stream *stream, struct bytes *remaining);
void stream_close(struct stream *stream);

/* Records the first failure and ends the stream. Returns 0, for a source to return. */
size_t stream_fail(struct stream *stream, enum failure_kind kind, const char *format, ...)
    PRINTF_LIKE(3);
size_t stream_fail_with(struct stream *stream, struct failure failure);
size_t stream_fail_memory(struct stream *stream);
size_t stream_pass_failure(struct stream *stream, const struct stream *cause);

static inline bool stream_failed(const struct stream *stream)
{
    return has_failed(&stream->failure);
}

/* All that is buffered, which is at least `wanted` bytes unless the stream ends first. Memory
 * follows the bytes that arrive, not `wanted`. Valid until the next peek or read. */
struct bytes stream_peek(struct stream *stream, size_t wanted);

/* Drops bytes that a peek returned. */
static inline void stream_consume(struct stream *stream, size_t length)
{
    stream->start += length;
}

/* Consumes and returns the next run of bytes; empty at the end. */
struct bytes stream_next(struct stream *stream);

/* Reads on while there is only padding, and returns whether that reached the end. If not, the next
 * peek shows the run that holds other bytes. */
bool stream_skip_padding(struct stream *stream);

#endif
