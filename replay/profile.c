#include "replay/profile.h"

/* clang-format off */
#define AMIGA_CLOCKS .pitch_clocks = {3546895, 3579545}
#define FIXED_CLOCK(value) .clock = CLOCK_NTSC, .pitch_clocks = {(value), (value)}

#define PROTRACKER FORMAT_MOD, AMIGA_CLOCKS, .engine = ENGINE_PROTRACKER, \
    .effects = EFFECTS_PROTRACKER, .zero_speed = ZERO_SPEED_STOPS, .row_end = ROW_END_EACH_PASS, \
    .loop_repair = REPAIR_HALVE_OR_LENGTHEN, .habits = BIT(HABIT_LENGTH_129_IS_127)

#define NOISETRACKER FORMAT_MOD, AMIGA_CLOCKS, .engine = ENGINE_NOISETRACKER, \
    .timer = TIMER_VBLANK, .speed_rule = SPEED_CAPPED, .break_rule = BREAK_TO_ROW_0, \
    .loop_repair = REPAIR_HALVE_OR_LENGTHEN

#define NOISETRACKER_2 NOISETRACKER, .effects = EFFECTS_NOISETRACKER, \
    .zero_speed = ZERO_SPEED_IS_ONE, .habits = BIT(HABIT_RESTARTS)

#define SOUNDTRACKER FORMAT_MOD, AMIGA_CLOCKS, .engine = ENGINE_NOISETRACKER, \
    .speed_rule = SPEED_LOW_NIBBLE, .break_rule = BREAK_TO_ROW_0, \
    .loop_unit = LOOP_START_IN_BYTES, .habits = BIT(HABIT_LOOP_WITHOUT_ATTACK)

#define WIDE_MOD FORMAT_MOD, AMIGA_CLOCKS, .engine = ENGINE_PC, .effects = EFFECTS_FASTTRACKER, \
    .zero_speed = ZERO_SPEED_STOPS, .loop_repair = REPAIR_HALVE_OR_CUT, \
    .tuning = TUNING_FASTTRACKER, .lowest_period = 1, .highest_period = 7999

#define ATARI_LOOP (BIT(HABIT_SHARED_LOOP) | BIT(HABIT_LOOP_CANCELS_JUMPS))

#define MOD_DOCUMENT FORMAT_MOD, .clock = CLOCK_NTSC, .pitch_clocks = {3546895, 3579546}, \
    .engine = ENGINE_PC, .effects = EFFECTS_MOD_DOCUMENT, .zero_speed = ZERO_SPEED_STOPS, \
    .loop_unit = LOOP_START_IN_WORDS, .lowest_period = 113, .highest_period = 856, \
    .habits = BIT(HABIT_LOOP_COUNTS_PASSES) | BIT(HABIT_RANDOM_WAVE) | \
              BIT(HABIT_VOLUME_0_STOPS) | BIT(HABIT_INVERT_NEGATES)

#define MTM FORMAT_MTM, FIXED_CLOCK(8363 * 428), .engine = ENGINE_PC, .tuning = TUNING_EQUAL, \
    .lowest_period = 16, .highest_period = 8191

#define MULTITRACKER MTM, .effects = EFFECTS_MULTITRACKER, .break_rule = BREAK_BINARY, \
    .habits = BIT(HABIT_OFFSET_WITHOUT_NOTE) | BIT(HABIT_OFFSET_WRAPS) | BIT(HABIT_VIBRATO_HALF) | \
              BIT(HABIT_FINETUNE_STICKS) | BIT(HABIT_RETRIGGER_ONCE) | BIT(HABIT_DELAY_RETRIGGERS)

#define ANY_669 FORMAT_669, .engine = ENGINE_669, .speed_rule = SPEED_ONLY, .loop_repair = REPAIR_DROP

#define COMPOSER_669 ANY_669, FIXED_CLOCK(8363 * 428), .tempo = 78, \
    .habits = BIT(HABIT_RESTARTS) | BIT(HABIT_PITCH_IN_HERTZ)

#define MGT FORMAT_MGT, FIXED_CLOCK(8363 * 428), .engine = ENGINE_MEGATRACKER, \
    .effects = EFFECTS_MEGATRACKER, .speed_rule = SPEED_BESIDE_TEMPO, .break_rule = BREAK_BINARY

#define SOUNDTRACKERS_AND_STARTREKKER (BIT(DIALECT_STARTREKKER) | \
    BIT(DIALECT_ULTIMATE_SOUNDTRACKER) | BIT(DIALECT_SOUNDTRACKER_II) | \
    BIT(DIALECT_SOUNDTRACKER_IV) | BIT(DIALECT_SOUNDTRACKER_IX) | BIT(DIALECT_SOUNDTRACKER_2))

static const struct profile profiles[] = {
    {"protracker", PROTRACKER, .timer = TIMER_CIA},
    {"protracker-vblank", PROTRACKER, .timer = TIMER_VBLANK, .speed_rule = SPEED_ONLY},
    {"noisetracker", NOISETRACKER_2},
    {"noisetracker-1.1", NOISETRACKER, .effects = EFFECTS_NOISETRACKER_1,
     .habits = BIT(HABIT_RESTARTS) | BIT(HABIT_JUMPS_CANCEL) | BIT(HABIT_VIBRATO_DOUBLE) |
               BIT(HABIT_VOLUME_NOT_STORED)},
    {"startrekker", NOISETRACKER_2},
    {"fasttracker", WIDE_MOD, .clock = CLOCK_NTSC,
     .habits = BIT(HABIT_RESTARTS) | BIT(HABIT_LENGTH_129_IS_127) | BIT(HABIT_LOOP_ROW_LINGERS) |
               BIT(HABIT_LONE_NUMBER_KEEPS_SAMPLE) | BIT(HABIT_ARPEGGIO_COUNTS_DOWN) |
               BIT(HABIT_VIBRATO_HOLDS)},
    {"octalyser", WIDE_MOD, .habits = ATARI_LOOP | BIT(HABIT_LOOP_GUARDS_MARK)},
    {"digital-tracker", WIDE_MOD, .habits = ATARI_LOOP | BIT(HABIT_FIRST_LOOP_ONLY)},
    {"ultimate-soundtracker", SOUNDTRACKER, .effects = EFFECTS_ULTIMATE_SOUNDTRACKER, .timer = TIMER_TEMPO_BYTE},
    {"soundtracker-ii", SOUNDTRACKER, .effects = EFFECTS_SOUNDTRACKER_II, .timer = TIMER_50_HZ},
    {"soundtracker-iv", SOUNDTRACKER, .effects = EFFECTS_SOUNDTRACKER_IV, .timer = TIMER_50_HZ},
    {"soundtracker-ix", SOUNDTRACKER, .effects = EFFECTS_SOUNDTRACKER_IX, .timer = TIMER_TEMPO_BYTE},
    {"soundtracker", SOUNDTRACKER, .effects = EFFECTS_SOUNDTRACKER_2, .timer = TIMER_TEMPO_BYTE},
    {"multitracker", MULTITRACKER, .speed_rule = SPEED_RESETS_OTHER},
    {"dmp", MULTITRACKER},
    {"composer669", COMPOSER_669, .effects = EFFECTS_UNIS669, .only_for = BIT(DIALECT_UNIS669)},
    {"composer669", COMPOSER_669, .effects = EFFECTS_COMPOSER669},
    {"megatracker", MGT, .row_end = ROW_END_BY_PRIORITY,
     .habits = BIT(HABIT_RESTARTS) | BIT(HABIT_RESTART_RESETS_SPEED) | BIT(HABIT_SHARED_LOOP)},
    {"documented", MOD_DOCUMENT, .speed_rule = SPEED_ONLY, .only_for = SOUNDTRACKERS_AND_STARTREKKER},
    {"documented", MOD_DOCUMENT, .speed_rule = SPEED_UP_TO_32},
    {"documented", MTM, .effects = EFFECTS_MTM_DOCUMENT, .speed_rule = SPEED_BELOW_32,
     .habits = BIT(HABIT_PORTAMENTO_ONCE_A_ROW) | BIT(HABIT_FILTER_1_IS_ON) |
               BIT(HABIT_OFFSET_WRAPS) | BIT(HABIT_FINETUNE_STICKS)},
    {"documented", ANY_669, FIXED_CLOCK(8740 * 428), .effects = EFFECTS_COMPOSER669, .tempo = 80,
     .habits = BIT(HABIT_RESTARTS) | BIT(HABIT_PORTAMENTO_ONCE_A_ROW)},
    {"documented", MGT,
     .habits = BIT(HABIT_RESTARTS) | BIT(HABIT_SHARED_LOOP) | BIT(HABIT_PORTAMENTO_ONCE_A_ROW) |
               BIT(HABIT_RANDOM_WAVE) | BIT(HABIT_MGT_DOCUMENT)},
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
            (profile->only_for == 0 || (profile->only_for & BIT(module->dialect)) != 0)) {
            return profile;
        }
    }
    return NULL;
}

const struct profile *profile_of_dialect(const struct module *module)
{
    static const char *const names[DIALECT_COUNT] = {
        [DIALECT_PROTRACKER] = "protracker",
        [DIALECT_NOISETRACKER] = "noisetracker",
        [DIALECT_STARTREKKER] = "startrekker",
        [DIALECT_FASTTRACKER] = "fasttracker",
        [DIALECT_OCTALYSER] = "octalyser",
        [DIALECT_DIGITAL_TRACKER] = "digital-tracker",
        [DIALECT_ULTIMATE_SOUNDTRACKER] = "ultimate-soundtracker",
        [DIALECT_SOUNDTRACKER_II] = "soundtracker-ii",
        [DIALECT_SOUNDTRACKER_IV] = "soundtracker-iv",
        [DIALECT_SOUNDTRACKER_IX] = "soundtracker-ix",
        [DIALECT_SOUNDTRACKER_2] = "soundtracker",
        [DIALECT_MULTITRACKER] = "multitracker",
        [DIALECT_DMP] = "dmp",
        [DIALECT_COMPOSER669] = "composer669",
        [DIALECT_UNIS669] = "composer669",
        [DIALECT_MEGATRACKER] = "megatracker",
    };
    return profile_named(names[module->dialect], module);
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

void list_profiles(struct buffer *out, enum format format)
{
    const char *previous = NULL;
    for (size_t i = 0; i < COUNT_OF(profiles); i++) {
        const char *name = profiles[i].name;
        if ((format == FORMAT_COUNT || profiles[i].format == format) &&
            (previous == NULL || strcmp(previous, name) != 0)) {
            buffer_printf(out, "%s%s", previous != NULL ? ", " : "", name);
            previous = name;
        }
    }
}

const char *clock_name(enum clock clock)
{
    return clock == CLOCK_PAL ? "pal" : "ntsc";
}
