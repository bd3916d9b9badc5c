#include "formats/mod/scan.h"

#include "core/processor.h"
#include "formats/mod/scan_lanes.h"

size_t mod_scan_narrow(struct bytes bytes, size_t from, size_t end)
{
    return scan_lanes(bytes, from, end);
}

size_t mod_scan(struct bytes bytes, size_t from, size_t end)
{
    return WIDEST(mod_scan_avx2, mod_scan_narrow)(bytes, from, end);
}
