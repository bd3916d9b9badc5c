#include "analyzers/carve/scan.h"

#include "analyzers/carve/anchor_lanes.h"
#include "core/processor.h"
#include "formats/layouts.h"

enum {
    MOST_ANCHORS = 2 * MOST_LAYOUTS,
    /* Each scan passes over this much while it is in the nearest cache. */
    STRETCH = 8192
};

struct anchors {
    uint8_t pairs[MOST_ANCHORS][ANCHOR_SIZE];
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
            memcpy(anchors->pairs[anchors->count++], text, ANCHOR_SIZE);
        }
    }
    /* A last group is filled up with repeats. */
    for (; anchors->count % ANCHORS_AT_ONCE != 0; anchors->count++) {
        memcpy(anchors->pairs[anchors->count], anchors->pairs[anchors->count - 1], ANCHOR_SIZE);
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
        const uint8_t *pairs = (const uint8_t *)anchors->pairs + group * ANCHOR_SIZE;
        for (size_t at = from;
             (at = WIDEST(find_anchor_block_avx2, find_anchor_block)(pairs, bytes, at, end)) < end;
             at += ANCHOR_BLOCK) {
            size_t stop = min_u64(at + ANCHOR_BLOCK, end);
            size_t found = first_anchored(anchors, bytes, at, stop);
            end = found < stop ? found : end;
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
    for (size_t length = ANCHOR_BLOCK; from < end;
         from += length, length = min_u64(4 * length, STRETCH)) {
        size_t stop = min_u64(from + length, end);
        size_t found = stop;
        for (size_t i = 0; layout_at(i) != NULL; i++) {
            const struct carving *carving = &layout_at(i)->carving;
            found = carving->scan != NULL ? carving->scan(bytes, from, found) : found;
        }
        found = next_anchored(&anchors, bytes, from, found);
        if (found < stop) {
            return found;
        }
    }
    return end;
}
