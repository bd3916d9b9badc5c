#include "core/io/file.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

static size_t fail_reading(struct stream *stream, int error)
{
    struct failure failure;
    failure_set_errno(&failure, "cannot read", error, "check the disk, or copy the file elsewhere");
    return stream_fail_with(stream, failure);
}

static size_t fail_changed(struct stream *stream, uint64_t size)
{
    return stream_fail(stream, FAILURE_SYSTEM,
                       "it changed while it was read, and no longer has its %" PRIu64
                       " bytes; run again once nothing writes to it",
                       size);
}

/* For a file that did not end at its size. One under /sys, which takes no blocks, claims a size
 * that it never has; any other must have been written to. */
static bool has_changed(const struct open_file *file)
{
    struct stat status;
    return fstat(file->descriptor, &status) != 0 || (uint64_t)status.st_size != file->size ||
           status.st_blocks > 0;
}

static size_t read_file(struct stream *stream, void *into, size_t size)
{
    struct open_file *file = stream->context;
    ssize_t count = 0;
    do {
        count = read(file->descriptor, into, size);
    } while (count < 0 && errno == EINTR);
    if (count < 0) {
        return fail_reading(stream, errno);
    }
    file->offset += (uint64_t)count;
    bool is_off = count == 0 ? file->offset != file->size : file->offset > file->size;
    if (file->size != UNKNOWN_SIZE && is_off && has_changed(file)) {
        return fail_changed(stream, file->size);
    }
    return (size_t)count;
}

void stream_open_file(struct stream *stream, struct open_file *file)
{
    stream_open(stream, read_file, file);
}

size_t seekable_read(const struct seekable *source, uint64_t offset, void *into, size_t size)
{
    struct span present = span_clip(span_at(offset, size), source->size);
    if (source->descriptor < 0 && present.length > 0) {
        memcpy(into, source->data + offset, present.length);
    }
    for (size_t done = 0; source->descriptor >= 0 && done < present.length;) {
        ssize_t count = pread(source->descriptor, (uint8_t *)into + done, present.length - done,
                              (off_t)(offset + done));
        if (count == 0) {
            return fail_changed(source->stream, source->size);
        }
        if (count < 0 && errno != EINTR) {
            return fail_reading(source->stream, errno);
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return present.length;
}

static size_t read_at_cursor(struct stream *stream, void *into, size_t size)
{
    struct seekable_cursor *cursor = stream->context;
    size_t count = seekable_read(&cursor->source, cursor->offset, into, size);
    cursor->offset += count;
    return count;
}

void stream_open_seekable(struct stream *stream, struct seekable_cursor *cursor)
{
    stream_open(stream, read_at_cursor, cursor);
    cursor->source.stream = stream;
}

int write_whole(int descriptor, struct bytes bytes)
{
    while (bytes.size > 0) {
        ssize_t count = write(descriptor, bytes.data, bytes.size);
        if (count > 0) {
            bytes = bytes_from(bytes, (uint64_t)count);
        } else if (count == 0 || errno != EINTR) {
            return count == 0 ? EIO : errno;
        }
    }
    return 0;
}
