/* A kind of container as a constant descriptor: how it is known, and how it yields its members. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_CONTAINER_H
#define MODSCOPE_FORMATS_CONTAINERS_CONTAINER_H

#include "core/text.h"
#include "formats/containers/content.h"
#include "formats/disks/recovery.h"

/* How far a file's first bytes speak for a container. */
enum sign {
    SIGN_NONE,
    SIGN_DOUBTFUL, /* so few bytes that only unpacking tells */
    SIGN_SIGNATURE,
    SIGN_PROVEN, /* a whole header that makes sense */
};

enum container_trait {
    CONTAINER_COMPRESSOR = 1 << 0, /* one stream, around which a tar is no deeper */
    CONTAINER_STREAMED = 1 << 1,   /* members are read in passing, so a cut one still has some */
    CONTAINER_ARCHIVE = 1 << 2,    /* it has named members, and may store them as they are */
    CONTAINER_DISK = 1 << 3,       /* a file system */
    CONTAINER_PACKED_DISK =
        1 << 4, /* whose bytes are those of no file, even where it stores them */
};

struct container;
struct disk;

struct container_format {
    const char *name;
    unsigned traits;
    enum sign (*probe)(struct bytes head);
    void (*open)(struct container *container);
    bool (*fits_size)(uint64_t size); /* for one that may lack any signature; or NULL */
};

#define UNKNOWN_OFFSET UINT64_MAX

struct member {
    const char *name;      /* NULL to name it after the container */
    struct stream *stream; /* NULL for a link, which has no content */
    uint64_t size;         /* as declared, or UNKNOWN_SIZE */
    uint64_t stored_at;    /* where its data starts in the container, or UNKNOWN_OFFSET */
    bool is_verbatim;      /* stored as it is, so it unpacks to nothing more */
    enum charset charset;  /* of a name that is not UTF-8 */
    struct recovery recovery;
};

/* One container being opened. */
struct container {
    const struct container_format *format;
    struct content *content;
    /* Reads what it wants of a member's stream. False if no more members are wanted. */
    bool (*take)(struct container *container, const struct member *member);
    uint64_t depth;         /* with this one */
    struct failure failure; /* of the container itself; its members may still have been taken */
    bool is_mistaken;       /* it is no container after all, and its bytes are intact */
    /* Sees a disk before its files, and answers as `take` does. Or NULL. */
    bool (*take_disk)(struct container *container, const struct disk *disk);
};

/* Hands over a member that is already in memory. */
bool container_take_bytes(struct container *container, const char *name, struct bytes bytes);

/* These keep the first failure. */
void container_fail(struct container *container, struct failure failure);
void container_damaged(struct container *container, const char *format, ...) PRINTF_LIKE(2);
void container_lacks_library(struct container *container, const char *library);

/* Fails the container if it lies deeper than the limit. */
bool container_is_too_deep(struct container *container);

/* How any packed data is called damaged. */
struct failure damaged_data(const char *name, const char *cause);

static inline enum sign sign_if(bool matches)
{
    return matches ? SIGN_SIGNATURE : SIGN_NONE;
}

#endif
