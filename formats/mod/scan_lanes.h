/* The scan, for any width of vector.
 *
 * An offset in each lane is judged at once, by bytes at fixed distances from it. Every test lets
 * some damage through, and the later ones run only where the earlier have left a candidate.
 * Private to formats/mod/. */
#ifndef MODSCOPE_FORMATS_MOD_SCAN_LANES_H
#define MODSCOPE_FORMATS_MOD_SCAN_LANES_H

#include "core/lanes.h"
#include "formats/mod/reading.h"
#include "formats/mod/scan.h"

enum {
    LENGTH = MOD_TITLE_SIZE + 22,
    FINETUNE = LENGTH + 2,
    VOLUME = FINETUNE + 1,
    LOOP_START = VOLUME + 1,
    REPEAT = LOOP_START + 2,
    NAME_MIDDLE = MOD_TITLE_SIZE + 10,

    CELLS_TESTED = 32,
    ORDERS_TESTED = 16,
    RUN_BYTES = 16 * MOD_CELL_SIZE,
    PREFETCH_DISTANCE = 3072, /* beyond the reach */
    REACH = MOD_HEADER_SIZE + 4 * CELLS_TESTED + LANES,
};

static lanes is(const uint8_t *at, uint8_t value)
{
    return (lanes)(load(at) == value);
}

/* As signed bytes, which takes one instruction. */
static lanes is_above(lanes value, int8_t limit)
{
    typedef int8_t signed_lanes __attribute__((vector_size(LANES)));
    return (lanes)((signed_lanes)value > limit);
}

static lanes within(const uint8_t *at, uint8_t lowest, uint8_t highest)
{
    return is_above(load(at) + (uint8_t)(INT8_MAX - highest),
                    (int8_t)(INT8_MAX - 1 - (highest - lowest)));
}

/* Of `count` bytes a stride apart, at most `spare` may be above `highest`. */
static lanes mostly_up_to(const uint8_t *at, size_t stride, size_t count, uint8_t highest,
                          uint8_t spare)
{
    lanes passed = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        passed -= within(at + i * stride, 0, highest);
    }
    return is_above(passed, (int8_t)(count - spare - 1));
}

ALWAYS_INLINE lanes has_tag(const uint8_t *at)
{
    const uint8_t *tag = at + MOD_TAG_OFFSET;
    lanes mask = within(tag, '0', 'Z') & within(tag + 1, '!', 'Z') & within(tag + 2, '!', 'Z') &
                 within(tag + 3, '!', 'Z');
    if (!any(mask)) {
        return mask;
    }
    mask &= mostly_up_to(at + FINETUNE, MOD_SAMPLE_RECORD_SIZE, 4, 15, 3);
    return any(mask) ? mask & mostly_up_to(at + VOLUME, MOD_SAMPLE_RECORD_SIZE, 31, 64, 7) &
                           within(at + mod_sample_offset(31) + 2, 0, 127)
                     : mask;
}

/* Whether one of a run of cells has a bit set in its first two bytes. */
static lanes has_periods(const uint8_t *cells)
{
    lanes bits = {0};
#pragma GCC unroll 16
    for (size_t at = 0; at < RUN_BYTES; at += MOD_CELL_SIZE) {
        bits |= load(cells + at) | load(cells + at + 1);
    }
    return (lanes)(bits != 0);
}

/* The high byte of a cell holds a sample's top bits and a period's; `highest` allows for both.
 * Lanes stay in doubt, and so in the mask, where the bytes end. */
static lanes keep_musical(lanes mask, struct bytes cells, uint8_t highest)
{
    enum {
        LOWEST_PERIOD = 27,
        LOWEST_AMIGA_PERIOD = 113
    };
    lanes notes = {0};
    lanes faults = {0};
    lanes proven = {0};
    for (size_t at = 0; at < (size_t)CELLS_READ * MOD_CELL_SIZE; at += MOD_CELL_SIZE) {
        if (!bytes_hold(cells, at, MOD_CELL_SIZE + LANES) || !any(mask & ~proven)) {
            return mask;
        }
        const uint8_t *cell = cells.data + at;
        if (at % RUN_BYTES == 0 && bytes_hold(cells, at, RUN_BYTES + LANES) &&
            !any(mask & has_periods(cell))) {
            at += RUN_BYTES - MOD_CELL_SIZE;
            continue;
        }
        if (!any(mask & (lanes)((load(cell) | load(cell + 1)) != 0))) {
            continue;
        }
        lanes period_top = load(cell) & 0x0F;
        lanes is_small = (lanes)(period_top == 0);
        lanes names_sample = (lanes)(((load(cell) | load(cell + 2)) & 0xF0) != 0);
        lanes is_fault =
            ~within(cell, 0, highest) | (is_small & within(cell + 1, 1, LOWEST_PERIOD - 1));
        faults -= is_fault;
        notes -= ~is_fault & names_sample & (lanes)(period_top <= 3) &
                 ~(is_small & within(cell + 1, 0, LOWEST_AMIGA_PERIOD - 1));
        proven |= (lanes)(notes == SOUNDING_NOTES_NEEDED);
        mask &= proven | (lanes)(faults <= MOST_FAULTS);
    }
    return mask & proven;
}

static lanes keep_songs(lanes mask, const uint8_t *at, uint32_t samples)
{
    const uint8_t *song = at + mod_sample_offset(samples);
    mask &= within(song, 1, MOD_ORDER_COUNT);
    return any(mask) ? mask & mostly_up_to(song + 2, 1, ORDERS_TESTED, samples == 15 ? 63 : 127, 1)
                     : mask;
}

static lanes keep_cells(lanes mask, const uint8_t *at, struct bytes rest, bool has_15)
{
    uint32_t cells = has_15 ? mod_sample_offset(15) + MOD_SONG_RECORD_SIZE : MOD_HEADER_SIZE;
    if (any(mask)) {
        mask &= mostly_up_to(at + cells, MOD_CELL_SIZE, CELLS_TESTED, has_15 ? 3 : 31, 1);
    }
    return any(mask) ? keep_musical(mask, bytes_from(rest, cells), has_15 ? 0x0F : 0x1F) : mask;
}

/* Those in range, among every third of the first 15 records. */
ALWAYS_INLINE lanes count_finetunes(const uint8_t *at, size_t first)
{
    lanes passed = {0};
#pragma GCC unroll 5
    for (size_t i = first; i < 15; i += 3) {
        passed -= (lanes)((load(at + FINETUNE + i * MOD_SAMPLE_RECORD_SIZE) & 0xF0) == 0);
    }
    return passed;
}

/* Some volume is set, and at most one is far out of range. */
static lanes has_volumes(const uint8_t *at)
{
    lanes bits = {0};
    lanes high = {0};
#pragma GCC unroll 15
    for (size_t i = 0; i < 15; i++) {
        lanes volume = load(at + VOLUME + i * MOD_SAMPLE_RECORD_SIZE);
        high |= bits & volume;
        bits |= volume;
    }
    return (lanes)(bits != 0) & (lanes)((high & 0x80) == 0);
}

/* A real record has both a length and a volume, or neither a length nor a loop. Sparse tables, of
 * which programs are full, have the one without the other. */
static lanes has_real_samples(const uint8_t *at)
{
    lanes loud = {0};
    lanes odd = {0};
    lanes bad_names = {0};
#pragma GCC unroll 15
    for (size_t i = 0; i < 15; i++) {
        const uint8_t *record = at + i * MOD_SAMPLE_RECORD_SIZE;
        lanes is_empty = is(record + LENGTH, 0) & (lanes)((load(record + LENGTH + 1) & 0xFE) == 0);
        lanes loop =
            load(record + LOOP_START) | load(record + LOOP_START + 1) | load(record + REPEAT);
        lanes is_loud = ~is_empty & within(record + VOLUME, 1, 64);
        loud -= is_loud;
        odd -= ~is_loud & ~(is_empty & (lanes)(loop == 0));
        bad_names -= within(record + NAME_MIDDLE, 1, ' ' - 1);
    }
    return (lanes)(loud != 0) & (lanes)(odd <= loud + MOST_FAULTS) & (lanes)(bad_names <= 7);
}

/* A length from 1 to 128, and a first order below that. */
static lanes has_song(const uint8_t *at, uint32_t samples)
{
    const uint8_t *song = at + mod_sample_offset(samples);
    return (lanes)((((load(song) - 1) | load(song + 2)) & MOD_ORDER_COUNT) == 0);
}

static lanes keep_modules(lanes mask, const uint8_t *at, struct bytes rest)
{
    lanes with_15 = keep_songs(mask, at, 15);
    lanes with_31 = keep_songs(mask, at, 31);
    if (!any(with_15 | with_31)) {
        return with_15;
    }
    mask = has_real_samples(at);
    return keep_cells(mask & with_15, at, rest, true) | keep_cells(mask & with_31, at, rest, false);
}

ALWAYS_INLINE lanes is_untagged(const uint8_t *at, struct bytes rest)
{
    /* One finetune may be out of range. */
    lanes finetunes = count_finetunes(at, 0);
    lanes mask = is_above(finetunes, 5 - 2) & (has_song(at, 15) | has_song(at, 31));
    if (!any(mask)) {
        return mask;
    }
    mask &= is_above(finetunes + count_finetunes(at, 1) + count_finetunes(at, 2), 15 - 2);
    if (any(mask)) {
        mask &= has_volumes(at);
    }
    return any(mask) ? keep_modules(mask, at, rest) : mask;
}

/* `at` is `rest`, padded if that is short. */
ALWAYS_INLINE lanes find_candidates(const uint8_t *at, struct bytes rest)
{
    return has_tag(at) | is_untagged(at, rest);
}

static size_t first_lane(lanes mask)
{
    size_t lane = 0;
    while (mask[lane] == 0) {
        lane++;
    }
    return lane;
}

static size_t scan_lanes(struct bytes bytes, size_t from, size_t end)
{
    const size_t unpadded_end = min_u64(end, bytes.size - min_u64(bytes.size, PREFETCH_DISTANCE));
    for (; from < unpadded_end; from += LANES) {
        __builtin_prefetch(bytes.data + from + PREFETCH_DISTANCE);
        lanes mask = find_candidates(bytes.data + from,
                                     (struct bytes){bytes.data + from, bytes.size - from});
        if (any(mask)) {
            return min_u64(from + first_lane(mask), end);
        }
    }
    for (; from < end; from += LANES) {
        uint8_t padded[REACH] = {0};
        memcpy(padded, bytes.data + from, min_u64(bytes.size - from, REACH));
        lanes mask = find_candidates(padded, bytes_from(bytes, from));
        if (any(mask)) {
            return min_u64(from + first_lane(mask), end);
        }
    }
    return end;
}

#endif
