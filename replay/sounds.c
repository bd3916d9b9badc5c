#include "replay/sounds.h"

#include "formats/survey.h"

enum {
    WORD = 2,
    USUAL_BASE_RATE = 8363,
    HIGHEST_BASE_RATE = 1000000
};

/* Keeps positions and triggers within 31 bits; no file within the limits holds as much. */
#define LONGEST_SOUND (UINT32_C(1) << 30)

static uint32_t declared_loop_start(const struct module *module, const struct profile *profile,
                                    const struct sample *sample)
{
    if (profile->loop_unit == LOOP_START_IN_BYTES && !module->has_15_samples) {
        return sample->loop_start / WORD;
    }
    if (profile->loop_unit == LOOP_START_IN_WORDS && module->has_15_samples) {
        return sample->loop_start * WORD;
    }
    return min_u32(sample->loop_start, LONGEST_SOUND);
}

static bool overshoots(const struct sound *sound)
{
    return sound->loop_start + sound->loop_length > sound->length;
}

static void repair_loop(struct sound *sound, enum loop_repair repair)
{
    bool may_halve = repair == REPAIR_HALVE_OR_CUT || repair == REPAIR_HALVE_OR_LENGTHEN;
    if (may_halve && sound->loop_start / 2 + sound->loop_length <= sound->length) {
        sound->loop_start = sound->loop_start / 2 / WORD * WORD;
    } else if (repair == REPAIR_HALVE_OR_LENGTHEN) {
        sound->length = sound->length > 0 ? sound->loop_start + sound->loop_length : 0;
    } else if (repair == REPAIR_DROP || sound->loop_start >= sound->length) {
        sound->loop = LOOP_OFF;
    } else {
        sound->loop_length = sound->length - sound->loop_start;
    }
}

static void load_loop(struct sound *sound, const struct module *module,
                      const struct profile *profile, const struct sample *sample)
{
    bool is_mod = module->format == FORMAT_MOD;
    sound->loop = sample->loop_length > 0 ? sample->loop : LOOP_OFF;
    sound->loop_start = declared_loop_start(module, profile, sample);
    sound->loop_length = sample->loop_length > 0
                             ? (uint32_t)min_u64((uint64_t)sample->loop_length, LONGEST_SOUND)
                             : 0;
    sound->loop_length = is_mod ? max_u32(sound->loop_length, WORD) : sound->loop_length;
    /* MegaTracker's editor saves the loop length of a 16-bit sample in bytes. */
    if (module->format == FORMAT_MGT && sample->is_16_bit && overshoots(sound) &&
        sound->loop_length > 1 && sound->loop_start + sound->loop_length / 2 <= sound->length) {
        sound->loop_length /= 2;
    }
    if (overshoots(sound) && (is_mod ? sound->loop_length > WORD : sound->loop != LOOP_OFF)) {
        repair_loop(sound, profile->loop_repair);
    }
}

static uint32_t first_pass(const struct sound *sound, const struct profile *profile)
{
    uint32_t loop_end = sound->loop_start + sound->loop_length;
    bool is_amiga = profile->loop_repair == REPAIR_HALVE_OR_LENGTHEN;
    if (is_amiga) {
        return sound->loop_start > 0 ? loop_end : sound->length;
    }
    return sound->loop != LOOP_OFF ? loop_end : sound->length;
}

static struct sound load_sound(const struct module *module, const struct profile *profile,
                               const struct sample *sample)
{
    struct sound sound = {
        .length = min_u32(sample->length, LONGEST_SOUND),
        .base_rate = min_u32(sample->base_rate, HIGHEST_BASE_RATE),
        .volume = (uint16_t)min_u32(sample->volume, full_volume(module->format)),
        .finetune = sample->finetune,
        .left = sample->left,
        .right = sample->right,
        .frame_bytes = (uint8_t)sample_frame_bytes(sample),
        .is_empty = sample_is_empty(module, sample),
    };
    load_loop(&sound, module, profile, sample);
    sound.first_pass = first_pass(&sound, profile);
    return sound;
}

struct sound *load_sounds(const struct module *module, const struct profile *profile,
                          struct arena *arena)
{
    struct sound *sounds = ARENA_NEW(arena, struct sound, SAMPLE_NUMBERS);
    for (uint32_t number = 0; sounds != NULL && number < SAMPLE_NUMBERS; number++) {
        sounds[number] =
            number >= 1 && number <= module->sample_count
                ? load_sound(module, profile, &module->samples[number - 1])
                : (struct sound){.base_rate = USUAL_BASE_RATE, .frame_bytes = 1, .is_empty = true};
    }
    return sounds;
}
