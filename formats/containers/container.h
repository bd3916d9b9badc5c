/* What the unpackers share. Private to formats/. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_CONTAINER_H
#define MODSCOPE_FORMATS_CONTAINERS_CONTAINER_H

#include "formats/containers/unpack.h"

enum container_method {
    METHOD_GZIP,
    METHOD_COMPRESSOR,     /* one stream, through libarchive */
    METHOD_STREAM_ARCHIVE, /* members that can be read in passing */
    METHOD_SEEK_ARCHIVE,
    METHOD_CRUNCHER,
    METHOD_UNSUPPORTED,
};

enum container_id {
    CONTAINER_OTHER,
    CONTAINER_XZ,
    CONTAINER_BZIP2,
    CONTAINER_ZSTD,
    CONTAINER_TAR,
    CONTAINER_ZIP,
    CONTAINER_LHA,
    CONTAINER_7Z,
    CONTAINER_RAR,
    CONTAINER_ISO,
    CONTAINER_DOUBTFUL /* known by so few bytes that only unpacking it tells */
};

struct container_kind {
    const char *name;
    enum container_method method;
    enum container_id id;
};

/* NULL if the head shows no container. The first does not ask libancient. */
const struct container_kind *sniff_signature(struct bytes head);
const struct container_kind *sniff_container(struct bytes head);

/* Whether more than a signature shows an archive: a whole header that makes sense. */
bool is_proven_archive(struct bytes head);

/* One input's walk. */
struct unpacker {
    const struct unpack_request *request;
    uint64_t unpacked_left;
    bool has_stopped;
};

/* A container being opened. */
struct container {
    struct unpacker *unpacker;
    struct item *item;
    const struct container_kind *kind;
    uint64_t depth; /* with this one */
    int descriptor;
    uint64_t members;
    bool is_verbatim; /* the member at hand is stored as it is, and so unpacks to nothing more */
    bool is_mistaken; /* it is no container after all, and its bytes are intact */
    bool has_reported_failure; /* through the member in which it showed */
};

/* Visits one member. `name` is NULL for the only, nameless one of a compressor; the stream is read
 * on the member's behalf, within the limits. */
void visit_member(struct container *container, const char *name, struct stream *stream,
                  uint64_t declared_size);
void visit_link(struct container *container, const char *name);

/* These leave a failure of the container itself on its item's stream. */
void unpack_with_libarchive(struct container *container);
void unpack_with_libancient(struct container *container);
bool libancient_knows(struct bytes head);

#endif
