/* LhA, through liblhasa. It gets one header and one member at a time, because on its own it takes
 * any header that it cannot read for the end. */
#include "formats/containers/list.h"

enum {
    METHOD_OFFSET = 2,
    METHOD_SIZE = 5,
    PACKED_SIZE_OFFSET = 7,
    SIZE_OFFSET = 11,
    LEVEL_OFFSET = 20,
    HIGHEST_LEVEL = 3,
};

/* A method such as -lh5-, and a header level. */
enum sign probe_lha(struct bytes head)
{
    return sign_if((bytes_match_string(head, METHOD_OFFSET, "-lh") ||
                    bytes_match_string(head, METHOD_OFFSET, "-lz") ||
                    bytes_match_string(head, METHOD_OFFSET, "-pm")) &&
                   bytes_match_string(head, METHOD_OFFSET + METHOD_SIZE - 1, "-") &&
                   head.size > LEVEL_OFFSET && head.data[LEVEL_OFFSET] <= HIGHEST_LEVEL);
}

#ifdef MODSCOPE_HAS_LIBLHASA

#include "core/library.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <lhasa.h>

enum {
    HEADER_REACH = 66 * 1024,
    LEAD_IN = 24 /* what liblhasa reads to find a header */
};

struct entry {
    struct buffer name;
    char method[METHOD_SIZE + 1];
    uint64_t header_size; /* 0 if there is no header */
    uint64_t packed_size, size;
    uint16_t crc;
    bool is_folder, is_link;
};

/* clang-format off */
#define FUNCTIONS(each) \
    each(lha_decoder_for_name) each(lha_decoder_free) each(lha_decoder_get_crc) \
    each(lha_decoder_get_length) each(lha_decoder_new) each(lha_decoder_read) \
    each(lha_input_stream_free) each(lha_input_stream_new) each(lha_reader_free) \
    each(lha_reader_new) each(lha_reader_next_file)
/* clang-format on */

struct lha {
    struct container *container;
    struct stream *input;
    uint64_t offset;
    struct entry entry;
    uint64_t packed_left;
    LHADecoder *decoder;
    struct {
        FUNCTIONS(LIBRARY_SLOT)
    } call;
};

static void advance(struct lha *lha, size_t length)
{
    stream_consume(lha->input, length);
    lha->offset += length;
}

static int feed_header(void *context, void *into, size_t size)
{
    struct bytes *remaining = context;
    size = min_u64(size, remaining->size);
    memcpy(into, remaining->data, size);
    *remaining = bytes_from(*remaining, size);
    return (int)size;
}

static void add_upper_case(struct buffer *out, const char *text)
{
    for (; *text != '\0'; text++) {
        buffer_add_char(out, (char)toupper((unsigned char)*text));
    }
}

/* liblhasa lowers the case of a name that is all capitals. We report names as they are stored. */
static void take_name(struct buffer *name, const LHAFileHeader *header)
{
    const char *own = header->filename != NULL ? header->filename : "";
    const char *path = header->path != NULL ? header->path : "";
    add_upper_case(name, own);
    bool was_lowered =
        !name->failed && name->size > 0 &&
        memmem(header->raw_data, header->raw_data_len, own, name->size) == NULL &&
        memmem(header->raw_data, header->raw_data_len, name->data, name->size) != NULL;
    name->size = 0;
    (was_lowered ? add_upper_case : buffer_add)(name, path);
    (was_lowered ? add_upper_case : buffer_add)(name, own);
}

static void take_header(struct entry *entry, const LHAFileHeader *header)
{
    take_name(&entry->name, header);
    memcpy(entry->method, header->compress_method, sizeof entry->method);
    entry->header_size = header->raw_data_len;
    entry->packed_size = header->compressed_length;
    entry->size = header->length;
    entry->crc = header->crc;
    entry->is_link = header->symlink_target != NULL;
    entry->is_folder = !entry->is_link && strcmp(entry->method, LHA_COMPRESS_TYPE_DIR) == 0;
}

static bool has_right_sum(struct bytes ahead)
{
    struct bytes summed = bytes_slice(ahead, span_at(METHOD_OFFSET, ahead.data[0]));
    uint8_t sum = 0;
    for (size_t i = 0; i < summed.size; i++) {
        sum += summed.data[i];
    }
    return sum == ahead.data[1];
}

/* Amiga LhA stores an empty folder as an empty file without a name, which liblhasa refuses. */
static void take_nameless_folder(struct entry *entry, struct bytes ahead)
{
    uint8_t level = ahead.data[LEVEL_OFFSET];
    uint32_t packed_size = load_le32(ahead.data + PACKED_SIZE_OFFSET);
    uint64_t size = level == 2 ? load_le16(ahead.data) : ahead.data[0] + UINT64_C(2) + packed_size;
    bool is_followed = size > LEVEL_OFFSET && size < ahead.size &&
                       (ahead.data[size] == 0 || probe_lha(bytes_from(ahead, size)) != SIGN_NONE);
    if (bytes_match_string(ahead, METHOD_OFFSET, "-lh0-") &&
        load_le32(ahead.data + SIZE_OFFSET) == 0 && is_followed &&
        (level == 2 ? packed_size == 0 : has_right_sum(ahead))) {
        entry->header_size = size;
        entry->is_folder = true;
    }
}

static bool read_header(struct lha *lha)
{
    static const LHAInputStreamType from_memory = {feed_header};
    if (probe_lha(stream_peek(lha->input, LEAD_IN)) == SIGN_NONE) {
        return false;
    }
    struct bytes ahead =
        bytes_slice(stream_peek(lha->input, HEADER_REACH), span_at(0, HEADER_REACH));
    struct bytes remaining = ahead;
    errno = 0;
    LHAInputStream *stream = lha->call.lha_input_stream_new(&from_memory, &remaining);
    LHAReader *reader = stream != NULL ? lha->call.lha_reader_new(stream) : NULL;
    const LHAFileHeader *header = reader != NULL ? lha->call.lha_reader_next_file(reader) : NULL;
    lha->entry = (struct entry){.name = lha->entry.name};
    lha->entry.name.size = 0;
    if (errno == ENOMEM) {
        stream_fail_memory(lha->input);
    } else if (header == NULL) {
        take_nameless_folder(&lha->entry, ahead);
    } else if (ahead.size - remaining.size <= max_u64(header->raw_data_len, LEAD_IN)) {
        take_header(&lha->entry, header); /* and not one that it has found further on */
    }
    if (reader != NULL) {
        lha->call.lha_reader_free(reader);
    }
    if (stream != NULL) {
        lha->call.lha_input_stream_free(stream);
    }
    return lha->entry.header_size > 0;
}

/* NULL passes over the bytes. */
static size_t feed_decoder(void *into, size_t size, void *context)
{
    struct lha *lha = context;
    size = min_u64(size, lha->packed_left);
    struct bytes ahead = stream_peek(lha->input, into != NULL ? size : 1);
    size = min_u64(size, ahead.size);
    if (into != NULL && size > 0) {
        memcpy(into, ahead.data, size);
    }
    advance(lha, size);
    lha->packed_left -= size;
    return size;
}

static size_t read_member(struct stream *stream, void *into, size_t size)
{
    struct lha *lha = stream->context;
    size_t count = lha->call.lha_decoder_read(lha->decoder, into, size);
    if (count > 0 || (lha->call.lha_decoder_get_length(lha->decoder) == lha->entry.size &&
                      lha->call.lha_decoder_get_crc(lha->decoder) == lha->entry.crc)) {
        return count;
    }
    if (stream_failed(lha->input)) {
        return stream_pass_failure(stream, lha->input);
    }
    bool is_cut = lha->packed_left > 0 && stream_peek(lha->input, 1).size == 0;
    return stream_fail_with(stream, damaged_data("LhA", is_cut ? "the member is cut short"
                                                               : "the member fails its checksum"));
}

static bool take_member(struct lha *lha)
{
    struct entry *entry = &lha->entry;
    struct stream stream;
    stream_open(&stream, read_member, lha);
    LHADecoderType *method = lha->call.lha_decoder_for_name(entry->method);
    lha->decoder =
        method != NULL ? lha->call.lha_decoder_new(method, feed_decoder, lha, entry->size) : NULL;
    const char *name = buffer_string(&entry->name);
    if (method == NULL) {
        stream_fail(&stream, FAILURE_UNSUPPORTED,
                    "the member is packed by LhA's method %.3s%c-, which liblhasa lacks; unpack it "
                    "with another tool",
                    entry->method,
                    isalnum((unsigned char)entry->method[3]) ? entry->method[3] : '?');
    } else if (lha->decoder == NULL || entry->name.failed) {
        stream_fail_memory(&stream);
    }
    bool wants_more =
        lha->container->take(lha->container, &(struct member){name, entry->is_link ? NULL : &stream,
                                                              entry->size, lha->offset});
    if (lha->decoder != NULL) {
        lha->call.lha_decoder_free(lha->decoder);
    }
    stream_close(&stream);
    return wants_more;
}

/* The end mark is one zero, and some archivers leave it out. False if there is no header left. */
static bool seek_header(struct lha *lha)
{
    uint64_t start = lha->offset;
    bool has_data = false;
    bool is_found = false;
    bool has_end_mark = bytes_match(stream_peek(lha->input, 1), 0, "", 1);
    while (!(is_found = read_header(lha)) && stream_peek(lha->input, 1).size > 0) {
        has_data |= !bytes_are_padding(bytes_slice(stream_peek(lha->input, 1), span_at(0, 1)));
        advance(lha, 1);
    }
    if (is_found && lha->offset > start) {
        container_damaged(
            lha->container,
            "the header at byte %" PRIu64
            " is zeroed or garbled, so what lies before the next one, at byte %" PRIu64 ", is lost",
            start, lha->offset);
    } else if (has_data && has_end_mark) {
        container_damaged(lha->container,
                          "other bytes follow the end mark at byte %" PRIu64
                          ", and may be a member whose header is zeroed",
                          start);
    } else if (has_data) {
        container_damaged(lha->container,
                          "the header at byte %" PRIu64
                          " is garbled or cut, so the data behind it is lost",
                          start);
    }
    return is_found;
}

static void open_lha(struct container *container)
{
    static const char *const names[] = {FUNCTIONS(LIBRARY_NAME) NULL};
    struct lha lha = {container, container->content->stream};
    if (!load_library(MODSCOPE_LIBLHASA, names, &lha.call, &container->failure)) {
        return;
    }
    while (seek_header(&lha)) {
        advance(&lha, lha.entry.header_size);
        lha.packed_left = lha.entry.packed_size;
        if (!lha.entry.is_folder && !take_member(&lha)) {
            break;
        }
        while (feed_decoder(NULL, SIZE_MAX, &lha) > 0) {
        }
        if (lha.packed_left > 0) {
            container_damaged(container, "it is cut short, so any later members are lost");
        }
    }
    buffer_free(&lha.entry.name);
}

#else

static void open_lha(struct container *container)
{
    container_lacks_library(container, "liblhasa");
}

#endif

const struct container_format lha_container = {"LhA", CONTAINER_ARCHIVE | CONTAINER_STREAMED,
                                               probe_lha, open_lha};
