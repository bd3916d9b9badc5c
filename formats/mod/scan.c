#include "formats/mod/scan.h"

#include "formats/mod/reading.h"

enum {
    LANES = 16
};

typedef uint8_t lanes __attribute__((vector_size(LANES)));

static bool any(lanes mask)
{
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

#include "formats/mod/scan_lanes.h"

size_t mod_scan_narrow(struct bytes bytes, size_t from, size_t end)
{
    return scan_lanes(bytes, from, end);
}

size_t mod_scan(struct bytes bytes, size_t from, size_t end)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return mod_scan_avx2(bytes, from, end);
    }
#endif
    return mod_scan_narrow(bytes, from, end);
}
