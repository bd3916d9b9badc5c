#include "analyzers/carve_scan.h"

#include "formats/cell.h"
#include "formats/mod.h"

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

#include "analyzers/carve_lanes.h"

size_t next_candidate_narrow(struct bytes bytes, size_t from, size_t end)
{
    return scan_lanes(bytes, from, end);
}

size_t next_candidate(struct bytes bytes, size_t from, size_t end)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return next_candidate_avx2(bytes, from, end);
    }
#endif
    return next_candidate_narrow(bytes, from, end);
}
