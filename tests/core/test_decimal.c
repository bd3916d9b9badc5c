/* Fixed-point numbers to text and back. */
#include "core/decimal.h"
#include "tests/support/suite.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static bool parse(const char *text, char point, int64_t *fixed)
{
    return parse_decimal(text, text + strlen(text), point, fixed);
}

struct spelling {
    const char *text;
    int64_t fixed;
};

static const struct spelling written[] = {
    {"0", 0},
    {"428", 428 * DECIMAL_ONE},
    {"100", 100 * DECIMAL_ONE},
    {"0.5", DECIMAL_ONE / 2},
    {"-0.25", -DECIMAL_ONE / 4},
    {"20.001", 20001 * DECIMAL_MILLI},
    {"0.00390625", DECIMAL_ONE / 256},
    {"0.00000001", 1},
};

START_TEST(a_number_is_written_without_trailing_zeros_and_read_back)
{
    struct decimal_text text = decimal_text(written[_i].fixed);
    int64_t fixed = -1;
    ck_assert_str_eq(text.text, written[_i].text);
    ck_assert(parse(text.text, '.', &fixed));
    ck_assert_int_eq(fixed, written[_i].fixed);
}
END_TEST

static const struct spelling accepted[] = {
    {"+7", 7 * DECIMAL_ONE},
    {"007.", 7 * DECIMAL_ONE},
    {".5", DECIMAL_ONE / 2},
    {"1,5", 3 * DECIMAL_ONE / 2},
    {"1.5E3", 1500 * DECIMAL_ONE},
    {"25e-2", DECIMAL_ONE / 4},
    {"0.000000005", 1},
    {"0.0000000049", 0},
    {"1.00000000000000000000000000001", DECIMAL_ONE},
    {"1e-300", 0},
};

START_TEST(other_spellings_are_read)
{
    int64_t fixed = -1;
    ck_assert(parse(accepted[_i].text, ',', &fixed));
    ck_assert_int_eq(fixed, accepted[_i].fixed);
}
END_TEST

static const char *const refused[] = {
    "",     "-",  ".",  "1.2.3", "1,5", " 1",    "1 ",
    "0x10", "e5", "1e", "1e+",   "nan", "1e300", "99999999999999999999999",
};

START_TEST(what_is_no_number_or_too_large_is_refused)
{
    int64_t fixed = 0;
    ck_assert_msg(!parse(refused[_i], '.', &fixed), "\"%s\" was read", refused[_i]);
}
END_TEST

static void check_integer(int64_t value)
{
    char ours[DECIMAL_TEXT_SIZE];
    char theirs[DECIMAL_TEXT_SIZE];
    *put_integer(ours, value) = '\0';
    snprintf(theirs, sizeof theirs, "%" PRId64, value);
    ck_assert_str_eq(ours, theirs);
}

START_TEST(integers_of_every_length_agree_with_printf)
{
    for (uint64_t power = 1; power < INT64_MAX; power *= 10) {
        check_integer((int64_t)power - 1);
        check_integer((int64_t)power);
        check_integer(-(int64_t)power);
    }
    check_integer(INT64_MAX);
    check_integer(INT64_MIN);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, a_number_is_written_without_trailing_zeros_and_read_back, written);
    ADD_TABLE_TEST(tests, other_spellings_are_read, accepted);
    ADD_TABLE_TEST(tests, what_is_no_number_or_too_large_is_refused, refused);
    tcase_add_test(tests, integers_of_every_length_agree_with_printf);
}
