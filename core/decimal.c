#include "core/decimal.h"

#include <string.h>

/* Leaves room to subtract any two values. */
#define LARGEST_FIXED (UINT64_C(4) * 1000000000 * 1000000000)

enum {
    LARGEST_EXPONENT = 400
};

/* With leading zeros. */
static char *put_digits(char *out, uint64_t value, unsigned count)
{
    for (unsigned i = count; i-- > 0; value /= 10) {
        out[i] = (char)('0' + value % 10);
    }
    return out + count;
}

char *put_long_unsigned(char *out, uint64_t value)
{
    return put_digits(put_unsigned(out, value / DECIMAL_ONE), value % DECIMAL_ONE, DECIMAL_PLACES);
}

static uint64_t put_sign(char **out, int64_t value)
{
    if (value >= 0) {
        return (uint64_t)value;
    }
    *(*out)++ = '-';
    return 0 - (uint64_t)value;
}

char *put_integer(char *out, int64_t value)
{
    uint64_t magnitude = put_sign(&out, value);
    return put_unsigned(out, magnitude);
}

char *put_decimal(char *out, int64_t fixed)
{
    uint64_t magnitude = put_sign(&out, fixed);
    uint64_t fraction = magnitude % DECIMAL_ONE;
    out = put_unsigned(out, magnitude / DECIMAL_ONE);
    if (fraction == 0) {
        return out;
    }
    *out++ = '.';
    out = fraction % DECIMAL_MILLI == 0 ? put_digits(out, fraction / DECIMAL_MILLI, 3)
                                        : put_digits(out, fraction, DECIMAL_PLACES);
    while (out[-1] == '0') {
        out--;
    }
    return out;
}

struct decimal_text decimal_text(int64_t fixed)
{
    struct decimal_text result;
    *put_decimal(result.text, fixed) = '\0';
    return result;
}

static bool take_minus(const char **text, const char *end)
{
    if (*text == end || (**text != '-' && **text != '+')) {
        return false;
    }
    return *(*text)++ == '-';
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool parse_exponent(const char *text, const char *end, int64_t *exponent)
{
    bool negative = take_minus(&text, end);
    bool has_digits = text < end;
    int value = 0;
    for (; text < end && is_digit(*text) && value < LARGEST_EXPONENT; text++) {
        value = value * 10 + (*text - '0');
    }
    *exponent += negative ? -value : value;
    return has_digits && text == end;
}

static uint64_t shift_decimal(uint64_t digits, int64_t exponent)
{
    for (; exponent > 0 && digits != 0 && digits <= LARGEST_FIXED; exponent--) {
        digits = saturating_multiply(digits, 10);
    }
    for (; exponent < 0 && digits != 0; exponent++) {
        digits = exponent == -1 ? divide_half_up(digits, 10) : digits / 10;
    }
    return digits;
}

bool parse_decimal(const char *text, const char *end, char point, int64_t *fixed)
{
    bool negative = take_minus(&text, end);
    bool has_digits = false;
    bool in_fraction = false;
    uint64_t digits = 0;
    int64_t exponent = DECIMAL_PLACES;
    for (; text < end && *text != 'e' && *text != 'E'; text++) {
        if (is_digit(*text)) {
            bool fits = digits < LARGEST_FIXED / 4;
            digits = fits ? digits * 10 + (unsigned)(*text - '0') : digits;
            exponent += !fits - in_fraction;
            has_digits = true;
        } else if (!in_fraction && (*text == '.' || *text == point)) {
            in_fraction = true;
        } else {
            return false;
        }
    }
    if (!has_digits || (text < end && !parse_exponent(text + 1, end, &exponent))) {
        return false;
    }
    digits = shift_decimal(digits, exponent);
    if (digits > LARGEST_FIXED) {
        return false;
    }
    *fixed = negative ? -(int64_t)digits : (int64_t)digits;
    return true;
}
