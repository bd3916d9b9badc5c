/* The ways in which a module can be made smaller. Private to analyzers/reduce/. */
#ifndef MODSCOPE_ANALYZERS_REDUCE_CUTS_H
#define MODSCOPE_ANALYZERS_REDUCE_CUTS_H

#include "formats/model/cell.h"
#include "formats/model/edition.h"

/* One walk over the things of a kind, such as cells, that could still go. */
struct cutting {
    struct edition *edition; /* as open_plain_edition leaves it */
    struct arena *arena;
    uint64_t first, count; /* of those that are to go */
    uint64_t seen;
};

typedef void cut(struct cutting *cutting);

/* Counts one more thing, and says whether it is to go. */
static inline bool is_chosen(struct cutting *cutting)
{
    uint64_t index = cutting->seen++;
    return index >= cutting->first && index - cutting->first < cutting->count;
}

cut cut_unplayed_patterns, cut_orders, cut_channels, cut_cells, cut_cell_parts, cut_rows,
    join_patterns;
cut drop_samples, generate_waves, shrink_samples, loop_samples, halve_samples, cut_sample_settings;

/* Of one song, without text, and with tracks of its own for each pattern. False if the arena fails.
 */
bool open_plain_edition(struct edition *edition, const struct module *module, uint32_t song_index,
                        struct arena *arena);

/* Up to its last cell. */
uint32_t used_rows(const struct edition *edition, uint32_t pattern);
uint32_t used_rows_of(const struct edited_track *track);

/* Leaves out the patterns, tracks and last samples that have no use. An unplayed pattern stays
 * until it is blank. Writes nothing if the format cannot number the tracks. */
void write_compactly(struct edition *edition, struct arena *arena, struct buffer *out);

/* In a plain edition. */
static inline struct edited_track *own_track(const struct edition *edition, uint32_t pattern,
                                             uint32_t channel)
{
    return &edition->tracks[1 + (size_t)pattern * edition->source->channels + channel];
}

#endif
