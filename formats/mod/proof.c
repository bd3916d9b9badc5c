/* What carving asks of a MOD: far more than a probe does. */
#include "formats/mod/reading.h"
#include "formats/mod/scan.h"
#include "formats/model/periods.h"

enum {

    UNPLAYED_PER_ODDITY = 8,
    MOST_ODDITIES = 5,
    CONTROL_CHARACTERS_PER_ODDITY = 4,
};

_Static_assert(MOD_HEADER_SIZE + MOD_PATTERN_LIMIT * 8 * MOD_BLOCK_SIZE <= CARVING_LOOK_AHEAD &&
                   (int)MOD_HEADER_SIZE <= LONGEST_HEADER,
               "carving must see all the patterns of eight channels");

static uint32_t slots_with_sound(struct bytes head, uint32_t samples)
{
    uint32_t slots = 0;
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_mod_sample(head, i, &sample); i++) {
        slots |= (uint32_t)(record_number(&sample, MOD_LENGTH) > 1) << (i + 1);
    }
    return slots;
}

/* Notes of the Amiga's range that name stored samples: tables of small numbers have the one or the
 * other. */
static bool has_music(struct bytes head, struct mod_shape shape)
{
    uint32_t slots = slots_with_sound(head, shape.samples);
    struct bytes cells =
        bytes_slice(head, span_at(mod_header_size(shape), (uint64_t)CELLS_READ * MOD_CELL_SIZE));
    uint32_t sounding = 0;
    uint32_t faults = 0;
    for (size_t at = 0; slots != 0 && at + MOD_CELL_SIZE <= cells.size && faults <= MOST_FAULTS;
         at += MOD_CELL_SIZE) {
        struct cell cell = decode_protracker_cell(cells.data + at);
        if (cell.sample > shape.samples || (cell.note != 0 && !is_note_period(cell.note))) {
            faults++;
        } else if (is_amiga_period(cell.note) && (slots >> cell.sample & 1) != 0 &&
                   ++sounding == SOUNDING_NOTES_NEEDED) {
            return true;
        }
    }
    return false;
}

/* At most a block of it, and nothing of the sample data behind a narrow one. */
static struct bytes pattern_start(struct bytes head, struct mod_shape shape, uint32_t pattern)
{
    struct span span = mod_pattern_span(shape, pattern, 1);
    return mod_cells_before_break(
        bytes_slice(head, span_at(span.offset, min_u64(span.length, MOD_BLOCK_SIZE))), shape);
}

struct sample_oddities {
    uint32_t wild_loops, control_characters;
};

static struct sample_oddities judge_samples(struct bytes head, uint32_t samples)
{
    struct sample_oddities found = {0};
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_mod_sample(head, i, &sample); i++) {
        /* The start may be in bytes, and real loops often overshoot a little. */
        uint32_t repeat = record_number(&sample, MOD_LOOP_LENGTH);
        found.wild_loops += repeat > 1 && record_number(&sample, MOD_LOOP_START) / 2 + repeat >
                                              2 * record_number(&sample, MOD_LENGTH);
        struct bytes name = record_bytes(&sample, MOD_NAME);
        for (size_t at = 0; at < name.size && name.data[at] != '\r'; at++) {
            found.control_characters += name.data[at] != 0 && name.data[at] < ' ';
        }
    }
    return found;
}

/* A real order list names patterns that are cells, and passes over few that are stored. */
static uint32_t count_order_oddities(struct bytes head, const struct mod_reading *reading)
{
    bool is_played[UINT8_MAX + 1] = {false};
    uint32_t unplayed = reading->played_patterns;
    uint32_t oddities = 0;
    for (uint32_t order = 0; order < reading->length && oddities <= MOST_ODDITIES; order++) {
        uint32_t pattern = record_element(&reading->song, MOD_ORDERS, order) >>
                           has_trait(reading->shape.tag, TRAIT_PAIRED);
        if (pattern < reading->played_patterns && !is_played[pattern]) {
            is_played[pattern] = true;
            unplayed--;
            oddities += cells_are_loud_noise(pattern_start(head, reading->shape, pattern));
        }
    }
    return oddities + unplayed / UNPLAYED_PER_ODDITY;
}

bool mod_proves_tagged(struct bytes head)
{
    struct mod_shape shape = mod_tagged_shape(head);
    struct mod_reading reading;
    if (shape.tag == NULL || has_trait(shape.tag, TRAIT_WEAK) ||
        !mod_read_header(head, shape, &reading) || reading.impossible_orders > MOST_FAULTS) {
        return false;
    }
    if (!reading.has_valid_length || reading.sample_faults > 2 * MOST_FAULTS) {
        return has_music(head, shape);
    }
    uint32_t first = record_number(&reading.song, MOD_ORDERS) >> has_trait(shape.tag, TRAIT_PAIRED);
    struct cell_tally tally = tally_cells(pattern_start(head, shape, first), shape.samples);
    if (cells_are_mostly_faults(tally, MOST_FAULTS)) {
        return false;
    }
    return tally.notes > 0 || has_music(head, shape) ||
           (reading.loud_samples > 0 && count_order_oddities(head, &reading) <= MOST_ODDITIES);
}

/* Pattern data has small numbers wherever a header needs them, and music follows it. */
static bool header_is_cells(struct bytes head, struct mod_shape shape)
{
    return cells_are_orderly(
        tally_cells(bytes_slice(head, span_at(0, mod_header_size(shape))), MOD_MOST_SAMPLES));
}

bool mod_proves_untagged(struct bytes head, struct mod_shape shape, uint32_t *doubts)
{
    struct mod_reading reading;
    if (!has_music(head, shape) || !mod_read_header(head, shape, &reading) ||
        !reading.has_valid_length || header_is_cells(head, shape)) {
        return false;
    }
    struct sample_oddities samples = judge_samples(head, shape.samples);
    uint32_t oddities =
        reading.sample_faults + samples.wild_loops + count_order_oddities(head, &reading);
    *doubts = oddities * CONTROL_CHARACTERS_PER_ODDITY + samples.control_characters;
    return oddities <= MOST_ODDITIES;
}
