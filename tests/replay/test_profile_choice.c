/* The profile that a file gets when none is asked for. */
#include "tests/support/replay_case.h"

#define TEN_ORDERS "0 0 0 0 0 0 0 0 0 0 "
#define ST15 .tag = "ST15"

static const struct replay_case cases[] = {
    {"a plain M.K.", NULL, {.patterns = {"C-2 01"}}, "profile: protracker"},
    {"a restart order", NULL, {.patterns = {"C-2 01", ""}, .restart = 1}, "profile: noisetracker"},
    {"a restart order beside a ProTracker effect",
     NULL,
     {.patterns = {"C-2 01 901", ""}, .restart = 1},
     "profile: protracker"},
    {"a restart order beside a tempo",
     NULL,
     {.patterns = {"C-2 01 F7D", ""}, .restart = 1},
     "profile: protracker"},
    {"a note beyond three octaves", NULL, {.patterns = {"C-4 01"}}, "profile: fasttracker"},
    {"six channels", NULL, {.tag = "6CHN", .channels = 6}, "profile: fasttracker"},
    {"N.T.", NULL, {.tag = "N.T."}, "profile: noisetracker"},
    {"FLT4", NULL, {.tag = "FLT4"}, "profile: startrekker"},
    {"FLT8", NULL, {.tag = "FLT8", .channels = 8}, "profile: startrekker"},
    {"CD81", NULL, {.tag = "CD81", .channels = 8}, "profile: octalyser"},
    {"FA06", NULL, {.tag = "FA06", .channels = 6}, "profile: digital-tracker"},

    /* At tempo 48 a pattern lasts 20 s. */
    {"500 s with a slow tempo",
     NULL,
     {.patterns = {". . F30; . . F06"}, .orders = {TEN_ORDERS TEN_ORDERS "0 0 0 0 0"}},
     "profile: protracker-vblank"},
    {"460 s with a slow tempo",
     NULL,
     {.patterns = {". . F30; . . F06"}, .orders = {TEN_ORDERS TEN_ORDERS "0 0 0"}},
     "profile: protracker"},
    {"a speed and a tempo on one row",
     NULL,
     {.patterns = {". . F30|. . F06"}, .orders = {TEN_ORDERS TEN_ORDERS TEN_ORDERS "0"}},
     "profile: protracker"},
    {"longer still as a speed",
     NULL,
     {.patterns = {". . F30"}, .orders = {TEN_ORDERS TEN_ORDERS "0 0 0 0 0"}},
     "profile: protracker"},
    {"tempo 99 is slow",
     NULL,
     {.patterns = {". . F63; . . F1F"}, .orders = {TEN_ORDERS "0"}},
     "profile: protracker-vblank"},
    {"tempo 100 is not",
     NULL,
     {.patterns = {". . F64; . . F1F"}, .orders = {TEN_ORDERS "0"}},
     "profile: protracker"},

    {"15 samples and 137",
     NULL,
     {ST15, .patterns = {"C-2 01 137"}},
     "profile: ultimate-soundtracker"},
    {"15 samples and 101", NULL, {ST15, .patterns = {"C-2 01 101"}}, "profile: soundtracker-ix"},
    {"15 samples and many Dxy",
     NULL,
     {ST15, .patterns = {"C-2 01 D01; . . D01; . . D01; C-2"}},
     "profile: soundtracker-ii"},
    {"15 samples, a running slide and a speed",
     NULL,
     {ST15, .patterns = {"C-2 01 E02|. . F03"}},
     "profile: soundtracker-iv"},
    {"15 samples and a lone Dxy",
     NULL,
     {ST15, .patterns = {"C-2 01; . . D00"}},
     "profile: soundtracker"},
    {"15 samples and a jump", NULL, {ST15, .patterns = {"C-2 01 B00"}}, "profile: soundtracker"},

    {"an MTM's speed and tempo on two rows",
     NULL,
     {.format = FORMAT_MTM, .patterns = {". . F03; . . F40"}},
     "profile: multitracker"},
    {"an MTM's speed and tempo on one row",
     NULL,
     {.format = FORMAT_MTM, .patterns = {". . F03|. . F40"}},
     "profile: dmp"},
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
