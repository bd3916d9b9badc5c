/* What the loaders share. Private to formats/. */
#ifndef MODSCOPE_FORMATS_MODEL_LOADER_H
#define MODSCOPE_FORMATS_MODEL_LOADER_H

#include "core/findings.h"
#include "core/reader.h"
#include "formats/model/layout.h"

struct loader {
    struct module *module;
    struct reader reader;
    struct findings *findings;
    struct arena *arena;
    bool open_ended;
};

void set_variant(struct module *module, const char *variant);

/* These return false, or NULL, when the arena fails. Counts must be backed by bytes in the file,
 * or be small. */
bool add_samples(struct loader *loader, uint32_t count);
bool add_tracks(struct loader *loader, uint32_t stored);
bool add_patterns(struct loader *loader, uint32_t count, uint32_t rows);
struct song *add_only_song(struct loader *loader, struct span orders);

/* Points a track at interleaved cells within the file. */
void view_track(struct loader *loader, struct track *track, uint64_t offset, uint32_t cell_size,
                uint32_t stride);

/* Makes `count` channels of a pattern, from `first_channel`, out of one block of 64 rows. A block
 * that the file lacks needs no tracks: its channels keep the empty one. */
void view_block(struct loader *loader, uint32_t pattern, uint32_t first_channel, uint32_t count,
                uint64_t offset, const struct field *cells);

/* Claims one sample's data, and returns the offset that follows it. */
uint64_t claim_sample_data(struct loader *loader, uint32_t index, uint64_t offset, uint64_t size);

/* Takes the loop from a start and an end in bytes. */
void set_loop_points(struct sample *sample, uint32_t start, uint32_t end);

/* Marks the pattern that a played order names. Unless `declared_patterns` is 0, it reports an order
 * that names one beyond them. */
void use_order(struct loader *loader, const struct song *song, uint32_t order,
               uint32_t declared_patterns);
void use_all_orders(struct loader *loader, const struct song *song, uint32_t declared_patterns);

/* Gives a voice the track whose number is stored `at`, or reports that there is none. */
void use_track(struct loader *loader, uint32_t pattern, uint32_t voice, struct span at,
               uint32_t declared_tracks);

void check_signature(struct loader *loader, struct span at, bool matches, const char *expected);
void check_reserved(struct loader *loader, const struct record *record, unsigned field,
                    uint32_t allowed_bits, struct detail sample);
void check_restart(struct loader *loader, struct span at, uint32_t restart, uint32_t length);

/* Reports a number outside lowest..highest under `rule`, and returns whether it is within. */
bool check_range(struct loader *loader, enum rule rule, const struct record *record, unsigned field,
                 uint32_t lowest, uint32_t highest);

/* Sets the finetune from the low nibble of a field, and reports any higher bits. */
void read_finetune(struct loader *loader, const struct record *record, unsigned field,
                   uint32_t index);

#endif
