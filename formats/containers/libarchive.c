/* Archives, xz, bzip2 and zstd, through libarchive. */
#include "formats/containers/container.h"

#ifdef MODSCOPE_HAS_LIBARCHIVE

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 64 * 1024,
    ZIP_END_SIZE = 22,
    /* That record, its longest comment, and some padding. */
    ZIP_END_REACH = 66 * 1024
};

struct opened {
    struct container *container;
    struct archive *archive;
    struct bytes whole; /* if it is held in memory */
    bool member_was_fatal;
};

/* Only the one reader that the signature names, and never one that runs another program. */
static bool enable_reader(struct archive *archive, const struct container_kind *kind)
{
    static const struct {
        int (*first)(struct archive *), (*second)(struct archive *);
    } readers[] = {
        [CONTAINER_XZ] = {archive_read_support_filter_xz, archive_read_support_format_raw},
        [CONTAINER_BZIP2] = {archive_read_support_filter_bzip2, archive_read_support_format_raw},
        [CONTAINER_ZSTD] = {archive_read_support_filter_zstd, archive_read_support_format_raw},
        [CONTAINER_TAR] = {archive_read_support_format_tar, NULL},
        [CONTAINER_ZIP] = {archive_read_support_format_zip, NULL},
        [CONTAINER_LHA] = {archive_read_support_format_lha, NULL},
        [CONTAINER_7Z] = {archive_read_support_format_7zip, NULL},
        [CONTAINER_RAR] = {archive_read_support_format_rar, archive_read_support_format_rar5},
        [CONTAINER_ISO] = {archive_read_support_format_iso9660, NULL},
    };
    enum container_id id = kind->id;
    return readers[id].first != NULL && readers[id].first(archive) == ARCHIVE_OK &&
           (kind->method != METHOD_COMPRESSOR ||
            archive_read_support_format_empty(archive) == ARCHIVE_OK) &&
           (readers[id].second == NULL || readers[id].second(archive) == ARCHIVE_OK);
}

static size_t fail_with_archive(struct stream *stream, const struct opened *opened)
{
    const struct stream *input = opened->container->item->stream;
    const char *text = archive_error_string(opened->archive);
    if (stream_failed(input)) {
        return stream_pass_failure(stream, input);
    }
    text = text != NULL ? text : "it is cut short or malformed";
    bool is_unsupported =
        strcasestr(text, "support") != NULL || strcasestr(text, "encrypt") != NULL;
    struct buffer clean = {0};
    char line[FAILURE_MESSAGE_SIZE];
    snprintf(line, sizeof line, "%.*s", (int)strcspn(text, "\n"), text);
    text_make_clean(&clean, line);
    stream_fail(stream, is_unsupported ? RULE_CONTAINER_UNSUPPORTED : RULE_CONTAINER_DAMAGED,
                "the %s data %s: %s", opened->container->kind->name,
                is_unsupported ? "cannot be unpacked" : "is damaged", buffer_string(&clean));
    buffer_free(&clean);
    return 0;
}

static la_ssize_t feed_archive(struct archive *archive, void *context, const void **block)
{
    struct stream *input = context;
    struct bytes run = stream_next(input);
    *block = run.data;
    if (run.size == 0 && stream_failed(input)) {
        archive_set_error(archive, EIO, "the input failed");
        return ARCHIVE_FATAL;
    }
    return (la_ssize_t)run.size;
}

static size_t read_member(struct stream *stream, void *into, size_t size)
{
    struct opened *opened = stream->context;
    la_ssize_t count = archive_read_data(opened->archive, into, size);
    opened->member_was_fatal = count == ARCHIVE_FATAL;
    return count >= 0 ? (size_t)count : fail_with_archive(stream, opened);
}

static bool open_archive(struct opened *opened)
{
    struct container *container = opened->container;
    struct item *item = container->item;
    int status = ARCHIVE_OK;
    if (container->kind->method != METHOD_SEEK_ARCHIVE) {
        status = archive_read_open(opened->archive, item->stream, NULL, feed_archive, NULL);
    } else if (container->descriptor >= 0 && lseek(container->descriptor, 0, SEEK_SET) == 0) {
        status = archive_read_open_fd(opened->archive, container->descriptor, BLOCK_SIZE);
    } else if (item_hold(item, &opened->whole)) {
        item->held_bytes -= opened->whole.size;
        status = archive_read_open_memory(opened->archive, opened->whole.data, opened->whole.size);
    } else {
        return false;
    }
    if (status != ARCHIVE_OK) {
        fail_with_archive(item->stream, opened);
    }
    return status == ARCHIVE_OK;
}

static void visit_entry(struct opened *opened, struct archive_entry *entry)
{
    struct container *container = opened->container;
    bool is_nameless = container->kind->method == METHOD_COMPRESSOR;
    const char *name = archive_entry_pathname(entry);
    name = name != NULL ? name : "(a name in an unknown encoding)";
    struct stream stream;
    stream_open(&stream, read_member, opened);
    if (archive_entry_is_encrypted(entry)) {
        stream_fail(&stream, RULE_CONTAINER_UNSUPPORTED,
                    "the member is encrypted; unpack it with its password first");
    }
    uint64_t size =
        archive_entry_size_is_set(entry) ? (uint64_t)archive_entry_size(entry) : UNKNOWN_SIZE;
    container->is_verbatim =
        container->kind->id == CONTAINER_TAR && archive_entry_sparse_count(entry) == 0;
    bool is_link = archive_entry_filetype(entry) == AE_IFLNK ||
                   (archive_entry_hardlink(entry) != NULL && archive_entry_size(entry) == 0);
    if (is_link) {
        visit_link(container, name);
    } else {
        visit_member(container, is_nameless ? NULL : name, &stream, size);
    }
    stream_close(&stream);
}

/* Without its directory a zip is read from the front, and libarchive does not say so. */
static void check_zip_end(const struct opened *opened)
{
    const struct container *container = opened->container;
    uint64_t size = container->item->size;
    uint64_t start = size - min_u64(size, ZIP_END_REACH);
    struct bytes tail = bytes_from(opened->whole, start);
    uint8_t block[ZIP_END_REACH];
    if (opened->whole.size == 0) {
        ssize_t count = pread(container->descriptor, block, sizeof block, (off_t)start);
        tail = (struct bytes){block, count > 0 ? (size_t)count : 0};
    }
    const uint8_t *end = memmem(tail.data, tail.size, "PK\5\6", 4);
    if (end == NULL || !bytes_hold(tail, (uint64_t)(end - tail.data), ZIP_END_SIZE)) {
        stream_fail(container->item->stream, RULE_CONTAINER_DAMAGED,
                    "the zip data is damaged: it does not end with a whole directory, so it may be "
                    "cut short");
    }
}

static void finish_archive(const struct opened *opened)
{
    const struct container *container = opened->container;
    if (container->kind->id == CONTAINER_ZIP) {
        check_zip_end(opened);
    }
    /* A compressor's checksum comes after the tar's end. */
    while (container->kind->method == METHOD_STREAM_ARCHIVE &&
           stream_next(container->item->stream).size > 0) {
    }
}

static void fail_between_members(const struct opened *opened)
{
    struct stream *input = opened->container->item->stream;
    if (opened->member_was_fatal) {
        stream_fail(
            input, RULE_CONTAINER_DAMAGED,
            "the %s data cannot be read past the damaged member, so any later ones are lost",
            opened->container->kind->name);
    } else {
        fail_with_archive(input, opened);
    }
}

static void visit_entries(struct opened *opened)
{
    struct container *container = opened->container;
    /* libarchive undoes xz within xz by itself; each such layer still counts. */
    container->depth += (uint64_t)max_u32((uint32_t)archive_filter_count(opened->archive), 2) - 2;
    if (container->depth > container->item->limits->depth) {
        stream_fail(container->item->stream, RULE_LIMIT_EXCEEDED,
                    "this %s container is nested deeper than the limit; raise --max-depth",
                    container->kind->name);
        return;
    }
    bool passed_bad_header = false;
    while (!container->unpacker->has_stopped) {
        struct archive_entry *entry = NULL;
        int status = archive_read_next_header(opened->archive, &entry);
        if (status == ARCHIVE_RETRY && container->kind->id == CONTAINER_TAR) {
            passed_bad_header = true;
            continue;
        }
        if (status == ARCHIVE_EOF) {
            finish_archive(opened);
            break;
        }
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
            fail_between_members(opened);
            break;
        }
        opened->member_was_fatal = false;
        if (archive_entry_filetype(entry) != AE_IFDIR) {
            visit_entry(opened, entry);
        }
        if (container->kind->method == METHOD_COMPRESSOR) {
            break;
        }
    }
    if (passed_bad_header) {
        stream_fail(
            container->item->stream, RULE_CONTAINER_DAMAGED,
            "the tar data is damaged: a member's header is garbled, and later members may be lost");
    }
}

void unpack_with_libarchive(struct container *container)
{
    /* libarchive converts names to the thread's locale, and drops those that do not fit it. */
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(utf8);
    struct opened opened = {container, archive_read_new()};
    if (opened.archive == NULL) {
        stream_fail_memory(container->item->stream);
    } else if (!enable_reader(opened.archive, container->kind)) {
        stream_fail(container->item->stream, RULE_CONTAINER_UNSUPPORTED,
                    "this libarchive was built without %s; unpack it with another tool",
                    container->kind->name);
    } else if (open_archive(&opened)) {
        visit_entries(&opened);
    }
    archive_read_free(opened.archive);
    uselocale(before);
    if (utf8 != (locale_t)0) {
        freelocale(utf8);
    }
}

#else

void unpack_with_libarchive(struct container *container)
{
    stream_fail(container->item->stream, RULE_CONTAINER_UNSUPPORTED,
                "it is a %s container, and modscope was built without libarchive; unpack it first",
                container->kind->name);
}

#endif
