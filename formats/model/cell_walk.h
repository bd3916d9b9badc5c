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

static inline bool cell_walk_next(struct cell_walk *walk)
{
    do {
        if ((walk->at.track == NULL || ++walk->at.row >= walk->at.track->played_rows) &&
            !cell_walk_next_track(walk)) {
            return false;
        }
    } while (is_junk_row(walk->at.track, walk->at.row));
    walk->at.cell = track_cell(walk->module->format, walk->at.track, walk->at.row);
    return true;
}

/* Keeps the cell that stands first in the file. */
void cell_group_add(const struct module *module, struct cell_group *group, struct placed_cell cell);

/* A finding with the cell's bytes and coordinates. */
struct finding finding_at_cell(const struct module *module, enum rule rule,
                               struct placed_cell cell);

/* Makes a finding that stands for several cells cover one more. */
void widen_finding(struct finding *whole, const struct finding *cell);

#endif
