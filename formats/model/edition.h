/* A module that can be changed and written out again. It starts as a copy of a loaded one. */
#ifndef MODSCOPE_FORMATS_MODEL_EDITION_H
#define MODSCOPE_FORMATS_MODEL_EDITION_H

#include "core/buffer.h"
#include "core/reader.h"
#include "formats/model/module.h"

struct edited_sample {
    struct sample fields; /* with an empty name, it loses even the settings that its name holds */
    struct bytes data;    /* as stored */
};

struct edited_track {
    struct cell *cells;
    uint32_t rows;
};

struct edited_pattern {
    uint16_t *tracks;
    uint32_t rows, speed;
    uint32_t origin; /* its number in the source */
};

struct edited_song {
    const struct song *origin;
    uint16_t *orders; /* as stored */
    uint32_t length, restart;
};

/* Samples keep their numbers, so only the last can be dropped. */
struct edition {
    const struct module *source;
    /* The source's text, and all in it that the model does not hold: spare bits, unplayed table
     * entries, gaps and trailing data. With it, patterns and tracks must keep their numbers. */
    bool keeps_rest;
    uint32_t sample_count, track_count, pattern_count, song_count;
    struct edited_sample *samples;
    struct edited_track *tracks;
    struct edited_pattern *patterns;
    struct edited_song *songs;
};

struct format_writer {
    void (*write)(const struct edition *edition, struct buffer *out);
    /* Overwrites what a finding on the signature or tag covers; or NULL. */
    void (*sign)(const struct module *module, uint8_t *at);
    struct span pattern_count_field; /* empty if the orders give the count */
    uint32_t longest_sample;         /* in frames */
    uint16_t skipped_order;          /* the entry that all its players pass over; or 0 */
    bool has_fixed_sample_count;
    /* Whether a sample still names this pattern of the source; NULL without wavetables. */
    bool (*keeps_wavetable)(const struct edition *edition, uint32_t pattern);
};

/* It lives in the arena, and borrows from the module, whose header must be whole. False if the
 * arena failed. */
bool edition_open(struct edition *edition, const struct module *module, struct arena *arena);

static inline void edition_write(const struct edition *edition, struct buffer *out)
{
    edition->source->format->writer->write(edition, out);
}

static inline struct cell edited_cell(const struct edition *edition, uint32_t pattern, uint32_t row,
                                      uint32_t channel)
{
    const struct edited_track *track = &edition->tracks[edition->patterns[pattern].tracks[channel]];
    return row < track->rows ? track->cells[row] : (struct cell){0};
}

/* Jumps and the restart go on leading to the same music. */
void edition_remove_order(struct edition *edition, struct edited_song *song, uint32_t order);

/* The rest is for the writers. */

/* A record within what is being written. */
struct record_draft {
    struct buffer *out;
    uint64_t offset;
    const struct record_layout *layout;
    enum byte_order order;
};

/* Appends a span of the source, with zeros for what that lacks. */
void put_source(const struct edition *edition, struct buffer *out, struct span span);

/* Appends a copy of the source's record, without its text unless that is kept. */
struct record_draft put_record(const struct edition *edition, struct buffer *out,
                               const struct record_layout *layout, uint64_t source_offset);

void set_element(struct record_draft record, unsigned field, size_t index, uint64_t value);

static inline void set_field(struct record_draft record, unsigned field, uint64_t value)
{
    set_element(record, field, 0, value);
}

void put_number(struct buffer *out, unsigned size, enum byte_order order, uint64_t value);

/* An inactive loop has many spellings, so a loop is written only if this holds. */
bool has_new_loop(const struct edition *edition, uint32_t index);

/* Appends each sample's data, and then what trails the source if that is kept. */
void put_sounds(const struct edition *edition, struct buffer *out);

#endif
