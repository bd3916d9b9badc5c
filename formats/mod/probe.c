/* How likely it is that a file is a MOD of a given shape. */
#include "formats/mod/reading.h"
#include "formats/model/periods.h"

enum {
    CELLS_JUDGED_BYTES = 8 * MOD_BLOCK_SIZE,
    /* Of 62 volumes and finetunes. OpenMPT gives up at the last of these. */
    FEW_FAULTS = 2,
    MANY_FAULTS = 8,
    HOPELESS_FAULTS = 40,
    FEWEST_NOTES = 8,
    CONVINCING_NOTES = 16,
    MOST_DOUBTS = SCORE_DOUBTFUL - SCORE_PLAUSIBLE - 1,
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
        if (load_be16(record) > MOD_FULL_VOLUME || start == 0 ||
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
    return cells_are_mostly_faults(tally_cells(cells, MOD_MOST_SAMPLES), FEWEST_NOTES);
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
    bool is_noise = cells_are_loud_noise(bytes_slice(input.head, mod_pattern_span(shape, 0, 1)));
    return is_noise || reading.sample_faults > HOPELESS_FAULTS ? SCORE_NONE : SCORE_DOUBTFUL;
}

static uint32_t count_control_characters(struct bytes head, uint32_t samples)
{
    uint32_t count = 0;
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_mod_sample(head, i, &sample); i++) {
        struct bytes name = record_bytes(&sample, MOD_NAME);
        for (size_t at = 0; at < name.size && name.data[at] != '\r'; at++) {
            count += name.data[at] != 0 && (name.data[at] & 0x7F) < ' ';
        }
    }
    return count;
}

/* What the first patterns say for a reading. */
struct evidence {
    struct cell_tally tally;
    uint32_t struck;            /* notes of the Amiga's table, on a sample that can be heard */
    struct cell_tally disputed; /* cells if there are 15 samples, and header if there are 31 */
};

/* A record that is read at the wrong offset seldom passes. */
static bool is_audible(const struct record *sample)
{
    uint32_t words = record_number(sample, MOD_LENGTH);
    return words > 1 && record_number(sample, MOD_VOLUME) > 0 &&
           record_number(sample, MOD_LOOP_LENGTH) <= words;
}

/* A bit for each, by its number. */
static uint32_t find_audible_samples(struct bytes head, uint32_t samples)
{
    uint32_t audible = 0;
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_mod_sample(head, i, &sample); i++) {
        audible |= (uint32_t)is_audible(&sample) << (i + 1);
    }
    return audible;
}

static uint32_t count_struck_notes(struct bytes cells, uint32_t audible)
{
    uint32_t count = 0;
    for (size_t at = 0; at + MOD_CELL_SIZE <= cells.size; at += MOD_CELL_SIZE) {
        struct cell cell = decode_protracker_cell(cells.data + at);
        count += (cell.sample <= MOD_MOST_SAMPLES) & audible >> (cell.sample & MOD_MOST_SAMPLES) &
                 is_amiga_period(cell.note) & is_listed_period(cell.note);
    }
    return count;
}

static struct evidence gather_evidence(struct bytes head, struct mod_shape shape, uint32_t patterns)
{
    uint32_t short_header = mod_header_size((struct mod_shape){15, 4, &mod_tag_absent});
    struct bytes cells = bytes_slice(head, mod_pattern_span(shape, 0, patterns));
    struct bytes disputed =
        bytes_slice(head, span_at(short_header, MOD_HEADER_SIZE - short_header));
    struct evidence evidence = {
        .disputed = tally_cells(
            shape.samples == 15 ? mod_cells_before_break(disputed, shape) : disputed, 15)};
    uint32_t audible = find_audible_samples(head, shape.samples);
    cells.size = min_u64(cells.size, CELLS_JUDGED_BYTES);
    for (uint64_t at = 0; at < cells.size; at += mod_pattern_size(shape)) {
        struct bytes pattern = bytes_slice(cells, span_at(at, mod_pattern_size(shape)));
        struct cell_tally tally = tally_cells(pattern, shape.samples);
        if (tally.faults > 0) {
            pattern = mod_cells_before_break(pattern, shape);
            tally = tally_cells(pattern, shape.samples);
        }
        evidence.tally.cells += tally.cells;
        evidence.tally.notes += tally.notes;
        evidence.tally.faults += tally.faults;
        evidence.struck += count_struck_notes(pattern, audible);
    }
    return evidence;
}

/* Cheap, so that most files that are no module cost no look at their cells. */
static bool header_is_possible(const struct mod_reading *reading, bool fits)
{
    if (reading->sample_faults > reading->shape.samples) {
        return false;
    }
    if (fits) {
        return reading->sample_bytes > 0 || reading->has_valid_length;
    }
    return reading->loud_samples > 0 &&
           (reading->has_valid_length ? reading->impossible_orders <= FEW_FAULTS
                                      : reading->shape.samples == 15);
}

/* Both layouts find the same cells from byte 1084 on; only the bytes before tell them apart. */
static bool is_music(const struct mod_reading *reading, const struct evidence *evidence)
{
    bool starts_with_cells = cells_are_orderly(evidence->disputed);
    bool starts_right = reading->shape.samples == 15
                            ? starts_with_cells
                            : !starts_with_cells || evidence->disputed.notes == 0;
    return starts_right &&
           evidence->struck >= max_u32(CONVINCING_NOTES, evidence->tally.notes / 4) &&
           cells_are_music(evidence->tally);
}

/* An exact size is strong evidence, and buys tolerance for damage elsewhere. */
static bool is_plausible(struct bytes head, const struct mod_reading *reading,
                         const struct evidence *evidence, bool fits)
{
    if (reading->sample_bytes == 0) { /* all its sounds are Startrekker's synthesised ones */
        return evidence->tally.notes > 0 && evidence->tally.faults + reading->sample_faults == 0;
    }
    if (fits) {
        return reading->sample_faults < MANY_FAULTS && evidence->tally.notes > 0 &&
               !cells_are_mostly_faults(evidence->tally, evidence->tally.cells / 8);
    }
    bool has_notes =
        evidence->tally.notes >= FEWEST_NOTES
            ? cells_are_orderly(evidence->tally)
            : evidence->struck > 0 && evidence->tally.faults + reading->sample_faults == 0;
    return has_notes && reading->sample_faults <= FEW_FAULTS && reading->has_valid_length &&
           reading->impossible_orders <= 1 &&
           count_control_characters(head, reading->shape.samples) <= MOST_CONTROL_CHARACTERS;
}

/* Faulty cells count by their share, because two readings judge different numbers of them. */
static uint32_t count_doubts(const struct mod_reading *reading, const struct evidence *evidence)
{
    uint32_t share =
        (uint32_t)divide_up(UINT64_C(8) * evidence->tally.faults,
                            max_u32(evidence->tally.notes + evidence->tally.faults, 1));
    uint32_t disputed =
        reading->shape.samples == 15 ? evidence->disputed.faults : evidence->disputed.notes;
    return share + disputed + min_u32(reading->sample_faults, MANY_FAULTS) +
           (reading->has_valid_length ? reading->impossible_orders : FEW_FAULTS);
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
    if (!header_is_possible(&reading, fits)) {
        return SCORE_NONE;
    }
    struct evidence evidence =
        gather_evidence(input.head, shape,
                        fits ? min_u32(fitting, reading.played_patterns) : reading.played_patterns);
    bool convinces = is_music(&reading, &evidence);
    if (!convinces && !is_plausible(input.head, &reading, &evidence, fits)) {
        return SCORE_NONE;
    }
    /* Between two readings of the same bytes, the one with fewer faults wins. */
    uint32_t doubts = count_doubts(&reading, &evidence);
    if (fits) {
        return SCORE_FITTING + (doubts == 0);
    }
    /* Flawless music outweighs a title that starts like another format's signature. */
    return convinces && doubts == 0 ? SCORE_OTHER_FORMAT
                                    : SCORE_PLAUSIBLE + MOST_DOUBTS - min_u32(doubts, MOST_DOUBTS);
}
