#include "analyzers/copies/fingerprint.h"

#include "formats/model/cell.h"
#include "formats/model/pcm.h"
#include "formats/model/survey.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

enum {
    CHUNK_FRAMES = 8192,
    PASSAGE_ROWS = 16,
    SILENT_SPAN = 2 * 256 /* two steps of eight bits */
};

static uint64_t combine(uint64_t hash, uint64_t value)
{
    uint8_t bytes[sizeof value];
    store_le64(bytes, value);
    return XXH3_64bits_withSeed(bytes, sizeof bytes, hash);
}

static uint64_t hash_loop(const struct sample *sample)
{
    if (sample->loop == LOOP_OFF) {
        return 1;
    }
    bool fits =
        sample->loop_length >= 0 && sample->loop_start + sample->loop_length <= sample->length;
    return fits ? combine(sample->loop,
                          (uint64_t)sample->loop_start << 32 | (uint64_t)sample->loop_length)
                : 0;
}

static bool stays_near(const int16_t *frames, size_t count, int level)
{
    size_t i = 0;
    while (i < count && abs(frames[i] - level) <= SILENT_SPAN) {
        i++;
    }
    return i == count;
}

struct sound_print print_sound(const struct module *module, uint32_t index, uint32_t frames)
{
    const struct sample *sample = &module->samples[index];
    struct pcm_cursor cursor = pcm_open(module, sample);
    cursor.frames = sample_is_empty(module, sample) ? 0 : min_u32(cursor.frames, frames);
    struct sound_print print = {cursor.frames, .loop = hash_loop(sample), .is_silent = true,
                                .is_used = index + 1 < SAMPLE_NUMBERS &&
                                           module->survey->samples[index + 1]};
    print.settings = combine(sample->base_rate,
                             (uint64_t)min_u32(sample->volume, module->format->full_volume) << 24 |
                                 (uint32_t)(uint8_t)sample->finetune << 16 |
                                 (uint32_t)sample->left << 8 | sample->right);
    int16_t chunk[CHUNK_FRAMES];
    int level = 0;
    for (size_t count = 0; (count = pcm_read(&cursor, chunk, CHUNK_FRAMES)) > 0;) {
        size_t start = cursor.frame == count ? min_u64(HEAD_START, count - 1) : 0;
        if (cursor.frame == count) {
            level = chunk[start];
            print.head = count >= HEAD_START + HEAD_FRAMES
                             ? XXH3_64bits(chunk + HEAD_START, HEAD_FRAMES * sizeof *chunk)
                             : 0;
        }
        print.is_silent = print.is_silent && stays_near(chunk + start, count - start, level);
        print.hash = combine(print.hash, XXH3_64bits(chunk, count * sizeof *chunk));
    }
    if (sample->is_stereo && cursor.frames > 0) {
        print.hash =
            combine(print.hash, XXH3_64bits(cursor.data.data,
                                            (size_t)cursor.frames * sample_frame_bytes(sample)));
    }
    return print;
}

static void add_passage(struct fingerprint *print, uint64_t hash, struct arena *arena)
{
    uint32_t *passages =
        arena_extend(arena, print->passages, print->passage_count, sizeof *passages);
    if (passages != NULL) {
        passages[print->passage_count++] = (uint32_t)hash;
        print->passages = passages;
    }
}

/* A passage leaves out the sample numbers, which a later version may have shuffled. */
static uint64_t hash_track(struct fingerprint *print, const struct module *module,
                           const struct track *track, uint32_t rows, bool is_played,
                           struct arena *arena)
{
    uint64_t hash = 0;
    for (uint32_t first = 0; first < min_u32(rows, track->rows); first += PASSAGE_ROWS) {
        uint64_t cells[PASSAGE_ROWS] = {0};
        uint8_t samples[PASSAGE_ROWS] = {0};
        uint64_t bits = 0;
        for (uint32_t row = first; row < min_u32(first + PASSAGE_ROWS, rows); row++) {
            struct cell cell =
                is_junk_row(track, row) ? (struct cell){0} : track_cell(module->format, track, row);
            cells[row - first] = cell.note | (uint64_t)cell.parameter << 16 |
                                 (uint64_t)cell.effect << 32 | (uint64_t)cell.volume << 40;
            samples[row - first] = cell.sample;
            bits |= cells[row - first] | (uint64_t)cell.sample << 48;
        }
        uint64_t passage = bits != 0 ? XXH3_64bits(cells, sizeof cells) : 0;
        hash = bits != 0 ? XXH3_64bits_withSeed(samples, sizeof samples, hash + passage + first)
                         : hash;
        bool has_note = (uint16_t)bits != 0;
        if (is_played && has_note) {
            add_passage(print, passage, arena);
        }
    }
    return hash;
}

static int compare_passages(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static void settle_passages(struct fingerprint *print)
{
    uint32_t kept = 0;
    if (print->passage_count > 0) {
        qsort(print->passages, print->passage_count, sizeof *print->passages, compare_passages);
    }
    for (uint32_t i = 0; i < print->passage_count && kept < MOST_PASSAGES; i++) {
        if (kept == 0 || print->passages[kept - 1] != print->passages[i]) {
            print->passages[kept++] = print->passages[i];
        }
    }
    print->passage_count = kept;
}

static uint64_t hash_songs(const struct fingerprint *print, const struct module *module)
{
    uint64_t hash = module->channels;
    for (const struct song *song = module->songs;
         song != NULL && song < module->songs + module->song_count; song++) {
        hash = combine(hash, (uint32_t)song->speed << 8 | song->tempo);
        for (uint32_t order = 0; order < song->length; order++) {
            int32_t pattern = order_pattern(module, song, order);
            hash = pattern != NO_PATTERN ? combine(hash, print->patterns[pattern]) : hash;
        }
    }
    return hash;
}

bool take_fingerprint(struct fingerprint *print, const struct module *module, struct arena *arena)
{
    *print =
        (struct fingerprint){.patterns = ARENA_NEW(arena, uint64_t, module->pattern_count),
                             .sounds = ARENA_NEW(arena, struct sound_print, module->sample_count)};
    for (uint32_t i = 0; arena->state == ARENA_OK && i < module->sample_count; i++) {
        print->sounds[i] = print_sound(module, i, UINT32_MAX);
    }
    for (uint32_t i = 0; arena->state == ARENA_OK && i < module->pattern_count; i++) {
        const struct pattern *pattern = &module->patterns[i];
        print->patterns[i] = (uint64_t)pattern->rows << 8 | pattern->speed;
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            print->patterns[i] = combine(
                print->patterns[i], hash_track(print, module, pattern_track(module, i, channel),
                                               pattern->rows, pattern->is_played, arena));
        }
    }
    settle_passages(print);
    print->song = arena->state == ARENA_OK && print->passage_count > 0 && !module->is_garbled
                      ? hash_songs(print, module)
                      : 0;
    return arena->state == ARENA_OK;
}

size_t silent_end(struct bytes sound)
{
    size_t size = sound.size;
    while (size > 0 && (sound.data[size - 1] & INT8_MAX) == 0) {
        size--;
    }
    return sound.size - size;
}
