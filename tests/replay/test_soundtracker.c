/* The five generations of Soundtracker. */
#include "tests/support/replay_case.h"

#define ST15 .tag = "ST15"
#define ULTIMATE "ultimate-soundtracker"

static const struct replay_case cases[] = {
    {"Ultimate's arpeggio is 1xy",
     ULTIMATE,
     {ST15, .patterns = {"C-2 01 147; . . 047"}},
     "period: 428 339 285 428 339 285 428*6"},
    {"Ultimate's 20y goes up and 2x0 down",
     ULTIMATE,
     {ST15, .patterns = {"C-2 01 203; . . 220"}},
     "period: 428 425 422 419 416 413 413 415 417"},
    {"Ultimate has no other effects",
     ULTIMATE,
     {ST15, .patterns = {"C-2 01 C10|. . F03|. . D00|. . E00"}},
     "volume: 64; ticks: 384; filter: 0"},
    {"II has arpeggio, slides and volume",
     "soundtracker-ii",
     {ST15, .patterns = {"C-2 01 047|C-2 01 102|C-2 01 202|C-2 01 C10"}},
     "period: 428 339 285; period/2: 428 426; period/3: 428 430; volume/4: 16"},
    {"II's Dxy slides the volume for a row",
     "soundtracker-ii",
     {ST15, .patterns = {"C-2 02 D02; . . 101; . . D10"}},
     "volume: 32 30 28 26 24 22*8 23; ticks: 384"},
    {"II's Exy runs on until a parameter of 0",
     "soundtracker-ii",
     {ST15, .patterns = {"C-2 02 E01; . . 101; ; . . 101"}},
     "volume: 32 31 30 29 28 27 27 26 25 24 23 22*13"},
    {"II's Exy slides up by x",
     "soundtracker-ii",
     {ST15, .patterns = {"C-2 02 E20"}},
     "volume: 32 34 36"},
    {"II has no speed or jump",
     "soundtracker-ii",
     {ST15, .patterns = {". . F03|. . B00"}},
     "ticks: 384"},
    {"IV adds the speed, by its low nibble",
     "soundtracker-iv",
     {ST15, .patterns = {"C-2 02 D02|. . F23"}},
     "speed: 3; volume: 32 30 28 28; ticks: 192"},
    {"a low nibble of 0 is ignored",
     "soundtracker-iv",
     {ST15, .patterns = {". . F10; . . F00"}},
     "ticks: 384"},
    {"IX has a filter, and no Dxy or Bxy",
     "soundtracker-ix",
     {ST15, .patterns = {"C-2 02 D02|. . E00|. . B00|. . F03; . . E01"}},
     "volume: 32*6; filter: 1*3 0; ticks: 192"},
    {"2.0 breaks to row 0 and jumps",
     "soundtracker",
     {ST15, .patterns = {". . D16", ". . B03", "", ""}},
     "rows: 0.0 1.0 3.0"},
    {"2.0 has no portamento, vibrato or Axy",
     "soundtracker",
     {ST15, .patterns = {"C-2 01 448; D-2 . 301; . . A01"}},
     "period: 428*6 381*6; volume: 64*18"},
    {"a looped sample plays only its loop",
     "soundtracker",
     {ST15, .patterns = {"C-3 03"}},
     "trigger: 512; position: 512 843 1174 1506 813"},
    {"an unlooped sample plays from its start",
     ULTIMATE,
     {ST15, .patterns = {"C-3 02"}},
     "position: 0 331; sample: 2*4 0"},
    {"a loop start counts bytes in a 31-sample file too",
     "soundtracker",
     {.patterns = {"C-3 03"}},
     "trigger: 256"},
    {"an overshooting loop is cut",
     "soundtracker",
     {ST15, .samples = {{.length = 1024, .loop_start = 512, .loop_length = 1024}},
      .patterns = {"C-3 01"}},
     "position: 512 843 662"},
    {"the tempo byte is no restart order",
     "soundtracker",
     {ST15, .patterns = {". . B02", "", ". . D00"}, .restart = 1},
     "ticks: 12; end: last-order"},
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
