#include "replay/profiles.h"

#include "formats/669/669.h"
#include "formats/mgt/mgt.h"
#include "formats/mod/mod.h"
#include "formats/mtm/mtm.h"
#include "replay/engines/engines.h"

/* clang-format off */
#define AMIGA .pitch_clocks = {3546895, 3579545}
#define FIXED_CLOCK(value) .clock = CLOCK_NTSC, .pitch_clocks = {(value), (value)}
#define BY_FRAME AMIGA, .timer = TIMER_VBLANK
#define CORRECTED .corrections = 1
#define SOUNDTRACKER(version, tick) NULL, &soundtracker_effects[version], AMIGA, .timer = (tick), CORRECTED
#define PC FIXED_CLOCK(8363 * 428)
#define MOD_DOCUMENT &mod_document_effects, .clock = CLOCK_NTSC, .pitch_clocks = {3546895, 3579546}

static const struct profile profiles[] = {
    {"protracker", &mod_format, &protracker_engine, NULL, &protracker_effects, AMIGA, .timer = TIMER_CIA},
    {"protracker-vblank", &mod_format, &protracker_engine, NULL, &protracker_effects, AMIGA, .timer = TIMER_VBLANK},
    {"noisetracker", &mod_format, &noisetracker_engine, NULL, &noisetracker_effects, BY_FRAME, CORRECTED},
    {"noisetracker-1.1", &mod_format, &noisetracker_1_engine, NULL, &noisetracker_1_effects, BY_FRAME, CORRECTED},
    {"startrekker", &mod_format, &startrekker_engine, NULL, &noisetracker_effects, BY_FRAME, CORRECTED},
    {"startrekker-8", &mod_format, &startrekker_8_engine, NULL, &startrekker_8_effects, BY_FRAME, CORRECTED, .has_no_periods = true},
    {"his-masters-noise", &mod_format, &his_masters_noise_engine, NULL, &his_masters_noise_effects, BY_FRAME, CORRECTED},
    {"fasttracker", &mod_format, &fasttracker_engine, NULL, &fasttracker_effects, .clock = CLOCK_NTSC, .pitch_clocks = {3546895, 8363 * 428}, CORRECTED},
    {"pc-tracker", &mod_format, &generic_engine, &pc_tracker_habits, &pc_tracker_effects, AMIGA, .clock = CLOCK_NTSC, CORRECTED},
    {"octalyser", &mod_format, &generic_engine, &octalyser_habits, &fasttracker_effects, AMIGA},
    {"digital-tracker", &mod_format, &generic_engine, &digital_tracker_habits, &fasttracker_effects, AMIGA},
    {"ultimate-soundtracker", &mod_format, &ultimate_soundtracker_engine, SOUNDTRACKER(SOUNDTRACKER_ULTIMATE, TIMER_TEMPO_BYTE)},
    {"soundtracker-ii", &mod_format, &soundtracker_engine, SOUNDTRACKER(SOUNDTRACKER_II, TIMER_50_HZ)},
    {"soundtracker-iv", &mod_format, &soundtracker_engine, SOUNDTRACKER(SOUNDTRACKER_IV, TIMER_50_HZ)},
    {"soundtracker-ix", &mod_format, &soundtracker_engine, SOUNDTRACKER(SOUNDTRACKER_IX, TIMER_TEMPO_BYTE)},
    {"soundtracker", &mod_format, &soundtracker_engine, SOUNDTRACKER(SOUNDTRACKER_2, TIMER_TEMPO_BYTE)},
    {"multitracker", &mtm_format, &multitracker_engine, NULL, &multitracker_effects, PC},
    {"dmp", &mtm_format, &dmp_engine, NULL, &multitracker_effects, PC},
    {"composer669", &composer669_format, &composer669_engine, PC, .tempo = 78, .has_no_periods = true},
    {"megatracker", &mgt_format, &megatracker_engine, &megatracker_habits, &megatracker_effects, PC, CORRECTED, .mends = "megatracker-1.1"},
    {"megatracker-1.1", &mgt_format, &megatracker_engine, &mgt_routine_habits, &megatracker_effects, PC},
    {"documented", &mod_format, &generic_engine, &mod_document_a_habits, MOD_DOCUMENT, .only_for = DIALECT_SPEED_ONLY},
    {"documented", &mod_format, &generic_engine, &mod_document_b_habits, MOD_DOCUMENT},
    {"documented", &mtm_format, &generic_engine, &mtm_document_habits, &mtm_document_effects, PC, CORRECTED},
    {"documented", &composer669_format, &composer669_engine, NULL, &composer669_effects, FIXED_CLOCK(8740 * 428), .tempo = 80},
    {"documented", &mgt_format, &megatracker_engine, &mgt_document_habits, &mgt_document_effects, PC, CORRECTED},
};
/* clang-format on */

const struct profile *profile_at(size_t index)
{
    return index < COUNT_OF(profiles) ? &profiles[index] : NULL;
}

const struct profile *profile_named(const char *name, const struct module *module)
{
    for (size_t i = 0; i < COUNT_OF(profiles); i++) {
        const struct profile *profile = &profiles[i];
        if (profile->format == module->format && strcmp(profile->name, name) == 0 &&
            (profile->only_for & ~module->dialect->traits) == 0) {
            return profile;
        }
    }
    return NULL;
}

bool profile_exists(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(profiles); i++) {
        if (strcmp(profiles[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

void list_profiles(struct buffer *out, const struct format *format)
{
    const char *previous = NULL;
    for (size_t i = 0; i < COUNT_OF(profiles); i++) {
        const char *name = profiles[i].name;
        if ((format == NULL || profiles[i].format == format) &&
            (previous == NULL || strcmp(previous, name) != 0)) {
            buffer_printf(out, "%s%s", previous != NULL ? ", " : "", name);
            previous = name;
        }
    }
}

struct missing_sound missing_sound_of(const struct module *module, const struct profile *profile)
{
    const struct format_forensics *forensics = module->format->forensics;
    return forensics->find_missing_sound != NULL
               ? forensics->find_missing_sound(module, profile_effects(profile, module),
                                               strcmp(profile->name, module->dialect->profile) == 0)
               : (struct missing_sound){0};
}

struct setup setup_for(const struct module *module, uint32_t song_index,
                       const struct profile *profile, enum clock clock)
{
    return (struct setup){module,
                          &module->songs[song_index],
                          profile,
                          profile_effects(profile, module),
                          &profile->engine->flow,
                          clock == CLOCK_OF_PROFILE ? profile->clock : clock,
                          song_index + 1};
}
