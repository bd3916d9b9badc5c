#include "formats/mod/survey.h"

#include "core/processor.h"
#include "formats/mod/mod.h"

/* clang-format off */
#define SIXTEEN(value) value, value, value, value, value, value, value, value, \
                       value, value, value, value, value, value, value, value
#define PLAIN(code) SIXTEEN(1U << (code))
#define FOUR_FROM(code) 1U << (code), 2U << (code), 4U << (code), 8U << (code)

/* The bit of a stored command's effect code, by its effect and its parameter's high digit. */
static const uint32_t command_bits[256] = {
    PLAIN(0), PLAIN(1), PLAIN(2), PLAIN(3), PLAIN(4), PLAIN(5), PLAIN(6), PLAIN(7), PLAIN(8),
    PLAIN(9), PLAIN(10), PLAIN(11), PLAIN(12), PLAIN(13),
    FOUR_FROM(16), FOUR_FROM(20), FOUR_FROM(24), FOUR_FROM(28), PLAIN(15),
};
/* clang-format on */

static uint64_t find_flow_rows(const struct track *track, uint64_t steering)
{
    uint64_t rows = 0;
    for (uint32_t row = track->played_rows; row-- > 0;) {
        uint32_t command =
            load_be16(track->cells + (size_t)row * track->stride + 2) % COMMAND_COUNT;
        rows = 2 * rows + ((command_bits[command >> 4] & steering) != 0);
    }
    return rows;
}

/* It has no branch but the loop's. */
static void survey_cells(struct track *track, struct survey *survey, uint64_t steering)
{
    const uint8_t *at = track->cells;
    const size_t stride = track->stride;
    uint32_t effects = 0;
    uint32_t all_bits = 0;
#pragma GCC unroll 4
    for (uint32_t rows = track->played_rows; rows > 0; rows--, at += stride) {
        uint32_t cell = load_be32(at);
        uint32_t command = cell % COMMAND_COUNT;
        survey->notes[(cell >> 16) % PERIOD_COUNT] = 1;
        survey->samples[sample_of_word(cell)] = 1;
        survey->commands[command] = 1;
        effects |= command_bits[command >> 4];
        all_bits |= cell;
    }
    track->effects = effects;
    track->sample_bits = sample_of_word(all_bits);
    track->flow_rows = (effects & steering) != 0 ? find_flow_rows(track, steering) : 0;
}

/* Whether the tracks from here on are whole, and lie side by side. */
static bool starts_block(const struct track *tracks, size_t count)
{
    bool is_block = count >= BLOCK_TRACKS;
    for (size_t i = 0; is_block && i < BLOCK_TRACKS; i++) {
        is_block = tracks[i].played_rows == STANDARD_ROWS && tracks[i].stride == tracks->stride &&
                   tracks[i].cells == tracks->cells + i * MOD_CELL_SIZE;
    }
    return is_block;
}

void mod_survey_tracks(struct track *tracks, size_t count, struct survey *survey, uint64_t steering)
{
    void (*survey_block)(struct track *, struct survey *, uint64_t) =
        WIDEST(mod_survey_block_avx2, NULL);
    for (size_t i = 0; i < count;) {
        if (survey_block != NULL && starts_block(tracks + i, count - i)) {
            survey_block(tracks + i, survey, steering);
            i += BLOCK_TRACKS;
        } else {
            survey_cells(&tracks[i++], survey, steering);
        }
    }
}
