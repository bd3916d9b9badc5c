/* The search for pairs of bytes, for any width of vector. Private to analyzers/carve/ and tests/.
 */
#ifndef MODSCOPE_ANALYZERS_CARVE_ANCHOR_LANES_H
#define MODSCOPE_ANALYZERS_CARVE_ANCHOR_LANES_H

#include "core/lanes.h"

enum {
    ANCHOR_BLOCK = 64,
    ANCHOR_SIZE = 2,
    ANCHORS_AT_ONCE = 4 /* so that they stay in registers */
};

/* The first block from `from` that holds one of the anchors, or that ends too late to tell. If
 * there is none, an offset at or past `end`. */
static inline size_t find_anchor_block(const uint8_t anchors[ANCHORS_AT_ONCE * ANCHOR_SIZE],
                                       struct bytes bytes, size_t from, size_t end)
{
    for (; from < end && bytes_hold(bytes, from, ANCHOR_BLOCK + 1); from += ANCHOR_BLOCK) {
        lanes mask = {0};
#pragma GCC unroll 4
        for (size_t at = 0; at < ANCHOR_BLOCK; at += LANES) {
#pragma GCC unroll 4
            for (size_t i = 0; i < ANCHORS_AT_ONCE; i++) {
                mask |= (lanes)((load(bytes.data + from + at) == anchors[ANCHOR_SIZE * i]) &
                                (load(bytes.data + from + at + 1) == anchors[ANCHOR_SIZE * i + 1]));
            }
        }
        if (any(mask)) {
            break;
        }
    }
    return from;
}

size_t find_anchor_block_avx2(const uint8_t anchors[ANCHORS_AT_ONCE * ANCHOR_SIZE],
                              struct bytes bytes, size_t from, size_t end);

#endif
