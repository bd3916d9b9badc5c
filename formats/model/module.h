/* The one model that every loader fills. It borrows the file's bytes, and keeps faulty values as
 * they are declared: repairs belong to the replay. */
#ifndef MODSCOPE_FORMATS_MODEL_MODULE_H
#define MODSCOPE_FORMATS_MODEL_MODULE_H

#include "core/byte_map.h"
#include "core/text.h"
#include "formats/model/format.h"

enum {
    MAX_CHANNELS = 99,
    STANDARD_ROWS = 64,
    NO_PATTERN = -1,
    END_OF_CHANNELS = UINT8_MAX,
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
    uint64_t damaged_rows; /* MOD: played rows that name an impossible sample */
    uint32_t offset;
    uint32_t stride;
    uint32_t rows; /* that the file holds; later rows are empty */
    uint32_t played_rows;
    bool is_noise;        /* its pattern is overwritten with something that is not cells */
    uint32_t sample_bits; /* the played sample numbers, ORed */
    struct track_use first_use, longest_use; /* in played patterns */
};

struct pattern {
    uint16_t *tracks; /* for each channel; 0 is the empty track */
    uint64_t flow_rows;
    uint8_t *flow_channels; /* those that may steer, in order, and then END_OF_CHANNELS */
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
    uint32_t declared_length,
        declared_restart; /* as stored, where a program reads more into them */
    uint16_t global_volume;
    uint8_t speed, tempo, master_left, master_right;
    uint8_t timer_byte;      /* Soundtracker's, if it sets a tempo; else 0 */
    bool has_guessed_length; /* the declared one is impossible */
};

struct module {
    struct bytes file;
    struct bytes side_file;     /* with what the format keeps beside the module */
    const char *side_file_name; /* NULL without one */
    uint64_t declared_size;
    uint64_t structure_size; /* up to the sample data */
    uint32_t pattern_size;   /* what one more pattern adds to the file; 0 if that varies */
    const struct format *format;
    char variant[8];
    enum charset charset;
    struct span title, message;
    uint32_t message_width;

    const struct dialect *dialect;
    const char *dialect_reason;
    uint64_t clues;  /* about its writer; the format gives the bits their meaning */
    const void *own; /* what only its format's folder can read */
    struct survey *survey;

    uint32_t channels, declared_channels;
    uint32_t sample_count, declared_samples, pattern_count, track_count, song_count;
    uint32_t begun_patterns; /* the file lacks any later ones, which have only the empty track */
    struct sample *samples;
    struct pattern *patterns;
    struct track *tracks; /* track 0 is the empty one, and is counted */
    struct song *songs;

    uint8_t order_shift;      /* 1 where orders count half patterns */
    bool names_hold_settings; /* and so bytes that are no text */
    bool ends_text_at_cr;     /* as well as at NUL, as a converter on RISC OS wrote names */
    bool pans_to_80;          /* 8xx seems to go from 00 to 80 hex, not to FF */
    bool has_junk_rows;
    bool lacks_samples; /* which its loader has reported, so that no cell need be blamed */
    bool is_garbled;    /* its tables are misplaced, so their contents mean nothing */
};

static inline bool format_has(const struct module *module, enum format_trait trait)
{
    return (module->format->traits & trait) != 0;
}

static inline bool dialect_has(const struct module *module, enum dialect_trait trait)
{
    return (module->dialect->traits & trait) != 0;
}

static inline uint32_t sample_frame_bytes(const struct sample *sample)
{
    return 1U << (sample->is_16_bit + sample->is_stereo);
}

static inline bool sample_is_empty(const struct module *module, const struct sample *sample)
{
    return sample->length <= module->format->empty_frames;
}

static inline struct span order_span(const struct module *module, const struct song *song,
                                     uint32_t order)
{
    return span_at(song->orders.offset + (uint64_t)order * module->format->order_size,
                   module->format->order_size);
}

static inline uint32_t order_entry(const struct module *module, const struct song *song,
                                   uint32_t order)
{
    return load_number(module->file.data + order_span(module, song, order).offset,
                       module->format->order_size, ORDER_BIG_ENDIAN);
}

/* NO_PATTERN for an order that cannot be played. */
static inline int32_t order_pattern(const struct module *module, const struct song *song,
                                    uint32_t order)
{
    uint32_t pattern = order_entry(module, song, order) >> module->order_shift;
    bool exists = pattern < module->pattern_count && module->patterns[pattern].rows > 0;
    return exists ? (int32_t)pattern : NO_PATTERN;
}

/* The bytes of a text field before its terminator. */
struct bytes text_of_field(const struct module *module, struct span field);

void decode_text(struct buffer *out, const struct module *module, struct span field);

/* The message, one line of text per stored line, without blank lines at the end. */
void decode_message(struct buffer *out, const struct module *module);

#endif
