/* What one input may cost. Each limit is a command-line option. */
#ifndef MODSCOPE_CORE_LIMITS_H
#define MODSCOPE_CORE_LIMITS_H

#include <stdint.h>

#define MEBIBYTE (UINT64_C(1) << 20)

struct limits {
    uint64_t module_bytes;   /* one module or member held in memory */
    uint64_t held_bytes;     /* everything held for one input */
    uint64_t unpack_ratio;   /* bytes unpacked per byte of container, taken in whole MiB */
    uint64_t depth;          /* containers within containers */
    uint64_t song_ticks;     /* one song */
    uint64_t file_ticks;     /* all songs of a file together */
    uint64_t flow_rows;      /* flow analysis of one file */
    uint64_t findings;       /* listed per rule and file */
    uint64_t player_seconds; /* another player on one song */
};

static inline struct limits default_limits(void)
{
    return (struct limits){
        .module_bytes = 256 * MEBIBYTE,
        .held_bytes = 512 * MEBIBYTE,
        .unpack_ratio = 1024,
        .depth = 4,
        .song_ticks = 2000000,
        .file_ticks = 16000000,
        .flow_rows = 500000,
        .findings = 100,
        .player_seconds = 30,
    };
}

#endif
