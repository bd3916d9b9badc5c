/* When two songs are versions of one, by their passages. */
#ifndef MODSCOPE_ANALYZERS_COPIES_VERSIONS_H
#define MODSCOPE_ANALYZERS_COPIES_VERSIONS_H

#include "core/arithmetic.h"

enum {
    FEWEST_SHARED_PASSAGES = 2,
    OUTLINE_WORDS = 16
};

/* Both are sorted, and hold no hash twice. */
uint32_t count_shared_passages(const uint32_t *a, uint32_t a_count, const uint32_t *b,
                               uint32_t b_count);

bool are_versions(uint32_t shared, uint32_t a_count, uint32_t b_count);

/* A song's passages folded into a few bits. */
struct outline {
    uint64_t bits[OUTLINE_WORDS];
    uint32_t passages;
};

struct outline outline_of(const uint32_t *passages, uint32_t count);

/* Never false of two that are versions. */
bool may_be_versions(const struct outline *a, const struct outline *b);

#endif
