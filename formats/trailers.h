/* What trackers leave behind the end of a module. */
#ifndef MODSCOPE_FORMATS_TRAILERS_H
#define MODSCOPE_FORMATS_TRAILERS_H

#include "core/bytes.h"

/* The tracker's own trailer that these bytes are, or NULL. */
const char *known_trailer_name(struct bytes trailer);

#endif
