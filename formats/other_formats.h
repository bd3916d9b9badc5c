/* Things that modscope names but does not load. */
#ifndef MODSCOPE_FORMATS_OTHER_FORMATS_H
#define MODSCOPE_FORMATS_OTHER_FORMATS_H

#include "core/bytes.h"

/* "a FastTracker 2 XM module" and so on, or NULL. */
const char *other_format_name(struct bytes head);

#endif
