/* The songs of a module. Where a format declares only one, each stretch of orders that no earlier
 * song reaches starts a subsong, which ends where it would go on into an earlier one. */
#ifndef MODSCOPE_REPLAY_SONGS_H
#define MODSCOPE_REPLAY_SONGS_H

#include "replay/profiles.h"

struct songs {
    const struct module *module;
    const struct profile *profile;
    uint32_t count;                 /* with the subsongs */
    uint8_t *first_orders, *owners; /* by song from 0, and by order */
};

/* A failed allocation is left in the arena's state. */
struct songs find_songs(const struct module *module, const struct profile *profile,
                        struct arena *arena);

/* `number` counts from 1. */
struct setup setup_of_song(const struct songs *songs, uint32_t number, enum clock clock);

#endif
