#include "replay/flow/sequencer.h"

#include "formats/model/cell.h"
#include "replay/flow/steering.h"

bool sequencer_start(struct sequencer *sequencer, struct setup setup, struct arena *arena)
{
    uint32_t length =
        setup.flow->count_orders != NULL ? setup.flow->count_orders(&setup) : setup.song->length;
    *sequencer = (struct sequencer){
        .setup = setup, .playable_from = ARENA_NEW(arena, uint32_t, length + 1), .length = length};
    if (sequencer->playable_from == NULL || first_playable(sequencer, 0) == length) {
        return false;
    }
    reset_speed(sequencer);
    enter_order(sequencer, min_u32(setup.first_order, length), 0, MOVE_NEXT_ORDER);
    return true;
}

/* Only a routine's slip leads to a row that the survey has not seen. */
static bool is_surveyed(const struct pattern *pattern, uint32_t row)
{
    return pattern->is_played && row < min_u32(pattern->rows, STANDARD_ROWS);
}

static uint64_t obey_cell(struct sequencer *sequencer, struct cell cell, uint8_t channel,
                          uint64_t actions, uint64_t earlier)
{
    const struct setup *setup = &sequencer->setup;
    enum action action = cell_action(setup->effects, cell);
    if ((actions & BIT(action)) == 0 || is_effect_hidden(setup->effects, cell)) {
        return 0;
    }
    setup->flow->obey(sequencer,
                      (struct steering){(uint8_t)action, channel, cell.parameter, earlier});
    return BIT(action);
}

void obey_row(struct sequencer *sequencer, const struct row_plan *plan, uint64_t actions)
{
    const struct module *module = sequencer->setup.module;
    const struct pattern *pattern = &module->patterns[plan->pattern];
    uint32_t row = plan->at.row;
    uint64_t earlier = 0;
    if (!is_surveyed(pattern, row)) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            earlier |= obey_cell(sequencer, module_cell(module, plan->pattern, row, channel),
                                 (uint8_t)channel, actions, earlier);
        }
        return;
    }
    for (const uint8_t *channel = pattern->flow_channels; *channel != END_OF_CHANNELS; channel++) {
        const struct track *track = &module->tracks[pattern->tracks[*channel]];
        if ((track->flow_rows & BIT(row)) != 0) {
            earlier |= obey_cell(sequencer, track_cell(module->format, track, row), *channel,
                                 actions, earlier);
        }
    }
}

/* The plan is filled in place, since a copy would wait for the writes that have just made it. */
void sequencer_next(struct sequencer *sequencer, struct row_plan *plan)
{
    const struct pattern *pattern = next_pattern(sequencer);
    uint32_t row = sequencer->next.row;
    uint32_t earlier_tempo = sequencer->tempo;
    plan->at.order = sequencer->next.order;
    plan->at.row = row;
    plan->pattern = sequencer->pattern;
    if (!is_surveyed(pattern, row) || (pattern->flow_rows & BIT(row)) != 0) {
        obey_row(sequencer, plan, STEERING_ACTIONS);
    }
    plan->speed = sequencer->speed;
    plan->tempo = sequencer->tempo;
    plan->first_tick_tempo =
        sequencer->setup.profile->timer == TIMER_CIA ? earlier_tempo : plan->tempo;
    plan->stops = sequencer->asked.stop;

    sequencer->last_move = MOVE_ONWARD;
    uint32_t repeats = sequencer->setup.flow->end_row(sequencer, plan);
    plan->ticks = plan->stops ? 1 : plan->speed * (repeats + 1);
}
