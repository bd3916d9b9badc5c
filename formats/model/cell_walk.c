#include "formats/model/cell_walk.h"

bool cell_walk_next_track(struct cell_walk *walk)
{
    const struct module *module = walk->module;
    while (walk->next_track < module->track_count) {
        const struct track *track = &module->tracks[walk->next_track++];
        /* Noise has every fault. It is reported once, by its sample numbers. */
        if ((track->effects & walk->effects) != 0 && track->played_rows > 0 && !track->is_noise) {
            walk->at = (struct placed_cell){.track = track};
            return true;
        }
    }
    return false;
}

void cell_group_add(const struct module *module, struct cell_group *group, struct placed_cell cell)
{
    if (group->count++ == 0 || cell_span(module, cell.track, cell.row).offset <
                                   cell_span(module, group->first.track, group->first.row).offset) {
        group->first = cell;
    }
}

struct finding finding_at_cell(const struct module *module, enum rule rule, struct placed_cell cell)
{
    struct track_use use = use_of_row(module, cell.track, cell.row);
    return (struct finding){
        .rule = rule,
        .at = cell_span(module, cell.track, cell.row),
        .pattern = known(use.pattern),
        .row = known(cell.row),
        .channel = known(use.channel + 1),
        .track = {format_has(module, FORMAT_NUMBERS_TRACKS), cell.track - module->tracks},
    };
}
