/* The bytes of one input or member: a stream, and where it can be had, random access. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_CONTENT_H
#define MODSCOPE_FORMATS_CONTAINERS_CONTENT_H

#include "core/io/file.h"
#include "core/limits.h"

struct content {
    struct stream *stream; /* if it has failed, the content stands for that failure */
    uint64_t size;         /* UNKNOWN_SIZE until it is read to the end */
    int descriptor;        /* of the regular file behind the stream, or -1 */
    uint64_t held_bytes;   /* that it may still hold in memory */
    const struct limits *limits;
};

/* Whether it is within the limits on what is held. It may read up to them to tell. */
bool content_fits(struct content *content);

/* These return false when the stream has failed, as a limit also makes it. */

/* The whole of it, in memory. */
bool content_hold(struct content *content, struct bytes *bytes);

/* The file itself, or else the whole of it in memory, which then counts as held. */
bool content_seekable(struct content *content, struct seekable *source);

/* Fails a stream as larger than one module or member may be. Returns 0. */
size_t refuse_size(struct stream *stream, const struct limits *limits);

#endif
