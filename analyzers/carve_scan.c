/* Sixteen offsets are judged at once, by bytes at fixed distances from each. Every test lets some
 * damage through, and the later ones run only where the earlier have left a candidate. */
#include "analyzers/carve_scan.h"

#include "formats/mod.h"

typedef uint8_t lanes __attribute__((vector_size(16)));

enum {
    LANES = sizeof(lanes),
    FINETUNE = MOD_TITLE_SIZE + 24,
    VOLUME = FINETUNE + 1,
    SPEEDS_669 = 241,
    CELLS_TESTED = 32,
    ORDERS_TESTED = 16,
    REACH = MOD_HEADER_SIZE + 4 * CELLS_TESTED + LANES,
};

static lanes load(const uint8_t *at)
{
    lanes value;
    memcpy(&value, at, sizeof value);
    return value;
}

static lanes is(const uint8_t *at, uint8_t value)
{
    return (lanes)(load(at) == value);
}

static lanes within(const uint8_t *at, uint8_t lowest, uint8_t highest)
{
    return (lanes)(load(at) - lowest <= (uint8_t)(highest - lowest));
}

static bool any(lanes mask)
{
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

/* Of `count` bytes a stride apart, at most `spare` may be above `highest`. */
static lanes mostly_up_to(const uint8_t *at, size_t stride, size_t count, uint8_t highest,
                          uint8_t spare)
{
    lanes passed = {0};
    for (size_t i = 0; i < count; i++) {
        passed -= within(at + i * stride, 0, highest);
    }
    return (lanes)(passed >= (uint8_t)(count - spare));
}

static lanes has_signature(const uint8_t *at)
{
    lanes is_669 = ((is(at, 'i') & is(at + 1, 'f')) | (is(at, 'J') & is(at + 1, 'N'))) &
                   within(at + SPEEDS_669 + 1, 0, 15);
    lanes is_mtm = is(at + 1, 'T') & is(at + 2, 'M') & is(at + 3, 0x10);
    lanes is_mgt = is(at + 1, 'G') & is(at + 4, 0xBD);
    return is_669 | (is(at, 'M') & (is_mtm | is_mgt));
}

static lanes has_tag(const uint8_t *at)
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

static lanes has_untagged_song(const uint8_t *at, uint32_t samples, uint32_t cells)
{
    const uint8_t *song = at + mod_sample_offset(samples);
    lanes mask = within(song, 1, MOD_ORDER_COUNT);
    if (any(mask)) {
        mask &= mostly_up_to(song + 2, 1, ORDERS_TESTED, samples == 15 ? 63 : 127, 1) &
                mostly_up_to(at + cells, 4, CELLS_TESTED, samples == 15 ? 3 : 31, 1);
    }
    return mask;
}

static lanes is_untagged(const uint8_t *at)
{
    lanes finetunes = load(at + FINETUNE) |
                      load(at + FINETUNE + (size_t)7 * MOD_SAMPLE_RECORD_SIZE) |
                      load(at + FINETUNE + (size_t)13 * MOD_SAMPLE_RECORD_SIZE);
    lanes mask = (lanes)(finetunes <= 15) &
                 ~(is(at + mod_sample_offset(15), 0) & is(at + mod_sample_offset(31), 0));
    if (!any(mask)) {
        return mask;
    }
    lanes volumes = {0};
    for (size_t i = 0; i < 15; i++) {
        const uint8_t *record = at + mod_sample_offset((uint32_t)i);
        const uint8_t *finetune = record + FINETUNE - MOD_TITLE_SIZE;
        mask &= within(finetune, 0, 15) & ~within(record, 1, 9);
        volumes |= load(finetune + 1);
    }
    mask &= (lanes)(volumes != 0);
    return any(mask)
               ? mask & (has_untagged_song(at, 15, mod_sample_offset(15) + MOD_SONG_RECORD_SIZE) |
                         has_untagged_song(at, 31, MOD_HEADER_SIZE))
               : mask;
}

/* The first candidate among sixteen offsets, or LANES. */
static size_t first_in_block(const uint8_t *at)
{
    lanes mask = has_signature(at) | has_tag(at) | is_untagged(at);
    size_t lane = any(mask) ? 0 : LANES;
    while (lane < LANES && mask[lane] == 0) {
        lane++;
    }
    return lane;
}

size_t next_candidate(struct bytes bytes, size_t from, size_t end)
{
    uint8_t padded[REACH];
    for (; from < end; from += LANES) {
        const uint8_t *block = bytes.data + from;
        if (bytes.size - from < REACH) {
            memset(padded, 0, sizeof padded);
            block = memcpy(padded, block, bytes.size - from);
        }
        size_t lane = first_in_block(block);
        if (lane < LANES) {
            return min_u64(from + lane, end);
        }
    }
    return end;
}
