#include "replay/audio/sounds.h"

#include "formats/model/survey.h"

enum {
    USUAL_BASE_RATE = 8363,
    HIGHEST_BASE_RATE = 1000000
};

void halve_loop_start(struct sound *sound)
{
    if (loop_overshoots(sound) && sound->loop_start / 2 + sound->loop_length <= sound->length) {
        sound->loop_start = sound->loop_start / 4 * 2;
    }
}

void cut_to_loop(struct sound *sound)
{
    if (sound->loop_start >= sound->length) {
        sound->loop = LOOP_OFF;
    } else if (loop_overshoots(sound)) {
        sound->loop_length = sound->length - sound->loop_start;
    }
    sound->first_pass = sound->loop != LOOP_OFF ? loop_end(sound) : sound->length;
}

static struct sound declared_sound(const struct module *module, const struct sample *sample)
{
    bool has_loop = sample->loop_length > 0;
    return (struct sound){
        .length = min_u32(sample->length, LONGEST_SOUND),
        .loop_start = min_u32(sample->loop_start, LONGEST_SOUND),
        .loop_length =
            has_loop ? (uint32_t)min_u64((uint64_t)sample->loop_length, LONGEST_SOUND) : 0,
        .loop = has_loop ? sample->loop : LOOP_OFF,
        .base_rate = min_u32(sample->base_rate, HIGHEST_BASE_RATE),
        .volume = (uint16_t)min_u32(sample->volume, module->format->full_volume),
        .finetune = sample->finetune,
        .left = sample->left,
        .right = sample->right,
        .frame_bytes = (uint8_t)sample_frame_bytes(sample),
        .is_empty = sample_is_empty(module, sample),
    };
}

/* By doubling, since a few long copies are faster than many short ones. */
static void fill_with_empty(struct sound *sounds)
{
    _Static_assert((SAMPLE_NUMBERS & (SAMPLE_NUMBERS - 1)) == 0, "doubling must end on it");
    sounds[0] = (struct sound){.base_rate = USUAL_BASE_RATE, .frame_bytes = 1, .is_empty = true};
    for (size_t filled = 1; filled < SAMPLE_NUMBERS; filled *= 2) {
        memcpy(sounds + filled, sounds, filled * sizeof *sounds);
    }
}

struct sound *load_sounds(const struct setup *setup, sound_loader *load, struct arena *arena)
{
    const struct module *module = setup->module;
    struct sound *sounds = arena_uncleared(arena, SAMPLE_NUMBERS, sizeof *sounds);
    if (sounds == NULL) {
        return NULL;
    }
    fill_with_empty(sounds);
    for (uint32_t i = 0; i < min_u32(module->sample_count, SAMPLE_NUMBERS - 1); i++) {
        sounds[i + 1] = declared_sound(module, &module->samples[i]);
        if (load != NULL) {
            load(&sounds[i + 1], setup, &module->samples[i]);
        }
    }
    return sounds;
}
