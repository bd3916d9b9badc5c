/* Which of MegaTracker's effects undo what a vibrato has left. */
#include "tests/support/replay_case.h"

#include <stdio.h>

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
    ADD_TABLE_TEST(tests, restores_the_period, restores);
}
