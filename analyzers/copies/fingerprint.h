/* Hashes of what a module plays, which stay the same when only its wrapping changes. Indexes store
 * them, so each is fixed for version 1 of the index. All are XXH3 of 64 bits. */
#ifndef MODSCOPE_ANALYZERS_COPIES_FINGERPRINT_H
#define MODSCOPE_ANALYZERS_COPIES_FINGERPRINT_H

#include "core/arena.h"
#include "formats/model/module.h"

enum {
    /* A sound's head is so many frames after the first word, which trackers overwrite. */
    HEAD_START = 2,
    HEAD_FRAMES = 32,
    MOST_PASSAGES = 4096
};

struct sound_print {
    uint32_t held;     /* frames that the file has of it */
    uint64_t hash;     /* of those, decoded */
    uint64_t head;     /* 0 if it is too short */
    uint64_t settings; /* volume, tuning and panning */
    uint64_t loop;     /* 0 if it leaves the sample, since copies mend that in different ways */
    bool is_silent, is_used;
};

struct fingerprint {
    uint64_t song; /* of the cells in playing order; 0 if it plays no note */
    uint64_t *patterns;
    struct sound_print *sounds;
    uint32_t *passages; /* sorted hashes of what a channel plays in 16 rows, each once */
    uint32_t passage_count;
};

/* It lives in the arena; false means that the arena failed. */
bool take_fingerprint(struct fingerprint *print, const struct module *module, struct arena *arena);

/* With at most `frames` of it. */
struct sound_print print_sound(const struct module *module, uint32_t index, uint32_t frames);

/* The bytes at the end that are silence in a signed or an unsigned sample. */
size_t silent_end(struct bytes sound);

#endif
