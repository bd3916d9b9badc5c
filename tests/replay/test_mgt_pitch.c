/* MegaTracker's table of periods. */
#include "tests/support/replay_case.h"

#include "replay/engines/tuning.h"

#include <zlib.h>

START_TEST(period_table_is_the_original)
{
    uint64_t sum = 0;
    uLong crc = crc32(0, NULL, 0);
    for (unsigned i = 0; i < MGT_TABLE_SIZE; i++) {
        uint32_t period = megatracker_period(i);
        const uint8_t big_endian[] = {(uint8_t)(period >> 24), (uint8_t)(period >> 16),
                                      (uint8_t)(period >> 8), (uint8_t)period};
        sum += period;
        crc = crc32(crc, big_endian, sizeof big_endian);
    }
    ck_assert_uint_eq(sum, 499884816);
    ck_assert_uint_eq(crc, 0x4BB3D6E7);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, period_table_is_the_original);
}
