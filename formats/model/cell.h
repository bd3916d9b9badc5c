/* Cells are decoded from the file's own bytes when they are needed. */
#ifndef MODSCOPE_FORMATS_MODEL_CELL_H
#define MODSCOPE_FORMATS_MODEL_CELL_H

#include "formats/model/commands.h"
#include "formats/model/module.h"

ALWAYS_INLINE struct cell track_cell(const struct format *format, const struct track *track,
                                     uint32_t row)
{
    if (row >= track->rows) {
        return (struct cell){0};
    }
    const uint8_t *at = track->cells + (size_t)row * track->stride;
    return format->decode_cell == NULL ? decode_protracker_cell(at) : format->decode_cell(at);
}

static inline const struct track *pattern_track(const struct module *module, uint32_t pattern,
                                                uint32_t channel)
{
    return &module->tracks[module->patterns[pattern].tracks[channel]];
}

static inline struct cell module_cell(const struct module *module, uint32_t pattern, uint32_t row,
                                      uint32_t channel)
{
    return track_cell(module->format, pattern_track(module, pattern, channel), row);
}

/* A bit for each, up to 64. */
static inline uint64_t first_rows(uint32_t count)
{
    return count >= STANDARD_ROWS ? UINT64_MAX : BIT(count) - 1;
}

static inline bool is_junk_row(const struct track *track, uint32_t row)
{
    return row < STANDARD_ROWS && (track->junk_rows & BIT(row)) != 0;
}

/* Junk reads as empty. */
static inline struct cell composed_cell(const struct module *module, uint32_t pattern, uint32_t row,
                                        uint32_t channel)
{
    return is_junk_row(pattern_track(module, pattern, channel), row)
               ? (struct cell){0}
               : module_cell(module, pattern, row, channel);
}

/* A played pattern that has this row of the track: patterns of several lengths may share it. */
static inline struct track_use use_of_row(const struct module *module, const struct track *track,
                                          uint32_t row)
{
    return row < module->patterns[track->first_use.pattern].rows ? track->first_use
                                                                 : track->longest_use;
}

/* The bytes that hold a stored row of a track. */
static inline struct span cell_span(const struct module *module, const struct track *track,
                                    uint32_t row)
{
    const struct format *format = module->format;
    return format->cell_size == 0
               ? format->packed_cell_span(module, track, row)
               : span_at(track->offset + (uint64_t)row * track->stride, format->cell_size);
}

#endif
