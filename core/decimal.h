/* Numbers as text, without floating point or the locale. */
#ifndef MODSCOPE_CORE_DECIMAL_H
#define MODSCOPE_CORE_DECIMAL_H

#include "core/arithmetic.h"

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

static inline char *put_unsigned(char *out, uint64_t value)
{
    if (value >= 100) {
        return put_long_unsigned(out, value);
    }
    unsigned tens = (unsigned)value / 10;
    *out = (char)('0' + tens);
    out += tens != 0;
    *out = (char)('0' + value - tens * UINT64_C(10));
    return out + 1;
}

struct decimal_text {
    char text[DECIMAL_TEXT_SIZE];
};

struct decimal_text decimal_text(int64_t fixed);

/* Reads all of [text, end) as a number with an optional sign, fraction and exponent. `point` is
 * accepted beside '.' as the decimal mark. */
bool parse_decimal(const char *text, const char *end, char point, int64_t *fixed);

#endif
