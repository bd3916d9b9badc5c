/* libmodscope: load a tracker module from memory, read its findings, and step its replay.
 *
 * The library keeps no global state and prints nothing. A module may be shared between threads;
 * a replay belongs to one at a time. The structs that it returns may gain fields at their end in
 * later releases, so use them only through the pointers given. */
#ifndef MODSCOPE_MODSCOPE_H
#define MODSCOPE_MODSCOPE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define MODSCOPE_API __attribute__((visibility("default")))
#else
#define MODSCOPE_API
#endif

typedef struct modscope_module modscope_module;
typedef struct modscope_replay modscope_replay;

typedef enum modscope_status {
    MODSCOPE_OK = 0,
    MODSCOPE_UNRECOGNISED = 1,
    MODSCOPE_OUT_OF_MEMORY = 2,
    MODSCOPE_LIMIT_EXCEEDED = 3, /* over 256 MiB, or needing over 512 MiB */
    MODSCOPE_INVALID_ARGUMENT = 4,
    MODSCOPE_NO_SUCH_SONG = 5,
    MODSCOPE_NO_SUCH_PROFILE = 6
} modscope_status;

typedef enum modscope_severity {
    MODSCOPE_ERROR = 0,
    MODSCOPE_WARNING = 1,
    MODSCOPE_NOTE = 2
} modscope_severity;

typedef enum modscope_clock {
    MODSCOPE_CLOCK_DEFAULT = 0,
    MODSCOPE_CLOCK_PAL = 1,
    MODSCOPE_CLOCK_NTSC = 2
} modscope_clock;

typedef struct modscope_info {
    const char *format;  /* "mod", "669", "mtm", "mgt" or "mgs" */
    const char *variant; /* such as "M.K." */
    const char *title;   /* UTF-8, without control characters */
    uint32_t channels;
    uint32_t songs;
    int is_valid;    /* no finding is an error */
    size_t findings; /* listed; at most 100 for each rule */
} modscope_info;

/* Samples and channels count from 1, the rest from 0; -1 where it does not apply. */
typedef struct modscope_finding {
    const char *rule; /* a stable id */
    const char *message;
    modscope_severity severity;
    uint64_t offset, length; /* the bytes at fault; missing ones are at the end, with length 0 */
    int32_t sample, pattern, row, channel, order, track;
} modscope_finding;

/* The fields of these two are the trace's columns of the same names. */
typedef struct modscope_tick {
    uint32_t order, pattern, row, tick, speed;
    double time; /* in milliseconds */
    double tempo;
    double global; /* 0 to 64 */
    uint32_t channels;
} modscope_tick;

typedef struct modscope_channel {
    uint32_t instrument, sample, position;
    int32_t trigger; /* -1 for none */
    double period, rate, volume;
    uint32_t left, right;
} modscope_channel;

/* Such as "0.1.0". */
MODSCOPE_API const char *modscope_version(void);
MODSCOPE_API const char *modscope_status_text(modscope_status status);

/* Copies the bytes, loads them and checks every rule. A faulty module loads too. `format` is NULL
 * to go by the content, or as for --as. On failure *module is NULL. */
MODSCOPE_API modscope_status modscope_load(const void *data, size_t size, const char *format,
                                           modscope_module **module);

/* Takes NULL. Its replays must be freed first. */
MODSCOPE_API void modscope_free(modscope_module *module);

/* These live as long as the module. Findings are in the order of the file; NULL past the last. */
MODSCOPE_API const modscope_info *modscope_get_info(const modscope_module *module);
MODSCOPE_API const modscope_finding *modscope_get_finding(const modscope_module *module,
                                                          size_t index);

/* `song` counts from 1. `profile` is NULL to choose one from the file. On failure *replay is NULL.
 */
MODSCOPE_API modscope_status modscope_replay_start(const modscope_module *module, uint32_t song,
                                                   const char *profile, modscope_clock clock,
                                                   modscope_replay **replay);

/* Takes NULL. */
MODSCOPE_API void modscope_replay_free(modscope_replay *replay);

/* Plays one tick, without allocating. NULL once the song has ended. What this and the next
 * function return is valid until the next step. */
MODSCOPE_API const modscope_tick *modscope_replay_step(modscope_replay *replay);

/* `channel` counts from 1. NULL if there is no such channel, or no tick has been played. */
MODSCOPE_API const modscope_channel *modscope_replay_channel(const modscope_replay *replay,
                                                             uint32_t channel);

MODSCOPE_API const char *modscope_replay_profile(const modscope_replay *replay);

/* How the song will end: "last-order", "stop", "loop", "limit" or "error". */
MODSCOPE_API const char *modscope_replay_end(const modscope_replay *replay);

/* The replay's own copy of a sample (from 1), as invert loop has left it: 16-bit, and the left side
 * of a stereo one. NULL, with *frames 0, if there is none. It lives as long as the replay. */
MODSCOPE_API const int16_t *modscope_replay_sample(const modscope_replay *replay, uint32_t sample,
                                                   size_t *frames);

#ifdef __cplusplus
}
#endif

#endif
