/* The same scan, twice as wide. */
#include "analyzers/carve_scan.h"

#include "formats/cell.h"
#include "formats/mod.h"

#ifdef __x86_64__

#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#else
#pragma GCC target("avx2")
#endif

enum {
    LANES = 32
};

typedef uint8_t lanes __attribute__((vector_size(LANES)));

static bool any(lanes mask)
{
    return _mm256_movemask_epi8((__m256i)mask) != 0;
}

#include "analyzers/carve_lanes.h"

size_t next_candidate_avx2(struct bytes bytes, size_t from, size_t end)
{
    return scan_lanes(bytes, from, end);
}

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
