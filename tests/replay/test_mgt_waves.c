/* MegaTracker's vibrato, tremolo and tremor, and when the output period returns to the base. */
#include "tests/support/replay_case.h"

#include <stdio.h>

static const struct replay_case cases[] = {
    {"04 follows the sine on later ticks",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100"}},
     "period: 427.99609375 427.99609375 429.40234375 429.98828125 429.40234375 427.99609375"},
    {"04 restores on tick 0, and remembers speed and depth",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; . . . 04 0000"}},
     "period@6: 427.99609375 426.58984375 426.00390625 426.58984375 427.99609375 429.40234375"},
    {"04 keeps the speed when only the depth is given",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; . . . 04 0FFF"}},
     "period@7: 405.50390625 396.12890625"},
    {"04 keeps the depth when only the speed is given",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; . . . 04 1000"}},
     "period@7: 426.58984375 426.45703125"},
    {"a note rewinds the vibrato",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; C-4 . . 04 0000"}},
     "period@7: 427.99609375 429.40234375"},
    {"a delayed note does not rewind the vibrato",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; C-4 . . 1D 0100; . . . 04 0000"}},
     "period@13: 426.58984375 426.00390625"},
    {"06 goes on with 04 and slides the volume",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; . . . 06 0020"}},
     "period@6: 427.99609375 426.58984375 426.00390625; volume@6: 64 62 60"},
    {"14 0100 is the ramp",
     "megatracker",
     {.patterns = {". . . 14 0100; C-4 01 . 04 C080"}},
     "period@7: 427.99609375 428.37109375 428.74609375 427.125 427.5"},
    {"14 0200 is the square",
     "megatracker",
     {.patterns = {". . . 14 0200; C-4 01 . 04 C080"}},
     "period@7: 428.9921875*3 427*2"},
    {"14 0300 is the square too",
     "megatracker",
     {.patterns = {". . . 14 0300; C-4 01 . 04 C080"}},
     "period@7: 428.9921875*3 427*2"},
    {"14 0400 keeps the phase through a note",
     "megatracker",
     {.patterns = {". . . 14 0400; C-4 01 . 04 8100; C-4 . . 04 0000"}},
     "period@13: 426.58984375 426.00390625"},
    {"column Ax sets the speed, and Bx steps on every tick",
     "megatracker",
     {.patterns = {"C-4 01 A8; . . B1; . . B0"}},
     "period@6: 427.99609375 429.40234375 429.98828125 429.40234375 427.99609375 426.58984375 "
     "426.00390625 426.58984375"},
    {"column A0 stops the phase",
     "megatracker",
     {.patterns = {"C-4 01 . 04 8100; . . A0; . . B0"}},
     "period@12: 426.58984375*3"},
    {"a note undoes the first step of column Bx",
     "megatracker",
     {.patterns = {". . A8; C-4 01 B2"}},
     "period@6: 427.99609375 427.99609375 430.80859375 431.98046875"},
    {"07 moves the output volume",
     "megatracker",
     {.patterns = {"C-4 02 . 07 8040"}},
     "volume: 32 32 43.25 47.9375 43.25 32"},
    {"07 keeps within 0 to 1024, and remembers",
     "megatracker",
     {.patterns = {"C-4 02 . 07 8100; . . . 07 0000"}},
     "volume: 32 32 64*3 32 32 0*2"},
    {"07 has a memory of its own",
     "megatracker",
     {.patterns = {"C-4 02 . 04 8100; . . . 07 0000"}},
     "volume@6: 32*6"},
    {"what 07 left stays through a note without a sample number",
     "megatracker",
     {.patterns = {"C-4 02 . 07 4040; C-4; C-4 02"}},
     "volume@5: 47.9375*7 32"},
    {"a note rewinds the tremolo",
     "megatracker",
     {.patterns = {"C-4 02 . 07 8040; C-4 02 . 07 0000"}},
     "volume@7: 32 43.25"},
    {"17 0100 is the ramp",
     "megatracker",
     {.patterns = {". . . 17 0100; C-4 02 . 07 C040"}},
     "volume@7: 32 38 44 18.0625 24.0625"},
    {"17 0600 is a square that keeps its phase",
     "megatracker",
     {.patterns = {". . . 17 0600; C-4 02 . 07 8040; C-4 02 . 07 0000"}},
     "volume@7: 47.9375*4 16.0625 32 16.0625"},
    {"25 sounds for XY + 1 ticks, and counts anew in each row",
     "megatracker",
     {.patterns = {"C-4 01 . 25 0102; . . . 25 0102"}},
     "volume: 64 64 0 64 64 0 0 64 0"},
    {"25 takes its cycle modulo 256",
     "megatracker",
     {.patterns = {"C-4 01 . 25 01FF"}},
     "volume: 64*6"},
    {"what 25 left stays until a volume is written",
     "megatracker",
     {.patterns = {"C-4 01 . 25 0102; C-4; . . . 0A 0000"}},
     "volume@5: 0*8 64"},
    {"column Bx holds off the restore",
     "megatracker",
     {.patterns = {"C-4 01 . 04 4100; . . B0 30 2020"}},
     "period@6: 429.83203125 429.40234375 428.75390625"},
    {"column Fx holds off the restore",
     "megatracker",
     {.patterns = {"C-4 01 . 04 4100; . . F0 30 2020"}},
     "period@6: 429.98828125*6"},
};

REPLAY_CASES_TEST(cases, FORMAT_MGT)

#define BASE "427.99609375"
#define LEFT_BY_VIBRATO "429.98828125"

/* Parameters that would not move the pitch by themselves. */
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

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, plays_as_described, cases);
    ADD_TABLE_TEST(tests, restores_the_period, restores);
}
