#include "analyzers/carve/scan.h"

#include "formats/layouts.h"

enum {
    LANES = 16,
    ANCHOR_SIZE = 2,
    MOST_ANCHORS = 2 * MOST_LAYOUTS,
    /* Each scan passes over this much while it is in the nearest cache. */
    STRETCH = 8192
};

typedef uint8_t lanes __attribute__((vector_size(LANES)));

struct anchors {
    lanes first[MOST_ANCHORS], second[MOST_ANCHORS];
    size_t count;
};

static void gather_anchors(struct anchors *anchors)
{
    anchors->count = 0;
    for (size_t i = 0; layout_at(i) != NULL; i++) {
        for (const char *text = layout_at(i)->carving.anchors;
             text != NULL && *text != '\0' && anchors->count < MOST_ANCHORS; text += ANCHOR_SIZE) {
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

/* Sets the lanes at whose offsets an anchor stands. Where the bytes end, that may be any. */
static bool match_anchors(const struct anchors *anchors, struct bytes bytes, size_t at, lanes *mask)
{
    *mask = ~(lanes){0};
    if (bytes_hold(bytes, at, LANES + 1)) {
        lanes first;
        lanes second;
        memcpy(&first, bytes.data + at, LANES);
        memcpy(&second, bytes.data + at + 1, LANES);
        *mask = (lanes){0};
        for (size_t i = 0; i < anchors->count; i++) {
            *mask |= (lanes)((first == anchors->first[i]) & (second == anchors->second[i]));
        }
    }
    uint64_t halves[2];
    memcpy(halves, mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

static size_t next_anchored(const struct anchors *anchors, struct bytes bytes, size_t from,
                            size_t end)
{
    for (; from < end; from += LANES) {
        lanes mask;
        bool has_match = match_anchors(anchors, bytes, from, &mask);
        for (size_t lane = 0; has_match && lane < LANES && from + lane < end; lane++) {
            if (mask[lane] != 0 && is_anchored(bytes_from(bytes, from + lane))) {
                return from + lane;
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
    for (size_t length = LANES; from < end; from += length, length = min_u64(4 * length, STRETCH)) {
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
