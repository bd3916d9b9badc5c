/* Finds modules at any offset of a stream of any length, holding only a window of it. */
#ifndef MODSCOPE_ANALYZERS_CARVE_CARVE_H
#define MODSCOPE_ANALYZERS_CARVE_CARVE_H

#include "core/io/stream.h"
#include "core/limits.h"
#include "formats/load.h"

struct carver {
    struct stream *stream;
    const struct limits *limits;
    uint64_t offset;        /* of the stream's next byte */
    size_t skip;            /* of the last find, before the search goes on */
    uint64_t structure_end; /* of the last find; only a signature is believed before it */
    bool has_begun;
    uint64_t found_bytes; /* of all finds so far */
};

struct carve_find {
    uint64_t offset;
    uint64_t declared_size;
    struct bytes bytes; /* fewer than declared if the input ends; valid until the next call */
    const struct layout *layout;
    bool is_too_large; /* for the limit on one module */
};

/* False at the end of the stream, which may have failed. */
bool carve_next(struct carver *carver, struct carve_find *find);

#endif
