#include "formats/survey.h"

#include "formats/cell.h"
#include "formats/effects.h"

static void mark_played_tracks(struct module *module)
{
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        const struct pattern *pattern = &module->patterns[index];
        for (uint32_t channel = 0; pattern->is_played && channel < module->channels; channel++) {
            struct track *track = &module->tracks[pattern->tracks[channel]];
            uint32_t rows = min_u32(pattern->rows, track->rows);
            if (rows > track->played_rows) {
                track->longest_use = (struct track_use){index, channel};
                track->first_use = track->played_rows == 0 ? track->longest_use : track->first_use;
                track->played_rows = rows;
            }
        }
    }
}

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

/* Most of validation's time is spent here, so it has no branch but the loop's. */
static void survey_mod_track(struct track *track, struct survey *survey)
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
        survey->samples[(cell >> 24 & 0xF0) | (cell >> 12 & 0x0F)] = 1;
        survey->commands[command] = 1;
        effects |= command_bits[command >> 4];
        all_bits |= cell;
    }
    track->effects = effects;
    track->sample_bits = (all_bits >> 24 & 0xF0) | (all_bits >> 12 & 0x0F);
}

ALWAYS_INLINE void survey_track(enum format format, struct track *track, struct survey *survey)
{
    const struct track source = *track;
    uint64_t effects = 0;
    for (uint32_t row = 0; row < source.played_rows; row++) {
        struct cell cell = track_cell(format, &source, row);
        survey->notes[cell.note] = 1;
        survey->samples[cell.sample] = 1;
        if (format == FORMAT_MTM) {
            survey->commands[load_be16(source.cells + (size_t)row * source.stride + 1) %
                             COMMAND_COUNT] = 1;
        }
        effects |= effect_bit(cell.effect);
    }
    track->effects = effects;
}

static void find_flow_rows(enum format format, struct track *track, uint64_t steering)
{
    uint64_t rows = 0;
    for (uint32_t row = min_u32(track->played_rows, STANDARD_ROWS); row-- > 0;) {
        uint64_t bit =
            format == FORMAT_MOD
                ? command_bits[load_be16(track->cells + (size_t)row * track->stride + 2) >> 4 &
                               0xFF]
                : effect_bit(track_cell(format, track, row).effect);
        rows = 2 * rows + ((bit & steering) != 0);
    }
    track->flow_rows = rows;
}

bool survey_module(struct module *module, struct arena *arena)
{
    struct survey *survey = ARENA_NEW(arena, struct survey, 1);
    if (survey == NULL) {
        return false;
    }
    mark_played_tracks(module);
    uint64_t steering = flow_effects(module->format);
    for (uint32_t index = 1; index < module->track_count; index++) {
        struct track *track = &module->tracks[index];
        if (module->format == FORMAT_MOD) {
            survey_mod_track(track, survey);
        } else if (module->format == FORMAT_MTM) {
            survey_track(FORMAT_MTM, track, survey);
        } else {
            survey_track(module->format, track, survey);
        }
        if ((track->effects & steering) != 0) {
            find_flow_rows(module->format, track, steering);
        }
        survey->effects |= track->effects;
    }
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            module->patterns[index].flow_rows |= pattern_track(module, index, channel)->flow_rows;
        }
    }
    module->survey = survey;
    return true;
}

void survey_again(struct module *module)
{
    struct survey *survey = module->survey;
    *survey = (struct survey){0};
    for (struct track *track = module->tracks + 1; track < module->tracks + module->track_count;
         track++) {
        track->effects = track->sample_bits = 0;
        FOR_EACH_BIT (row, first_rows(track->played_rows) & ~track->junk_rows) {
            struct cell cell = track_cell(module->format, track, (uint32_t)row);
            survey->notes[cell.note] = survey->samples[cell.sample] = 1;
            survey->commands[stored_command(cell)] = 1;
            track->effects |= effect_bit(cell.effect);
            track->sample_bits |= cell.sample;
        }
        survey->effects |= track->effects;
    }
}

bool has_speed_beside_tempo(const struct module *module, bool played_only)
{
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        const struct pattern *pattern = &module->patterns[index];
        uint64_t unsurveyed = played_only ? 0 : UINT64_MAX;
        FOR_EACH_BIT (row, pattern->is_played ? pattern->flow_rows : unsurveyed) {
            bool has_speed = false;
            bool has_tempo = false;
            for (uint32_t channel = 0; channel < module->channels; channel++) {
                struct cell cell = composed_cell(module, index, (uint32_t)row, channel);
                has_speed |=
                    cell.effect == 0xF && cell.parameter > 0 && cell.parameter < LOWEST_TEMPO;
                has_tempo |= cell.effect == 0xF && cell.parameter >= LOWEST_TEMPO;
            }
            if (has_speed && has_tempo) {
                return true;
            }
        }
    }
    return false;
}

unsigned survey_next(const uint8_t *table, unsigned from, unsigned end)
{
    const uint8_t *found = from < end ? memchr(table + from, 1, end - from) : NULL;
    return found != NULL ? (unsigned)(found - table) : end;
}
