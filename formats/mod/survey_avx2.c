/* The survey of four tracks, two rows at a time: each lane keeps to one channel. */
#include "formats/mod/survey.h"

#include "formats/mod/mod.h"

#ifdef __x86_64__

#include <immintrin.h>

enum {
    LANES = 2 * BLOCK_TRACKS,
    STEPS = STANDARD_ROWS / 2,
    EXTENDED_CODE = 0xE
};

typedef uint32_t words __attribute__((vector_size(LANES * sizeof(uint32_t))));

/* A bit for each of what has been seen. */
struct seen {
    words effects, samples, sample_bits;
    words flow_rows[2]; /* the first and the last 32 */
};

/* The cells are read as little-endian words, and leave their periods and commands in `values`. */
static struct seen see_cells(const uint8_t *cells, size_t stride, uint32_t steering,
                             words values[STEPS])
{
    const words one = (words){0} + 1;
    struct seen seen = {0};
    for (size_t half = 0; half < COUNT_OF(seen.flow_rows); half++) {
        words row_bits = {1, 1, 1, 1, 2, 2, 2, 2};
        for (size_t step = half * STEPS / 2; step < (half + 1) * STEPS / 2; step++) {
            words cell = (words)_mm256_loadu2_m128i((const void *)(cells + (2 * step + 1) * stride),
                                                    (const void *)(cells + 2 * step * stride));
            words code = cell >> 16 & 15;
            words sample = (cell & 0xF0) | (cell >> 20 & 15);
            code +=
                (words)(code == EXTENDED_CODE) & ((cell >> 28) + (EFFECT_EXTENDED - EXTENDED_CODE));
            seen.effects |= one << code;
            seen.samples |= one << (sample & MOD_MOST_SAMPLES);
            seen.sample_bits |= sample;
            seen.flow_rows[half] |= row_bits & ~(words)((one << code & steering) == 0);
            row_bits <<= 2;
            values[step] = (cell << 8 & 0x0F000F00) | (cell >> 8 & 0x00FF00FF);
        }
    }
    return seen;
}

static uint32_t of_channel(words lanes, size_t channel)
{
    return lanes[channel] | lanes[BLOCK_TRACKS + channel];
}

static uint32_t of_all(words lanes)
{
    return of_channel(lanes, 0) | of_channel(lanes, 1) | of_channel(lanes, 2) |
           of_channel(lanes, 3);
}

/* A lane has no bits for the numbers above 31. */
static void survey_any_samples(const struct track *tracks, struct survey *survey)
{
    const uint8_t *row = tracks->cells;
    const size_t stride = tracks->stride;
    for (size_t left = STANDARD_ROWS; left > 0; left--, row += stride) {
        for (size_t i = 0; i < BLOCK_TRACKS; i++) {
            survey->samples[sample_of_word(load_be32(row + i * MOD_CELL_SIZE))] = 1;
        }
    }
}

void mod_survey_block_avx2(struct track *tracks, struct survey *survey, uint64_t steering)
{
    union {
        words steps[STEPS];
        uint16_t cells[STEPS * LANES][2];
    } values;
    struct seen seen = see_cells(tracks->cells, tracks->stride, (uint32_t)steering, values.steps);
#pragma GCC unroll 16
    for (size_t i = 0; i < COUNT_OF(values.cells); i++) {
        survey->notes[values.cells[i][0]] = 1;
        survey->commands[values.cells[i][1]] = 1;
    }
    if (of_all(seen.sample_bits) > MOD_MOST_SAMPLES) {
        survey_any_samples(tracks, survey);
    } else {
        FOR_EACH_BIT (sample, (uint64_t)of_all(seen.samples)) {
            survey->samples[sample] = 1;
        }
    }
    for (size_t i = 0; i < BLOCK_TRACKS; i++) {
        tracks[i].effects = of_channel(seen.effects, i);
        tracks[i].sample_bits = of_channel(seen.sample_bits, i);
        tracks[i].flow_rows =
            of_channel(seen.flow_rows[0], i) | (uint64_t)of_channel(seen.flow_rows[1], i) << 32;
    }
}

#endif
