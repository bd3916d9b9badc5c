/* The random wave of MegaTracker's document. */
#include "tests/support/replay_case.h"

#include "replay/replay.h"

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
    tcase_add_test(tests, wave_3_is_one_of_the_others_at_random);
}
