/* The quick first pass of carving: offsets at which a MOD might start. Private to formats/mod/,
 * fuzz/ and tests/. */
#ifndef MODSCOPE_FORMATS_MOD_SCAN_H
#define MODSCOPE_FORMATS_MOD_SCAN_H

#include "core/bytes.h"

/* What a MOD without a tag must show in its first cells. */
enum {
    CELLS_READ = 2048,
    SOUNDING_NOTES_NEEDED = 8,
    MOST_FAULTS = 3
};

/* The first such offset from `from` and before `end`, or `end`. It looks ahead to `bytes.size`, and
 * an offset whose cells come near that may pass unproven. */
size_t mod_scan(struct bytes bytes, size_t from, size_t end);

/* What mod_scan chooses from. */
size_t mod_scan_narrow(struct bytes bytes, size_t from, size_t end);
size_t mod_scan_avx2(struct bytes bytes, size_t from, size_t end);

#endif
