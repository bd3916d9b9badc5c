#include "formats/model/periods.h"

/* clang-format off */
#define OCTAVES(each) \
    each(6848, 6464, 6096, 5760, 5424, 5120, 4832, 4560, 4304, 4064, 3840, 3624) \
    each(3424, 3232, 3048, 2880, 2712, 2560, 2416, 2280, 2152, 2032, 1920, 1812) \
    each(1712, 1616, 1524, 1440, 1356, 1280, 1208, 1140, 1076, 1016,  960,  906) \
    each( 856,  808,  762,  720,  678,  640,  604,  570,  538,  508,  480,  453) \
    each( 428,  404,  381,  360,  339,  320,  302,  285,  269,  254,  240,  226) \
    each( 214,  202,  190,  180,  170,  160,  151,  143,  135,  127,  120,  113) \
    each( 107,  101,   95,   90,   85,   80,   75,   71,   67,   63,   60,   56) \
    each(  53,   50,   47,   45,   42,   40,   37,   35,   33,   31,   30,   28)
#define LIST(...) __VA_ARGS__,
#define MARK(a, b, c, d, e, f, g, h, i, j, k, l) [a] = 1, [b] = 1, [c] = 1, [d] = 1, [e] = 1, \
    [f] = 1, [g] = 1, [h] = 1, [i] = 1, [j] = 1, [k] = 1, [l] = 1,

static const uint16_t periods[NOTE_COUNT] = {OCTAVES(LIST)};
static const bool is_listed[] = {OCTAVES(MARK)};
/* clang-format on */

unsigned note_period(unsigned note)
{
    return periods[note];
}

unsigned nearest_note(unsigned period)
{
    /* The table falls, so counting gives the place. Unlike a search, this vectorises. */
    int16_t wanted = (int16_t)min_u32(period, INT16_MAX);
    uint16_t not_below = 0;
    for (unsigned i = 0; i < NOTE_COUNT; i++) {
        not_below = (uint16_t)(not_below + ((int16_t)periods[i] >= wanted));
    }
    unsigned note = (unsigned)clamp_i32(not_below - 1, 0, NOTE_COUNT - 2);
    return 2 * period >= (unsigned)periods[note] + periods[note + 1] ? note : note + 1;
}

bool is_note_period(unsigned period, bool exact)
{
    if (period < COUNT_OF(is_listed) && is_listed[period]) {
        return true;
    }
    unsigned nearest = periods[nearest_note(period)];
    unsigned slack = exact && is_amiga_period(nearest) ? 0 : 1 + nearest / 512;
    return distance_u64(period, nearest) <= slack;
}
