/* The quick first pass of carving: offsets at which a module of any layout might start. */
#ifndef MODSCOPE_ANALYZERS_CARVE_SCAN_H
#define MODSCOPE_ANALYZERS_CARVE_SCAN_H

#include "core/bytes.h"

/* The first such offset from `from` and before `end`, or `end`. It looks ahead to `bytes.size`. */
size_t next_candidate(struct bytes bytes, size_t from, size_t end);

/* Whether a layout's anchor stands at the start, and its second look agrees. */
bool is_anchored(struct bytes head);

#endif
