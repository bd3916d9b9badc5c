/* The quick first pass of carving: offsets at which a module might start. */
#ifndef MODSCOPE_ANALYZERS_CARVE_SCAN_H
#define MODSCOPE_ANALYZERS_CARVE_SCAN_H

#include "core/bytes.h"

/* What a MOD without a tag must show in its first cells. */
enum {
    CELLS_READ = 2048,
    SOUNDING_NOTES_NEEDED = 8,
    MOST_FAULTS = 3
};

/* The first such offset from `from` and before `end`, or `end`. It looks ahead to `bytes.size`. */
size_t next_candidate(struct bytes bytes, size_t from, size_t end);

/* What next_candidate chooses from. The second exists only on x86-64. */
size_t next_candidate_narrow(struct bytes bytes, size_t from, size_t end);
size_t next_candidate_avx2(struct bytes bytes, size_t from, size_t end);

#endif
