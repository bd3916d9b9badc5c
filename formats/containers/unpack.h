/* Opens containers by their content, nested and in memory, and hands over what they hold. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_UNPACK_H
#define MODSCOPE_FORMATS_CONTAINERS_UNPACK_H

#include "core/limits.h"
#include "core/stream.h"
#include "formats/load.h"

/* An input, or a member of one. If its stream has failed, it stands for that failure. */
struct item {
    const char *member; /* nested names joined by '/'; NULL for the input itself */
    const char *name;   /* its own name, for what that claims */
    struct stream *stream;
    uint64_t size; /* UNKNOWN_SIZE until it is read to the end */
    struct detection detection;
    uint64_t held_bytes; /* that it may still hold in memory */
    const struct limits *limits;
    bool is_spent; /* it was opened as a container, so its bytes are gone */
};

struct unpack_request {
    struct limits limits;
    const char *as; /* a format or layout to force on whatever is no container, or NULL */
    bool (*visit)(void *context, struct item *item); /* false to stop */
    void *context;
    bool streams_members; /* the visitor holds none whole, so their size has no limit of its own */
};

/* `descriptor` is the regular file behind the stream, or -1; with it, a large archive need not be
 * held in memory. */
void unpack(const struct unpack_request *request, const char *name, struct stream *stream,
            uint64_t size, int descriptor);

/* The whole of an item, in memory. False when its stream has failed, as a limit also makes it. */
bool item_hold(struct item *item, struct bytes *bytes);

bool looks_like_container(struct bytes head);

/* Which optional libraries this build has, a line each. */
const char *container_support(void);

#endif
