#include "replay/engines/parts.h"

enum {
    INVERT_THRESHOLD = 128
};

struct voice *take_amiga_voice(struct machine *machine, uint32_t index)
{
    struct voice *voice = &machine->voices[index];
    voice->out.clock =
        (uint64_t)machine->setup.profile->pitch_clocks[machine->setup.clock] * PERIOD_ONE;
    set_pan(voice, index % 4 == 1 || index % 4 == 2 ? FULL_LEVEL : 0);
    return voice;
}

void advance_inversion(struct machine *machine, struct voice *voice, struct inversion *inversion,
                       enum inversion_kind kind)
{
    static const uint8_t steps[16] = {0, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 26, 32, 43, 64, 128};
    uint8_t step = kind == INVERSION_NEGATES ? inversion->speed : steps[inversion->speed];
    inversion->counter += step;
    if (inversion->counter < INVERT_THRESHOLD) {
        return;
    }
    inversion->counter = 0;
    uint8_t number = voice->out.instrument;
    const struct sound *sound = &machine->sounds[number];
    if (sound->is_empty || (sound->loop == LOOP_OFF && kind != INVERSION_ALSO_IDLE)) {
        return;
    }
    uint32_t frame =
        inversion->frame + 1 >= loop_end(sound) ? sound->loop_start : inversion->frame + 1;
    inversion->frame = frame;
    voice->out.inverted = (int32_t)frame;
    if (machine->frames != NULL && frame < machine->frame_counts[number]) {
        /* An 8-bit frame is kept in the high byte, so its complement is 256 below its negative. */
        int32_t lowest_step = machine->setup.module->samples[number - 1].is_16_bit ? 1 : 256;
        int32_t inverse =
            -machine->frames[number][frame] - (kind == INVERSION_NEGATES ? 0 : lowest_step);
        machine->frames[number][frame] =
            (int16_t)clamp_i32(inverse, INT16_MIN, INT16_MAX + 1 - lowest_step);
    }
}
