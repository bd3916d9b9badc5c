/* The same search, twice as wide. */
#include "analyzers/carve/anchor_lanes.h"

size_t find_anchor_block_avx2(const uint8_t anchors[ANCHORS_AT_ONCE * ANCHOR_SIZE],
                              struct bytes bytes, size_t from, size_t end)
{
    return find_anchor_block(anchors, bytes, from, end);
}
