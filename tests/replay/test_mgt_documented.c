/* Each place where MegaTracker's document differs from its routine. */
#include "tests/support/replay_case.h"

#include "replay/replay.h"

static const struct replay_case cases[] = {
    {"03 moves once a row",
     "documented",
     {.patterns = {"C-4 01; C-3 . . 03 0400; . . . 03 0000"}},
     "period@6: 431.99609375*6 435.99609375*7"},
    {"05 moves once a row, and slides the volume on later ticks",
     "documented",
     {.patterns = {"C-4 01; C-3 . . 03 0400; . . . 05 0010"}},
     "period@12: 435.99609375*6; volume@12: 64 63 62"},
    {"column Fx moves once a row, and F0 keeps the speed",
     "documented",
     {.patterns = {"C-4 01; C-3 . F2; . . F0"}},
     "period@6: 429.99609375*6 431.99609375*6"},
    {"column Fx hides nothing",
     "documented",
     {.patterns = {"C-4 01; C-3 . F1 0C 0100|. . F1 0D 0003", "."}},
     "volume@6: 16; rows: 0.0 0.1 1.3"},
    {"15 tunes the target of column Fx",
     "documented",
     {.patterns = {"C-4 01; C-4 . FF 15 0100"}},
     "period@6: 424.91796875"},
    {"00 stops at the highest note",
     "documented",
     {.patterns = {"A#7 01 . 00 1500"}},
     "period: 30.0234375 28.33984375*2"},
    {"23 stops at the highest note",
     "documented",
     {.patterns = {"A#7 01 . 23 0100"}},
     "period: 30.0234375 28.33984375*2"},
    {"09 counts bytes",
     "documented",
     {.patterns = {"C-4 01 . 09 0010|C-4 02 . 09 0010|C-4 03 . 09 0010"},
      .samples = {{.length = 512, .is_16_bit = true},
                  {.length = 512, .is_stereo = true},
                  {.length = 512, .is_16_bit = true, .is_stereo = true}}},
     "trigger: 128; trigger/2: 128; trigger/3: 64"},
    {"09 0000 adds nothing",
     "documented",
     {.patterns = {"C-4 01 . 09 0010; C-4 . . 09 0000"}},
     "trigger@6: 256"},
    {"0B beside 0D goes to that order and row",
     "documented",
     {.patterns = {". . . 0B 0002|. . . 0D 0005", ".", "."}},
     "rows: 0.0 2.5 2.6"},
    {"0D is measured against the pattern that it enters",
     "documented",
     {.patterns = {". . . 0D 0008", "."}, .rows = {8, 64}},
     "rows: 0.0 1.8"},
    {"0F ignores a tempo below 16",
     "documented",
     {.patterns = {". . . 0F 030F; . . . 0F 0010"}},
     "speed: 3; tempo: 125*3 16"},
    {"13 reads Y alone",
     "documented",
     {.patterns = {"C-4 01 . 13 1000; C-5 . . 03 0A00; . . . 13 0100; . . . 03 0000"}},
     "period@6: 417.99609375; period@18: 403.9765625"},
    {"19 strikes speed / XY times, rounded down",
     "documented",
     {.patterns = {"C-4 01 . 19 0200"}, .speeds = {9}},
     "trigger: 0 - 0 - 0 - 0 - -"},
    {"19 0300 strikes twice at speed 6",
     "documented",
     {.patterns = {"C-4 01 . 19 0300"}},
     "trigger: 0 - - 0 - -"},
    {"19 with T = 7 leaves a third",
     "documented",
     {.patterns = {"C-4 03 . 19 0307"}},
     "volume: 48*3 16"},
    {"1E holds its own row beside a break",
     "documented",
     {.patterns = {". . . 1E 0100|. . . 0D 0000", "."}},
     "order: 0*12 1; row@12: 0*6 1"},
    {"25 sounds for XY ticks and is silent for ZT",
     "documented",
     {.patterns = {"C-4 01 . 25 0102; . . . 25 0102"}},
     "volume: 64 0 0 64 0 0 64 0"},
    {"25 has no cycle of 256", "documented", {.patterns = {"C-4 01 . 25 01FF"}}, "volume: 64 0*5"},
    {"31 stops at 1024",
     "documented",
     {.patterns = {". . . 31 0200; . . . 31 0800"}},
     "global: 32*6 64"},
    {"35 only raises the levels",
     "documented",
     {.patterns = {". . . 35 F090"}},
     "left: 255*3; right: 0 144 255"},
    {"36 only raises the levels",
     "documented",
     {.patterns = {". . . 36 F090"}},
     "left: 255*6; right: 144*6"},
    {"37 starts at 1500 Hz", "documented", {.patterns = {"C-4 01 . 37 03E8"}}, "rate: 1500.014"},
    {"a restart at 0 keeps speed and tempo",
     "documented",
     {.patterns = {". . . 0F 0264; . . . 0D 0002"}},
     "speed: 2*6; tempo: 100*6"},
};

REPLAY_CASES_TEST(cases, FORMAT_MGT)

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
    ADD_TABLE_TEST(tests, plays_as_described, cases);
    tcase_add_test(tests, wave_3_is_one_of_the_others_at_random);
}
