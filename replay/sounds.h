/* Samples as each profile loads them. */
#ifndef MODSCOPE_REPLAY_SOUNDS_H
#define MODSCOPE_REPLAY_SOUNDS_H

#include "replay/profile.h"
#include "replay/voice.h"

/* A sound for every number that a cell can hold, from 0; those without a sample are empty. */
struct sound *load_sounds(const struct module *module, const struct profile *profile,
                          struct arena *arena);

#endif
