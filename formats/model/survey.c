#include "formats/model/survey.h"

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

static void survey_tracks(struct module *module, bool may_be_quick)
{
    const struct format *format = module->format;
    uint64_t steering = codes_of(format->effects, STEERING_ACTIONS);
    for (uint32_t index = 1; index < module->track_count; index++) {
        struct track *track = &module->tracks[index];
        if (may_be_quick && format->survey_track != NULL) {
            format->survey_track(track, module->survey, steering);
        } else {
            survey_track(track, module->survey, steering, format->decode_cell,
                         format_has(module, FORMAT_PROTRACKER_COMMANDS));
        }
        module->survey->effects |= track->effects;
    }
}

bool survey_module(struct module *module, struct arena *arena)
{
    module->survey = ARENA_NEW(arena, struct survey, 1);
    if (module->survey == NULL) {
        return false;
    }
    mark_played_tracks(module);
    survey_tracks(module, true);
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            module->patterns[index].flow_rows |= pattern_track(module, index, channel)->flow_rows;
        }
    }
    return true;
}

void survey_again(struct module *module)
{
    *module->survey = (struct survey){0};
    survey_tracks(module, false);
}

bool has_speed_beside_tempo(const struct module *module, bool played_only)
{
    const struct effect_table *effects = module->format->effects;
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        const struct pattern *pattern = &module->patterns[index];
        uint64_t unsurveyed = played_only ? 0 : UINT64_MAX;
        FOR_EACH_BIT (row, pattern->is_played ? pattern->flow_rows : unsurveyed) {
            bool has_speed = false;
            bool has_tempo = false;
            for (uint32_t channel = 0; channel < module->channels; channel++) {
                struct cell cell = composed_cell(module, index, (uint32_t)row, channel);
                if (cell_action(effects, cell) == ACTION_SPEED) {
                    has_speed |= cell.parameter > 0 && !sets_tempo(effects, cell.parameter);
                    has_tempo |= sets_tempo(effects, cell.parameter);
                }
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
