/* Where a MOD's sample data starts, going by the sound itself. A ripper that counts junk orders
 * takes as many bytes too many, and then the size bears out the wrong count. */
#include "formats/mod/reading.h"

enum {
    NEARBY = 8,
    SMALLEST_JUMP = 16,
    SMOOTH_STEP = 32,
    FEWEST_NOTES = 4,
    SMALLEST_JUDGED = 16,
};

static uint32_t step_at(const uint8_t *at)
{
    int step = signed_byte(at[0]) - signed_byte(at[-1]);
    return (uint32_t)(step < 0 ? -step : step);
}

/* Trackers clear a sample's first word, and one sound seldom goes on where another has stopped. */
static uint32_t score_seam(const uint8_t *at)
{
    uint32_t before = 0;
    uint32_t after = 0;
    for (int i = 1; i < NEARBY; i++) {
        before += step_at(at - i);
        after += step_at(at + i);
    }
    bool starts_cleared = at[0] == 0 && at[1] == 0 && (at[-1] != 0 || at[2] != 0);
    bool jumps = step_at(at) >= SMALLEST_JUMP && 2 * step_at(at) > max_u32(before, after);
    bool changes = max_u32(before, after) > 4 * min_u32(before, after) + NEARBY;
    return 2 * starts_cleared + jumps + changes;
}

/* Only seams that the file holds even after `most` patterns count, so that scores compare. */
static uint32_t score_start(const struct mod_reading *reading, struct bytes file, uint32_t patterns,
                            uint32_t most)
{
    uint64_t start = span_end(mod_pattern_span(reading->shape, 0, patterns));
    uint64_t latest = span_end(mod_pattern_span(reading->shape, 0, most));
    uint64_t offset = 0;
    uint32_t score = 0;
    struct record sample;
    for (uint32_t i = 0; i < reading->shape.samples && peek_mod_sample(file, i, &sample); i++) {
        uint32_t words = record_number(&sample, MOD_LENGTH);
        if (words > 1 && bytes_hold(file, latest + offset, NEARBY)) {
            score += score_seam(file.data + start + offset);
        }
        offset += UINT64_C(2) * words;
    }
    return score;
}

/* Damaged cells still repeat in columns of four bytes, and random bytes are not smooth. */
static bool is_sound(struct bytes bytes)
{
    size_t smooth = 0;
    size_t like_neighbour = 0;
    size_t like_cell_above = 0;
    for (size_t i = 4; i < bytes.size; i++) {
        smooth += step_at(bytes.data + i) <= SMOOTH_STEP;
        like_neighbour += bytes.data[i] == bytes.data[i - 1];
        like_cell_above += bytes.data[i] == bytes.data[i - 4];
    }
    return 2 * smooth > bytes.size && like_cell_above <= like_neighbour + bytes.size / 16;
}

/* As much of a pattern as the samples would fill if they started there. */
static struct bytes disputed_bytes(const struct mod_reading *reading, struct bytes file,
                                   uint32_t pattern)
{
    struct span span = mod_pattern_span(reading->shape, pattern, 1);
    struct bytes bytes = mod_cells_before_break(bytes_slice(file, span), reading->shape);
    return bytes_slice(bytes, span_at(0, max_u64(reading->sample_bytes, SMALLEST_JUDGED)));
}

static bool is_no_cells(struct bytes bytes)
{
    return cells_are_noise(tally_cells(bytes, MOD_MOST_SAMPLES), LENIENCY_USUAL);
}

static bool has_notes(struct bytes bytes)
{
    struct cell_tally tally = tally_cells(bytes, MOD_MOST_SAMPLES);
    return tally.notes >= FEWEST_NOTES && cells_are_music(tally);
}

uint32_t mod_count_by_sound(const struct mod_reading *reading, struct bytes file, uint32_t listed)
{
    uint32_t fewest = reading->played_patterns;
    uint32_t first_noise = fewest;
    for (; first_noise < listed && !is_no_cells(disputed_bytes(reading, file, first_noise));
         first_noise++) {
        fewest = has_notes(disputed_bytes(reading, file, first_noise)) ? first_noise + 1 : fewest;
    }
    if (first_noise == listed || reading->sample_bytes < SMALLEST_JUDGED) {
        return first_noise; /* with no sound to misplace, what is no cells is no pattern */
    }
    /* The first sample may open with silence, which passes for empty patterns. */
    uint32_t best = first_noise;
    uint32_t best_score = score_start(reading, file, best, listed);
    for (uint32_t count = first_noise; count-- > fewest;) {
        uint32_t score = score_start(reading, file, count, listed);
        best = score > best_score ? count : best;
        best_score = max_u32(score, best_score);
    }
    uint32_t bonus = is_sound(disputed_bytes(reading, file, first_noise)) ? 2 : 0;
    return best_score + bonus > score_start(reading, file, listed, listed) + 1 ? best : listed;
}
