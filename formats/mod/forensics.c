/* What in a MOD is never heard, and what it seems to need from outside. */
#include "formats/mod/judging.h"
#include "formats/mod/likeness.h"
#include "formats/mod/synth.h"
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

/* Only the profile of the file's own tracker plays these. */
static struct missing_sound find_own_sound(const struct module *module)
{
    for (uint32_t number = 1; number <= module->sample_count; number++) {
        int32_t words[SYNTH_FIELD_COUNT];
        struct span name = module->samples[number - 1].name;
        if (module->dialect == &his_masters_noise_dialect &&
            find_wavetable(module, number).exists) {
            return (struct missing_sound){"His Master's Noise wavetables", name, number};
        }
        if (module->survey->samples[number] && read_synth(module->side_file, number, words)) {
            return (struct missing_sound){"Startrekker's synth instruments", name, number};
        }
    }
    return (struct missing_sound){0};
}

static struct missing_sound find_missing_sound(const struct module *module,
                                               const struct effect_table *effects,
                                               bool is_own_profile)
{
    if (has_trait(tag_of(module), TRAIT_MIDI)) {
        return (struct missing_sound){"MIDI notes in channels 5 to 8",
                                      span_at(MOD_TAG_OFFSET, MOD_TAG_SIZE), 0};
    }
    uint64_t modulation = codes_among(effects, module->survey->effects, BIT(ACTION_MODULATION));
    struct missing_sound modulated =
        find_effect(module, modulation, "Soundtracker's hardware modulation (3xx to Bxx)");
    if (modulated.what != NULL) {
        return modulated;
    }
    uint32_t synth = module->dialect == &startrekker_dialect ? mod_missing_synth(module) : 0;
    if (synth != 0) {
        return (struct missing_sound){
            "Startrekker's synth instruments, which need a .nt or .as side file",
            module->samples[synth - 1].length_field, synth};
    }
    return is_own_profile ? (struct missing_sound){0} : find_own_sound(module);
}

const struct format_forensics mod_forensics = {
    NULL,     NULL,         mod_guess_writer, mod_describe_clue,
    is_music, may_be_cells, plays_after_loop, find_missing_sound,
};
