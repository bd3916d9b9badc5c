/* Things that modscope names but does not load. */
#ifndef MODSCOPE_FORMATS_OTHER_FORMATS_H
#define MODSCOPE_FORMATS_OTHER_FORMATS_H

#include "core/bytes.h"

/* "a FastTracker 2 XM module" and so on, or NULL. */
const char *other_format_name(struct bytes head);

/* The tracker's own trailer that these bytes are, or NULL. */
const char *known_trailer_name(struct bytes trailer);

/* The format that a file's name claims, or NULL. */
const char *format_claimed_by_name(const char *path);

#endif
