/* MSA, the Atari ST's packed floppy image. */
#include "formats/containers/list.h"
#include "formats/disks/disk.h"

enum {
    AT_SECTORS = 2,
    AT_LAST_SIDE = 4,
    AT_FIRST_TRACK = 6,
    AT_LAST_TRACK = 8,
    HEADER_SIZE = 10,
    SECTOR_SIZE = 512,
    MOST_SECTORS = 40,
    MOST_TRACKS = 88,
    RUN_MARK = 0xE5,
    RUN_SIZE = 4
};

static enum sign probe(struct bytes head)
{
    return sign_if(head.size >= HEADER_SIZE && bytes_match_string(head, 0, "\x0E\x0F") &&
                   load_be16(head.data + AT_SECTORS) - 1 < MOST_SECTORS &&
                   load_be16(head.data + AT_LAST_SIDE) <= 1 &&
                   load_be16(head.data + AT_FIRST_TRACK) <= load_be16(head.data + AT_LAST_TRACK) &&
                   load_be16(head.data + AT_LAST_TRACK) < MOST_TRACKS);
}

static bool unpack_track(struct bytes packed, uint8_t *track, size_t size)
{
    if (packed.size == size) {
        memcpy(track, packed.data, size);
        return true;
    }
    size_t done = 0;
    for (size_t at = 0; at < packed.size;) {
        bool is_run = packed.data[at] == RUN_MARK;
        if (is_run && !bytes_hold(packed, at, RUN_SIZE)) {
            return false;
        }
        size_t count = is_run ? load_be16(packed.data + at + 2) : 1;
        if (count > size - done) {
            return false;
        }
        memset(track + done, packed.data[at + is_run], count);
        done += count;
        at += is_run ? RUN_SIZE : 1;
    }
    return done == size;
}

/* A track that is lost is marked, so that no file takes its bytes for sound. */
static void unpack_image(struct container *container, struct bytes packed, struct buffer *image)
{
    size_t track_size = (size_t)load_be16(packed.data + AT_SECTORS) * SECTOR_SIZE;
    uint32_t sides = load_be16(packed.data + AT_LAST_SIDE) + 1;
    uint32_t first = load_be16(packed.data + AT_FIRST_TRACK) * sides;
    uint32_t end = (load_be16(packed.data + AT_LAST_TRACK) + 1) * sides;
    struct bytes rest = bytes_from(packed, HEADER_SIZE);
    for (uint32_t track = 0; track < end; track++) {
        uint8_t *bytes = (uint8_t *)buffer_reserve(image, track_size);
        size_t length = rest.size >= 2 ? load_be16(rest.data) : 0;
        if (bytes == NULL) {
            container_fail(container, out_of_memory());
            return;
        }
        if (track < first) {
            mark_sectors_unread(bytes, track_size);
        } else if (bytes_hold(rest, 2, length)) {
            if (!unpack_track(bytes_slice(rest, span_at(2, length)), bytes, track_size)) {
                mark_sectors_unread(bytes, track_size);
                container_damaged(container, "track %u is garbled", track / sides);
            }
            rest = bytes_from(rest, 2 + length);
        } else {
            container_damaged(container, "track %u is cut, so the rest is lost", track / sides);
            return;
        }
        image->size += track_size;
    }
}

static void open_msa(struct container *container)
{
    struct bytes packed;
    struct buffer image = {0};
    if (content_hold(container->content, &packed)) {
        unpack_image(container, packed, &image);
    }
    if (image.size > 0 && !image.failed) {
        container_take_bytes(container, NULL, buffer_bytes(&image));
    }
    buffer_free(&image);
}

const struct container_format msa_container = {"MSA", CONTAINER_PACKED_DISK, probe, open_msa};
