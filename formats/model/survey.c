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

static struct cell decode_plainly(const uint8_t *at)
{
    return decode_protracker_cell(at);
}

/* Two calls, so that the usual decoder is inlined. */
static void survey_plainly(const struct module *module, struct track *track, uint64_t steering)
{
    bool has_commands = format_has(module, FORMAT_PROTRACKER_COMMANDS);
    if (module->format->decode_cell == NULL) {
        survey_track(track, module->survey, steering, decode_plainly, has_commands);
    } else {
        survey_track(track, module->survey, steering, module->format->decode_cell, has_commands);
    }
}

static void survey_tracks(struct module *module, uint64_t steering, bool may_be_quick)
{
    const struct format *format = module->format;
    bool is_quick = may_be_quick && format->survey_tracks != NULL && module->track_count > 0;
    if (is_quick) {
        format->survey_tracks(module->tracks + 1, module->track_count - 1, module->survey,
                              steering);
    }
    for (uint32_t index = 1; index < module->track_count; index++) {
        struct track *track = &module->tracks[index];
        if (!is_quick) {
            survey_plainly(module, track, steering);
        }
        module->survey->effects |= track->effects;
    }
}

bool survey_module(struct module *module, struct arena *arena)
{
    module->survey = ARENA_NEW(arena, struct survey, 1);
    uint8_t *lists =
        ARENA_NEW(arena, uint8_t, (size_t)module->pattern_count * (module->channels + 1));
    if (module->survey == NULL || lists == NULL) {
        return false;
    }
    mark_played_tracks(module);
    uint64_t steering = codes_of(module->format->effects, STEERING_ACTIONS);
    survey_tracks(module, steering, true);
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        struct pattern *pattern = &module->patterns[index];
        pattern->flow_channels = lists;
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            const struct track *track = pattern_track(module, index, channel);
            pattern->flow_rows |= track->flow_rows;
            *lists = (uint8_t)channel;
            lists += (track->effects & steering) != 0;
        }
        *lists++ = END_OF_CHANNELS;
    }
    return true;
}

void survey_again(struct module *module)
{
    *module->survey = (struct survey){0};
    survey_tracks(module, codes_of(module->format->effects, STEERING_ACTIONS), false);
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
