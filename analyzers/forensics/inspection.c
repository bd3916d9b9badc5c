#include "analyzers/forensics/inspection.h"

#include "formats/model/cell_walk.h"
#include "formats/model/pcm.h"
#include "replay/profile_choice.h"
#include "replay/songs.h"

static bool time_songs(struct inspection *inspection, const struct module *module,
                       struct arena *arena, const struct limits *limits)
{
    struct profile_choice choice = choose_profile(module, arena);
    inspection->profile = choice.profile->name;
    inspection->profile_reason = choice.reason;
    uint64_t ticks_left = limits->file_ticks;
    struct songs songs = find_songs(module, choice.profile, arena);
    inspection->songs = ARENA_NEW(arena, struct song_facts, songs.count);
    inspection->song_count = songs.count;
    for (uint32_t i = 0; arena->state == ARENA_OK && i < songs.count; i++) {
        struct setup setup = setup_of_song(&songs, i + 1, CLOCK_OF_PROFILE);
        struct course course = {.end = END_LIMIT};
        struct arena scratch = arena_with_budget(arena->budget);
        struct course_limits within = {UINT64_MAX, min_u64(limits->song_ticks, ticks_left)};
        bool is_charted = ticks_left == 0 || chart_course(&course, setup, within, &scratch);
        arena_free(&scratch);
        if (!is_charted) {
            arena->state = scratch.state;
            return false;
        }
        ticks_left -= min_u64(ticks_left, course.ticks + course.work);
        inspection->songs[i] =
            (struct song_facts){course.end, course.rows, course.ticks,
                                divide_half_up(course.nanoseconds, 1000000), setup.first_order};
    }
    return arena->state == ARENA_OK;
}

static void count_effects(struct inspection *inspection, const struct module *module)
{
    const struct effect_table *table = module->dialect->effects;
    for (struct cell_walk walk = walk_played_cells(module, UINT64_MAX); cell_walk_next(&walk);) {
        enum action action = cell_action(table, walk.at.cell);
        if (action != ACTION_NONE && walk.at.cell.effect < EFFECT_CODES) {
            inspection->effects[walk.at.cell.effect].action = action;
            inspection->effects[walk.at.cell.effect].cells++;
        }
    }
}

/* Samples may share their bytes. A few copies are hashed; thousands would take for ever. */
static void hash_samples(struct inspection *inspection, const struct module *module)
{
    uint64_t bytes_left = UINT64_C(4) * module->file.size;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        struct bytes data = bytes_slice(module->file, module->samples[i].data);
        if (data.size > 0 && data.size <= bytes_left) {
            inspection->sample_hashes[i] = sha256_of(data);
            bytes_left -= data.size;
        }
    }
}

bool inspect_module(struct inspection *inspection, struct examination *examination,
                    const struct limits *limits, struct failure *failure)
{
    const struct module *module = &examination->module;
    struct arena *arena = &examination->arena;
    *inspection = (struct inspection){
        .sample_hashes = ARENA_NEW(arena, struct sha256_text, module->sample_count),
        .hidden = find_hidden(module, &examination->map, arena),
        .size_cause = explain_size(module),
        .provenance = guess_provenance(module),
    };
    if (arena->state != ARENA_OK ||
        (module->song_count > 0 && !time_songs(inspection, module, arena, limits))) {
        return fail_arena(failure, arena, limits->held_bytes);
    }
    count_effects(inspection, module);
    hash_samples(inspection, module);
    return true;
}

uint32_t sketch_waveform(const struct module *module, const struct sample *sample,
                         int8_t levels[WAVEFORM_POINTS][2])
{
    struct pcm_cursor cursor = pcm_open(module, sample);
    uint32_t points = min_u32(sample->length, WAVEFORM_POINTS);
    uint32_t count = 0;
    for (uint32_t frame = 0; frame < cursor.frames; frame++) {
        uint32_t point = (uint32_t)((uint64_t)frame * points / sample->length);
        int8_t level = (int8_t)((pcm_next(&cursor) + 32768) / 256 - 128);
        if (point == count) {
            levels[point][0] = levels[point][1] = level;
            count++;
        }
        levels[point][0] = (int8_t)(level < levels[point][0] ? level : levels[point][0]);
        levels[point][1] = (int8_t)(level > levels[point][1] ? level : levels[point][1]);
    }
    return count;
}
