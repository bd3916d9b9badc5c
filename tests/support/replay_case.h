/* A small song, and what its trace must show. */
#ifndef MODSCOPE_TESTS_SUPPORT_REPLAY_CASE_H
#define MODSCOPE_TESTS_SUPPORT_REPLAY_CASE_H

#include "corpus/builder/cases.h"
#include "replay/model/profile.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

void load_sketch(struct loaded *loaded, struct sketch sketch);

/* corpus/README.md describes `expect`. */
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
