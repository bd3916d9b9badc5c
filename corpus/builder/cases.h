/* The conformance cases, read from their text. corpus/README.md describes it. */
#ifndef MODSCOPE_CORPUS_BUILDER_CASES_H
#define MODSCOPE_CORPUS_BUILDER_CASES_H

#include "core/arena.h"
#include "corpus/builder/sketch.h"

enum {
    SYNTH_WORDS = 18
};

/* A sketch without samples gets those of with_default_samples. */
struct replay_case {
    const char *name;
    const char *profile; /* NULL for the default */
    struct sketch sketch;
    const char *expect;
    const char *clock;    /* "pal", "ntsc", or NULL for the profile's own */
    uint32_t song;        /* from 1; 0 is the first */
    const int16_t *synth; /* sample 1's record in a side file, or NULL */
    const char *effect;
};

struct replay_cases {
    struct replay_case *items;
    size_t count;
};

/* Of every .txt file in the folder. A text that makes no sense is our own mistake, and aborts. */
struct replay_cases read_cases(const char *folder, struct arena *arena);

/* 1: 4096 frames, looped whole, at full volume.
 * 2: 1024 frames, no loop, at half volume.
 * 3: 2048 frames, looped from 512 to 1536, at three quarters. */
struct sketch with_default_samples(struct sketch sketch);

/* The name that --as takes. */
const char *sketch_layout(const struct sketch *sketch);

void build_side_file(const int16_t *synth, struct buffer *out);

/* Writes a module for each case that another player can show, and cases.tsv. */
bool save_suite(struct replay_cases cases, const char *folder);

/* Frees the bytes, and says why if it fails. */
bool save_file(const char *folder, const char *subfolder, const char *name, struct buffer *bytes);

#endif
