/* Visits stored cells, each once, to locate what the survey has seen. */
#ifndef MODSCOPE_FORMATS_MODEL_CELL_WALK_H
#define MODSCOPE_FORMATS_MODEL_CELL_WALK_H

#include "core/findings.h"
#include "formats/model/cell.h"

struct placed_cell {
    struct cell cell;
    const struct track *track;
    uint32_t row;
};

/* The cells that share one cause. */
struct cell_group {
    struct placed_cell first;
    uint32_t count;
};

struct cell_walk {
    const struct module *module;
    uint64_t effects; /* tracks with none of these are passed over */
    uint32_t next_track;
    struct placed_cell at;
};

static inline struct cell_walk walk_played_cells(const struct module *module, uint64_t effects)
{
    return (struct cell_walk){.module = module, .effects = effects, .next_track = 1};
}

/* Moves to the next track that is worth a look. */
bool cell_walk_next_track(struct cell_walk *walk);

/* Moves to the next cell that is wanted. The test is inlined, so the others cost little. */
ALWAYS_INLINE bool cell_walk_find(struct cell_walk *walk,
                                  bool (*is_wanted)(struct cell, const void *), const void *context)
{
    struct cell (*const decode)(const uint8_t *) = walk->module->format->decode_cell;
    for (uint32_t row = walk->at.row + 1;
         walk->at.track != NULL || (row = 0, cell_walk_next_track(walk)); walk->at.track = NULL) {
        const struct track *track = walk->at.track;
        const uint32_t rows = track->played_rows;
        const size_t stride = track->stride;
        for (const uint8_t *cells = track->cells; row < rows; row++) {
            const uint8_t *at = cells + row * stride;
            if (is_wanted(decode == NULL ? decode_protracker_cell(at) : decode(at), context) &&
                !is_junk_row(track, row)) {
                walk->at.row = row;
                walk->at.cell = track_cell(walk->module->format, track, row);
                return true;
            }
        }
    }
    return false;
}

static inline bool is_any_cell(struct cell cell, const void *context)
{
    (void)cell, (void)context;
    return true;
}

static inline bool cell_walk_next(struct cell_walk *walk)
{
    return cell_walk_find(walk, is_any_cell, NULL);
}

/* Keeps the cell that stands first in the file. */
void cell_group_add(const struct module *module, struct cell_group *group, struct placed_cell cell);

/* A finding with the cell's bytes and coordinates. */
struct finding finding_at_cell(const struct module *module, enum rule rule,
                               struct placed_cell cell);

#endif
