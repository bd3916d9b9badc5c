#include "analyzers/cell_walk.h"

#include "formats/survey.h"

bool pattern_is_noise(const struct module *module, uint32_t pattern)
{
    uint32_t impossible = 0;
    uint32_t odd_periods = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        for (uint32_t row = 0; row < STANDARD_ROWS; row++) {
            struct cell cell = composed_cell(module, pattern, row, channel);
            if (cell.sample > module->declared_samples) {
                impossible++;
                odd_periods += cell.note != 0 && !is_note_period(cell.note, false);
            }
        }
    }
    return odd_periods >= 8 && odd_periods >= impossible / 4;
}

bool cell_walk_next_track(struct cell_walk *walk)
{
    const struct module *module = walk->module;
    while (walk->next_track < module->track_count) {
        const struct track *track = &module->tracks[walk->next_track++];
        /* Noise has every fault. It is reported once, by its sample numbers. */
        if ((track->effects & walk->effects) != 0 && track->played_rows > 0 &&
            !(module->format == FORMAT_MOD && track->sample_bits > module->declared_samples &&
              pattern_is_noise(module, track->first_use.pattern))) {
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
    bool has_tracks = module->format == FORMAT_MTM || module->format == FORMAT_MGT;
    struct track_use use = use_of_row(module, cell.track, cell.row);
    return (struct finding){
        .rule = rule,
        .at = cell_span(module, cell.track, cell.row),
        .pattern = known(use.pattern),
        .row = known(cell.row),
        .channel = known(use.channel + 1),
        .track = {has_tracks, cell.track - module->tracks},
    };
}
