/* MegaTracker's notes, slides and arpeggios. Expected periods come from the table's formula,
 * ceil(109568 / 2^(eighths above C-4 / 96)) - 1, and the trace shows them divided by 256. */
#include "tests/support/replay_case.h"

#include "replay/tuning.h"

#include <zlib.h>

static const struct replay_case cases[] = {
    {"a voice starts silent at period 435200",
     "megatracker",
     {.patterns = {"."}},
     "period: 1700; volume: 0; sample: 0; instrument: 0; rate: 2105.508"},
    {"notes span eight octaves",
     "megatracker",
     {.patterns = {"C-0 01|C-4 01|A-4 01|B-7 01"}},
     "period: 6847.99609375; period/2: 427.99609375; period/3: 254.48828125; period/4: "
     "28.33984375"},
    {"the sample's finetune picks the row",
     "megatracker",
     {.patterns = {"C-4 01|C-4 02"},
      .samples = {{.length = 64, .finetune = 7}, {.length = 64, .finetune = -8}}},
     "period: 406.90234375; period/2: 453.44921875"},
    {"the rate follows the sample's base",
     "megatracker",
     {.patterns = {"C-5 01"}, .samples = {{.length = 64, .base_rate = 22050}}},
     "rate: 44100.805"},
    {"00 steps through three notes",
     "megatracker",
     {.patterns = {"C-4 01 . 00 4700"}},
     "period: 427.99609375 339.703125 285.65234375 427.99609375 339.703125 285.65234375 "
     "427.99609375"},
    {"00 steps through five notes if ZT is set",
     "megatracker",
     {.patterns = {"C-4 01 . 00 47AC"}},
     "period: 427.99609375 339.703125 285.65234375 240.203125 213.99609375 427.99609375*2"},
    {"00 counts from the table note, and returns to the base",
     "megatracker",
     {.patterns = {"C-4 01 . 11 0100; . . . 00 0100"}},
     "period@6: 426.99609375 403.9765625 381.30078125 426.99609375"},
    {"00 spills into the next finetune's row",
     "megatracker",
     {.patterns = {"B-7 01 . 00 1200"}},
     "period: 28.33984375 6798.73046875 6417.1484375"},
    {"01 slides on later ticks, and has no memory",
     "megatracker",
     {.patterns = {"C-4 01 . 01 0180; . . . 01 0000"}},
     "period: 427.99609375 426.49609375 424.99609375 423.49609375 421.99609375 420.49609375*7"},
    {"01 stops at 6897",
     "megatracker",
     {.patterns = {"B-7 01 . 01 0100"}},
     "period: 28.33984375 27.33984375 26.94140625*2"},
    {"01 does not wrap on a step above the period",
     "megatracker",
     {.patterns = {"B-7 01 . 01 FFFF"}},
     "period: 28.33984375 26.94140625*2"},
    {"02 slides down",
     "megatracker",
     {.patterns = {"C-4 01 . 02 0200"}},
     "period: 427.99609375 429.99609375 431.99609375 433.99609375 435.99609375 437.99609375*2"},
    {"02 stops at 1857332",
     "megatracker",
     {.patterns = {"C-0 01 . 02 FFFF"}},
     "period: 6847.99609375 7103.9921875 7255.203125*2"},
    {"03 slides on later ticks without a restart",
     "megatracker",
     {.patterns = {"C-4 01; C#4 01 . 03 0800"}},
     "period@6: 427.99609375 419.99609375 411.99609375 403.99609375 403.9765625*2; trigger@6: -*6"},
    {"03 remembers its speed and target",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . . 03 0100; . . . 03 0000"}},
     "period@11: 432.99609375*2 433.99609375 434.99609375"},
    {"03 keeps its target through an ordinary note",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . . 03 0100; C-5; . . . 03 0000"}},
     "period@18: 213.99609375 214.99609375"},
    {"03 keeps its direction, so a note beyond the target snaps to it",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . . 03 0100; C-2; . . . 03 0000"}},
     "period@18: 1711.99609375 855.99609375"},
    {"03 drops its target on arrival",
     "megatracker",
     {.patterns = {"C-4 01; C#4 . . 03 FFFF; C-4; . . . 03 0000"}},
     "period@18: 427.99609375*6"},
    {"03 takes its speed only on a later tick",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . . 03 0100|. . . 0F 0100; . . . 03 0000|. . . 0F 0600"}},
     "period@6: 427.99609375*7"},
    {"05 goes on with 03 and slides the volume",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . . 03 0100; . . . 05 0010"}},
     "period@12: 432.99609375 433.99609375 434.99609375; volume@12: 64 63 62"},
    {"05 takes a note as its target",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . . 03 0100; C-5 . . 05 0000"}},
     "period@12: 432.99609375 431.99609375 430.99609375; trigger@12: -"},
    {"11 slides once", "megatracker", {.patterns = {"C-4 01 . 11 0101"}}, "period: 426.9921875*7"},
    {"12 slides once", "megatracker", {.patterns = {"C-4 01 . 12 0101"}}, "period: 429*7"},
    {"11 and 12 keep the limits",
     "megatracker",
     {.patterns = {"B-7 01 . 11 FFFF|C-0 01 . 12 FFFF; |. . . 12 FFFF"}},
     "period: 26.94140625; period/2@6: 7255.203125"},
    {"13 makes 03 move in semitones",
     "megatracker",
     {.patterns = {"C-4 01 . 13 1000; C-5 . . 03 0A00"}},
     "period@6: 427.99609375 403.9765625*2 381.30078125*2 359.90234375"},
    {"13 0000 turns glissando off",
     "megatracker",
     {.patterns = {"C-4 01 . 13 0100; . . . 13 0000; C-5 . . 03 0A00"}},
     "period@12: 427.99609375 417.99609375 407.99609375"},
    {"15 sets the finetune until the next sample number",
     "megatracker",
     {.patterns = {"C-4 01 . 15 0700; C-4; C-4 01"}},
     "period: 406.90234375*12 427.99609375"},
    {"15 0800 is finetune -8",
     "megatracker",
     {.patterns = {"C-4 01 . 15 0800"}},
     "period: 453.44921875"},
    {"20 plays below, base, above from tick 0",
     "megatracker",
     {.patterns = {"C-4 01 . 20 3400"}},
     "period: 508.98046875 427.99609375 339.703125 508.98046875 427.99609375 339.703125 "
     "427.99609375"},
    {"20 stops at the lowest note",
     "megatracker",
     {.patterns = {"C#0 01 . 20 5000"}},
     "period: 6847.99609375"},
    {"21 plays base, above, base, below",
     "megatracker",
     {.patterns = {"C-4 01 . 21 3400"}},
     "period: 427.99609375 339.703125 427.99609375 508.98046875 427.99609375 339.703125 "
     "427.99609375"},
    {"22 plays above, above, base",
     "megatracker",
     {.patterns = {"C-4 01 . 22 0500"}},
     "period: 320.63671875*2 427.99609375 320.63671875*2 427.99609375"},
    {"23 slides up by semitones, and XY wins",
     "megatracker",
     {.patterns = {"C-4 01 . 23 0201"}},
     "period: 427.99609375 381.30078125 339.703125 302.640625 269.62109375 240.203125*2"},
    {"23 slides down by ZT",
     "megatracker",
     {.patterns = {"C-4 01 . 23 0001"}},
     "period: 427.99609375 453.44921875 480.41015625 508.98046875 539.24609375 571.30859375*2"},
    {"24 slides once",
     "megatracker",
     {.patterns = {"C-4 01 . 24 0300; . . . 24 0005"}},
     "period: 359.90234375*6 480.41015625*7"},
    {"37 sets the base until the next note",
     "megatracker",
     {.patterns = {"C-4 01 . 37 4E20; ; C-4"}},
     "rate: 20000.183*12 8363.076; period: 427.99609375"},
    {"37 keeps within 1000 to 50066",
     "megatracker",
     {.patterns = {"C-4 01 . 37 0001|C-4 01 . 37 FFFF|C-4 01 . 37 9C40"}},
     "rate: 1000.009; rate/2: 50066.457; rate/3: 40000.365"},
    {"column Fx slides by 256x",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . F2"}},
     "period@6: 427.99609375 429.99609375 431.99609375 433.99609375 435.99609375 437.99609375*2; "
     "trigger@6: -"},
    {"column F0 stops the slide",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . F2; . . F0"}},
     "period@11: 437.99609375*7"},
    {"column Fx shares its speed with 03",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . F2; . . . 03 0000"}},
     "period@12: 437.99609375 439.99609375"},
    {"column Fx hides the effect's tick 0",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . F1 0C 0100"}},
     "volume@6: 64*6"},
    {"column Fx leaves the effect's later ticks",
     "megatracker",
     {.patterns = {"C-4 01; C-3 . F1 0A 0010"}},
     "volume@6: 64 63 62"},
};

START_TEST(plays_as_described)
{
    struct replay_case test = cases[_i];
    test.sketch.format = FORMAT_MGT;
    check_replay_case(&test);
}
END_TEST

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
    ADD_TABLE_TEST(tests, plays_as_described, cases);
    tcase_add_test(tests, period_table_is_the_original);
}
