/* The lines of a text as people save it: gzipped or not, UTF-8 or UTF-16, with any line ends. */
#ifndef MODSCOPE_CORE_IO_LINES_H
#define MODSCOPE_CORE_IO_LINES_H

#include "core/io/gzip.h"

#include <iconv.h>

enum {
    LONGEST_LINE = 64 * 1024
};

/* It points into itself, so it must not be moved. */
struct lines {
    struct stream *text;
    struct stream *wide; /* the UTF-16 that `text` decodes, or NULL */
    struct stream inflated, decoded;
    struct gzip_reader gzip;
    iconv_t converter;
    char separator;
    uint64_t refills; /* while this stays the same, earlier lines stay valid too */
    uint64_t number;  /* of the last line read, from 1 */
};

/* With `allows_nul`, a text that holds NUL bytes is split at those, as find -print0 writes it. */
void lines_open(struct lines *lines, struct stream *raw, bool allows_nul);
void lines_close(struct lines *lines);

/* The line stays valid until the next call. False at the end, and when `lines->text` has failed. */
bool lines_next(struct lines *lines, struct bytes *line);

#endif
