/* What a MOD cell holds, and what it means in each tracker. */
#include "formats/mod/judging.h"
#include "formats/mod/survey.h"
#include "formats/model/notation.h"

/* clang-format off */
/* In trackers without extended effects, all of Exy is one effect. */
#define EVERY_E(action) \
    [0x10] = (action), (action), (action), (action), (action), (action), (action), (action), \
    (action), (action), (action), (action), (action), (action), (action), (action)
#define SLIDES_AND_MODULATION SLIDES_AND_VOLUME, [0xD] = ACTION_VOLUME_SLIDE, \
    [0x3] = ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, \
    ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, \
    EVERY_E(ACTION_RUNNING_VOLUME_SLIDE)
#define EARLY(...) {{__VA_ARGS__}, .ignores_break_row = true}

const struct effect_table protracker_effects = {{PROTRACKER_ACTIONS}};
const struct effect_table fasttracker_effects = {{COMMON_ACTIONS, WAVES_AND_LOOP, [0x8] = ACTION_PAN}};
const struct effect_table pc_tracker_effects = {{COMMON_ACTIONS, WAVES_AND_LOOP, BOTH_PANS}};
const struct effect_table mod_document_effects = {{PROTRACKER_ACTIONS, [0x18] = ACTION_STOP}};
const struct effect_table noisetracker_effects = EARLY(NOISETRACKER_2_ACTIONS, EVERY_E(ACTION_FILTER));
const struct effect_table his_masters_noise_effects =
    EARLY(NOISETRACKER_2_ACTIONS, [0x7] = ACTION_TABLE_ARPEGGIO, EVERY_E(ACTION_FILTER));
const struct effect_table startrekker_8_effects = EARLY([0x1] = ACTION_SLIDE_UP, ACTION_SLIDE_DOWN,
    [0x4] = ACTION_VIBRATO, [0xA] = ACTION_VOLUME_SLIDE, [0xC] = ACTION_VOLUME, ACTION_BREAK, [0xF] = ACTION_SPEED);
const struct effect_table noisetracker_1_effects = EARLY(NOISETRACKER_1_ACTIONS, EVERY_E(ACTION_FILTER));
const struct effect_table soundtracker_effects[SOUNDTRACKER_COUNT] = {
    [SOUNDTRACKER_ULTIMATE] = EARLY([0x1] = ACTION_ARPEGGIO, [0x2] = ACTION_PITCH_BEND),
    [SOUNDTRACKER_II] = EARLY(SLIDES_AND_MODULATION),
    [SOUNDTRACKER_IV] = EARLY(SLIDES_AND_MODULATION, [0xF] = ACTION_SPEED),
    [SOUNDTRACKER_IX] = EARLY(SLIDES_AND_VOLUME, [0xF] = ACTION_SPEED, EVERY_E(ACTION_FILTER)),
    [SOUNDTRACKER_2] = EARLY(SLIDES_AND_VOLUME, JUMP_BREAK_SPEED, EVERY_E(ACTION_FILTER)),
};

const struct dialect protracker_dialect = {"ProTracker", &protracker_effects, "protracker", DIALECT_FOR_AMIGA};
const struct dialect noisetracker_dialect = {"NoiseTracker", &noisetracker_effects, "noisetracker", DIALECT_FOR_AMIGA};
const struct dialect startrekker_dialect = {"Startrekker", &noisetracker_effects, "startrekker", DIALECT_FOR_AMIGA | DIALECT_SPEED_ONLY};
const struct dialect fasttracker_dialect = {"FastTracker", &fasttracker_effects, "fasttracker"};
const struct dialect pc_tracker_dialect = {"PC trackers", &pc_tracker_effects, "pc-tracker"};
const struct dialect his_masters_noise_dialect = {"His Master's Noise", &his_masters_noise_effects, "his-masters-noise", DIALECT_FOR_AMIGA};
const struct dialect octalyser_dialect = {"Octalyser", &fasttracker_effects, "octalyser"};
const struct dialect digital_tracker_dialect = {"Digital Tracker", &fasttracker_effects, "digital-tracker"};

#define SOUNDTRACKER(version, name, profile) [version] = {name, &soundtracker_effects[version], \
    profile, DIALECT_FOR_AMIGA | DIALECT_SPEED_ONLY | DIALECT_15_SAMPLES}

const struct dialect soundtracker_dialects[SOUNDTRACKER_COUNT] = {
    SOUNDTRACKER(SOUNDTRACKER_ULTIMATE, "Ultimate Soundtracker", "ultimate-soundtracker"),
    SOUNDTRACKER(SOUNDTRACKER_II, "Soundtracker II or III", "soundtracker-ii"),
    SOUNDTRACKER(SOUNDTRACKER_IV, "Soundtracker IV or VI", "soundtracker-iv"),
    SOUNDTRACKER(SOUNDTRACKER_IX, "Soundtracker IX or Master", "soundtracker-ix"),
    SOUNDTRACKER(SOUNDTRACKER_2, "Soundtracker 2.0", "soundtracker"),
};
/* clang-format on */

/* ProTracker's octave numbers. A period that is no note shows as its three hexadecimal digits. */
static struct notation name_period(unsigned period)
{
    unsigned note = nearest_note(period);
    bool has_name = note >= FIRST_AMIGA_NOTE - 12 && is_note_period(period);
    return has_name ? name_semitone(note - (FIRST_AMIGA_NOTE - 12))
                    : hexadecimal_or_dots(period, 3, true);
}

const struct format mod_format = {
    "mod",
    "MOD",
    {".mod", ".stk", ".nst", ".wow", ".m15"},
    {"mod.", "stk.", "nst."},
    .traits = FORMAT_PROTRACKER_COMMANDS | FORMAT_FIXED_SLOTS | FORMAT_PERIODS | FORMAT_ORDER_TABLE,
    .order = ORDER_BIG_ENDIAN,
    .full_volume = MOD_FULL_VOLUME,
    .empty_frames = MOD_WORD,
    .name_size = 22,
    .order_size = 1,
    .cell_size = MOD_CELL_SIZE,
    .effects = &mod_document_effects,
    .survey_tracks = mod_survey_tracks,
    .notation = &(const struct format_notation){name_period, NULL, name_command_code, name_command},
    .checks = &mod_checks,
    .writer = &mod_writer,
    .forensics = &mod_forensics,
    .side_file = &startrekker_side_file,
};
