/* A profile is a row of data that says how one program plays a format. */
#ifndef MODSCOPE_REPLAY_MODEL_PROFILE_H
#define MODSCOPE_REPLAY_MODEL_PROFILE_H

#include "formats/model/module.h"

enum clock {
    CLOCK_PAL,
    CLOCK_NTSC,
    CLOCK_OF_PROFILE
};

enum timer {
    TIMER_BPM,        /* 2.5 / tempo seconds */
    TIMER_CIA,        /* the Amiga's timer chip; a new tempo starts a tick late */
    TIMER_VBLANK,     /* the video frame */
    TIMER_TEMPO_BYTE, /* Soundtracker's byte 471 */
    TIMER_50_HZ,
};

struct engine;
struct flow;

struct profile {
    const char *name;
    const struct format *format;
    const struct engine *engine;
    const void *habits; /* where programs share an engine: how this one differs, in its own terms */
    const struct effect_table *effects; /* NULL for those of the file's dialect */
    const char *mends; /* the profile of which this one is a copy without its bugs, or NULL */
    unsigned only_for; /* traits of a dialect; 0 for any */
    enum timer timer;
    enum clock clock;
    uint32_t pitch_clocks[2]; /* rate times period, for PAL and NTSC */
    uint8_t tempo;            /* where the song has none of its own */
    uint8_t corrections;      /* how often it has come to play otherwise than a release did */
    bool has_no_periods;      /* a trace's period is worked out from the rate */
};

/* One song of a module, and how it is to be played. */
struct setup {
    const struct module *module;
    const struct song *song;
    const struct profile *profile;
    const struct effect_table *effects;
    const struct flow *flow;
    enum clock clock; /* PAL or NTSC */
    uint32_t number;  /* of the song, from 1 */
    uint32_t first_order;
    /* By order: the first song to play it, or 0. NULL unless this is a subsong. */
    const uint8_t *owners;
};

static inline const struct effect_table *profile_effects(const struct profile *profile,
                                                         const struct module *module)
{
    return profile->effects != NULL ? profile->effects : module->dialect->effects;
}

static inline const char *clock_name(enum clock clock)
{
    return clock == CLOCK_PAL ? "pal" : "ntsc";
}

#endif
