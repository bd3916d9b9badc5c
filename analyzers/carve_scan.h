/* The quick first pass of carving: offsets at which a module might start. */
#ifndef MODSCOPE_ANALYZERS_CARVE_SCAN_H
#define MODSCOPE_ANALYZERS_CARVE_SCAN_H

#include "core/bytes.h"

/* The first such offset from `from` and before `end`, or `end`. It looks ahead to `bytes.size`. */
size_t next_candidate(struct bytes bytes, size_t from, size_t end);

#endif
