#include "replay/engine.h"

enum {
    INVERT_THRESHOLD = 128
};

void start_amiga_channel(struct stage *stage, struct channel *channel, uint32_t index)
{
    channel->out.clock =
        (uint64_t)stage->performance.profile->pitch_clocks[stage->performance.clock] * PERIOD_ONE;
    set_pan(channel, index % 4 == 1 || index % 4 == 2 ? FULL_LEVEL : 0);
}

int32_t oscillate(struct stage *stage, struct oscillator *oscillator, unsigned shift)
{
    enum wave wave = oscillator->control & WAVE_SHAPE_MASK;
    if (wave != WAVE_FOURTH || !stage_habit(stage, HABIT_RANDOM_WAVE)) {
        return oscillator_step(oscillator, wave_height(wave, oscillator->phase, oscillator->phase),
                               shift);
    }
    uint64_t random = next_random(&stage->random);
    if (stage_habit(stage, HABIT_MGT_DOCUMENT)) {
        /* Its document means one of the other three waves. */
        return oscillator_step(
            oscillator, wave_height(random % WAVE_FOURTH, oscillator->phase, oscillator->phase),
            shift);
    }
    int32_t offset = oscillator_step(oscillator, random % (WAVE_PEAK + 1), shift);
    return random >> 63 != 0 ? -offset : offset;
}

void advance_inversion(struct stage *stage, struct channel *channel)
{
    static const uint8_t steps[16] = {0, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 26, 32, 43, 64, 128};
    bool as_documented = stage_habit(stage, HABIT_INVERT_NEGATES);
    uint8_t step = as_documented ? channel->invert.speed : steps[channel->invert.speed];
    channel->invert.counter += step;
    if (channel->invert.counter < INVERT_THRESHOLD) {
        return;
    }
    channel->invert.counter = 0;
    uint8_t number = channel->out.instrument;
    const struct sound *sound = &stage->sounds[number];
    bool idles_in_a_word = stage->performance.profile->engine == ENGINE_PROTRACKER;
    if (sound->is_empty || (sound->loop == LOOP_OFF && !idles_in_a_word)) {
        return;
    }
    uint32_t frame = channel->invert.frame + 1;
    frame = frame >= sound->loop_start + sound->loop_length ? sound->loop_start : frame;
    channel->invert.frame = frame;
    channel->out.inverted = (int32_t)frame;
    if (stage->frames != NULL && frame < stage->frame_counts[number]) {
        /* An 8-bit frame is kept in the high byte, so its complement is 256 below its negative. */
        int32_t lowest_step = stage->performance.module->samples[number - 1].is_16_bit ? 1 : 256;
        int32_t inverse = -stage->frames[number][frame] - (as_documented ? 0 : lowest_step);
        stage->frames[number][frame] =
            (int16_t)clamp_i32(inverse, INT16_MIN, INT16_MAX + 1 - lowest_step);
    }
}
