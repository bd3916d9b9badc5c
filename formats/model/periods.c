#include "formats/model/periods.h"

/* clang-format off */
#define OCTAVES(each) \
    each( 0, 6848, 6464, 6096, 5760, 5424, 5120, 4832, 4560, 4304, 4064, 3840, 3624) \
    each(12, 3424, 3232, 3048, 2880, 2712, 2560, 2416, 2280, 2152, 2032, 1920, 1812) \
    each(24, 1712, 1616, 1524, 1440, 1356, 1280, 1208, 1140, 1076, 1016,  960,  906) \
    each(36,  856,  808,  762,  720,  678,  640,  604,  570,  538,  508,  480,  453) \
    each(48,  428,  404,  381,  360,  339,  320,  302,  285,  269,  254,  240,  226) \
    each(60,  214,  202,  190,  180,  170,  160,  151,  143,  135,  127,  120,  113) \
    each(72,  107,  101,   95,   90,   85,   80,   75,   71,   67,   63,   60,   56) \
    each(84,   53,   50,   47,   45,   42,   40,   37,   35,   33,   31,   30,   28)
#define LIST(first, ...) __VA_ARGS__,
#define NUMBER(n, a, b, c, d, e, f, g, h, i, j, k, l) [a] = (n) + 1, [b] = (n) + 2, [c] = (n) + 3, \
    [d] = (n) + 4, [e] = (n) + 5, [f] = (n) + 6, [g] = (n) + 7, [h] = (n) + 8, [i] = (n) + 9, \
    [j] = (n) + 10, [k] = (n) + 11, [l] = (n) + 12,
#define NEAR(p) [(p) - ROUNDING(p) ... (p) + ROUNDING(p)] = true,
#define NEAR_EACH(n, a, b, c, d, e, f, g, h, i, j, k, l) NEAR(a) NEAR(b) NEAR(c) NEAR(d) NEAR(e) \
    NEAR(f) NEAR(g) NEAR(h) NEAR(i) NEAR(j) NEAR(k) NEAR(l)

static const uint16_t periods[NOTE_COUNT] = {OCTAVES(LIST)};
const uint8_t listed_notes[LONGEST_PERIOD + 1] = {OCTAVES(NUMBER)};

/* The ranges of the highest notes overlap. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverride-init"
__extension__ const bool note_periods[NOTE_PERIODS_END] = {OCTAVES(NEAR_EACH)};
#pragma GCC diagnostic pop
/* clang-format on */

enum {
    LOWEST_OCTAVE_BIT = 12,
    WINDOW = 16
};

unsigned note_period(unsigned note)
{
    return periods[note];
}

unsigned nearest_note(unsigned period)
{
    if (is_listed_period(period)) {
        return listed_notes[period] - 1U;
    }
    /* The table falls, so counting gives the place, and the top bit says where to begin. */
    int16_t wanted = (int16_t)min_u32(period, INT16_MAX);
    int octave = LOWEST_OCTAVE_BIT - (int)highest_bit((uint64_t)wanted | 1);
    int first = clamp_i32(12 * octave - (WINDOW - 12), 0, NOTE_COUNT - WINDOW);
    uint16_t not_below = (uint16_t)first;
    for (int i = 0; i < WINDOW; i++) {
        not_below = (uint16_t)(not_below + ((int16_t)periods[first + i] >= wanted));
    }
    unsigned note = (unsigned)clamp_i32(not_below - 1, 0, NOTE_COUNT - 2);
    return 2 * period >= (unsigned)periods[note] + periods[note + 1] ? note : note + 1;
}

bool is_exact_note_period(unsigned period)
{
    return is_listed_period(period) ||
           (is_note_period(period) && !is_amiga_period(periods[nearest_note(period)]));
}
