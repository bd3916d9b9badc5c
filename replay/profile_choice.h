/* The profile that a file's composer most likely heard, and others that somebody might fairly use.
 */
#ifndef MODSCOPE_REPLAY_PROFILE_CHOICE_H
#define MODSCOPE_REPLAY_PROFILE_CHOICE_H

#include "replay/flow/course.h"
#include "replay/profiles.h"

struct profile_choice {
    const struct profile *profile; /* NULL for a format without songs */
    const char *reason;
};

/* A failed allocation is left in the arena's state. */
struct profile_choice choose_profile(const struct module *module, struct arena *arena);

/* The next such other profile under which the song may last longer or shorter, or NULL. `cursor`
 * starts at 0. */
const struct profile *next_rival(const struct module *module, const struct profile *chosen,
                                 size_t *cursor);

#endif
