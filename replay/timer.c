#include "replay/timer.h"

enum {
    DEFAULT_TEMPO = 125,
    DEFAULT_TEMPO_BYTE = 120,
    HIGHEST_TEMPO_BYTE = 220,
    TEMPO_BYTE_BASE = 240,
    TEMPO_BYTE_CYCLES = 122,
    MILLI = 1000,
};

static const struct {
    uint32_t cia_hertz;
    uint32_t cia_tempo_cycles; /* divided by the BPM */
    struct tick_length frame;  /* 313 lines of 227 cycles; 263 of 227.5 */
} machines[] = {
    [CLOCK_PAL] = {709379, 1773447, {313 * 227, 3546895, DEFAULT_TEMPO *MILLI}},
    [CLOCK_NTSC] = {715909, 1789773, {263 * 455, 2 * 3579545, DEFAULT_TEMPO *MILLI}},
};

static struct tick_length from_bpm(uint32_t tempo)
{
    return (struct tick_length){5, 2 * tempo, tempo * MILLI};
}

static struct tick_length from_tempo_byte(const struct module *module, enum clock clock)
{
    uint32_t value = module->restart_byte;
    /* Players agree that the song "jjk55" holds a value that is no tempo. */
    if (value == 0 || value == DEFAULT_TEMPO_BYTE || value > HIGHEST_TEMPO_BYTE ||
        !module->has_15_samples || bytes_match(module->file, 0, "jjk55", sizeof "jjk55")) {
        return from_bpm(DEFAULT_TEMPO);
    }
    uint32_t cycles = (TEMPO_BYTE_BASE - value) * TEMPO_BYTE_CYCLES;
    uint32_t hertz = machines[clock].cia_hertz;
    return (struct tick_length){cycles, hertz,
                                (uint32_t)divide_half_up(UINT64_C(2500) * hertz, cycles)};
}

struct tick_length tick_length_of(const struct module *module, const struct profile *profile,
                                  enum clock clock, uint32_t tempo)
{
    switch (profile->timer) {
    case TIMER_CIA:
        return (struct tick_length){machines[clock].cia_tempo_cycles / tempo + 1,
                                    machines[clock].cia_hertz, tempo * MILLI};
    case TIMER_VBLANK:
        return machines[clock].frame;
    case TIMER_TEMPO_BYTE:
        return from_tempo_byte(module, clock);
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
