#include "replay/profile_choice.h"

#include "formats/cell.h"
#include "formats/mod_tags.h"
#include "formats/survey.h"

#define EIGHT_MINUTES_NS UINT64_C(480000000000)

enum {
    ROWS_FOR_A_GUESS = 100000,
    SLOW_TEMPO = 100
};

struct performance perform(const struct module *module, uint32_t song_index,
                           const struct profile *profile, enum clock clock)
{
    return (struct performance){module, &module->songs[song_index], profile,
                                clock == CLOCK_OF_PROFILE ? profile->clock : clock};
}

static uint64_t duration_under(const struct module *module, const struct profile *profile,
                               struct arena *arena)
{
    struct course course;
    chart_course(&course, perform(module, 0, profile, CLOCK_PAL),
                 (struct course_limits){ROWS_FOR_A_GUESS, UINT64_MAX}, arena);
    return course.nanoseconds;
}

/* Nothing records the timer. A long speed read as a slow tempo makes a song drag on and on. */
static bool is_vblank_song(const struct module *module, struct arena *arena)
{
    if (module->song_count == 0 || has_clue(module, CLUE_HUGE_SAMPLE) ||
        !survey_any(module->survey->commands, 0xF00 + LOWEST_TEMPO, 0xF00 + SLOW_TEMPO - 1) ||
        has_speed_beside_tempo(module, true)) {
        return false;
    }
    uint64_t with_cia = duration_under(module, profile_of_dialect(module), arena);
    return with_cia >= EIGHT_MINUTES_NS &&
           duration_under(module, profile_named("protracker-vblank", module), arena) < with_cia;
}

struct profile_choice choose_profile(const struct module *module, struct arena *arena)
{
    if (module->dialect == DIALECT_PROTRACKER && is_vblank_song(module, arena)) {
        return (struct profile_choice){
            profile_named("protracker-vblank", module),
            "eight minutes or more with Fxx as a tempo, and shorter with it as a speed"};
    }
    return (struct profile_choice){profile_of_dialect(module), module->dialect_reason};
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

struct missing_sound find_missing_sound(const struct module *module, const struct profile *profile)
{
    if (has_trait(module->tag, TRAIT_MIDI)) {
        return (struct missing_sound){"MIDI notes in channels 5 to 8",
                                      span_at(MOD_TAG_OFFSET, MOD_TAG_SIZE), 0};
    }
    if (has_trait(module->tag, TRAIT_HIS_MASTERS)) {
        return find_wavetable(module);
    }
    if (effect_table(profile->effects)->actions[0x3] == ACTION_MODULATION) {
        return find_effect(module, BIT(0xC) - BIT(0x3),
                           "Soundtracker's hardware modulation (3xx to Bxx)");
    }
    return module->dialect == DIALECT_STARTREKKER ? find_synth(module) : (struct missing_sound){0};
}
