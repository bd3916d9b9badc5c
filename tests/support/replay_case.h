/* A small song, and what its trace must show. */
#ifndef MODSCOPE_TESTS_SUPPORT_REPLAY_CASE_H
#define MODSCOPE_TESTS_SUPPORT_REPLAY_CASE_H

#include "corpus/builder/cases.h"
#include "replay/replay.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

void load_sketch(struct loaded *loaded, struct sketch sketch);

/* Fails the test if it cannot be played. */
void open_first_song(struct replay *replay, const struct module *module, const char *profile,
                     uint64_t tick_limit);

/* corpus/README.md describes `expect`. */
void check_replay_case(const struct replay_case *test);

#endif
