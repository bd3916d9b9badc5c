/* A small song, and what its trace must show. */
#ifndef MODSCOPE_TESTS_SUPPORT_REPLAY_CASE_H
#define MODSCOPE_TESTS_SUPPORT_REPLAY_CASE_H

#include "corpus/builder/sketch.h"
#include "replay/model/profile.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

/* `expect` holds checks parted by ';':
 *   "period: 428 426*3 ?"   a column on channel 1 from the song's first tick; *3 repeats, ? is any
 *   "volume/2@6: 64 62"     the same on channel 2 from the song's tick 6
 *   "rows: 0.0 0.1 1.16"    order.row of the first rows that are read
 *   "ticks: 384"   "end: loop to order 1 row 0"   "profile: protracker"
 * A sketch without samples gets those of with_default_samples. */
struct replay_case {
    const char *name;
    const char *profile; /* NULL for the default */
    struct sketch sketch;
    const char *expect;
    const char *clock;    /* "pal", "ntsc", or NULL for the profile's own */
    uint32_t song;        /* from 1; 0 is the first */
    const int16_t *synth; /* the 18 words of sample 1's record in a side file, or NULL */
};

/* 1: 4096 frames, looped whole, at full volume.
 * 2: 1024 frames, no loop, at half volume.
 * 3: 2048 frames, looped from 512 to 1536, at three quarters. */
struct sketch with_default_samples(struct sketch sketch);

void load_sketch(struct loaded *loaded, struct sketch sketch);
void check_replay_case(const struct replay_case *test);

/* Defines the test `plays_as_described`, for a table of cases whose sketches are of one format. */
#define REPLAY_CASES_TEST(cases, of_format)                                                        \
    START_TEST(plays_as_described)                                                                 \
    {                                                                                              \
        struct replay_case test = (cases)[_i];                                                     \
        test.sketch.format = (of_format);                                                          \
        check_replay_case(&test);                                                                  \
    }                                                                                              \
    END_TEST

#endif
