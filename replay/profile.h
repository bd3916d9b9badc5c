/* A profile is a row of data that says how one program plays a format. */
#ifndef MODSCOPE_REPLAY_PROFILE_H
#define MODSCOPE_REPLAY_PROFILE_H

#include "formats/effects.h"

enum clock {
    CLOCK_PAL,
    CLOCK_NTSC,
    CLOCK_OF_PROFILE
};

enum engine_id {
    ENGINE_PROTRACKER,
    ENGINE_NOISETRACKER,
    ENGINE_PC,
    ENGINE_669,
    ENGINE_MEGATRACKER
};

enum timer {
    TIMER_BPM,        /* 2.5 / tempo seconds */
    TIMER_CIA,        /* the Amiga's timer chip; a new tempo starts a tick late */
    TIMER_VBLANK,     /* the video frame */
    TIMER_TEMPO_BYTE, /* Soundtracker's byte 471 */
    TIMER_50_HZ,
};

/* What Fxx does. */
enum speed_rule {
    SPEED_OR_TEMPO,     /* a tempo from 20 */
    SPEED_UP_TO_32,     /* a tempo from 21 */
    SPEED_BELOW_32,     /* a tempo from 21, and 20 does nothing */
    SPEED_RESETS_OTHER, /* a tempo from 20; each resets the other */
    SPEED_ONLY,
    SPEED_CAPPED, /* at 31 */
    SPEED_LOW_NIBBLE,
    SPEED_BESIDE_TEMPO, /* a byte each */
};

enum zero_speed {
    ZERO_SPEED_IGNORED,
    ZERO_SPEED_STOPS,
    ZERO_SPEED_IS_ONE
};
enum break_rule {
    BREAK_DECIMAL,
    BREAK_BINARY,
    BREAK_TO_ROW_0
};

/* How breaks, jumps, loops and delays on one row combine. */
enum row_end {
    ROW_END_ONCE,        /* after the last repeat */
    ROW_END_EACH_PASS,   /* on every repeat of a delayed row */
    ROW_END_BY_PRIORITY, /* one at a time, while the others stay pending */
};

enum loop_repair {
    REPAIR_CUT,
    REPAIR_DROP,
    REPAIR_HALVE_OR_CUT,
    REPAIR_HALVE_OR_LENGTHEN
};
enum loop_unit {
    LOOP_START_AS_LAYOUT,
    LOOP_START_IN_BYTES,
    LOOP_START_IN_WORDS
};
enum tuning {
    TUNING_AS_STORED,
    TUNING_FASTTRACKER,
    TUNING_EQUAL
};

/* Smaller ways in which programs that share an engine differ, as bits of `profile.habits`. */
enum habit {
    /* Flow */
    HABIT_RESTARTS,
    HABIT_RESTART_RESETS_SPEED,
    HABIT_LENGTH_129_IS_127,
    HABIT_JUMPS_CANCEL,
    HABIT_SHARED_LOOP,
    HABIT_LOOP_CANCELS_JUMPS,
    HABIT_FIRST_LOOP_ONLY,
    HABIT_LOOP_GUARDS_MARK,
    HABIT_LOOP_ROW_LINGERS,
    HABIT_LOOP_COUNTS_PASSES,
    /* Samples */
    HABIT_LOOP_WITHOUT_ATTACK,
    HABIT_LONE_NUMBER_KEEPS_SAMPLE,
    HABIT_OFFSET_WITHOUT_NOTE,
    HABIT_OFFSET_WRAPS,
    /* Effects */
    HABIT_ARPEGGIO_COUNTS_DOWN,
    HABIT_VIBRATO_HOLDS,
    HABIT_VIBRATO_DOUBLE,
    HABIT_VIBRATO_HALF,
    HABIT_RANDOM_WAVE,
    HABIT_PORTAMENTO_ONCE_A_ROW,
    HABIT_VOLUME_NOT_STORED,
    HABIT_VOLUME_0_STOPS,
    HABIT_FINETUNE_STICKS,
    HABIT_RETRIGGER_ONCE,
    HABIT_DELAY_RETRIGGERS,
    HABIT_FILTER_1_IS_ON,
    HABIT_INVERT_NEGATES,
    HABIT_PITCH_IN_HERTZ,
    /* MegaTracker: the document, in each place where the routine departs from it */
    HABIT_MGT_DOCUMENT,
};

struct profile {
    const char *name;
    enum format format;
    uint32_t only_for; /* a bit per dialect; 0 for any */
    enum engine_id engine;
    enum effect_set effects;
    enum timer timer;
    enum clock clock;
    uint32_t pitch_clocks[2]; /* rate times period, for PAL and NTSC */
    uint8_t tempo;            /* where the song has none of its own */
    enum speed_rule speed_rule;
    enum zero_speed zero_speed;
    enum break_rule break_rule;
    enum row_end row_end;
    enum loop_repair loop_repair;
    enum loop_unit loop_unit;
    enum tuning tuning;
    uint16_t lowest_period, highest_period; /* of slides, in the PC engine */
    uint64_t habits;
};

static inline bool has_habit(const struct profile *profile, enum habit habit)
{
    return (profile->habits & BIT(habit)) != 0;
}

/* Rows with one name stand together. NULL past the last. */
const struct profile *profile_at(size_t index);

/* NULL if the module's format has no such profile. */
const struct profile *profile_named(const char *name, const struct module *module);
const struct profile *profile_of_dialect(const struct module *module);
bool profile_exists(const char *name);

/* Appends the names for a format, or for all with FORMAT_COUNT. */
void list_profiles(struct buffer *out, enum format format);

const char *clock_name(enum clock clock);

#endif
