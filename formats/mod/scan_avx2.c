/* The same scan, twice as wide. */
#include "formats/mod/scan_lanes.h"

size_t mod_scan_avx2(struct bytes bytes, size_t from, size_t end)
{
    return scan_lanes(bytes, from, end);
}
