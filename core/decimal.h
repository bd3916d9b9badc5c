/* Numbers as text, without floating point or the locale. */
#ifndef MODSCOPE_CORE_DECIMAL_H
#define MODSCOPE_CORE_DECIMAL_H

#include "core/bytes.h"

/* Fixed-point values have eight decimals: enough to hold 1/256 exactly. */
#define DECIMAL_ONE INT64_C(100000000)
#define DECIMAL_MILLI (DECIMAL_ONE / 1000)

enum {
    DECIMAL_PLACES = 8,
    DECIMAL_TEXT_SIZE = 32
};

/* These write at most DECIMAL_TEXT_SIZE bytes, no terminator, and return the end. */
char *put_long_unsigned(char *out, uint64_t value);
char *put_integer(char *out, int64_t value);
char *put_decimal(char *out, int64_t fixed);

/* Eight digits are worked out side by side in one word, and the leading zeros shifted off. */
static inline char *put_unsigned(char *out, uint64_t value)
{
    if (value >= 100000000) {
        return put_long_unsigned(out, value);
    }
    uint64_t halves = value / 10000 | value % 10000 << 32;
    uint64_t hundreds = halves * 10486 >> 20 & UINT64_C(0x0000007F0000007F);
    uint64_t pairs = hundreds | (halves - 100 * hundreds) << 16;
    uint64_t tens = pairs * 103 >> 10 & UINT64_C(0x000F000F000F000F);
    uint64_t digits = tens | (pairs - 10 * tens) << 8;
    unsigned zeros = lowest_bit(digits | BIT(56)) / 8;
    store_le64((uint8_t *)out, (digits | UINT64_C(0x3030303030303030)) >> 8 * zeros);
    return out + 8 - zeros;
}

struct decimal_text {
    char text[DECIMAL_TEXT_SIZE];
};

struct decimal_text decimal_text(int64_t fixed);

/* Reads all of [text, end) as a number with an optional sign, fraction and exponent. `point` is
 * accepted beside '.' as the decimal mark. */
bool parse_decimal(const char *text, const char *end, char point, int64_t *fixed);

#endif
