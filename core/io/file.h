/* Reading an open file, in order or at any offset. One that changes its size meanwhile fails. */
#ifndef MODSCOPE_CORE_IO_FILE_H
#define MODSCOPE_CORE_IO_FILE_H

#include "core/io/stream.h"

struct open_file {
    int descriptor;
    uint64_t size; /* when it was opened; UNKNOWN_SIZE unless it is a regular file that says */
    uint64_t offset;
};

/* The file must outlive the stream. */
void stream_open_file(struct stream *stream, struct open_file *file);

/* Bytes that can be read at any offset: those of a regular file, or of memory. */
struct seekable {
    int descriptor; /* -1 for memory */
    const uint8_t *data;
    uint64_t size;
    struct stream *stream; /* takes a failure to read */
};

/* Returns how many bytes there were; fewer than asked only at the end, or on a failure. */
size_t seekable_read(const struct seekable *source, uint64_t offset, void *into, size_t size);

struct seekable_cursor {
    struct seekable source;
    uint64_t offset;
};

/* Reads on from the cursor, which must outlive the stream, and leaves the file's own offset alone.
 */
void stream_open_seekable(struct stream *stream, struct seekable_cursor *cursor);

/* Writes all the bytes. Returns 0, or an errno value. */
int write_whole(int descriptor, struct bytes bytes);

#endif
