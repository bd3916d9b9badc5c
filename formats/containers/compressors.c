/* Compressors of one stream: gzip through zlib, and xz, bzip2 and zstd through libarchive. */
#include "core/io/gzip.h"
#include "formats/containers/libarchive.h"
#include "formats/containers/list.h"

static enum sign probe_gzip(struct bytes head)
{
    return sign_if(is_gzip(head));
}

static void open_gzip(struct container *container)
{
    struct gzip_reader reader;
    struct stream inflated;
    gzip_open(&reader, container->content->stream, &inflated);
    reader.ends_at_stray_text = true;
    if (stream_peek(&inflated, 1).size == 0 && stream_failed(&inflated)) {
        container_fail(container, inflated.failure);
    } else {
        const char *name = reader.name[0] != '\0' ? (const char *)reader.name : NULL;
        container->take(container, &(struct member){name, &inflated, UNKNOWN_SIZE, UNKNOWN_OFFSET});
    }
    if (reader.has_stray_bytes && !stream_failed(&inflated)) {
        container_damaged(container, STRAY_BYTES);
    }
    gzip_close(&reader);
    stream_close(&inflated);
}

static enum sign probe_xz(struct bytes head)
{
    return sign_if(bytes_match(head, 0, "\3757zXZ\0", 6));
}

static void open_xz(struct container *container)
{
    library_unpack(container, READER_XZ);
}

static enum sign probe_bzip2(struct bytes head)
{
    return sign_if(bytes_match_string(head, 4, "1AY&SY"));
}

static void open_bzip2(struct container *container)
{
    library_unpack(container, READER_BZIP2);
}

/* The second is the skippable frame that pzstd puts first. */
static enum sign probe_zstd(struct bytes head)
{
    return sign_if(bytes_match_string(head, 0, "\x28\xB5\x2F\xFD") ||
                   bytes_match(head, 0, "\x50\x2A\x4D\x18\4\0\0\0", 8));
}

static void open_zstd(struct container *container)
{
    library_unpack(container, READER_ZSTD);
}

const struct container_format gzip_container = {"gzip", CONTAINER_COMPRESSOR, probe_gzip,
                                                open_gzip};
const struct container_format xz_container = {"xz", CONTAINER_COMPRESSOR, probe_xz, open_xz};
const struct container_format bzip2_container = {"bzip2", CONTAINER_COMPRESSOR, probe_bzip2,
                                                 open_bzip2};
const struct container_format zstd_container = {"zstd", CONTAINER_COMPRESSOR, probe_zstd,
                                                open_zstd};
