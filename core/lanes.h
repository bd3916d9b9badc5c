/* A vector of bytes, as wide as the file that includes this is compiled for. */
#ifndef MODSCOPE_CORE_LANES_H
#define MODSCOPE_CORE_LANES_H

#include "core/bytes.h"

#ifdef __AVX2__
#include <immintrin.h>
#define LANES 32
#else
#define LANES 16
#endif

typedef uint8_t lanes __attribute__((vector_size(LANES)));

static inline lanes load(const uint8_t *at)
{
    lanes value;
    memcpy(&value, at, sizeof value);
    return value;
}

static inline bool any(lanes mask)
{
#ifdef __AVX2__
    return _mm256_movemask_epi8((__m256i)mask) != 0;
#else
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
#endif
}

#endif
