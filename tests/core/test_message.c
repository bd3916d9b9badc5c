/* Messages come out as the C library would write them. */
#include "core/message.h"
#include "tests/support/suite.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST = 160
};

/* Each size of buffer is allocated exactly, so that the sanitizer sees an overrun. */
PRINTF_LIKE(1) static void expect_as_snprintf(const char *format, ...)
{
    for (size_t size = 1; size <= LONGEST; size++) {
        char expected[LONGEST];
        char *written = malloc(size);
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(expected, size, format, arguments);
        va_end(arguments);
        va_start(arguments, format);
        size_t length = print_message_from(written, size, format, arguments);
        va_end(arguments);
        ck_assert_str_eq(written, expected);
        ck_assert_uint_eq(length, strlen(expected));
        free(written);
    }
}

START_TEST(numbers_and_text_are_written_as_snprintf_does)
{
    expect_as_snprintf("No conversion at all.");
    expect_as_snprintf("%s%s, %s", "", "one", "100%u");
    expect_as_snprintf("%u %u %u", 0U, 99999999U, UINT_MAX);
    expect_as_snprintf("%d%d and %d.", INT_MIN, INT_MAX, -1);
    expect_as_snprintf("%" PRId64 " %" PRIu64 " %zu", INT64_MIN, UINT64_MAX, SIZE_MAX);
}
END_TEST

START_TEST(other_conversions_get_their_own_arguments)
{
    expect_as_snprintf("%u is %08X in %s", 255U, 255U, "hex");
    expect_as_snprintf("%d%% of %.2s%c", 5, "abc", 'z');
    expect_as_snprintf("%s %lld %lx", "long", LLONG_MIN, ULONG_MAX);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, numbers_and_text_are_written_as_snprintf_does);
    tcase_add_test(tests, other_conversions_get_their_own_arguments);
}
