/* A stream that inflates another, through zlib. */
#ifndef MODSCOPE_CORE_IO_GZIP_H
#define MODSCOPE_CORE_IO_GZIP_H

#include "core/io/stream.h"
#include "core/text.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    GZIP_NAME_SIZE = 256
};

struct gzip_reader {
    struct stream *packed;
    z_stream inflater;
    gz_header header;
    unsigned char name[GZIP_NAME_SIZE]; /* the stored name, once data has been read; may be empty */
    bool is_open, is_between_members;
    bool ends_at_stray_text; /* instead of failing at it */
    bool has_stray_bytes;    /* after a whole member */
};

/* A further member whose signature is damaged looks just like any other bytes. */
#define STRAY_BYTES "other bytes follow its end, and may be more of it"

/* What an editor or a mailbox adds. Unlike other stray bytes, it cannot be the rest of the data.
 * Padding may be among it: strchr also finds a zero. */
static inline bool is_stray_text(struct bytes bytes)
{
    size_t length = 0;
    while (length < bytes.size && (is_printable_ascii(bytes.data[length]) ||
                                   strchr("\t\n\r\x1A", bytes.data[length]) != NULL)) {
        length++;
    }
    return length == bytes.size;
}

static inline bool is_gzip(struct bytes head)
{
    return bytes_match_string(head, 0, "\x1F\x8B\x08");
}

/* A failure shows on the stream. The reader must not be moved. */
void gzip_open(struct gzip_reader *reader, struct stream *packed, struct stream *unpacked);
void gzip_close(struct gzip_reader *reader);

#endif
