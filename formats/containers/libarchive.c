#include "formats/containers/libarchive.h"

#ifdef MODSCOPE_HAS_LIBARCHIVE

#include "core/io/gzip.h"
#include "core/library.h"
#include "core/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <stdio.h>

enum {
    BLOCK_SIZE = 64 * 1024
};

/* clang-format off */
#define FUNCTIONS(each) \
    each(archive_entry_filetype) each(archive_entry_hardlink) each(archive_entry_is_encrypted) \
    each(archive_entry_pathname) each(archive_entry_size) each(archive_entry_size_is_set) \
    each(archive_entry_sparse_count) each(archive_errno) each(archive_error_string) \
    each(archive_filter_bytes) each(archive_filter_count) each(archive_read_data) \
    each(archive_read_free) each(archive_read_header_position) each(archive_read_new) \
    each(archive_read_next_header) each(archive_read_open2) each(archive_read_set_seek_callback) \
    each(archive_read_support_filter_bzip2) each(archive_read_support_filter_xz) \
    each(archive_read_support_filter_zstd) each(archive_read_support_format_7zip) \
    each(archive_read_support_format_empty) each(archive_read_support_format_iso9660) \
    each(archive_read_support_format_rar) each(archive_read_support_format_rar5) \
    each(archive_read_support_format_raw) each(archive_read_support_format_tar) \
    each(archive_read_support_format_zip) each(archive_read_support_format_zip_streamable) \
    each(archive_set_error)
/* clang-format on */

struct functions {
    FUNCTIONS(LIBRARY_SLOT)
};

struct reading {
    struct container *container;
    struct library_run *run;
    struct functions call;
    struct archive *archive;
    uint64_t
        offset; /* from the run's start: of the block lent to libarchive, or of the next read */
    size_t lent;
    struct buffer block;
    uint64_t members;
    struct failure missing_feature; /* that an earlier member of a solid archive needed */
    enum failure_kind fatal_kind;   /* of the last member, if that ended the archive */
};

/* Only the one reader that the signature names, and never one that runs another program. */
static bool enable_reader(const struct reading *reading, enum library_reader reader)
{
    const struct functions *call = &reading->call;
    int (*const enablers[][3])(struct archive *) = {
        [READER_XZ] = {call->archive_read_support_filter_xz, call->archive_read_support_format_raw,
                       call->archive_read_support_format_empty},
        [READER_BZIP2] = {call->archive_read_support_filter_bzip2,
                          call->archive_read_support_format_raw,
                          call->archive_read_support_format_empty},
        [READER_ZSTD] = {call->archive_read_support_filter_zstd,
                         call->archive_read_support_format_raw,
                         call->archive_read_support_format_empty},
        [READER_TAR] = {call->archive_read_support_format_tar},
        [READER_ZIP] = {call->archive_read_support_format_zip},
        [READER_ZIP_FROM_FRONT] = {call->archive_read_support_format_zip_streamable},
        [READER_7Z] = {call->archive_read_support_format_7zip},
        [READER_RAR] = {call->archive_read_support_format_rar,
                        call->archive_read_support_format_rar5},
        [READER_ISO] = {call->archive_read_support_format_iso9660},
    };
    for (size_t i = 0; i < COUNT_OF(enablers[0]) && enablers[reader][i] != NULL; i++) {
        if (enablers[reader][i](reading->archive) != ARCHIVE_OK) {
            return false;
        }
    }
    return true;
}

/* libarchive gives one status and one errno to what it lacks and to what is broken. Its words are
 * all that tells them apart, so they become a kind here, and go no further. */
static bool tells_of_missing_feature(const char *text)
{
    static const char *const words[] = {"support",  "encrypt",         "passphrase",
                                        "codec id", "too much memory", "invalid options"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasestr(text, words[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static struct failure library_failure(const struct reading *reading)
{
    const struct stream *input = reading->container->content->stream;
    const char *name = reading->container->format->name;
    const char *text = reading->call.archive_error_string(reading->archive);
    if (stream_failed(input) || reading->call.archive_errno(reading->archive) == ENOMEM) {
        return stream_failed(input) ? input->failure : out_of_memory();
    }
    text = text != NULL ? text : "it is cut short or malformed";
    struct buffer clean = {0};
    char line[FAILURE_MESSAGE_SIZE / 2];
    snprintf(line, sizeof line, "%.*s", (int)strcspn(text, "\n"), text);
    text_make_clean(&clean, line);
    clean.size -= clean.size > 0 && clean.data[clean.size - 1] == '.';
    struct failure failure = damaged_data(name, buffer_string(&clean));
    if (tells_of_missing_feature(line)) {
        failure_set(&failure, FAILURE_UNSUPPORTED,
                    "the %s data cannot be unpacked: %s; unpack it with another tool", name,
                    buffer_string(&clean));
    }
    failure = clean.failed ? out_of_memory() : failure;
    buffer_free(&clean);
    return failure;
}

static la_ssize_t lent_or_failed(const struct reading *reading, size_t size)
{
    if (size == 0 && stream_failed(reading->container->content->stream)) {
        reading->call.archive_set_error(reading->archive, EIO, "the input failed");
        return ARCHIVE_FATAL;
    }
    return (la_ssize_t)size;
}

/* A block is consumed only when the next is asked for, so that what libarchive leaves of the last
 * can be looked at. A tar gets whole blocks of its own, which it then never reads across. */
static la_ssize_t lend_from_stream(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    struct reading *reading = context;
    struct stream *input = reading->container->content->stream;
    size_t unit = reading->run->reader == READER_TAR ? TAR_BLOCK_SIZE : 1;
    /* It asks for more also to judge a few bytes behind a compressed stream, which must stay. */
    if (unit == 1 && stream_peek(input, reading->lent + 1).size == reading->lent) {
        return lent_or_failed(reading, 0);
    }
    stream_consume(input, reading->lent);
    reading->offset += reading->lent;
    struct bytes ahead = stream_peek(input, unit);
    reading->lent = ahead.size >= unit ? ahead.size / unit * unit : ahead.size;
    *block = ahead.data;
    return lent_or_failed(reading, reading->lent);
}

static uint64_t position(const struct reading *reading)
{
    return (uint64_t)reading->call.archive_filter_bytes(reading->archive, -1);
}

static void take_back_stream(struct reading *reading)
{
    uint64_t used =
        min_u64(max_u64(position(reading), reading->offset) - reading->offset, reading->lent);
    stream_consume(reading->container->content->stream, used);
    reading->offset += used;
    reading->lent = 0;
}

static la_ssize_t lend_from_source(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    struct reading *reading = context;
    size_t count = seekable_read(reading->run->source, reading->run->start + reading->offset,
                                 reading->block.data, BLOCK_SIZE);
    reading->offset += count;
    *block = reading->block.data;
    return lent_or_failed(reading, count);
}

static la_int64_t seek_in_source(struct archive *archive, void *context, la_int64_t offset,
                                 int whence)
{
    (void)archive;
    struct reading *reading = context;
    uint64_t size = reading->run->source->size - reading->run->start;
    uint64_t from = whence == SEEK_END ? size : reading->offset;
    uint64_t target = (whence == SEEK_SET ? 0 : from) + (uint64_t)offset;
    if (target > INT64_MAX) {
        return ARCHIVE_FATAL;
    }
    reading->offset = target;
    return (la_int64_t)target;
}

static la_int64_t skip_in_source(struct archive *archive, void *context, la_int64_t length)
{
    (void)archive;
    struct reading *reading = context;
    uint64_t skipped = span_clip(span_at(reading->run->start + reading->offset, (uint64_t)length),
                                 reading->run->source->size)
                           .length;
    reading->offset += skipped;
    return (la_int64_t)skipped;
}

static bool is_compressor(const struct reading *reading)
{
    return (reading->container->format->traits & CONTAINER_COMPRESSOR) != 0;
}

/* libarchive takes a further stream with a damaged signature for the end. */
static size_t end_compressed(struct stream *stream, struct reading *reading)
{
    struct stream *input = reading->container->content->stream;
    take_back_stream(reading);
    if (!stream_skip_padding(input)) {
        if (!is_stray_text(stream_peek(input, 1))) {
            return stream_fail_with(stream,
                                    damaged_data(reading->container->format->name, STRAY_BYTES));
        }
        container_damaged(reading->container, STRAY_BYTES);
    }
    return stream_failed(input) ? stream_pass_failure(stream, input) : 0;
}

static size_t read_member(struct stream *stream, void *into, size_t size)
{
    struct reading *reading = stream->context;
    la_ssize_t count = reading->call.archive_read_data(reading->archive, into, size);
    if (count >= 0) {
        return count == 0 && is_compressor(reading) ? end_compressed(stream, reading)
                                                    : (size_t)count;
    }
    struct failure failure = library_failure(reading);
    /* Members that share a stream with one that cannot be unpacked only seem damaged. */
    if (failure.kind == FAILURE_UNSUPPORTED &&
        (reading->run->reader == READER_7Z || reading->run->reader == READER_RAR)) {
        reading->missing_feature = failure;
    }
    stream_fail_with(stream,
                     failure.kind == FAILURE_DAMAGED && has_failed(&reading->missing_feature)
                         ? reading->missing_feature
                         : failure);
    reading->fatal_kind = count == ARCHIVE_FATAL ? stream->failure.kind : FAILURE_NONE;
    return 0;
}

static struct member describe_entry(const struct reading *reading, struct archive_entry *entry)
{
    enum library_reader reader = reading->run->reader;
    bool has_place = reader != READER_7Z && reader != READER_ISO && !is_compressor(reading);
    return (struct member){
        .name = is_compressor(reading) ? NULL : reading->call.archive_entry_pathname(entry),
        .size = reading->call.archive_entry_size_is_set(entry)
                    ? (uint64_t)reading->call.archive_entry_size(entry)
                    : UNKNOWN_SIZE,
        .stored_at = has_place ? reading->run->start + position(reading) : UNKNOWN_OFFSET,
        .is_verbatim = reader == READER_TAR && reading->call.archive_entry_sparse_count(entry) == 0,
    };
}

static bool take_entry(struct reading *reading, struct archive_entry *entry)
{
    struct member member = describe_entry(reading, entry);
    struct buffer name = {0};
    struct stream stream;
    stream_open(&stream, read_member, reading);
    reading->members++;
    if (reading->run->amend != NULL) {
        reading->run->amend(reading->run, &member, &name);
    }
    if (member.name == NULL && !is_compressor(reading)) {
        buffer_printf(&name, "(member %" PRIu64 ", whose name is in an unknown encoding)",
                      reading->members);
        member.name = buffer_string(&name);
    }
    if (name.failed) {
        stream_fail_memory(&stream);
    } else if (reading->call.archive_entry_is_encrypted(entry)) {
        stream_fail(&stream, FAILURE_UNSUPPORTED,
                    "the member is encrypted; unpack it with its password first");
    }
    bool is_link = reading->call.archive_entry_filetype(entry) == AE_IFLNK ||
                   (reading->call.archive_entry_hardlink(entry) != NULL &&
                    reading->call.archive_entry_size(entry) == 0);
    member.stream = is_link ? NULL : &stream;
    bool wants_more = reading->container->take(reading->container, &member);
    stream_close(&stream);
    buffer_free(&name);
    return wants_more;
}

static struct failure failure_between_members(const struct reading *reading)
{
    struct failure failure = library_failure(reading);
    if (reading->fatal_kind == FAILURE_DAMAGED) {
        failure =
            damaged_data(reading->container->format->name,
                         "it cannot be read past the damaged member, so any later ones are lost");
    } else if (reading->fatal_kind == FAILURE_UNSUPPORTED) {
        failure_set(&failure, FAILURE_UNSUPPORTED,
                    "the %s data cannot be read past that member, so any later ones were not "
                    "checked; unpack it with another tool",
                    reading->container->format->name);
    }
    return failure;
}

static void take_entries(struct reading *reading)
{
    struct library_run *run = reading->run;
    /* libarchive undoes xz within xz by itself; each such layer still counts. */
    reading->container->depth +=
        max_u32((uint32_t)reading->call.archive_filter_count(reading->archive), 2) - 2;
    run->was_stopped = container_is_too_deep(reading->container);
    while (!run->was_stopped && !(is_compressor(reading) && reading->members > 0)) {
        struct archive_entry *entry = NULL;
        int status = reading->call.archive_read_next_header(reading->archive, &entry);
        if (status != ARCHIVE_FATAL) {
            run->last_header =
                run->start + (uint64_t)reading->call.archive_read_header_position(reading->archive);
        }
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
            run->failure = status == ARCHIVE_EOF ? run->failure : failure_between_members(reading);
            return;
        }
        reading->fatal_kind = FAILURE_NONE;
        run->was_stopped =
            reading->call.archive_entry_filetype(entry) != AE_IFDIR && !take_entry(reading, entry);
    }
}

static void open_and_read(struct reading *reading)
{
    struct library_run *run = reading->run;
    bool seeks = run->source != NULL;
    if (seeks) {
        reading->call.archive_read_set_seek_callback(reading->archive, seek_in_source);
    }
    if (reading->call.archive_read_open2(reading->archive, reading, NULL,
                                         seeks ? lend_from_source : lend_from_stream,
                                         seeks ? skip_in_source : NULL, NULL) != ARCHIVE_OK) {
        run->failure = library_failure(reading);
        return;
    }
    take_entries(reading);
    if (!seeks) {
        take_back_stream(reading);
    }
}

static void read_in_utf8(struct reading *reading)
{
    struct library_run *run = reading->run;
    /* libarchive converts names to the thread's locale, and drops those that do not fit it. */
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(utf8);
    reading->archive = reading->call.archive_read_new();
    if (reading->archive == NULL ||
        (run->source != NULL && !buffer_set_capacity(&reading->block, BLOCK_SIZE))) {
        fail_memory(&run->failure);
    } else if (!enable_reader(reading, run->reader)) {
        failure_set(&run->failure, FAILURE_UNSUPPORTED,
                    "this libarchive was built without %s; unpack it with another tool",
                    reading->container->format->name);
    } else {
        open_and_read(reading);
    }
    reading->call.archive_read_free(reading->archive);
    buffer_free(&reading->block);
    uselocale(before);
    if (utf8 != (locale_t)0) {
        freelocale(utf8);
    }
}

void library_read(struct container *container, struct library_run *run)
{
    static const char *const names[] = {FUNCTIONS(LIBRARY_NAME) NULL};
    struct reading reading = {container, run};
    run->last_header = run->start;
    if (load_library(MODSCOPE_LIBARCHIVE, names, &reading.call, &run->failure)) {
        read_in_utf8(&reading);
    } else {
        container_fail(container, run->failure);
    }
    run->end = run->start + reading.offset;
}

#else

void library_read(struct container *container, struct library_run *run)
{
    container_lacks_library(container, "libarchive");
    run->failure = container->failure;
}

#endif

void library_unpack(struct container *container, enum library_reader reader)
{
    struct seekable source;
    struct library_run run = {reader};
    if ((container->format->traits & CONTAINER_COMPRESSOR) == 0) {
        if (!content_seekable(container->content, &source)) {
            return;
        }
        run.source = &source;
    }
    library_read(container, &run);
    container_fail(container, run.failure);
}
