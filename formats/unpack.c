#include "formats/unpack.h"

#include "formats/containers/list.h"
#include "formats/identify.h"

#include <inttypes.h>

enum {
    /* Above any MOD without a tag, whose probe needs to know the size. */
    MEASURED_BYTES = 8 << 20,
    /* So that a bomb of empty members meets the limit too. */
    CHARGE_PER_MEMBER = 4096,
};

/* One input's walk. */
struct unpacker {
    const struct unpack_request *request;
    uint64_t unpacked_left;
    bool has_stopped;
};

/* A container within the walk. */
struct opening {
    struct container container;
    struct unpacker *unpacker;
    struct item *item;
    bool has_reported_failure; /* through the member in which it showed */
};

/* Counts what a member's stream yields against the limits. */
struct meter {
    struct unpacker *unpacker;
    struct stream *source;
    uint64_t count;
    bool may_be_large; /* it passes through and is never held */
    bool is_verbatim;
};

static void open_item(struct unpacker *unpacker, struct item *item, uint64_t depth);

static bool charge(struct unpacker *unpacker, struct stream *stream, uint64_t bytes)
{
    if (bytes <= unpacker->unpacked_left) {
        unpacker->unpacked_left -= bytes;
        return true;
    }
    unpacker->has_stopped = true;
    stream_fail(stream, FAILURE_LIMIT,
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

size_t uncompressed_name_length(const char *name)
{
    static const char *const suffixes[] = {".gz", ".xz", ".bz2", ".zst", ".pp", ".xpk"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        if (text_ends_with(name, suffixes[i]) &&
            strlen(text_base_name(name)) > strlen(suffixes[i])) {
            return strlen(name) - strlen(suffixes[i]);
        }
    }
    return strlen(name);
}

/* The names of a member, which last as long as its item. */
struct member_names {
    struct buffer path, likeness;
};

static void add_folder(struct buffer *path, const char *folder)
{
    buffer_printf(path, "%s%s", folder != NULL ? folder : "", folder != NULL ? "/" : "");
}

static void liken(struct item *item, struct buffer *likeness, const struct item *folder,
                  enum charset charset)
{
    bool is_own_odd = charset != CHARSET_AMIGA && !text_is_clean(item->name);
    if (is_own_odd || folder->likeness != NULL) {
        text_make_clean(likeness, folder->likeness != NULL ? folder->likeness
                                  : folder->member != NULL ? folder->member
                                                           : "");
        buffer_add(likeness, folder->member != NULL ? "/" : "");
        if (is_own_odd) {
            text_decode_all(likeness, bytes_of_string(item->name), charset);
        } else {
            text_make_clean(likeness, item->name);
        }
        item->likeness = buffer_string(likeness);
    }
}

/* A file on a disk has its path there, whatever the image is packed in. False if memory ran out. */
static bool name_member(struct item *item, struct member_names *names, const struct member *member)
{
    const struct item *outer = item->outer;
    const struct item *folder = outer;
    while (item->is_disk_file && folder->is_all_of_outer) {
        folder = folder->outer;
    }
    struct buffer *path = &names->path;
    add_folder(path, folder->member);
    size_t own_name = path->size;
    if (member->name != NULL) {
        buffer_add(path, member->name);
    } else {
        /* A compressor's member is named after it. */
        const char *base = text_base_name(outer->name);
        buffer_append(path, base, uncompressed_name_length(base));
    }
    item->member = buffer_string(path);
    item->named_member = member->name != NULL ? item->member : outer->named_member;
    item->name = item->member + (path->failed ? 0 : own_name);
    item->likeness = NULL;
    liken(item, &names->likeness, folder, member->charset);
    return !path->failed && !names->likeness.failed;
}

static void free_names(struct member_names *names)
{
    buffer_free(&names->path);
    buffer_free(&names->likeness);
}

static void hand_over(struct unpacker *unpacker, struct item *item)
{
    unpacker->has_stopped |= !unpacker->request->visit(unpacker->request->context, item);
}

/* What is packed in a file is no surer than that file. */
static struct recovery recovery_within(const struct item *outer, struct recovery own)
{
    own.is_deleted |= outer->recovery.is_deleted;
    if (outer->recovery.assurance > ASSURANCE_FLAWED) {
        recovery_lower(&own, ASSURANCE_DOUBTFUL, WHOLE_FILE,
                       "It was unpacked from a file of which parts are lost or in doubt.");
    }
    return own;
}

static struct item item_within(const struct opening *opening, const struct member *member,
                               struct stream *stream)
{
    const struct item *outer = opening->item;
    unsigned traits = opening->container.format->traits;
    bool has_place = outer->stored_at != UNKNOWN_OFFSET && member->stored_at != UNKNOWN_OFFSET;
    return (struct item){
        .member = outer->member,
        .name = outer->name,
        .source = outer->source,
        .named_member = outer->named_member,
        .content = {stream, UNKNOWN_SIZE, -1, outer->content.held_bytes, outer->content.limits},
        .stored_at = has_place ? outer->stored_at + member->stored_at : UNKNOWN_OFFSET,
        .likeness = outer->likeness,
        .recovery = recovery_within(outer, member->recovery),
        .outer = outer,
        .is_all_of_outer = member->name == NULL || (traits & CONTAINER_COMPRESSOR) != 0,
        .is_disk_file = (traits & CONTAINER_DISK) != 0,
    };
}

static void visit_link(struct opening *opening, const struct member *member)
{
    struct stream nothing;
    stream_open_memory(&nothing, &(struct bytes){0});
    struct item item = item_within(opening, member, &nothing);
    struct member_names names = {0};
    if (!name_member(&item, &names, member)) {
        stream_fail_memory(&nothing);
    }
    item.content.size = 0;
    item.detection.other_format = "a link to another file";
    item.name = ""; /* it has no content for its name to misdescribe */
    charge(opening->unpacker, &nothing, CHARGE_PER_MEMBER);
    hand_over(opening->unpacker, &item);
    stream_close(&nothing);
    free_names(&names);
}

static void visit_member(struct opening *opening, const struct member *member)
{
    struct unpacker *unpacker = opening->unpacker;
    const struct limits *limits = &unpacker->request->limits;
    bool is_tar = (opening->container.format->traits & CONTAINER_COMPRESSOR) != 0 &&
                  probe_tar(stream_peek(member->stream, PROBE_BYTES)) != SIGN_NONE;
    struct meter meter = {unpacker, member->stream, 0, is_tar || unpacker->request->streams_members,
                          member->is_verbatim};
    struct stream metered;
    stream_open(&metered, read_metered, &meter);
    struct item item = item_within(opening, member, &metered);
    struct member_names names = {0};
    if (!is_tar && !name_member(&item, &names, member)) {
        stream_fail_memory(&metered);
    } else if (!meter.may_be_large && member->size != UNKNOWN_SIZE &&
               member->size > limits->module_bytes) {
        /* To pass over it, the library may have to unpack it. */
        charge(unpacker, &metered, member->size);
        refuse_size(&metered, limits);
        item.content.size = member->size;
    } else {
        charge(unpacker, &metered, CHARGE_PER_MEMBER);
    }
    open_item(unpacker, &item, opening->container.depth - is_tar);
    opening->has_reported_failure =
        stream_failed(&metered) && stream_failed(opening->item->content.stream);
    stream_close(&metered);
    free_names(&names);
}

static bool take_member(struct container *container, const struct member *member)
{
    struct opening *opening = (struct opening *)container;
    if (member->recovery.is_deleted && !opening->unpacker->request->wants_deleted) {
        return true;
    }
    opening->item->members++;
    (member->stream != NULL ? visit_member : visit_link)(opening, member);
    return !opening->unpacker->has_stopped;
}

static bool take_disk(struct container *container, const struct disk *disk)
{
    struct opening *opening = (struct opening *)container;
    const struct unpack_request *request = opening->unpacker->request;
    opening->unpacker->has_stopped |=
        request->visit_disk != NULL && !request->visit_disk(request->context, opening->item, disk);
    return !opening->unpacker->has_stopped;
}

static struct probe_input peek_head(struct content *content)
{
    bool is_known = content->size != UNKNOWN_SIZE;
    struct bytes head = stream_peek(content->stream, is_known ? min_u64(content->size, PROBE_BYTES)
                                                              : MEASURED_BYTES);
    content->size =
        content->stream->at_end && !stream_failed(content->stream) ? head.size : content->size;
    return (struct probe_input){head, content->size};
}

static void hand_over_plain(struct unpacker *unpacker, struct item *item)
{
    const char *as = unpacker->request->as;
    bool is_unknown = item->detection.layout == NULL && item->detection.other_format == NULL;
    const struct layout *claimed = is_unknown ? layout_claimed_by_name(item->name) : NULL;
    if (as != NULL) {
        item->detection.layout = layout_named(as, peek_head(&item->content));
    } else if (claimed != NULL && claimed->probe == NULL) {
        item->detection.layout = claimed;
    }
    hand_over(unpacker, item);
}

/* A container opened only to see whether it is one. */
struct trial {
    struct container container;
    bool has_proof;
};

static bool try_member(struct container *container, const struct member *member)
{
    struct trial *trial = (struct trial *)container;
    if (member->stream != NULL) {
        struct bytes head = stream_peek(member->stream, PROBE_BYTES);
        trial->has_proof = !stream_failed(member->stream) ||
                           detect_layout((struct probe_input){head, UNKNOWN_SIZE}).layout != NULL;
    }
    return !trial->has_proof;
}

/* A title may look like any signature, but it does not unpack. */
static bool unpacks_soundly(struct content *content, const struct container_format *format)
{
    struct bytes whole = {0};
    if (!content_hold(content, &whole)) {
        return false;
    }
    struct stream stream;
    stream_open_memory(&stream, &whole);
    struct content copy = {&stream, content->size, -1, content->held_bytes, content->limits};
    struct trial trial = {{format, &copy, try_member}};
    stream_peek(&stream, PROBE_BYTES);
    format->open(&trial.container);
    if (trial.container.failure.kind == FAILURE_MEMORY || stream.failure.kind == FAILURE_MEMORY) {
        stream_fail_memory(content->stream);
    }
    stream_close(&stream);
    return trial.has_proof;
}

/* NULL if the item is to be handed over as it is. */
static const struct container_format *choose_container(struct item *item, uint64_t depth)
{
    struct probe_input input = peek_head(&item->content);
    const struct failure *failure = &item->content.stream->failure;
    item->detection = identify(input);
    struct container_match match = match_container(input.head, input.size);
    /* Past the limit, what is most likely no container need not be refused as one. */
    if (match.format == NULL ||
        (match.sign == SIGN_DOUBTFUL && depth >= item->content.limits->depth)) {
        return NULL;
    }
    if (item->detection.layout != NULL || item->detection.other_format != NULL) {
        if (match.sign == SIGN_PROVEN && item->detection.layout == NULL) {
            return match.format;
        }
        return match.sign >= SIGN_SIGNATURE && unpacks_soundly(&item->content, match.format)
                   ? match.format
                   : NULL;
    }
    bool can_salvage =
        (match.format->traits & CONTAINER_STREAMED) != 0 && failure->kind != FAILURE_LIMIT;
    return !has_failed(failure) || can_salvage ? match.format : NULL;
}

static void open_item(struct unpacker *unpacker, struct item *item, uint64_t depth)
{
    struct opening opening = {{choose_container(item, depth), &item->content, take_member,
                               depth + 1, .take_disk = take_disk},
                              unpacker,
                              item};
    struct container *container = &opening.container;
    bool is_disk = container->format != NULL && (container->format->traits & CONTAINER_DISK) != 0;
    container->depth -= is_disk && item->is_all_of_outer;
    if (container->format != NULL && !container_is_too_deep(container)) {
        container->format->open(container);
    }
    if (container->format == NULL || container->is_mistaken) {
        if (is_disk && item->detection.layout == NULL && item->content.size % 512 == 0) {
            item->detection.other_format = "perhaps a disk image without a file system (try carve)";
        }
        hand_over_plain(unpacker, item);
        return;
    }
    struct stream *stream = item->content.stream;
    if (has_failed(&container->failure)) {
        stream_fail_with(stream, container->failure);
    }
    if (stream_failed(stream) ? !opening.has_reported_failure : item->members == 0) {
        item->detection = (struct detection){
            .other_format = is_disk
                                ? "a disk with no root or no live files (try --deleted, or carve)"
                                : "a container with no members"};
        item->opened_as = container->format;
        hand_over(unpacker, item);
    }
}

/* A pipe can be read only once, but a small one has been seen whole. */
static void keep_copy(struct item_source *source, struct bytes whole)
{
    uint8_t *copy = arena_copy(&source->arena, whole.data, whole.size, whole.size, 1);
    source->bytes = (struct seekable){-1, copy, whole.size};
}

void unpack(const struct unpack_request *request, const char *name, struct stream *stream,
            uint64_t size, int descriptor)
{
    const struct limits *limits = &request->limits;
    struct item_source source = {
        request, name, {descriptor, .size = size}, arena_with_budget(limits->held_bytes)};
    struct item item = {
        NULL, name, {stream, size, descriptor, limits->held_bytes, limits}, .source = &source};
    struct probe_input input = peek_head(&item.content);
    uint64_t packed = input.size;
    if (descriptor < 0 && input.head.size == input.size && has_container_signature(input.head)) {
        keep_copy(&source, input.head);
    }
    packed = packed != UNKNOWN_SIZE ? max_u64(packed, 1) : limits->module_bytes;
    struct unpacker unpacker = {
        request, saturating_multiply(divide_up(packed, MEBIBYTE) * MEBIBYTE, limits->unpack_ratio)};
    open_item(&unpacker, &item, 0);
    if (source.arena.state == ARENA_OUT_OF_MEMORY) {
        stream_fail_memory(stream);
    }
    arena_free(&source.arena);
}

bool has_container_signature(struct bytes head)
{
    return match_container(head, UNKNOWN_SIZE).sign >= SIGN_SIGNATURE;
}

const struct container_format *possible_container(struct probe_input input)
{
    return match_container(input.head, input.size).format;
}
