#include "formats/model/survey.h"

static void mark_played_tracks(struct module *module)
{
    for (uint32_t index = 0; index < module->begun_patterns; index++) {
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
static void survey_track_plainly(const struct module *module, struct track *track,
                                 uint64_t steering)
{
    bool has_commands = format_has(module, FORMAT_PROTRACKER_COMMANDS);
    if (module->format->decode_cell == NULL) {
        survey_track(track, module->survey, steering, decode_plainly, has_commands);
    } else {
        survey_track(track, module->survey, steering, module->format->decode_cell, has_commands);
    }
}

/* For tracks without junk. */
static void survey_run(const struct module *module, struct track *tracks, uint32_t count,
                       uint64_t steering)
{
    if (module->format->survey_tracks != NULL) {
        module->format->survey_tracks(tracks, count, module->survey, steering);
        return;
    }
    for (uint32_t index = 0; index < count; index++) {
        survey_track_plainly(module, &tracks[index], steering);
    }
}

/* Takes each stretch between junk as a track. `flow_rows` include the junk, so they stand. */
static void survey_kept_rows(const struct module *module, struct track *track)
{
    uint64_t kept = first_rows(track->played_rows) & ~track->junk_rows;
    track->effects = track->sample_bits = 0;
    FOR_EACH_BIT (first, kept & ~(kept << 1)) {
        struct track stretch = {track->cells + first * track->stride, .stride = track->stride,
                                .played_rows = lowest_bit(~(kept >> first))};
        survey_run(module, &stretch, 1, 0);
        track->effects |= stretch.effects;
        track->sample_bits |= stretch.sample_bits;
    }
}

static void gather_effects(struct module *module)
{
    for (uint32_t index = 1; index < module->track_count; index++) {
        module->survey->effects |= module->tracks[index].effects;
    }
}

static void survey_tracks(struct module *module, uint64_t steering)
{
    for (uint32_t first = 1, end; first < module->track_count; first = end + 1) {
        end = module->has_junk_rows ? first : module->track_count;
        while (end < module->track_count && module->tracks[end].junk_rows == 0) {
            end++;
        }
        survey_run(module, module->tracks + first, end - first, steering);
        if (end < module->track_count) {
            survey_kept_rows(module, &module->tracks[end]);
        }
    }
    gather_effects(module);
}

bool survey_module(struct module *module, struct arena *arena)
{
    module->survey = ARENA_NEW(arena, struct survey, 1);
    uint8_t *lists =
        ARENA_NEW(arena, uint8_t, (size_t)module->begun_patterns * (module->channels + 1) + 1);
    if (module->survey == NULL || lists == NULL) {
        return false;
    }
    mark_played_tracks(module);
    uint64_t steering = codes_of(module->format->effects, STEERING_ACTIONS);
    survey_tracks(module, steering);
    for (uint32_t index = 0; index < module->begun_patterns; index++) {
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
    *lists = END_OF_CHANNELS;
    for (uint32_t index = module->begun_patterns; index < module->pattern_count; index++) {
        module->patterns[index].flow_channels = lists;
    }
    return true;
}

void survey_again(struct module *module)
{
    *module->survey = (struct survey){0};
    survey_tracks(module, codes_of(module->format->effects, STEERING_ACTIONS));
}

void survey_plainly(struct module *module)
{
    uint64_t steering = codes_of(module->format->effects, STEERING_ACTIONS);
    *module->survey = (struct survey){0};
    for (uint32_t index = 1; index < module->track_count; index++) {
        survey_track_plainly(module, &module->tracks[index], steering);
    }
    gather_effects(module);
}

/* Only the rows of a played pattern have been surveyed. */
static bool sets_speed_and_tempo(const struct module *module, uint32_t pattern)
{
    const struct effect_table *effects = module->format->effects;
    uint64_t speed_rows = 0;
    uint64_t tempo_rows = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        uint64_t rows =
            module->patterns[pattern].is_played ? track->flow_rows : first_rows(track->rows);
        FOR_EACH_BIT (row, rows & ~track->junk_rows) {
            struct cell cell = track_cell(module->format, track, (uint32_t)row);
            if (cell_action(effects, cell) == ACTION_SPEED && cell.parameter > 0) {
                *(sets_tempo(effects, cell.parameter) ? &tempo_rows : &speed_rows) |= BIT(row);
            }
        }
    }
    return (speed_rows & tempo_rows) != 0;
}

bool has_speed_beside_tempo(const struct module *module, bool played_only)
{
    for (uint32_t index = 0; index < module->begun_patterns; index++) {
        if ((module->patterns[index].is_played || !played_only) &&
            sets_speed_and_tempo(module, index)) {
            return true;
        }
    }
    return false;
}

unsigned survey_next(const uint8_t *table, unsigned from, unsigned end)
{
    const uint8_t *found = from < end ? memchr(table + from, 1, end - from) : NULL;
    return found != NULL ? (unsigned)(found - table) : end;
}
