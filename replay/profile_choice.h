/* The default profile, and what no profile can play. */
#ifndef MODSCOPE_REPLAY_PROFILE_CHOICE_H
#define MODSCOPE_REPLAY_PROFILE_CHOICE_H

#include "replay/course.h"

struct profile_choice {
    const struct profile *profile; /* NULL for a format without songs */
    const char *reason;
};

/* A failed allocation is left in the arena's state. */
struct profile_choice choose_profile(const struct module *module, struct arena *arena);

struct performance perform(const struct module *module, uint32_t song_index,
                           const struct profile *profile, enum clock clock);

struct missing_sound {
    const char *what; /* NULL if nothing is missing */
    struct span evidence;
    uint32_t sample; /* 0 if none is to blame */
};

struct missing_sound find_missing_sound(const struct module *module, const struct profile *profile);

#endif
