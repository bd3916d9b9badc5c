/* Things that modscope names but does not load. */
#ifndef MODSCOPE_FORMATS_OTHER_FORMATS_H
#define MODSCOPE_FORMATS_OTHER_FORMATS_H

#include "core/bytes.h"

/* "a FastTracker 2 XM module" and so on, or NULL. */
const char *other_format_name(struct bytes head);

/* Whether its signature outweighs a reading without one, even if the size fits that. */
bool is_surely_other_format(struct bytes head);

/* From its signature on, a SoundFX module reads as a Soundtracker one with an odd title. */
bool is_rest_of_soundfx(struct bytes bytes, size_t offset);

/* Such a file bears the name of the one that it describes. */
bool is_apple_double(struct bytes head);

#endif
