/* What in a MOD is never heard, and what it seems to need from outside. */
#include "formats/mod/judging.h"
#include "formats/mod/likeness.h"
#include "formats/model/survey.h"

static bool is_music(struct bytes bytes)
{
    return cells_are_music(tally_cells(bytes, MOD_MOST_SAMPLES));
}

static bool may_be_cells(struct bytes bytes)
{
    return !cells_are_noise(tally_cells(bytes, MOD_MOST_SAMPLES), LENIENCY_LITTLE);
}

/* An Amiga plays the whole sample once if its loop starts at 0. */
static bool plays_after_loop(const struct module *module, const struct sample *sample)
{
    return sample->loop_start == 0 && dialect_has(module, DIALECT_FOR_AMIGA) &&
           !has_15_samples(module);
}

/* One empty slot in use is a common way to silence a channel. Two, or no real sound at all, mean
 * that the sounds were elsewhere. */
static struct missing_sound find_synth(const struct module *module)
{
    struct missing_sound missing = {0};
    uint32_t empty = 0;
    uint32_t real = 0;
    for (uint32_t number = module->sample_count; number > 0; number--) {
        const struct sample *sample = &module->samples[number - 1];
        if (module->survey->samples[number] && sample_is_empty(module, sample)) {
            missing = (struct missing_sound){
                "Startrekker's synth instruments, which need a .nt or .as side file",
                sample->length_field, number};
            empty++;
        } else {
            real += module->survey->samples[number];
        }
    }
    return empty >= 2 || real == 0 ? missing : (struct missing_sound){0};
}

static struct missing_sound find_effect(const struct module *module, uint64_t effects,
                                        const char *what)
{
    for (uint32_t index = 1;
         (module->survey->effects & effects) != 0 && index < module->track_count; index++) {
        const struct track *track = &module->tracks[index];
        for (uint32_t row = 0; (track->effects & effects) != 0 && row < track->played_rows; row++) {
            if (!is_junk_row(track, row) &&
                (effect_bit(track_cell(module->format, track, row).effect) & effects) != 0) {
                return (struct missing_sound){what, cell_span(module, track, row), 0};
            }
        }
    }
    return (struct missing_sound){0};
}

static struct missing_sound find_wavetable(const struct module *module)
{
    for (uint32_t i = 0; i < module->sample_count; i++) {
        if (bytes_match_string(module->file, module->samples[i].name.offset, "Mupp")) {
            return (struct missing_sound){"His Master's Noise wavetables", module->samples[i].name,
                                          i + 1};
        }
    }
    return find_effect(module, BIT(7), "His Master's Noise table arpeggios (7xy)");
}

static struct missing_sound find_missing_sound(const struct module *module,
                                               const struct effect_table *effects)
{
    if (has_trait(tag_of(module), TRAIT_MIDI)) {
        return (struct missing_sound){"MIDI notes in channels 5 to 8",
                                      span_at(MOD_TAG_OFFSET, MOD_TAG_SIZE), 0};
    }
    if (has_trait(tag_of(module), TRAIT_HIS_MASTERS)) {
        return find_wavetable(module);
    }
    uint64_t modulation = codes_among(effects, module->survey->effects, BIT(ACTION_MODULATION));
    if (modulation != 0) {
        return find_effect(module, modulation, "Soundtracker's hardware modulation (3xx to Bxx)");
    }
    return module->dialect == &startrekker_dialect ? find_synth(module) : (struct missing_sound){0};
}

const struct format_forensics mod_forensics = {
    NULL,     NULL,         mod_guess_writer, mod_describe_clue,
    is_music, may_be_cells, plays_after_loop, find_missing_sound,
};
