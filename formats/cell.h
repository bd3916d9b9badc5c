/* Cells are decoded from the file's own bytes when they are needed. */
#ifndef MODSCOPE_FORMATS_CELL_H
#define MODSCOPE_FORMATS_CELL_H

#include "formats/module.h"

enum {
    MOD_CELL_SIZE = 4,
    PC_CELL_SIZE = 3,
    CELL_669_VOLUME_ONLY = 0xFE,
    CELL_669_NOTHING = 0xFF
};

ALWAYS_INLINE struct cell with_protracker_command(struct cell cell, unsigned effect, unsigned value)
{
    bool extended = effect == 0xE;
    cell.effect = (uint8_t)(extended ? EFFECT_EXTENDED + (value >> 4) : effect);
    cell.parameter = (uint16_t)(extended ? value & 15 : value);
    return cell;
}

/* The reverse: effect and parameter as three hexadecimal digits. */
static inline unsigned stored_command(struct cell cell)
{
    return (cell.effect >= EFFECT_EXTENDED ? 0xE00 + 16 * (cell.effect - EFFECT_EXTENDED)
                                           : 256 * cell.effect) +
           cell.parameter;
}

ALWAYS_INLINE struct cell decode_mod_cell(const uint8_t *at)
{
    struct cell cell = {.note = load_be16(at) & 0xFFF,
                        .sample = (uint8_t)((at[0] & 0xF0) | at[2] >> 4)};
    return with_protracker_command(cell, at[2] & 15, at[3]);
}

ALWAYS_INLINE struct cell decode_mtm_cell(const uint8_t *at)
{
    struct cell cell = {.note = at[0] >> 2, .sample = load_be16(at) >> 4 & 63};
    return with_protracker_command(cell, at[1] & 15, at[2]);
}

ALWAYS_INLINE struct cell decode_669_cell(const uint8_t *at)
{
    struct cell cell = {0};
    if (at[0] < CELL_669_VOLUME_ONLY) {
        cell.note = (uint16_t)((at[0] >> 2) + 1);
        cell.sample = (uint8_t)((load_be16(at) >> 4 & 63) + 1);
    }
    if (at[0] != CELL_669_NOTHING) {
        cell.volume = (uint8_t)((at[1] & 15) + 1);
    }
    if (at[2] != CELL_669_NOTHING) {
        cell.effect = (uint8_t)((at[2] >> 4) + 1);
        cell.parameter = at[2] & 15;
    }
    return cell;
}

ALWAYS_INLINE struct cell track_cell(enum format format, const struct track *track, uint32_t row)
{
    if (row >= track->rows) {
        return (struct cell){0};
    }
    const uint8_t *at = track->cells + (size_t)row * track->stride;
    if (format == FORMAT_MOD) {
        return decode_mod_cell(at);
    }
    if (format == FORMAT_MGT) {
        return (struct cell){at[0], (uint16_t)load_be16(at + 4), at[1], at[2], at[3]};
    }
    return format == FORMAT_MTM ? decode_mtm_cell(at) : decode_669_cell(at);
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

/* A packed MGT group is a control byte, and a byte for each of its top six bits. */
static inline uint32_t mgt_group_size(uint8_t control)
{
    return 1 + count_bits(control >> 2);
}

/* The bytes that hold a stored row of a track. */
static inline struct span cell_span(const struct module *module, const struct track *track,
                                    uint32_t row)
{
    if (module->format == FORMAT_MGT) {
        uint32_t offset = track->group_offsets[row];
        return span_at(offset, mgt_group_size(module->file.data[offset]));
    }
    return span_at(track->offset + (uint64_t)row * track->stride,
                   module->format == FORMAT_MOD ? MOD_CELL_SIZE : PC_CELL_SIZE);
}

#endif
