/* The same scan, twice as wide. */
#include "formats/mod/scan.h"

#include "formats/mod/reading.h"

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

#include "formats/mod/scan_lanes.h"

size_t mod_scan_avx2(struct bytes bytes, size_t from, size_t end)
{
    return scan_lanes(bytes, from, end);
}

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
