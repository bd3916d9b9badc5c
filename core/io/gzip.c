#include "core/io/gzip.h"

enum {
    GZIP_WINDOW_BITS = 16 + MAX_WBITS,
    SIGNATURE_SIZE = 3,
    LONGEST_STEP = 1 << 30
};

static size_t fail_inflating(struct stream *stream, int status, const char *message)
{
    if (status == Z_MEM_ERROR) {
        return stream_fail_memory(stream);
    }
    return stream_fail(stream, FAILURE_DAMAGED,
                       "the gzip data is damaged: %s; look for another copy",
                       message != NULL ? message : zError(status));
}

static size_t end_members(struct stream *stream, struct gzip_reader *reader)
{
    reader->has_stray_bytes = !stream_skip_padding(reader->packed);
    if (reader->has_stray_bytes && !(reader->ends_at_stray_text &&
                                     is_stray_text(stream_peek(reader->packed, SIGNATURE_SIZE)))) {
        return fail_inflating(stream, Z_DATA_ERROR, STRAY_BYTES);
    }
    return stream_failed(reader->packed) ? stream_pass_failure(stream, reader->packed) : 0;
}

static size_t read_inflated(struct stream *stream, void *into, size_t size)
{
    struct gzip_reader *reader = stream->context;
    z_stream *inflater = &reader->inflater;
    size = min_u64(size, LONGEST_STEP);
    inflater->next_out = into;
    inflater->avail_out = (uInt)size;
    while (inflater->avail_out == size) {
        struct bytes input = stream_peek(reader->packed, SIGNATURE_SIZE);
        if (stream_failed(reader->packed)) {
            return stream_pass_failure(stream, reader->packed);
        }
        if (reader->is_between_members && !is_gzip(input)) {
            return end_members(stream, reader);
        }
        inflater->next_in = input.data;
        inflater->avail_in = (uInt)min_u64(input.size, LONGEST_STEP);
        int status = inflate(inflater, Z_NO_FLUSH);
        stream_consume(reader->packed, min_u64(input.size, LONGEST_STEP) - inflater->avail_in);
        reader->is_between_members = status == Z_STREAM_END;
        if (status == Z_STREAM_END) {
            inflateReset(inflater);
        } else if (status != Z_OK) {
            fail_inflating(stream, status,
                           status == Z_BUF_ERROR ? "it is cut short" : inflater->msg);
            break;
        }
    }
    return size - inflater->avail_out;
}

void gzip_open(struct gzip_reader *reader, struct stream *packed, struct stream *unpacked)
{
    *reader = (struct gzip_reader){.packed = packed};
    stream_open(unpacked, read_inflated, reader);
    int status = inflateInit2(&reader->inflater, GZIP_WINDOW_BITS);
    reader->is_open = status == Z_OK;
    if (!reader->is_open) {
        fail_inflating(unpacked, status, NULL);
        return;
    }
    reader->header.name = reader->name;
    reader->header.name_max = sizeof reader->name - 1;
    inflateGetHeader(&reader->inflater, &reader->header);
}

void gzip_close(struct gzip_reader *reader)
{
    if (reader->is_open) {
        inflateEnd(&reader->inflater);
        reader->is_open = false;
    }
}
