/* What no single case shows of MegaTracker: its table of periods, and what becomes of its waves. */
#include "replay/engines/tuning.h"
#include "replay/replay.h"
#include "tests/support/replay_case.h"

#include <stdio.h>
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

#define BASE "427.99609375"
#define LEFT_BY_VIBRATO "429.98828125"

/* Which effects undo what a vibrato has left, with parameters that would not move the pitch by
 * themselves. */
static const struct {
    const char *effects, *periods;
} restores[] = {
    {"00 01 02 07 09 0A 0E 1A 1B 1C 1D 25 26 27 28 29 2A 2B 2C 2D 2E 2F 32 35 39 3A 3B 3C 3D 3E 3F",
     BASE "*6"},
    {"03 05 30 31 33 34 36 37 38", LEFT_BY_VIBRATO " " BASE "*5"},
    {"08 0B 0C 0D 0F 10 13 14 15 16 17 18 19 1E 1F", LEFT_BY_VIBRATO "*6"},
    {"04 06 21 23", BASE},
};

START_TEST(restores_the_period)
{
    for (const char *code = restores[_i].effects; *code != '\0'; code += code[2] == ' ' ? 3 : 2) {
        char pattern[64];
        char expect[64];
        /* 1C and 1D restore on the ticks that they do not act on. */
        bool is_timed = strncmp(code, "1C", 2) == 0 || strncmp(code, "1D", 2) == 0;
        snprintf(pattern, sizeof pattern, "C-4 01 . 04 4100; . . . %.2s %s", code,
                 is_timed ? "0900" : "0000");
        snprintf(expect, sizeof expect, "period@6: %s", restores[_i].periods);
        check_replay_case(&(struct replay_case){
            pattern, "megatracker", {FORMAT_MGT, .patterns = {pattern}}, .expect = expect});
    }
}
END_TEST

/* At phase 1 the sine is 24 high, the ramp 8 and the square 255. */
START_TEST(wave_3_is_one_of_the_others_at_random)
{
    enum {
        C_4 = 109567,
        FIRST_STILL_TICK = 6
    };
    struct loaded loaded;
    struct replay replay;
    struct failure failure;
    load_sketch(
        &loaded,
        (struct sketch){
            FORMAT_MGT,
            .patterns =
                {"C-4 01 . 14 0300|. . . 0F 0200; . . . 04 1100; . . A0; . . B0|. . . 0F FF00"},
            .rows = {4}});
    ck_assert(replay_open(&replay, &loaded.module,
                          &(struct replay_options){"documented", CLOCK_OF_PROFILE, 1, 1000, false},
                          &failure));
    uint64_t seen = 0;
    for (unsigned tick = 0; replay_step(&replay); tick++) {
        uint32_t height = (replay_channel(&replay, 0)->period - C_4) / 2;
        if (tick >= FIRST_STILL_TICK) {
            ck_assert(height == 24 || height == 8 || height == 255);
            seen |= BIT(height % 64);
        }
    }
    ck_assert_uint_eq(seen, BIT(24) | BIT(8) | BIT(255 % 64));
    replay_close(&replay);
    loaded_free(&loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, period_table_is_the_original);
    ADD_TABLE_TEST(tests, restores_the_period, restores);
    tcase_add_test(tests, wave_3_is_one_of_the_others_at_random);
}
