/* PowerPacker, XPK and the other Amiga crunchers, through libancient. */
#include "formats/containers/list.h"

#ifdef MODSCOPE_HAS_LIBANCIENT

#include "formats/containers/ancient_shim.h"
#include "formats/disks/disk.h"

enum {
    WORD_LENGTH = 3,
    HEADER_LENGTH = 16,
    DMS_HEADER_SIZE = 56,
    DMS_TRACK_HEADER_SIZE = 20,
    DMS_TRACK_NUMBER = 2,
    DMS_PACKED_SIZE = 6,
    DMS_TRACK_SIZE = 10,
    DMS_TRACKS = 80
};

/* A word, then sizes. libancient also goes by a few small numbers, as raw samples and lines of text
 * have them, and some of its words can begin a sentence. */
static bool has_clear_header(struct bytes head)
{
    bool is_word = head.size >= HEADER_LENGTH;
    for (size_t i = 0; is_word && i < WORD_LENGTH; i++) {
        is_word = head.data[i] > ' ' && head.data[i] <= '~';
    }
    return is_word && memchr(head.data, 0, HEADER_LENGTH) != NULL;
}

static enum sign probe_crunched(struct bytes head)
{
    if (!ancient_detect(head.data, head.size)) {
        return SIGN_NONE;
    }
    return has_clear_header(head) ? SIGN_SIGNATURE : SIGN_DOUBTFUL;
}

/* A DMS may leave out tracks, and libancient gives zeros for them. */
static void mark_absent_tracks(struct bytes packed, struct buffer *image)
{
    bool is_present[DMS_TRACKS] = {false};
    size_t track_size = 0;
    for (packed = bytes_from(packed, DMS_HEADER_SIZE);
         packed.size >= DMS_TRACK_HEADER_SIZE && bytes_match_string(packed, 0, "TR");
         packed =
             bytes_from(packed, DMS_TRACK_HEADER_SIZE + load_be16(packed.data + DMS_PACKED_SIZE))) {
        uint32_t track = load_be16(packed.data + DMS_TRACK_NUMBER);
        if (track < DMS_TRACKS) {
            is_present[track] = true;
            track_size = max_u64(track_size, load_be16(packed.data + DMS_TRACK_SIZE));
        }
    }
    for (size_t track = 0; track < DMS_TRACKS && (track + 1) * track_size <= image->size; track++) {
        if (!is_present[track]) {
            mark_sectors_unread((uint8_t *)image->data + track * track_size, track_size);
        }
    }
}

static void take_unpacked(void *context, const uint8_t *data, size_t size)
{
    struct container *container = context;
    struct buffer image = {0};
    if (container->format != &dms_container) {
        container_take_bytes(container, NULL, (struct bytes){data, size});
        return;
    }
    buffer_append(&image, data, size);
    if (image.failed) {
        container_fail(container, out_of_memory());
    } else {
        mark_absent_tracks(stream_peek(container->content->stream, 0), &image);
        container_take_bytes(container, NULL, buffer_bytes(&image));
    }
    buffer_free(&image);
}

static void open_crunched(struct container *container)
{
    struct content *content = container->content;
    struct bytes packed;
    bool is_doubtful = container->format->probe(stream_peek(content->stream, 0)) == SIGN_DOUBTFUL;
    container->is_mistaken = is_doubtful && content->size > ancient_largest_input();
    if (container->is_mistaken || !content_hold(content, &packed)) {
        return;
    }
    content->held_bytes -= packed.size;
    enum ancient_result result = ancient_unpack(packed.data, packed.size, take_unpacked, container);
    container->is_mistaken =
        is_doubtful && (result == ANCIENT_UNKNOWN || result == ANCIENT_DAMAGED);
    switch (container->is_mistaken ? ANCIENT_DONE : result) {
    case ANCIENT_UNKNOWN:
        failure_set(&container->failure, FAILURE_UNSUPPORTED,
                    "the %s data is cut or damaged, or needs a password or a method that "
                    "libancient lacks; try another unpacker",
                    container->format->name);
        break;
    case ANCIENT_DAMAGED:
        container_damaged(container, "libancient cannot unpack or verify it");
        break;
    case ANCIENT_NO_MEMORY:
        fail_memory(&container->failure);
        break;
    case ANCIENT_DONE:
        break;
    }
}

#else

static enum sign probe_crunched(struct bytes head)
{
    (void)head;
    return SIGN_NONE;
}

static void open_crunched(struct container *container)
{
    container_lacks_library(container, "libancient");
}

#endif

/* The commonest are named, and are known without the library. */

static enum sign probe_powerpacker(struct bytes head)
{
    return sign_if(bytes_match_string(head, 0, "PP20"));
}

static enum sign probe_dms(struct bytes head)
{
    return sign_if(bytes_match_string(head, 0, "DMS!"));
}

static enum sign probe_xpk(struct bytes head)
{
    return sign_if(bytes_match_string(head, 0, "XPKF"));
}

const struct container_format powerpacker_container = {"PowerPacker", 0, probe_powerpacker,
                                                       open_crunched};
const struct container_format xpk_container = {"XPK", 0, probe_xpk, open_crunched};
const struct container_format crunched_container = {"crunched", 0, probe_crunched, open_crunched};

const struct container_format dms_container = {"DMS", CONTAINER_PACKED_DISK, probe_dms,
                                               open_crunched};
