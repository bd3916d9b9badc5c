#include "formats/survey.h"

#include "formats/cell.h"
#include "formats/effects.h"

static void mark_played_tracks(struct module *module)
{
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        const struct pattern *pattern = &module->patterns[index];
        for (uint32_t channel = 0; pattern->is_played && channel < module->channels; channel++) {
            struct track *track = &module->tracks[pattern->tracks[channel]];
            if (track->played_rows == 0) {
                track->pattern = index;
                track->channel = channel;
            }
            track->played_rows = max_u32(track->played_rows, min_u32(pattern->rows, track->rows));
        }
    }
}

ALWAYS_INLINE void survey_track(enum format format, struct track *track, struct survey *survey)
{
    const struct track source = *track;
    uint64_t effects = 0;
    uint32_t sample_bits = 0;
    for (uint32_t row = 0; row < source.played_rows; row++) {
        struct cell cell = track_cell(format, &source, row);
        survey->notes[cell.note] = 1;
        survey->samples[cell.sample] = 1;
        if (format == FORMAT_MOD || format == FORMAT_MTM) {
            const uint8_t *command =
                source.cells + (size_t)row * source.stride + 1 + (format == FORMAT_MOD);
            survey->commands[load_be16(command) % COMMAND_COUNT] = 1;
        }
        effects |= effect_bit(cell.effect);
        sample_bits |= cell.sample;
    }
    track->sample_bits = sample_bits;
    track->effects = effects;

    uint64_t steering = effects & flow_effects(format);
    for (uint32_t row = 0; steering != 0 && row < min_u32(source.played_rows, STANDARD_ROWS);
         row++) {
        bool steers = (effect_bit(track_cell(format, &source, row).effect) & steering) != 0;
        track->flow_rows |= (uint64_t)steers << row;
    }
}

bool survey_module(struct module *module, struct arena *arena)
{
    struct survey *survey = ARENA_NEW(arena, struct survey, 1);
    if (survey == NULL) {
        return false;
    }
    mark_played_tracks(module);
    for (uint32_t index = 1; index < module->track_count; index++) {
        struct track *track = &module->tracks[index];
        if (module->format == FORMAT_MOD) {
            survey_track(FORMAT_MOD, track, survey);
        } else {
            survey_track(module->format, track, survey);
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

bool has_speed_beside_tempo(const struct module *module, bool played_only)
{
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        const struct pattern *pattern = &module->patterns[index];
        uint64_t unsurveyed = played_only ? 0 : UINT64_MAX;
        FOR_EACH_BIT (row, pattern->is_played ? pattern->flow_rows : unsurveyed) {
            bool has_speed = false;
            bool has_tempo = false;
            for (uint32_t channel = 0; channel < module->channels; channel++) {
                struct cell cell = module_cell(module, index, (uint32_t)row, channel);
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
