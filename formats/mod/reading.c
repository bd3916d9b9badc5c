/* The sizes that a MOD header implies. No field holds the pattern count, so it is worked out. */
#include "formats/mod/reading.h"

static void read_samples(struct bytes file, struct mod_reading *reading)
{
    bool has_own_finetunes = has_trait(reading->shape.tag, TRAIT_HIS_MASTERS);
    struct record sample;
    for (uint32_t i = 0; i < reading->shape.samples && peek_mod_sample(file, i, &sample); i++) {
        uint32_t words = record_number(&sample, MOD_LENGTH);
        uint32_t volume = record_number(&sample, MOD_VOLUME);
        reading->sample_bytes += UINT64_C(2) * words;
        reading->sample_faults += volume > MOD_FULL_VOLUME;
        reading->sample_faults += record_number(&sample, MOD_FINETUNE) > 15 && !has_own_finetunes;
        reading->loud_samples += words > 1 && volume > 0;
    }
}

/* Without a length, OpenMPT plays to the last entry that is not 0. */
static uint32_t repaired_length(uint32_t declared, const uint8_t *orders)
{
    if (declared > 0) {
        return min_u32(declared, MOD_ORDER_COUNT);
    }
    uint32_t length = MOD_ORDER_COUNT;
    while (length > 1 && orders[length - 1] == 0) {
        length--;
    }
    return length;
}

struct order_tally {
    uint8_t highest, highest_possible, impossible;
};

/* In bytes throughout, so that it vectorises. */
static struct order_tally tally_orders(const uint8_t *orders, size_t count)
{
    uint8_t highest = 0;
    int8_t highest_possible = 0;
    uint8_t impossible = 0;
    for (size_t i = 0; i < count; i++) {
        int8_t entry = (int8_t)orders[i]; /* negative if it is impossible */
        highest = orders[i] > highest ? orders[i] : highest;
        highest_possible = (int8_t)(entry > highest_possible ? entry : highest_possible);
        impossible += orders[i] / MOD_PATTERN_LIMIT;
    }
    return (struct order_tally){highest, (uint8_t)highest_possible, impossible};
}

static void read_orders(struct mod_reading *reading)
{
    const uint8_t *orders = record_bytes(&reading->song, MOD_ORDERS).data;
    uint32_t declared = record_number(&reading->song, MOD_SONG_LENGTH);
    reading->has_valid_length = declared >= 1 && declared <= MOD_ORDER_COUNT;
    reading->length = repaired_length(declared, orders);

    struct order_tally played = tally_orders(orders, reading->length);
    struct order_tally tail =
        tally_orders(orders + reading->length, MOD_ORDER_COUNT - reading->length);
    unsigned shift = has_trait(reading->shape.tag, TRAIT_PAIRED);
    reading->played_patterns = (played.highest_possible >> shift) + 1U;
    reading->listed_patterns =
        (max_u32(played.highest_possible, tail.highest_possible) >> shift) + 1U;
    reading->patterns_with_high_entries = (max_u32(played.highest, tail.highest) >> shift) + 1U;
    reading->impossible_orders = played.impossible;
}

bool mod_read_header(struct bytes file, struct mod_shape shape, struct mod_reading *reading)
{
    *reading = (struct mod_reading){.shape = shape};
    if (!peek_record(file, ORDER_BIG_ENDIAN, &mod_song_layout, mod_sample_offset(shape.samples),
                     &reading->song)) {
        return false;
    }
    read_samples(file, reading);
    read_orders(reading);
    return true;
}

uint64_t mod_size_with(const struct mod_reading *reading, uint32_t patterns)
{
    return span_end(mod_pattern_span(reading->shape, 0, patterns)) + reading->sample_bytes;
}

uint32_t mod_fitting_patterns(const struct mod_reading *reading, uint64_t size)
{
    uint64_t fixed = mod_size_with(reading, 0);
    uint64_t patterns = (size - min_u64(fixed, size)) / mod_pattern_size(reading->shape);
    bool fits = patterns <= UINT8_MAX + 1 && mod_size_with(reading, (uint32_t)patterns) == size;
    return fits ? (uint32_t)patterns : 0;
}

static struct bytes pattern_cells(const struct mod_reading *reading, struct bytes file,
                                  uint32_t pattern)
{
    return mod_cells_before_break(bytes_slice(file, mod_pattern_span(reading->shape, pattern, 1)),
                                  reading->shape);
}

static bool any_is_noise(const struct mod_reading *reading, struct bytes file, uint32_t first,
                         uint32_t end)
{
    for (uint32_t pattern = first; pattern < end; pattern++) {
        struct bytes cells = pattern_cells(reading, file, pattern);
        if (cells_are_loud_noise(cells) ||
            cells_are_noise(tally_cells(cells, MOD_MOST_SAMPLES), LENIENCY_GREAT)) {
            return true;
        }
    }
    return false;
}

static bool is_music(const struct mod_reading *reading, struct bytes file, uint32_t pattern)
{
    return cells_are_music(tally_cells(pattern_cells(reading, file, pattern), MOD_MOST_SAMPLES));
}

/* Size alone misleads: a cut file can fit the smaller count and still hold the larger. So junk in
 * the tail is believed only where the patterns that it names are not cells. */
static uint32_t count_despite_tail(const struct mod_reading *reading, struct bytes file,
                                   uint32_t fitting, bool open_ended)
{
    uint32_t played = reading->played_patterns;
    uint32_t listed = reading->listed_patterns;
    bool is_soundtracker = reading->shape.tag == &mod_tag_absent;
    if (fitting >= played && fitting < listed) {
        bool has_room = span_end(mod_pattern_span(reading->shape, 0, listed)) <= file.size;
        bool is_junk = !has_room || any_is_noise(reading, file, fitting, listed) ||
                       (is_soundtracker && !is_music(reading, file, fitting));
        return is_junk ? fitting : listed;
    }
    bool size_agrees = open_ended ? is_soundtracker
                                  : distance_u64(file.size, mod_size_with(reading, played)) <
                                        distance_u64(file.size, mod_size_with(reading, listed));
    return size_agrees && any_is_noise(reading, file, played, played + 1) ? played : listed;
}

/* A damaged order may have been the only one to name the last pattern. */
static uint32_t count_despite_damage(const struct mod_reading *reading, struct bytes file,
                                     uint32_t fitting)
{
    uint32_t count = reading->listed_patterns;
    if (fitting > count && fitting <= MOD_PATTERN_LIMIT &&
        !any_is_noise(reading, file, count, fitting)) {
        return fitting;
    }
    while (count < MOD_PATTERN_LIMIT && is_music(reading, file, count)) {
        count++;
    }
    return count;
}

static uint32_t count_by_size(const struct mod_reading *reading, struct bytes file, bool open_ended)
{
    uint32_t listed = reading->listed_patterns;
    uint32_t fitting = open_ended ? 0 : mod_fitting_patterns(reading, file.size);
    if (fitting == listed) {
        return listed;
    }
    if (fitting == reading->patterns_with_high_entries) {
        return fitting;
    }
    /* Without a length, junk in the tail looks like part of the song. */
    if (!reading->has_valid_length && fitting > 0 && fitting < listed &&
        any_is_noise(reading, file, fitting, fitting + 1)) {
        return fitting;
    }
    uint32_t count =
        reading->impossible_orders > 0 ? count_despite_damage(reading, file, fitting) : listed;
    return count == listed && listed > reading->played_patterns
               ? count_despite_tail(reading, file, fitting, open_ended)
               : count;
}

uint32_t mod_count_patterns(const struct mod_reading *reading, struct bytes file, bool open_ended)
{
    uint32_t count = count_by_size(reading, file, open_ended);
    bool rests_on_tail = count > reading->played_patterns && count >= reading->listed_patterns &&
                         reading->impossible_orders == 0;
    count = rests_on_tail ? mod_count_by_sound(reading, file, count) : count;
    /* Wavetables are no cells, and look like the start of the samples. */
    return count < reading->listed_patterns && has_trait(reading->shape.tag, TRAIT_HIS_MASTERS)
               ? max_u32(count, mod_count_by_wavetables(reading, file))
               : count;
}
