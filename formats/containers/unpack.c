#include "core/gzip.h"
#include "formats/containers/container.h"

#include <inttypes.h>

enum {
    /* Above any MOD without a tag, whose probe needs to know the size. */
    MEASURED_BYTES = 8 << 20,
    /* So that a bomb of empty members meets the limit too. */
    CHARGE_PER_MEMBER = 4096,
};

/* Counts what a member's stream yields against the limits. */
struct meter {
    struct unpacker *unpacker;
    struct stream *source;
    uint64_t count;
    bool may_be_large; /* it passes through and is never held */
    bool is_verbatim;
};

static void open_item(struct unpacker *unpacker, struct item *item, uint64_t depth, int descriptor);

static size_t refuse_size(struct stream *stream, const struct limits *limits)
{
    return stream_fail(stream, RULE_LIMIT_EXCEEDED,
                       "it is larger than the limit of %" PRIu64
                       " bytes for one module or member; raise --max-size",
                       limits->module_bytes);
}

static bool charge(struct unpacker *unpacker, struct stream *stream, uint64_t bytes)
{
    if (bytes <= unpacker->unpacked_left) {
        unpacker->unpacked_left -= bytes;
        return true;
    }
    unpacker->has_stopped = true;
    stream_fail(stream, RULE_LIMIT_EXCEEDED,
                "the container unpacks to more than the limit of %" PRIu64
                " MiB per MiB, so the rest of it was not read; raise --max-ratio",
                unpacker->request->limits.unpack_ratio);
    return false;
}

static size_t read_metered(struct stream *stream, void *into, size_t size)
{
    struct meter *meter = stream->context;
    const struct limits *limits = &meter->unpacker->request->limits;
    struct bytes run = stream_peek(meter->source, 1);
    if (run.size == 0) {
        return stream_failed(meter->source) ? stream_pass_failure(stream, meter->source) : 0;
    }
    size = min_u64(size, run.size);
    meter->count += size;
    if (!meter->may_be_large && meter->count > limits->module_bytes) {
        return refuse_size(stream, limits);
    }
    memcpy(into, run.data, size);
    stream_consume(meter->source, size);
    return meter->is_verbatim || charge(meter->unpacker, stream, size) ? size : 0;
}

bool item_hold(struct item *item, struct bytes *bytes)
{
    uint64_t limit = min_u64(item->limits->module_bytes, item->held_bytes);
    bool is_known = item->size != UNKNOWN_SIZE;
    if (!is_known || item->size <= limit) {
        *bytes = stream_peek(item->stream, is_known ? item->size : limit + 1);
        item->size = is_known ? min_u64(item->size, bytes->size) : bytes->size;
        bytes->size = item->size;
    }
    if (item->size > item->limits->module_bytes) {
        refuse_size(item->stream, item->limits);
    } else if (item->size > limit) {
        stream_fail(item->stream, RULE_LIMIT_EXCEEDED,
                    "it needs more than the limit of %" PRIu64
                    " bytes held for one input; raise --max-held",
                    item->limits->held_bytes);
    }
    return !stream_failed(item->stream);
}

/* A compressor's member is named after it, without the suffix. */
static void add_derived_name(struct buffer *out, const char *container_name)
{
    static const char *const suffixes[] = {".gz", ".xz", ".bz2", ".zst", ".pp", ".xpk"};
    const char *name = text_base_name(container_name);
    size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        length -= text_ends_with(name, suffixes[i]) && strlen(name) > strlen(suffixes[i])
                      ? strlen(suffixes[i])
                      : 0;
    }
    buffer_append(out, name, length);
}

static bool is_compressed_tar(const struct container *container, struct stream *stream)
{
    enum container_method method = container->kind->method;
    if (method != METHOD_GZIP && method != METHOD_COMPRESSOR) {
        return false;
    }
    struct bytes head = stream_peek(stream, PROBE_BYTES);
    const struct container_kind *inner = sniff_container(head);
    return inner != NULL && inner->method == METHOD_STREAM_ARCHIVE;
}

/* `name` is NULL for a compressor's member. False if memory ran out. */
static bool name_member(struct item *item, struct buffer *path, const struct item *outer,
                        const char *name)
{
    buffer_printf(path, "%s%s", outer->member != NULL ? outer->member : "",
                  outer->member != NULL ? "/" : "");
    size_t own_name = path->size;
    if (name != NULL) {
        buffer_add(path, name);
    } else {
        add_derived_name(path, outer->name);
    }
    item->member = buffer_string(path);
    item->name = item->member + (path->failed ? 0 : own_name);
    return !path->failed;
}

static void hand_over(struct unpacker *unpacker, struct item *item)
{
    unpacker->has_stopped |= !unpacker->request->visit(unpacker->request->context, item);
}

void visit_link(struct container *container, const char *name)
{
    struct stream nothing;
    stream_open_memory(&nothing, &(struct bytes){0});
    struct item item = {.stream = &nothing,
                        .detection = {.other_format = "a link to another file"},
                        .held_bytes = container->item->held_bytes,
                        .limits = container->item->limits};
    struct buffer path = {0};
    if (!name_member(&item, &path, container->item, name)) {
        stream_fail_memory(&nothing);
    }
    item.name = ""; /* it has no content for its name to misdescribe */
    charge(container->unpacker, &nothing, CHARGE_PER_MEMBER);
    container->members++;
    hand_over(container->unpacker, &item);
    stream_close(&nothing);
    buffer_free(&path);
}

void visit_member(struct container *container, const char *name, struct stream *stream,
                  uint64_t declared_size)
{
    const struct item *outer = container->item;
    bool is_tar = is_compressed_tar(container, stream);
    struct meter meter = {container->unpacker, stream, 0,
                          is_tar || container->unpacker->request->streams_members,
                          container->is_verbatim};
    struct stream metered;
    stream_open(&metered, read_metered, &meter);
    struct item item = {outer->member, outer->name,       &metered,      UNKNOWN_SIZE,
                        {0},           outer->held_bytes, outer->limits, false};

    struct buffer path = {0};
    if (!is_tar && !name_member(&item, &path, outer, name)) {
        stream_fail_memory(&metered);
    } else if (!meter.may_be_large && declared_size != UNKNOWN_SIZE &&
               declared_size > outer->limits->module_bytes) {
        /* To pass over it, the library may have to unpack it. */
        charge(container->unpacker, &metered, declared_size);
        refuse_size(&metered, outer->limits);
        item.size = declared_size;
    } else {
        charge(container->unpacker, &metered, CHARGE_PER_MEMBER);
    }
    container->members++;
    open_item(container->unpacker, &item, container->depth - is_tar, -1);
    container->has_reported_failure = stream_failed(&metered) && stream_failed(outer->stream);
    stream_close(&metered);
    buffer_free(&path);
}

static void unpack_gzip(struct container *container)
{
    struct gzip_reader reader;
    struct stream inflated;
    gzip_open(&reader, container->item->stream, &inflated);
    if (stream_peek(&inflated, PROBE_BYTES).size == 0 && stream_failed(&inflated)) {
        stream_pass_failure(container->item->stream, &inflated);
    } else {
        visit_member(container, reader.name[0] != '\0' ? (const char *)reader.name : NULL,
                     &inflated, UNKNOWN_SIZE);
    }
    gzip_close(&reader);
    stream_close(&inflated);
}

static void open_container(struct container *container)
{
    struct stream *stream = container->item->stream;
    uint64_t deepest = container->unpacker->request->limits.depth;
    if (container->depth > deepest) {
        stream_fail(stream, RULE_LIMIT_EXCEEDED,
                    "this %s container is nested deeper than the limit of %" PRIu64
                    "; raise --max-depth",
                    container->kind->name, deepest);
    } else if (container->kind->method == METHOD_GZIP) {
        unpack_gzip(container);
    } else if (container->kind->method == METHOD_CRUNCHER) {
        unpack_with_libancient(container);
    } else if (container->kind->method == METHOD_UNSUPPORTED) {
        stream_fail(stream, RULE_CONTAINER_UNSUPPORTED,
                    "it is packed with %s, which modscope's libraries cannot undo; unpack it with "
                    "another tool",
                    container->kind->name);
    } else {
        unpack_with_libarchive(container);
    }
}

static struct probe_input peek_head(struct item *item)
{
    bool is_known = item->size != UNKNOWN_SIZE;
    struct bytes head =
        stream_peek(item->stream, is_known ? min_u64(item->size, PROBE_BYTES) : MEASURED_BYTES);
    item->size = item->stream->at_end && !stream_failed(item->stream) ? head.size : item->size;
    return (struct probe_input){head, item->size};
}

static void hand_over_plain(struct unpacker *unpacker, struct item *item)
{
    const char *as = unpacker->request->as;
    bool is_unknown = item->detection.layout == NULL && item->detection.other_format == NULL;
    as = as == NULL && is_unknown && text_ends_with(item->name, ".mgs") ? "mgs" : as;
    if (as != NULL) {
        item->detection.layout = layout_named(as, peek_head(item));
    }
    hand_over(unpacker, item);
}

/* A module is asked first, because a title may look like any container's signature. */
static void open_item(struct unpacker *unpacker, struct item *item, uint64_t depth, int descriptor)
{
    struct probe_input input = peek_head(item);
    item->detection = detect_layout(input);
    struct container container = {unpacker, item, NULL, depth + 1, descriptor};
    container.kind = item->detection.layout == NULL ? sniff_container(input.head) : NULL;
    bool can_salvage = container.kind != NULL && container.kind->method == METHOD_STREAM_ARCHIVE &&
                       item->stream->fault != RULE_LIMIT_EXCEEDED;
    if (container.kind == NULL || (stream_failed(item->stream) && !can_salvage)) {
        hand_over_plain(unpacker, item);
        return;
    }
    open_container(&container);
    if (container.is_mistaken) {
        hand_over_plain(unpacker, item);
    } else if (stream_failed(item->stream) ? !container.has_reported_failure
                                           : container.members == 0) {
        item->detection = (struct detection){.other_format = "a container with no members"};
        item->is_spent = true;
        hand_over(unpacker, item);
    }
}

void unpack(const struct unpack_request *request, const char *name, struct stream *stream,
            uint64_t size, int descriptor)
{
    const struct limits *limits = &request->limits;
    struct item item = {NULL, name, stream, size, {0}, limits->held_bytes, limits, false};
    uint64_t packed = peek_head(&item).size;
    packed = packed != UNKNOWN_SIZE ? max_u64(packed, 1) : limits->module_bytes;
    struct unpacker unpacker = {
        request, saturating_multiply(divide_up(packed, MEBIBYTE) * MEBIBYTE, limits->unpack_ratio),
        false};
    open_item(&unpacker, &item, 0, descriptor);
}

const char *container_support(void)
{
    return "gzip: on (zlib)\n"
#ifdef MODSCOPE_HAS_LIBARCHIVE
           "archives, xz, bzip2, zstd: on (libarchive)\n"
#else
           "archives, xz, bzip2, zstd: off (built without libarchive)\n"
#endif
#ifdef MODSCOPE_HAS_LIBANCIENT
           "crunchers: on (libancient)\n";
#else
           "crunchers: off (built without libancient)\n";
#endif
}
