/* One run of libarchive over a container, or over the rest of one. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_LIBARCHIVE_H
#define MODSCOPE_FORMATS_CONTAINERS_LIBARCHIVE_H

#include "formats/containers/container.h"

enum library_reader {
    READER_XZ,
    READER_BZIP2,
    READER_ZSTD,
    READER_TAR,
    READER_ZIP,
    READER_ZIP_FROM_FRONT, /* without its directory */
    READER_7Z,
    READER_RAR,
    READER_ISO,
};

enum {
    TAR_BLOCK_SIZE = 512
};

struct library_run {
    enum library_reader reader;
    const struct seekable *source; /* NULL to read on in the content's stream */
    uint64_t start;                /* the offset in the container at which it begins */
    /* May add what libarchive does not tell; a name that it could not convert is NULL. Or NULL. */
    void (*amend)(struct library_run *run, struct member *member, struct buffer *name);

    struct failure failure; /* that ended it */
    bool was_stopped;       /* no more members were wanted */
    uint64_t last_header;   /* the offset of the header that it read last, or looked for */
    uint64_t end;           /* the offset reached; a stream is left there */
};

void library_read(struct container *container, struct library_run *run);

/* The whole container, in one run. */
void library_unpack(struct container *container, enum library_reader reader);

#endif
