/* The one model that every loader fills. It borrows the file's bytes, and keeps faulty values as
 * they are declared: repairs belong to the replay. */
#ifndef MODSCOPE_FORMATS_MODULE_H
#define MODSCOPE_FORMATS_MODULE_H

#include "core/byte_map.h"
#include "core/text.h"

enum format {
    FORMAT_MOD,
    FORMAT_669,
    FORMAT_MTM,
    FORMAT_MGT,
    FORMAT_MGS,
    FORMAT_COUNT
};

/* The tracker, or family of them, whose conventions the file seems to follow. */
enum dialect {
    DIALECT_PROTRACKER,
    DIALECT_NOISETRACKER,
    DIALECT_STARTREKKER,
    DIALECT_FASTTRACKER,
    DIALECT_OCTALYSER,
    DIALECT_DIGITAL_TRACKER,
    DIALECT_ULTIMATE_SOUNDTRACKER,
    DIALECT_SOUNDTRACKER_II,
    DIALECT_SOUNDTRACKER_IV,
    DIALECT_SOUNDTRACKER_IX,
    DIALECT_SOUNDTRACKER_2,
    DIALECT_MULTITRACKER,
    DIALECT_DMP,
    DIALECT_COMPOSER669,
    DIALECT_UNIS669,
    DIALECT_MEGATRACKER,
    DIALECT_COUNT,
};

/* Evidence about the writer, as bits of `module.clues`. */
enum clue {
    CLUE_RESTART_127,
    CLUE_RESTART_120,
    CLUE_RESTART_POSITION,
    CLUE_RESTART_PATTERN_COUNT,
    CLUE_WIDE_NOTES,
    CLUE_FINETUNE,
    CLUE_PROTRACKER_EFFECTS,
    CLUE_TEMPO,
    CLUE_BREAK_ROW,
    CLUE_INVERT_LOOP,
    CLUE_PANNING,
    CLUE_ZERO_LOOP,
    CLUE_DISK_NAMES,
    CLUE_UPPER_SLOTS_BLANK,
    CLUE_EMPTY_WITH_VOLUME,
    CLUE_SILENT_ONE_WORD,
    CLUE_HUGE_SAMPLE,
    CLUE_ULTIMATE_ARPEGGIO,
    CLUE_PLAIN_SLIDES,
    CLUE_LATER_EFFECTS,
    CLUE_SPEED,
    CLUE_JUMP,
    CLUE_D_BREAKS,
    CLUE_VOLUME_SLIDES,
    CLUE_TEMPO_BYTE,
    CLUE_OVER_9999_BYTES,
    CLUE_SPEED_BESIDE_TEMPO,
    CLUE_COUNT,
};

enum {
    MAX_CHANNELS = 99,
    STANDARD_ROWS = 64,
    NO_PATTERN = -1,
    /* A cell's effect is its code, except that MOD's and MTM's Exy is EXTENDED + x with
     * parameter y, and a 669 command is its code + 1. */
    EFFECT_EXTENDED = 0x10,
    EFFECT_CODES = 0x40,
    LOWEST_TEMPO = 0x20, /* of MOD's and MTM's Fxx */
    MGT_CELL_SIZE = 6,
    MGT_NOTE_CUT = 1,
    MGT_FIRST_NOTE = 12,
    MGT_LAST_NOTE = 107,
};

/* All zeros is an empty cell in every format. */
struct cell {
    uint16_t note; /* MOD: period. MTM: pitch. 669: note + 1. MGT: note */
    uint16_t parameter;
    uint8_t sample; /* from 1 */
    uint8_t volume; /* 669: volume + 1. MGT: the volume column */
    uint8_t effect;
};

struct track_use {
    uint32_t pattern, channel;
};

/* One channel's cells for one or more patterns. */
struct track {
    const uint8_t *cells;
    const uint32_t *group_offsets; /* MGT: where each row's packed group starts */
    uint64_t effects;              /* a bit for each effect code in the played rows */
    uint64_t flow_rows;            /* those of the first 64 rows that may steer the song */
    uint64_t junk_rows; /* that no song reaches and that are no cells; they count as not played */
    uint32_t offset;
    uint32_t stride;
    uint32_t rows; /* that the file holds; later rows are empty */
    uint32_t played_rows;
    uint32_t sample_bits;                    /* MOD: the played sample numbers, ORed */
    struct track_use first_use, longest_use; /* in played patterns */
};

struct pattern {
    uint16_t *tracks; /* for each channel; 0 is the empty track */
    uint64_t flow_rows;
    uint32_t rows;
    uint8_t speed;  /* 669 */
    bool is_played; /* named by an order within a song's length */
    bool is_wavetable;
};

enum loop_mode {
    LOOP_OFF,
    LOOP_FORWARD,
    LOOP_PING_PONG
};
enum sample_coding {
    CODING_SIGNED,
    CODING_UNSIGNED,
    CODING_DELTA,
    CODING_ADPCM
};

struct sample {
    struct span name, data, length_field, loop_field, volume_field, finetune_field;
    uint32_t length, loop_start; /* in frames */
    int64_t loop_length;         /* negative when the loop is reversed */
    enum loop_mode loop;
    enum sample_coding coding;
    uint32_t base_rate; /* MGT */
    uint16_t volume;
    int8_t finetune;
    uint8_t left, right; /* MGT */
    bool is_16_bit, is_stereo;
};

struct song {
    struct span name;
    struct span orders; /* the played entries that the file holds */
    struct span pans;
    uint32_t length, restart;
    uint16_t global_volume;
    uint8_t speed, tempo, master_left, master_right;
    bool has_guessed_length; /* the declared one is impossible */
};

struct module {
    struct bytes file;
    uint64_t declared_size;
    uint64_t structure_size; /* up to the sample data */
    enum format format;
    char variant[8];
    enum charset charset;
    struct span title, message;
    uint32_t message_width;

    enum dialect dialect;
    const char *dialect_reason;
    uint64_t clues;
    const struct mod_tag *tag; /* NULL without one */
    struct survey *survey;

    uint32_t channels, declared_channels;
    uint32_t sample_count, declared_samples, pattern_count, track_count, song_count;
    struct sample *samples;
    struct pattern *patterns;
    struct track *tracks; /* track 0 is the empty one, and is counted */
    struct song *songs;

    uint8_t declared_length; /* MOD */
    uint8_t restart_byte;    /* MOD: byte 951, or the tempo byte of a 15-sample file */
    bool has_15_samples;     /* and so loop starts in bytes */
    bool has_paired_patterns;
    bool ends_text_at_cr; /* as well as at NUL, as a converter on RISC OS wrote names */
    bool has_junk_rows;
    bool is_garbled; /* its tables are misplaced, so their contents mean nothing */
};

const char *format_name(enum format format);
const char *dialect_name(enum dialect dialect);

static inline bool has_clue(const struct module *module, enum clue clue)
{
    return (module->clues & BIT(clue)) != 0;
}

/* Whether it was made for the Amiga's own four voices and three octaves. */
static inline bool is_for_amiga(const struct module *module)
{
    return module->dialect == DIALECT_PROTRACKER || module->dialect == DIALECT_NOISETRACKER ||
           module->dialect == DIALECT_STARTREKKER || module->has_15_samples;
}

static inline uint32_t full_volume(enum format format)
{
    return format == FORMAT_MGT || format == FORMAT_MGS ? 1024 : 64;
}

static inline uint32_t sample_frame_bytes(const struct sample *sample)
{
    return 1U << (sample->is_16_bit + sample->is_stereo);
}

/* In a MOD, one word is how an empty sample is written. */
static inline bool sample_is_empty(const struct module *module, const struct sample *sample)
{
    return sample->length <= (module->format == FORMAT_MOD ? 2 : 0);
}

static inline uint32_t order_size(const struct module *module)
{
    return module->format == FORMAT_MGT ? 2 : 1;
}

static inline struct span order_span(const struct module *module, const struct song *song,
                                     uint32_t order)
{
    return span_at(song->orders.offset + (uint64_t)order * order_size(module), order_size(module));
}

static inline uint32_t order_entry(const struct module *module, const struct song *song,
                                   uint32_t order)
{
    return load_number(module->file.data + order_span(module, song, order).offset,
                       order_size(module), ORDER_BIG_ENDIAN);
}

/* NO_PATTERN for an order that cannot be played. */
static inline int32_t order_pattern(const struct module *module, const struct song *song,
                                    uint32_t order)
{
    uint32_t pattern = order_entry(module, song, order) >> module->has_paired_patterns;
    bool exists = pattern < module->pattern_count && module->patterns[pattern].rows > 0;
    return exists ? (int32_t)pattern : NO_PATTERN;
}

/* The bytes of a text field before its terminator. */
struct bytes text_of_field(const struct module *module, struct span field);

void decode_text(struct buffer *out, const struct module *module, struct span field);

/* The message, one line of text per stored line, without blank lines at the end. */
void decode_message(struct buffer *out, const struct module *module);

#endif
