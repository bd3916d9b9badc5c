/* Tick lengths and pitch clocks. */
#include "tests/support/replay_case.h"

#define NOTE .patterns = {"C-2 01"}
#define TEMPO_BYTE(value) .tag = "ST15", NOTE, .restart = (value)

static const struct replay_case cases[] = {
    {"PAL's CIA counts 14188 of 709379 a tick",
     "protracker",
     {NOTE},
     "time: 0 20.001 40.001; time@300: 6000.178; rate: 8287.138"},
    {"NTSC's CIA counts 14319 of 715909",
     "protracker",
     {NOTE},
     "time: 0 20.001 40.002; rate: 8363.423",
     "ntsc"},
    {"the CIA takes a new tempo a tick late: 7094 counts",
     "protracker",
     {.patterns = {"C-2 01 FFA"}},
     "time: 0 20.001 30.001 40.001; position: 0 165 248"},
    {"a PAL frame is 49.92 Hz",
     "protracker-vblank",
     {NOTE},
     "time: 0 20.032 40.064; position: 0 166"},
    {"an NTSC frame is 59.83 Hz", "protracker-vblank", {NOTE}, "time: 0 16.715 33.43", "ntsc"},
    {"NoiseTracker follows the frame", "noisetracker", {NOTE}, "time: 0 20.032; rate: 8287.138"},
    {"Startrekker follows the frame", "startrekker", {NOTE}, "time: 0 20.032"},
    {"FastTracker is NTSC, and a tick 2.5 s / tempo",
     "fasttracker",
     {.patterns = {"C-2 01 F96"}},
     "time: 0 16.667 33.333 50; rate: 8363"},
    {"FastTracker can be PAL", "fasttracker", {NOTE}, "time: 0 20; rate: 8287.138", "pal"},
    {"a time ending in a half rounds up",
     "fasttracker",
     {.patterns = {". . F40"}},
     "time: 0 39.063 78.125 117.188"},
    {"the Atari trackers are PAL", "digital-tracker", {NOTE}, "time: 0 20; rate: 8287.138"},
    {"MTM has one clock", "multitracker", {.format = FORMAT_MTM, NOTE}, "rate: 8363", "pal"},
    {"tempo byte 180 is 60 x 122 counts",
     "ultimate-soundtracker",
     {TEMPO_BYTE(180)},
     "time: 0 10.319 20.638; tempo: 242.274"},
    {"tempo byte 120 is 50 Hz",
     "ultimate-soundtracker",
     {TEMPO_BYTE(120)},
     "time: 0 20; tempo: 125"},
    {"tempo byte 0 is 50 Hz", "soundtracker", {TEMPO_BYTE(0)}, "time: 0 20"},
    {"a tempo byte over 220 is 50 Hz", "soundtracker", {TEMPO_BYTE(240)}, "time: 0 20"},
    {"jjk55's tempo byte is ignored",
     "soundtracker",
     {TEMPO_BYTE(180), .title = "jjk55"},
     "time: 0 20"},
    {"II ignores the tempo byte", "soundtracker-ii", {TEMPO_BYTE(180)}, "time: 0 20"},
    {"IV ignores the tempo byte", "soundtracker-iv", {TEMPO_BYTE(180)}, "time: 0 20"},
    {"IX uses the tempo byte", "soundtracker-ix", {TEMPO_BYTE(180)}, "time: 0 10.319"},
    {"2.0 uses the tempo byte", "soundtracker", {TEMPO_BYTE(180)}, "time: 0 10.319"},
    {"a 31-sample file has no tempo byte", "soundtracker", {NOTE, .restart = 180}, "time: 0 20"},
};

START_TEST(plays_as_described)
{
    check_replay_case(&cases[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, plays_as_described, cases);
}
