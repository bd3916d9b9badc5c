/* Startrekker's AM synth, and the wavetables of His Master's Noise. */
#include "tests/support/replay_case.h"

enum {
    START = 3,
    ATTACK,
    ATTACK_RATE,
    SECOND,
    SECOND_RATE,
    SUSTAIN,
    DECAY_RATE,
    TIME,
    RELEASE_RATE = 12,
    WAVE,
    STEP,
    DEPTH,
    RATE,
    OCTAVE,
    WORDS
};

#define SYNTH(...)                                                                                 \
    .synth = (const int16_t[WORDS])                                                                \
    {                                                                                              \
        'A' << 8 | 'M', __VA_ARGS__                                                                \
    }
#define HELD [START] = 128, [ATTACK] = 256
#define ST "startrekker"

static const struct replay_case cases[] = {
    {"the envelope takes one step a tick, and ends below 0",
     ST,
     {.patterns = {"C-2 01"}},
     "volume: 20 40 30 20 10 10 5 0 0; sample@7: 1 0",
     SYNTH([ATTACK] = 160, 80, 120, 40, 40, 40, 0, [RELEASE_RATE] = 20)},
    {"the octave shifts the period, and the step has no limit",
     ST,
     {.patterns = {"C-1 01"}},
     "period: 3434 3444",
     SYNTH(HELD, [STEP] = 10, [OCTAVE] = 2)},
    {"its vibrato goes by degrees",
     ST,
     {.patterns = {"C-2 01"}},
     "period: 428 438 428 418 428",
     SYNTH(HELD, [DEPTH] = 10, [RATE] = 90)},
    {"only one turn is taken off its phase",
     ST,
     {.patterns = {"C-2 01"}},
     "period@10: 387",
     SYNTH(HELD, [DEPTH] = 64, [RATE] = 400)},
    {"a note triggers even beside 3xy",
     ST,
     {.patterns = {"C-2 01; D-2 . 301"}},
     "trigger@6: 0; period@6: 381*6",
     SYNTH(HELD)},
    {"volume effects and arpeggios are not heard",
     ST,
     {.patterns = {"C-2 01 C10; . . 047"}},
     "volume: 32*12; period: 428*12",
     SYNTH(HELD)},
    {"slides are", ST, {.patterns = {"C-2 01 102"}}, "period: 428 426 424", SYNTH(HELD)},
    {"it plays 32 bytes", ST, {.patterns = {"C-2 01"}}, "position: 0 6 12 18 24 30 4", SYNTH(HELD)},
    {"an envelope that was left resumes",
     ST,
     {.patterns = {"C-2 01; . 02; . 01"}},
     "volume: 1 2 3 4 5 6 32*6 7",
     SYNTH([ATTACK] = 256, 4)},
    {"after the release a note plays the stored sample",
     ST,
     {.patterns = {"C-2 01; C-2"}},
     "position@6: 0 166",
     SYNTH([RELEASE_RATE] = 1)},
    {"a wavetable's levels follow its steps",
     "his-masters-noise",
     {.tag = "M&K!",
      .samples = {{"Mupp\1\1\2", .length = 2, .volume = 64}},
      .patterns = {"C-2 01", "60: p16 . 820"},
      .orders = {"0"}},
     "volume: 0 16 8 16 8"},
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
