#include "cli/catalogue/records.h"

#include "cli/catalogue/schema.h"
#include "formats/model/pcm.h"

#include <stdlib.h>

enum {
    MOST_WAITING_KEYS = 1 << 19
};

struct song_key {
    int64_t passage, song;
};

struct tally {
    uint64_t frames, names, unplayed;
};

/* Silence that stands in for a lost end adds nothing. */
static uint64_t sounding_frames(const struct module *module, const struct sample *sample,
                                uint32_t held)
{
    size_t silent = silent_end(bytes_slice(module->file, sample->data));
    return held - min_u64(held, silent / sample_frame_bytes(sample));
}

static bool is_named(const struct module *module, struct span field)
{
    return bytes_trim_end(text_of_field(module, field), " ").size > 0;
}

static struct tally take_tally(const struct module *module, const struct fingerprint *print)
{
    struct tally tally = {.names = is_named(module, module->title)};
    for (uint32_t i = 0; i < module->sample_count; i++) {
        tally.frames += sounding_frames(module, &module->samples[i], print->sounds[i].held);
        tally.names += is_named(module, module->samples[i].name);
    }
    for (uint32_t i = 0; i < module->pattern_count; i++) {
        tally.unplayed += !module->patterns[i].is_played;
    }
    return tally;
}

static void record_samples(struct database *database, int64_t file, const struct module *module,
                           const struct fingerprint *print, struct buffer *text)
{
    for (uint32_t i = 0; i < module->sample_count; i++) {
        const struct sound_print *sound = &print->sounds[i];
        uint32_t frames =
            sample_is_empty(module, &module->samples[i]) ? 0 : module->samples[i].length;
        bool is_sound = !sound->is_silent && sound->held == frames;
        text->size = 0;
        decode_text(text, module, module->samples[i].name);
        if (frames > 0 || text->size > 0) {
            finish_query(
                QUERY(database, "INSERT INTO samples VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                      integer_value((uint64_t)file), integer_value(i + 1),
                      string_value(buffer_string(text)), integer_value(frames),
                      integer_value(sound->held), integer_value(sound->is_used),
                      hash_value(frames > 0 ? sound->settings : 0),
                      hash_value(frames > 0 ? sound->loop : 0), hash_value(sound->hash),
                      hash_value(is_sound ? sound->hash : 0),
                      hash_value(is_sound ? (sound->head != 0 ? sound->head : sound->hash) : 0)));
        }
    }
}

static int compare_keys(const void *left, const void *right)
{
    const struct song_key *a = left;
    const struct song_key *b = right;
    return (a->passage > b->passage) - (a->passage < b->passage);
}

/* Keys are hashes. Written as they come, each would go to a page that is in no cache. */
void flush_records(struct recorder *recorder)
{
    struct song_key *keys = (void *)recorder->waiting_keys.data;
    size_t count = recorder->waiting_keys.size / sizeof *keys;
    if (recorder->waiting_keys.failed) {
        fail_memory(&recorder->database->failure);
    } else if (count > 0) {
        qsort(keys, count, sizeof *keys, compare_keys);
    }
    for (size_t i = 0; i < count; i++) {
        finish_query(QUERY(recorder->database, "INSERT OR IGNORE INTO song_keys VALUES (?, ?)",
                           integer_value((uint64_t)keys[i].passage),
                           integer_value((uint64_t)keys[i].song)));
    }
    buffer_free(&recorder->waiting_keys);
}

static void record_song(struct recorder *recorder, const struct fingerprint *print)
{
    struct database *database = recorder->database;
    uint8_t stored[MOST_PASSAGES * sizeof *print->passages];
    for (size_t i = 0; i < print->passage_count; i++) {
        store_number(stored + 4 * i, 4, ORDER_BIG_ENDIAN, print->passages[i]);
    }
    bool is_new = finish_query(QUERY(database, "SELECT id FROM songs WHERE hash = ?",
                                     hash_value(print->song))) == 0;
    if (is_new) {
        finish_query(QUERY(
            database, "INSERT INTO songs (hash, passages) VALUES (?, ?)", hash_value(print->song),
            {VALUE_BLOB, .bytes = {stored, print->passage_count * sizeof *print->passages}}));
    }
    for (uint32_t i = 0; is_new && i < min_u32(print->passage_count, KEYS_PER_SONG); i++) {
        struct song_key key = {print->passages[i], (int64_t)print->song};
        buffer_append(&recorder->waiting_keys, &key, sizeof key);
    }
    if (recorder->waiting_keys.size / sizeof(struct song_key) + KEYS_PER_SONG > MOST_WAITING_KEYS) {
        flush_records(recorder);
    }
}

static void record_module(struct recorder *recorder, int64_t input, const struct item *item,
                          const struct examination *examination, const struct fingerprint *print)
{
    struct database *database = recorder->database;
    const struct module *module = &examination->module;
    struct tally tally = take_tally(module, print);
    struct buffer text = {0};
    uint64_t common = min_u64(module->declared_size, module->file.size);
    decode_text(&text, module, module->title);
    finish_query(QUERY(
        database,
        "INSERT INTO files VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        integer_value((uint64_t)input), string_value(item->member),
        integer_value(examination->size), string_value(examination->sha256.text),
        string_value(verdict_name(examination_verdict(examination))),
        string_value(module->format->name), string_value(buffer_string(&text)),
        hash_value(print->song),
        integer_value(max_u32(item->recovery.assurance, ASSURANCE_FLAWED) - ASSURANCE_FLAWED),
        integer_value(module->declared_size - common), integer_value(tally.frames),
        integer_value(findings_of_severity(&examination->findings, SEVERITY_ERROR)),
        integer_value(tally.names), integer_value(module->file.size - common),
        integer_value(tally.unplayed),
        integer_value(findings_of_severity(&examination->findings, SEVERITY_WARNING)),
        integer_value(examination->is_deleted), string_value(module->variant),
        integer_value(module->declared_channels)));
    int64_t file = last_inserted_id(database);
    record_samples(database, file, module, print, &text);
    for (uint32_t i = 0; i < module->pattern_count; i++) {
        finish_query(QUERY(database, "INSERT INTO patterns VALUES (?, ?, ?, ?)",
                           integer_value((uint64_t)file), integer_value(i),
                           integer_value(module->patterns[i].is_played),
                           integer_value(print->patterns[i])));
    }
    if (print->song != 0) {
        record_song(recorder, print);
    }
    if (text.failed) {
        fail_memory(&database->failure);
    }
    buffer_free(&text);
}

void record_file(struct recorder *recorder, int64_t input, const struct item *item,
                 const struct examination *examination, const struct fingerprint *print)
{
    if (print != NULL) {
        record_module(recorder, input, item, examination, print);
        return;
    }
    finish_query(
        QUERY(recorder->database,
              "INSERT INTO files (input, member, size, sha256, verdict, deleted) VALUES (?, ?, ?, "
              "?, ?, ?)",
              integer_value((uint64_t)input), string_value(item->member),
              integer_value(examination->size),
              string_value(examination->sha256.text[0] != '\0' ? examination->sha256.text : NULL),
              string_value(verdict_name(examination_verdict(examination))),
              integer_value(examination->is_deleted)));
}

uint32_t read_passages(struct bytes stored, uint32_t passages[MOST_PASSAGES])
{
    uint32_t count = (uint32_t)min_u64(stored.size / sizeof *passages, MOST_PASSAGES);
    for (size_t i = 0; i < count; i++) {
        passages[i] = load_be32(stored.data + 4 * i);
    }
    return count;
}

static void forget_songs(struct database *database, struct value input)
{
    uint32_t passages[MOST_PASSAGES];
    struct query songs = QUERY(
        database,
        "SELECT hash, passages FROM songs WHERE hash IN (SELECT song FROM files WHERE input = ?1)"
        " AND NOT EXISTS (SELECT 1 FROM files WHERE song = hash AND input != ?1)",
        input);
    while (next_row(songs)) {
        struct value song = integer_value((uint64_t)integer_at(songs, 0));
        uint32_t count = min_u32(read_passages(bytes_at(songs, 1), passages), KEYS_PER_SONG);
        for (uint32_t i = 0; i < count; i++) {
            finish_query(QUERY(database, "DELETE FROM song_keys WHERE passage = ? AND song = ?",
                               integer_value(passages[i]), song));
        }
        finish_query(QUERY(database, "DELETE FROM songs WHERE hash = ?", song));
    }
}

void forget_files(struct database *database, int64_t input)
{
    struct value id = integer_value((uint64_t)input);
    forget_songs(database, id);
    finish_query(QUERY(
        database, "DELETE FROM samples WHERE file IN (SELECT id FROM files WHERE input = ?)", id));
    finish_query(QUERY(
        database, "DELETE FROM patterns WHERE file IN (SELECT id FROM files WHERE input = ?)", id));
    finish_query(QUERY(database, "DELETE FROM files WHERE input = ?", id));
}
