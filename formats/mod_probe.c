/* How likely it is that a file is a MOD of a given shape. */
#include "formats/mod.h"

enum {
    CELLS_JUDGED_BYTES = 8 * MOD_BLOCK_SIZE,
    /* Of 62 volumes and finetunes. OpenMPT gives up at the last of these. */
    FEW_FAULTS = 2,
    MANY_FAULTS = 8,
    HOPELESS_FAULTS = 40,
    FEWEST_NOTES = 8,
    MOST_CONTROL_CHARACTERS = 48,
    NOISERUNNER_RECORD_SIZE = 16,
    NOISERUNNER_ADDRESS = 2,
    NOISERUNNER_LENGTH = 6,
    UNIC_CELL_SIZE = 3,
    UNIC_HIGHEST_NOTE = 36,
};

struct mod_shape mod_tagged_shape(struct bytes file)
{
    struct mod_shape shape = {.samples = 31};
    if (bytes_hold(file, MOD_TAG_OFFSET, MOD_TAG_SIZE)) {
        shape.tag = mod_tag_find(file.data + MOD_TAG_OFFSET, &shape.channels);
    }
    return shape;
}

/* NoiseRunner overwrites the header with records that hold a volume word, an address in memory and
 * a length, so that each address follows from the record before. */
static bool is_noiserunner(struct bytes head)
{
    for (size_t i = 0; i + 1 < 31; i++) {
        const uint8_t *record = head.data + i * NOISERUNNER_RECORD_SIZE;
        uint32_t start = load_be32(record + NOISERUNNER_ADDRESS);
        uint32_t next = load_be32(record + NOISERUNNER_RECORD_SIZE + NOISERUNNER_ADDRESS);
        if (load_be16(record) > full_volume(FORMAT_MOD) || start == 0 ||
            next != start + 2 * load_be16(record + NOISERUNNER_LENGTH)) {
            return false;
        }
    }
    return true;
}

/* UNIC's cells are three bytes: a sample bit and a note number, then a MOD cell's last two. */
static bool is_unic(struct bytes head, const struct mod_reading *reading)
{
    struct span unic_patterns = mod_pattern_span(reading->shape, 0, reading->listed_patterns);
    unic_patterns.length = unic_patterns.length / 4 * UNIC_CELL_SIZE;
    struct bytes cells = bytes_slice(head, unic_patterns);
    for (size_t at = 0; at < cells.size; at += UNIC_CELL_SIZE) {
        if ((cells.data[at] & ~0x40) > UNIC_HIGHEST_NOTE) {
            return false;
        }
    }
    struct cell_tally as_mod = mod_tally_cells(cells, 31);
    return as_mod.impossible_samples + as_mod.odd_periods > as_mod.notes + FEWEST_NOTES;
}

static const char *lookalike_name(struct bytes head, const struct mod_reading *reading)
{
    if (is_noiserunner(head)) {
        return "a module packed by NoiseRunner, under a MOD tag";
    }
    if (is_unic(head, reading)) {
        return "a UNIC Tracker module, with 3-byte cells under a MOD tag";
    }
    return NULL;
}

const char *mod_lookalike_name(struct bytes head)
{
    struct mod_shape shape = mod_tagged_shape(head);
    struct mod_reading reading;
    bool has_tag = shape.tag != NULL && !has_trait(shape.tag, TRAIT_WEAK);
    return has_tag && mod_read_header(head, shape, &reading) ? lookalike_name(head, &reading)
                                                             : NULL;
}

unsigned mod_score_tagged(struct probe_input input, bool paired)
{
    struct mod_shape shape = mod_tagged_shape(input.head);
    if (shape.tag == NULL || has_trait(shape.tag, TRAIT_PAIRED) != paired) {
        return SCORE_NONE;
    }
    if (has_trait(shape.tag, TRAIT_WEAK)) {
        return mod_score_untagged(input, shape);
    }
    struct mod_reading reading;
    if (!mod_read_header(input.head, shape, &reading) ||
        lookalike_name(input.head, &reading) != NULL) {
        return SCORE_NONE;
    }
    if (reading.sample_faults < MANY_FAULTS) {
        return SCORE_SIGNED;
    }
    bool is_noise = mod_cells_are_noise(bytes_slice(input.head, mod_pattern_span(shape, 0, 1)));
    return is_noise || reading.sample_faults > HOPELESS_FAULTS ? SCORE_NONE : SCORE_DOUBTFUL;
}

static uint32_t count_control_characters(struct bytes head, uint32_t samples)
{
    uint32_t count = 0;
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_record(head, ORDER_BIG_ENDIAN, &mod_sample_layout,
                                                    mod_sample_offset(i), &sample);
         i++) {
        struct bytes name = record_bytes(&sample, MOD_NAME);
        for (size_t at = 0; at < name.size; at++) {
            count += name.data[at] != 0 && (name.data[at] & 0x7F) < ' ';
        }
    }
    return count;
}

/* An exact size is strong evidence, and buys tolerance for damage elsewhere. */
static bool header_is_plausible(struct bytes head, const struct mod_reading *reading, bool fits)
{
    if (fits) {
        return reading->sample_faults < MANY_FAULTS && reading->sample_bytes > 0;
    }
    return reading->sample_faults <= FEW_FAULTS && reading->loud_samples > 0 &&
           reading->has_valid_length && reading->impossible_orders <= 1 &&
           count_control_characters(head, reading->shape.samples) <= MOST_CONTROL_CHARACTERS;
}

unsigned mod_score_untagged(struct probe_input input, struct mod_shape shape)
{
    struct mod_reading reading;
    if (!mod_read_header(input.head, shape, &reading)) {
        return SCORE_NONE;
    }
    uint32_t fitting = mod_fitting_patterns(&reading, input.size);
    bool fits = fitting >= reading.played_patterns &&
                fitting <= reading.listed_patterns + reading.impossible_orders;
    fits |= fitting > 0 && !reading.has_valid_length && fitting <= reading.listed_patterns;
    if (!header_is_plausible(input.head, &reading, fits)) {
        return SCORE_NONE;
    }
    uint32_t patterns =
        fitting > 0 ? min_u32(fitting, reading.played_patterns) : reading.played_patterns;
    struct bytes cells = bytes_slice(input.head, mod_pattern_span(shape, 0, patterns));
    cells.size = min_u64(cells.size, CELLS_JUDGED_BYTES);
    struct cell_tally tally = mod_tally_cells(cells, shape.samples);
    uint32_t faults = tally.impossible_samples + tally.odd_periods;
    bool plausible = fits ? tally.notes > 0 && faults <= max_u32(tally.notes, tally.cells / 8)
                          : tally.notes >= FEWEST_NOTES && faults <= tally.notes / 4;
    if (!plausible) {
        return SCORE_NONE;
    }
    /* Between two readings of the same bytes, the one with fewer faults wins. */
    uint32_t doubts = reading.sample_faults + faults + reading.impossible_orders;
    return fits ? SCORE_FITTING + (doubts == 0) : SCORE_PLAUSIBLE + 10 - min_u32(doubts, 10);
}
