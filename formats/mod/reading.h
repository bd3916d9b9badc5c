/* What the three MOD layouts share. Private to formats/mod/ and tests/. */
#ifndef MODSCOPE_FORMATS_MOD_READING_H
#define MODSCOPE_FORMATS_MOD_READING_H

#include "formats/mod/likeness.h"
#include "formats/mod/tags.h"
#include "formats/model/loader.h"

enum {
    MOD_TITLE_SIZE = 20,
    MOD_SAMPLE_RECORD_SIZE = 30,

    MOD_SONG_RECORD_SIZE = 2 + MOD_ORDER_COUNT,
    MOD_PATTERN_LIMIT = 128,
    MOD_BLOCK_SIZE = 1024, /* four channels */
    MOD_DEFAULT_TEMPO_BYTE = 120,
    MOD_HIGHEST_TEMPO_BYTE = 220,
    MOD_RESTART_FILLER = 127,
};

enum mod_sample_field {
    MOD_NAME,
    MOD_LENGTH,
    MOD_FINETUNE,
    MOD_VOLUME,
    MOD_LOOP_START,
    MOD_LOOP_LENGTH
};
enum mod_song_field {
    MOD_SONG_LENGTH,
    MOD_RESTART,
    MOD_ORDERS
};

/* These stand here so that reading a field compiles to one load. */
static const struct field mod_sample_fields[] = {
    [MOD_NAME] = {"name", FIELD_TEXT, .offset = 0, .size = 22},
    [MOD_LENGTH] = {"length", FIELD_NUMBER, .offset = 22, .size = 2},
    [MOD_FINETUNE] = {"finetune", FIELD_NUMBER, .offset = 24, .size = 1, .highest = 15},
    [MOD_VOLUME] = {"volume", FIELD_NUMBER, .offset = 25, .size = 1, .highest = 64},
    [MOD_LOOP_START] = {"loop start", FIELD_NUMBER, .offset = 26, .size = 2},
    [MOD_LOOP_LENGTH] = {"loop length", FIELD_NUMBER, .offset = 28, .size = 2},
};
static const struct record_layout mod_sample_layout =
    RECORD_LAYOUT(PART_SAMPLE_RECORD, MOD_SAMPLE_RECORD_SIZE, mod_sample_fields);

static const struct field mod_song_fields[] = {
    [MOD_SONG_LENGTH] = {"song length", FIELD_NUMBER, 0, 1, .highest = MOD_ORDER_COUNT},
    [MOD_RESTART] = {"restart or tempo", FIELD_NUMBER, 1, 1, .highest = MOD_RESTART_FILLER},
    [MOD_ORDERS] = {"orders", FIELD_NUMBER, 2, 1, MOD_PATTERN_LIMIT - 1, .repeat = MOD_ORDER_COUNT},
};
static const struct record_layout mod_song_layout =
    RECORD_LAYOUT(PART_ORDERS, MOD_SONG_RECORD_SIZE, mod_song_fields);

/* One way to read a file as a MOD. */
struct mod_shape {
    uint32_t samples, channels;
    const struct mod_tag *tag;
};

static inline uint32_t mod_sample_offset(uint32_t index)
{
    return MOD_TITLE_SIZE + index * MOD_SAMPLE_RECORD_SIZE;
}

static inline bool peek_mod_sample(struct bytes file, uint32_t index, struct record *sample)
{
    return peek_record(file, ORDER_BIG_ENDIAN, &mod_sample_layout, mod_sample_offset(index),
                       sample);
}

static inline uint32_t mod_header_size(struct mod_shape shape)
{
    if (shape.tag == &mod_tag_absent) {
        return mod_sample_offset(shape.samples) + MOD_SONG_RECORD_SIZE;
    }
    return MOD_HEADER_SIZE + (has_trait(shape.tag, TRAIT_EXTRA_HEADER) ? 4 : 0);
}

static inline uint32_t mod_pattern_size(struct mod_shape shape)
{
    return shape.channels * MOD_BLOCK_SIZE / 4;
}

static inline struct span mod_pattern_span(struct mod_shape shape, uint32_t first, uint32_t count)
{
    return span_at(mod_header_size(shape) + (uint64_t)first * mod_pattern_size(shape),
                   (uint64_t)count * mod_pattern_size(shape));
}

/* What a header says under one shape, and how much of it is nonsense. */
struct mod_reading {
    struct mod_shape shape;
    struct record song;
    uint64_t sample_bytes;
    uint32_t sample_faults; /* volumes and finetunes out of range */
    uint32_t loud_samples;  /* not empty, and with a volume */
    uint32_t length;        /* of the song, repaired */
    bool has_valid_length;
    uint32_t impossible_orders; /* played, and 128 or above */
    uint32_t played_patterns, listed_patterns, patterns_with_high_entries;
};

/* False if the file ends before the order table does. */
bool mod_read_header(struct bytes file, struct mod_shape shape, struct mod_reading *reading);
uint64_t mod_size_with(const struct mod_reading *reading, uint32_t patterns);

/* The number of patterns that makes the size exact, or 0. */
uint32_t mod_fitting_patterns(const struct mod_reading *reading, uint64_t size);
uint32_t mod_count_patterns(const struct mod_reading *reading, struct bytes file, bool open_ended);

/* The count, up to the listed one, that takes in the wavetables which the samples name. */
uint32_t mod_count_by_wavetables(const struct mod_reading *reading, struct bytes file);

/* The count, up to `listed`, at which the bytes show the samples to start. */
uint32_t mod_count_by_sound(const struct mod_reading *reading, struct bytes file, uint32_t listed);

static inline struct bytes mod_cells_before_break(struct bytes block, struct mod_shape shape)
{
    size_t channels = has_trait(shape.tag, TRAIT_PAIRED) ? 4 : shape.channels;
    return cells_before_break(block, channels * MOD_CELL_SIZE, shape.samples);
}

/* Scores a shape that no tag vouches for. */
unsigned mod_score_untagged(struct probe_input input, struct mod_shape shape);

/* Scores a file whose tag is `paired` or not; nothing if it has no such tag. */
unsigned mod_score_tagged(struct probe_input input, bool paired);

/* The shape that the tag gives; its tag is NULL if there is none. */
struct mod_shape mod_tagged_shape(struct bytes file);

/* Names a packed format that carries a MOD tag over another layout, or returns NULL. */
const char *mod_lookalike_name(struct bytes head);

void mod_load(struct loader *loader, struct mod_shape shape);
void mod_load_samples(struct loader *loader, struct mod_shape shape);
void mod_load_sample_data(struct loader *loader, uint64_t offset);

void mod_interpret(struct module *module, struct arena *arena);

/* Whether a module really starts here. The work is bounded whatever the bytes claim. */
bool mod_proves_tagged(struct bytes head);
bool mod_proves_untagged(struct bytes head, struct mod_shape shape, uint32_t *doubts);

#endif
