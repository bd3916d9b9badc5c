/* zip. libarchive stops at the first bad header and drops a name that it cannot convert, so the
 * local headers are looked at here as well. */
#include "formats/containers/libarchive.h"
#include "formats/containers/list.h"

#include <inttypes.h>

enum {
    VERSION_OFFSET = 4,
    FLAGS_OFFSET = 6,
    FLAG_UTF8 = 0x800,
    METHOD_OFFSET = 8,
    PACKED_SIZE_OFFSET = 18,
    NAME_LENGTH_OFFSET = 26,
    EXTRA_LENGTH_OFFSET = 28,
    HEADER_SIZE = 30,
    FIRST_VERSION = 10,
    LAST_VERSION = 63,
    LONGEST_NAME = 1024,
    USUAL_HEADER_REACH = 4096,
    END_RECORD_SIZE = 22,
    DIRECTORY_SIZE_OFFSET = 12,
    DIRECTORY_OFFSET = 16,
    ZIP64_LOCATOR_SIZE = 20,
    END_REACH = 66 * 1024, /* that record, its longest comment, and some padding */
    SEARCH_STEP = 64 * 1024,
};

static const char header_signature[] = "PK\3\4";

struct zip_run {
    struct library_run run;
    uint64_t reached; /* the end of the last member, as far as its header tells */
};

/* A version, a method and a name, which a module's title and first sample do not make. */
static bool is_local_header(struct bytes head)
{
    if (head.size < HEADER_SIZE || !bytes_match_string(head, 0, header_signature)) {
        return false;
    }
    uint32_t name_length = load_le16(head.data + NAME_LENGTH_OFFSET);
    return head.data[VERSION_OFFSET] >= FIRST_VERSION &&
           head.data[VERSION_OFFSET] <= LAST_VERSION && head.data[METHOD_OFFSET + 1] == 0 &&
           name_length > 0 && name_length <= LONGEST_NAME &&
           bytes_hold(head, HEADER_SIZE, name_length) &&
           memchr(head.data + HEADER_SIZE, 0, name_length) == NULL;
}

enum sign probe_zip(struct bytes head)
{
    if (is_local_header(head)) {
        return SIGN_PROVEN;
    }
    return sign_if(bytes_match_string(head, 0, header_signature) ||
                   bytes_match_string(head, 0, "PK\5\6") ||
                   bytes_match_string(head, 0, "PK00PK\3\4"));
}

/* The header that ends where these bytes do; empty if there is none. */
static struct bytes header_at_end(struct bytes before)
{
    for (size_t size = HEADER_SIZE; size <= before.size; size++) {
        struct bytes header = bytes_from(before, before.size - size);
        if (bytes_match_string(header, 0, header_signature) &&
            HEADER_SIZE + load_le16(header.data + NAME_LENGTH_OFFSET) +
                    load_le16(header.data + EXTRA_LENGTH_OFFSET) ==
                size) {
            return header;
        }
    }
    return (struct bytes){0};
}

static void read_local_header(struct library_run *run, struct member *member, struct buffer *name)
{
    struct zip_run *zip = (struct zip_run *)run;
    uint8_t block[USUAL_HEADER_REACH];
    size_t size = min_u64(sizeof block, member->stored_at);
    size = seekable_read(run->source, member->stored_at - size, block, size);
    struct bytes header = header_at_end((struct bytes){block, size});
    uint32_t packed_size = header.size > 0 ? load_le32(header.data + PACKED_SIZE_OFFSET) : 0;
    zip->reached =
        max_u64(zip->reached, member->stored_at + (packed_size != UINT32_MAX ? packed_size : 0));

    if (header.size > 0 && (load_le16(header.data + FLAGS_OFFSET) & FLAG_UTF8) == 0) {
        member->charset = CHARSET_DOS;
    }
    if (member->name == NULL && header.size > 0) {
        buffer_append(name, header.data + HEADER_SIZE, load_le16(header.data + NAME_LENGTH_OFFSET));
        member->name = buffer_string(name);
    }
}

/* The source's size if there is none. */
static uint64_t find_local_header(const struct seekable *source, uint64_t from)
{
    uint8_t block[SEARCH_STEP + HEADER_SIZE + LONGEST_NAME];
    for (; from < source->size && !stream_failed(source->stream); from += SEARCH_STEP) {
        struct bytes bytes = {block, seekable_read(source, from, block, sizeof block)};
        for (size_t at = 0; at < min_u64(bytes.size, SEARCH_STEP); at++) {
            if (block[at] == 'P' && is_local_header(bytes_from(bytes, at))) {
                return from + at;
            }
        }
    }
    return source->size;
}

/* Without its directory a zip is read from the front, and libarchive does not say so. */
static bool has_end_record(const struct seekable *source)
{
    uint8_t block[END_REACH];
    struct bytes tail = {block,
                         seekable_read(source, source->size - min_u64(source->size, sizeof block),
                                       block, sizeof block)};
    const uint8_t *end = memmem(tail.data, tail.size, "PK\5\6", 4);
    return end != NULL && bytes_hold(tail, (uint64_t)(end - tail.data), END_RECORD_SIZE);
}

/* The last one; the tail's size if there is none. */
static size_t find_end_record(struct bytes tail)
{
    for (size_t at = tail.size - min_u64(tail.size, END_RECORD_SIZE - 1); at-- > 0;) {
        if (tail.data[at] == 'P' && bytes_match_string(tail, at, "PK\5\6")) {
            return at;
        }
    }
    return tail.size;
}

/* Where the zip that the last end record describes begins. */
static uint64_t described_start(const struct seekable *source)
{
    uint8_t block[END_REACH];
    uint64_t start = source->size - min_u64(source->size, sizeof block);
    struct bytes tail = {block, seekable_read(source, start, block, sizeof block)};
    size_t at = find_end_record(tail);
    if (at == tail.size ||
        (at >= ZIP64_LOCATOR_SIZE && bytes_match_string(tail, at - ZIP64_LOCATOR_SIZE, "PK\6\7"))) {
        return 0;
    }
    uint64_t listed = (uint64_t)load_le32(block + at + DIRECTORY_SIZE_OFFSET) +
                      load_le32(block + at + DIRECTORY_OFFSET);
    return start + at - min_u64(listed, start + at);
}

static void open_zip(struct container *container)
{
    struct seekable source;
    struct zip_run zip = {{READER_ZIP, &source, 0, read_local_header}};
    if (!content_seekable(container->content, &source)) {
        return;
    }
    uint64_t described = described_start(&source);
    uint64_t first = described > 0 ? find_local_header(&source, 0) : 0;
    if (first < described) {
        container_damaged(container,
                          "its directory does not list what lies before byte %" PRIu64
                          ", so members were searched for there, and some may be lost",
                          described);
        struct zip_run unlisted = {{READER_ZIP_FROM_FRONT, &source, first, read_local_header}};
        library_read(container, &unlisted.run);
        if (unlisted.run.was_stopped || unlisted.reached > described) {
            return;
        }
    }
    library_read(container, &zip.run);
    while (zip.run.failure.kind == FAILURE_DAMAGED) {
        uint64_t next = find_local_header(&source, zip.reached);
        if (next == source.size) {
            break;
        }
        container_damaged(container,
                          "a header or the directory cannot be read, so members were searched for "
                          "from byte %" PRIu64 " on, and some may be lost",
                          zip.reached);
        zip = (struct zip_run){{READER_ZIP_FROM_FRONT, &source, next, read_local_header}, next + 1};
        library_read(container, &zip.run);
    }
    container_fail(container, zip.run.failure);
    if (!zip.run.was_stopped && !has_end_record(&source)) {
        container_damaged(container,
                          "it does not end with a whole directory, so it may be cut short");
    }
}

const struct container_format zip_container = {"zip", CONTAINER_ARCHIVE, probe_zip, open_zip};

/* A program for DOS, Windows, Unix or the Amiga. */
static enum sign probe_program(struct bytes head)
{
    return bytes_match_string(head, 0, "MZ") || bytes_match_string(head, 0, "\177ELF") ||
                   bytes_match(head, 0, "\0\0\3\xF3", 4)
               ? SIGN_DOUBTFUL
               : SIGN_NONE;
}

/* An end record must lead back to a directory, which a program that merely knows zips lacks. */
static bool ends_as_zip(const struct seekable *source)
{
    uint8_t block[END_REACH];
    uint64_t start = source->size - min_u64(source->size, sizeof block);
    struct bytes tail = {block, seekable_read(source, start, block, sizeof block)};
    size_t at = find_end_record(tail);
    uint8_t mark[4] = {0};
    if (at < tail.size && load_le32(block + at + DIRECTORY_SIZE_OFFSET) <= start + at) {
        seekable_read(source, start + at - load_le32(block + at + DIRECTORY_SIZE_OFFSET), mark,
                      sizeof mark);
    }
    return memcmp(mark, "PK\1\2", sizeof mark) == 0;
}

static void open_self_extracting(struct container *container)
{
    struct content content = *container->content;
    struct seekable source;
    container->is_mistaken = (content.descriptor < 0 && !content_fits(&content)) ||
                             (content_seekable(&content, &source) && !ends_as_zip(&source));
    if (!container->is_mistaken) {
        open_zip(container);
    }
}

const struct container_format self_extracting_container = {"zip", CONTAINER_ARCHIVE, probe_program,
                                                           open_self_extracting};
