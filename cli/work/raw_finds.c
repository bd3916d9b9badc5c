#include "cli/work/raw_finds.h"

/* Enough to know most members of a tar again, and little to search through. */
enum {
    MOST_REMEMBERED = 4096
};

struct raw_find {
    struct sha256_text hash;
    uint64_t offset; /* UNKNOWN_OFFSET once it has been met in its member */
};

static bool note_disk(void *context, const struct item *item, const struct disk *disk)
{
    (void)disk;
    struct raw_finds *raw = context;
    while (item->stored_at == UNKNOWN_OFFSET) {
        item = item->outer;
    }
    struct span span = span_at(item->stored_at, min_u64(item->content.size, INT64_MAX));
    if (raw->disks.size < MOST_REMEMBERED * sizeof span) {
        buffer_append(&raw->disks, &span, sizeof span);
    }
    return item->outer != NULL;
}

static bool note_packed_disk(void *context, struct item *item)
{
    struct raw_finds *raw = context;
    raw->disks.failed |= item->content.stream->failure.kind == FAILURE_MEMORY;
    return item->opened_as == NULL || (item->opened_as->traits & CONTAINER_PACKED_DISK) == 0 ||
           note_disk(context, item, NULL);
}

static void find_disks(struct raw_finds *raw)
{
    struct unpack_request request = {*raw->limits, NULL, note_packed_disk,
                                     raw,          true, .visit_disk = note_disk};
    raw->knows_disks = true;
    if (raw->held.size == 0) {
        read_path(raw->path, &request);
        return;
    }
    struct stream stream;
    struct bytes remaining = raw->held;
    stream_open_memory(&stream, &remaining);
    unpack(&request, raw->path, &stream, raw->held.size, -1);
    stream_close(&stream);
}

bool lies_in_disk(struct raw_finds *raw, uint64_t offset)
{
    if (!raw->knows_disks) {
        find_disks(raw);
    }
    for (size_t at = 0; at + sizeof(struct span) <= raw->disks.size; at += sizeof(struct span)) {
        if (span_holds(*(const struct span *)(const void *)(raw->disks.data + at), offset)) {
            return true;
        }
    }
    return false;
}

void remember_raw_find(struct raw_finds *raw, struct sha256_text hash, uint64_t offset)
{
    if (raw->finds.size < MOST_REMEMBERED * sizeof(struct raw_find)) {
        buffer_append(&raw->finds, &(struct raw_find){hash, offset}, sizeof(struct raw_find));
    }
}

/* Deflate's stored blocks move the bytes a little. */
static bool may_lie_at(const struct item *item, uint64_t offset, uint64_t raw_offset)
{
    return item->stored_at == UNKNOWN_OFFSET ||
           distance_u64(item->stored_at + offset, raw_offset) <= 16 + offset / 1024;
}

bool was_found_raw(struct raw_finds *raw, const struct item *item, struct sha256_text hash,
                   uint64_t offset)
{
    for (size_t at = 0; at + sizeof(struct raw_find) <= raw->finds.size;
         at += sizeof(struct raw_find)) {
        struct raw_find *find = (void *)(raw->finds.data + at);
        if (find->offset != UNKNOWN_OFFSET && may_lie_at(item, offset, find->offset) &&
            strcmp(find->hash.text, hash.text) == 0) {
            find->offset = UNKNOWN_OFFSET;
            return true;
        }
    }
    return false;
}

bool raw_finds_close(struct raw_finds *raw)
{
    bool had_memory = !raw->finds.failed && !raw->disks.failed;
    buffer_free(&raw->finds);
    buffer_free(&raw->disks);
    return had_memory;
}
