#include "analyzers/copies/versions.h"

uint32_t count_shared_passages(const uint32_t *a, uint32_t a_count, const uint32_t *b,
                               uint32_t b_count)
{
    uint32_t shared = 0;
    for (uint32_t i = 0, j = 0; i < a_count && j < b_count;) {
        uint32_t x = a[i];
        uint32_t y = b[j];
        shared += x == y;
        i += x <= y;
        j += y <= x;
    }
    return shared;
}

bool are_versions(uint32_t shared, uint32_t a_count, uint32_t b_count)
{
    return shared >= FEWEST_SHARED_PASSAGES && 2 * shared > max_u32(a_count, b_count);
}

struct outline outline_of(const uint32_t *passages, uint32_t count)
{
    struct outline outline = {.passages = count};
    for (uint32_t i = 0; i < count; i++) {
        outline.bits[passages[i] / 64 % OUTLINE_WORDS] |= BIT(passages[i] % 64);
    }
    return outline;
}

/* Each bit that only one has stands for at least one passage that the other lacks. */
bool may_be_versions(const struct outline *a, const struct outline *b)
{
    uint32_t only_a = 0;
    uint32_t only_b = 0;
    for (size_t i = 0; i < OUTLINE_WORDS; i++) {
        only_a += count_bits(a->bits[i] & ~b->bits[i]);
        only_b += count_bits(b->bits[i] & ~a->bits[i]);
    }
    return are_versions(min_u32(a->passages - only_a, b->passages - only_b), a->passages,
                        b->passages);
}
