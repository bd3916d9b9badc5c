/* The list of profiles. */
#ifndef MODSCOPE_REPLAY_PROFILES_H
#define MODSCOPE_REPLAY_PROFILES_H

#include "formats/model/forensics.h"
#include "replay/model/profile.h"

/* Rows with one name stand together. NULL past the last. */
const struct profile *profile_at(size_t index);

/* NULL if the module's format has no such profile. */
const struct profile *profile_named(const char *name, const struct module *module);
bool profile_exists(const char *name);

/* Appends the names for a format, or for all with NULL. */
void list_profiles(struct buffer *out, const struct format *format);

struct missing_sound missing_sound_of(const struct module *module, const struct profile *profile);

struct setup setup_for(const struct module *module, uint32_t song_index,
                       const struct profile *profile, enum clock clock);

#endif
