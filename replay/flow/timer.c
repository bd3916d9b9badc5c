#include "replay/flow/timer.h"

#include "replay/flow/steering.h"

enum {
    TEMPO_BYTE_BASE = 240,
    TEMPO_BYTE_CYCLES = 122,
    MILLI = 1000,
    FRAME_TEMPO_MILLI = DEFAULT_TEMPO * MILLI, /* what a trace shows for a video frame */
};

static const struct {
    uint32_t cia_hertz;
    uint32_t cia_tempo_cycles; /* divided by the BPM */
    struct tick_length frame;  /* 313 lines of 227 cycles; 263 of 227.5 */
} amigas[] = {
    [CLOCK_PAL] = {709379, 1773447, {313 * 227, 3546895, FRAME_TEMPO_MILLI}},
    [CLOCK_NTSC] = {715909, 1789773, {263 * 455, 2 * 3579545, FRAME_TEMPO_MILLI}},
};

static struct tick_length from_bpm(uint32_t tempo)
{
    return (struct tick_length){5, 2 * tempo, tempo * MILLI};
}

static struct tick_length from_tempo_byte(uint32_t value, enum clock clock)
{
    if (value == 0) {
        return from_bpm(DEFAULT_TEMPO);
    }
    uint32_t cycles = (TEMPO_BYTE_BASE - value) * TEMPO_BYTE_CYCLES;
    uint32_t hertz = amigas[clock].cia_hertz;
    return (struct tick_length){cycles, hertz,
                                (uint32_t)divide_half_up(UINT64_C(2500) * hertz, cycles)};
}

struct tick_length tick_length_of(const struct setup *setup, uint32_t tempo)
{
    enum clock clock = setup->clock;
    switch (setup->profile->timer) {
    case TIMER_CIA:
        return (struct tick_length){amigas[clock].cia_tempo_cycles / tempo + 1,
                                    amigas[clock].cia_hertz, tempo * MILLI};
    case TIMER_VBLANK:
        return amigas[clock].frame;
    case TIMER_TEMPO_BYTE:
        return from_tempo_byte(setup->song->timer_byte, clock);
    case TIMER_50_HZ:
        return from_bpm(DEFAULT_TEMPO);
    case TIMER_BPM:
        break;
    }
    return from_bpm(tempo);
}

/* The fraction is rounded up, so that a sum which is exactly a half is not seen as just below. */
struct duration duration_of(struct tick_length length)
{
    uint64_t total = length.numerator * UINT64_C(1000000);
    uint64_t high = total % length.denominator << 32;
    uint64_t low = high % length.denominator << 32;
    return (struct duration){total / length.denominator, (high / length.denominator << 32) +
                                                             divide_up(low, length.denominator)};
}
