/* A short fingerprint of every tick of a replay. */
#ifndef MODSCOPE_REPLAY_DIGEST_H
#define MODSCOPE_REPLAY_DIGEST_H

#include "replay/replay.h"

struct digest {
    char text[sizeof "v1:" + 16];
};

/* Plays the rest of the song. */
struct digest digest_replay(struct replay *replay);

/* The same, by replay_step and with no engine's promise taken on trust. */
struct digest digest_replay_plainly(struct replay *replay);

#endif
