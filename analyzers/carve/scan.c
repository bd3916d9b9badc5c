#include "analyzers/carve/scan.h"

#include "formats/layouts.h"

enum {
    LANES = 16,
    BLOCK = 4 * LANES,
    ANCHOR_SIZE = 2,
    ANCHORS_AT_ONCE = 4,
    MOST_ANCHORS = 2 * MOST_LAYOUTS,
    /* Each scan passes over this much while it is in the nearest cache. */
    STRETCH = 8192
};

typedef uint8_t lanes __attribute__((vector_size(LANES)));

struct anchors {
    lanes first[MOST_ANCHORS], second[MOST_ANCHORS];
    size_t count;
    bool may_be_first[UINT8_MAX + 1], may_be_second[UINT8_MAX + 1];
};

static void gather_anchors(struct anchors *anchors)
{
    *anchors = (struct anchors){0};
    for (size_t i = 0; layout_at(i) != NULL; i++) {
        for (const char *text = layout_at(i)->carving.anchors;
             text != NULL && *text != '\0' && anchors->count < MOST_ANCHORS; text += ANCHOR_SIZE) {
            anchors->may_be_first[(uint8_t)text[0]] = anchors->may_be_second[(uint8_t)text[1]] =
                true;
            anchors->first[anchors->count] = (lanes){0} + (uint8_t)text[0];
            anchors->second[anchors->count++] = (lanes){0} + (uint8_t)text[1];
        }
    }
}

bool is_anchored(struct bytes head)
{
    const struct layout *layout = NULL;
    for (size_t i = 0; (layout = layout_at(i)) != NULL; i++) {
        const struct carving *carving = &layout->carving;
        for (const char *text = carving->anchors; text != NULL && *text != '\0';
             text += ANCHOR_SIZE) {
            if (bytes_match(head, 0, text, ANCHOR_SIZE) &&
                (carving->may_start == NULL || carving->may_start(head)) &&
                layout->probe((struct probe_input){head, UNKNOWN_SIZE}) >= SCORE_FITTING) {
                return true;
            }
        }
    }
    return false;
}

/* Whether one of four anchors stands within a block. They stay in registers. */
static bool has_anchor(const lanes *first, const lanes *second, const uint8_t *block)
{
    lanes mask = {0};
#pragma GCC unroll 4
    for (size_t at = 0; at < BLOCK; at += LANES) {
        lanes bytes;
        lanes following;
        memcpy(&bytes, block + at, LANES);
        memcpy(&following, block + at + 1, LANES);
#pragma GCC unroll 4
        for (size_t i = 0; i < ANCHORS_AT_ONCE; i++) {
            mask |= (lanes)((bytes == first[i]) & (following == second[i]));
        }
    }
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

static size_t first_anchored(const struct anchors *anchors, struct bytes bytes, size_t from,
                             size_t end)
{
    for (; from < end; from++) {
        if (anchors->may_be_first[bytes.data[from]] &&
            anchors->may_be_second[bytes.data[min_u64(from + 1, bytes.size - 1)]] &&
            is_anchored(bytes_from(bytes, from))) {
            break;
        }
    }
    return from;
}

static size_t next_anchored(const struct anchors *anchors, struct bytes bytes, size_t from,
                            size_t end)
{
    for (size_t group = 0; group < anchors->count; group += ANCHORS_AT_ONCE) {
        for (size_t at = from; at < end; at += BLOCK) {
            if (!bytes_hold(bytes, at, BLOCK + 1) ||
                has_anchor(anchors->first + group, anchors->second + group, bytes.data + at)) {
                size_t stop = min_u64(at + BLOCK, end);
                size_t found = first_anchored(anchors, bytes, at, stop);
                end = found < stop ? found : end;
            }
        }
    }
    return end;
}

size_t next_candidate(struct bytes bytes, size_t from, size_t end)
{
    struct anchors anchors;
    gather_anchors(&anchors);
    /* Where candidates crowd, a short first stretch keeps the scans from passing over it again and
     * again. */
    for (size_t length = BLOCK; from < end; from += length, length = min_u64(4 * length, STRETCH)) {
        size_t stop = min_u64(from + length, end);
        size_t found = next_anchored(&anchors, bytes, from, stop);
        for (size_t i = 0; layout_at(i) != NULL; i++) {
            const struct carving *carving = &layout_at(i)->carving;
            found = carving->scan != NULL ? carving->scan(bytes, from, found) : found;
        }
        if (found < stop) {
            return found;
        }
    }
    return end;
}
