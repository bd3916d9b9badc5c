/* NoiseTracker 2.0. */
#include "replay/engines/amiga/noisetracker.h"

enum {
    HIGHEST_SPEED = 31
};

void nt_load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    (void)setup;
    sound->volume = sample->volume;
    sound->first_pass = sound->loop_start > 0 ? loop_end(sound) % LONGEST_PASS : sound->length;
}

uint8_t nt_take_cell(const struct machine *machine, struct nt_channel *channel, uint32_t index)
{
    channel->cell = machine_cell(machine, index);
    channel->action = machine_action(machine, channel->cell);
    uint8_t number = channel->cell.sample & MOD_MOST_SAMPLES;
    if (number != 0) {
        channel->voice->out.instrument = number;
        channel->volume = machine->sounds[number].volume;
    }
    return number;
}

void nt_trigger(struct nt_channel *channel, int32_t period, struct repeat first, struct repeat next)
{
    channel->period = period;
    channel->phase = 0;
    nt_output_period(channel, period);
    if (first.sample != 0) {
        voice_play(channel->voice, first, next);
    }
}

void nt_play_note(const struct machine *machine, struct nt_channel *channel, struct repeat next)
{
    uint32_t length = selected_sound(machine, channel->voice)->first_pass;
    if (length == 0) {
        switch_off(channel->voice);
    } else if (is_portamento(channel->action)) {
        aim_portamento(&channel->portamento, channel->period, channel->cell.note);
    } else {
        nt_trigger(channel, channel->cell.note, dma_pass(channel->voice->out.instrument, 0, length),
                   next);
    }
}

void nt_portamento(struct nt_channel *channel)
{
    struct portamento *portamento = &channel->portamento;
    if (channel->action == ACTION_PORTAMENTO && channel->cell.parameter != 0) {
        portamento->speed = channel->cell.parameter;
    }
    if (portamento->target != 0) {
        channel->period =
            arrive(portamento, as_word(channel->period + portamento_step(portamento)));
        nt_output_period(channel, channel->period);
    }
}

/* It remembers its whole parameter, and not each digit. */
void nt_vibrato(struct nt_channel *channel, unsigned shift)
{
    if (channel->action == ACTION_VIBRATO && channel->cell.parameter != 0) {
        channel->vibrato = (uint8_t)channel->cell.parameter;
    }
    unsigned phase = channel->phase / 4U;
    int32_t offset =
        (int32_t)(wave_height(WAVE_SINE, phase, 0) * (channel->vibrato & 15U) >> shift);
    nt_output_period(channel, channel->period + (phase < HALF_CYCLE ? offset : -offset));
    channel->phase = (uint8_t)(channel->phase + 4 * (channel->vibrato >> 4));
}

/* The volume is a byte, and is compared as a signed one. */
static void slide_volume(struct nt_channel *channel)
{
    unsigned parameter = channel->cell.parameter;
    unsigned moved = (unsigned)(channel->volume + slide_step(parameter)) & UINT8_MAX;
    if (parameter >> 4 != 0) {
        channel->volume =
            (uint16_t)(signed_byte(moved - AMIGA_FULL_VOLUME) >= 0 ? AMIGA_FULL_VOLUME : moved);
    } else {
        channel->volume = (uint16_t)(signed_byte(moved) < 0 ? 0 : moved);
    }
    write_volume(channel->voice, channel->volume);
}

static void arpeggio(const struct machine *machine, struct nt_channel *channel)
{
    unsigned step = machine->t % 3;
    unsigned interval = step == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15;
    nt_output_period(channel, step == 0 ? channel->period
                                        : table_period(nt_table_entry(channel) + interval));
}

void nt_start_effect(struct machine *machine, struct nt_channel *channel)
{
    if (channel->action == ACTION_FILTER) {
        set_filter(machine, channel->cell);
    } else if (channel->action == ACTION_VOLUME) {
        channel->volume = (uint16_t)amiga_volume(channel->cell.parameter);
        write_volume(channel->voice, channel->volume);
    }
}

void nt_continue_effect(const struct machine *machine, struct nt_channel *channel)
{
    enum action action = channel->action;
    if (action == ACTION_ARPEGGIO) {
        arpeggio(machine, channel);
    } else if (is_portamento(action)) {
        nt_portamento(channel);
    } else if (is_vibrato(action)) {
        nt_vibrato(channel, VIBRATO_SHIFT);
    } else {
        if (action == ACTION_SLIDE_UP || action == ACTION_SLIDE_DOWN) {
            channel->period = slide_period(channel->period, action, channel->cell.parameter);
        }
        nt_output_period(channel, channel->period);
    }
    if (slides_volume(action)) {
        slide_volume(channel);
    }
}

uint32_t nt_next_order(const struct sequencer *sequencer, uint32_t order)
{
    const struct setup *setup = &sequencer->setup;
    order = (order + 1) % MOD_ORDER_COUNT;
    if (order != sequencer->length) {
        return order;
    }
    return has_15_samples(setup->module) ? 0 : setup->song->declared_restart;
}

void nt_obey(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action == ACTION_SPEED) {
        sequencer->speed = (uint32_t)clamp_i32((int32_t)cell.parameter, 1, HIGHEST_SPEED);
    } else {
        toggle_break(sequencer, cell);
        sequencer->asked.next_order = true;
    }
}

uint32_t nt_end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    struct requests *asked = &sequencer->asked;
    uint32_t order = asked->jump ? asked->order : plan->at.order;
    if (asked->next_order || ++sequencer->next.row == STANDARD_ROWS) {
        uint32_t next = nt_next_order(sequencer, order);
        enum move onward = next == order + 1 ? MOVE_NEXT_ORDER : MOVE_PAST_END;
        enter_or_leave(sequencer, next, 0, asked->jump ? MOVE_JUMP : onward);
    } else if (asked->jump) {
        enter_or_leave(sequencer, order, sequencer->next.row, MOVE_JUMP);
    }
    asked->next_order = asked->jump = false;
    return 0;
}

static void start(struct machine *machine, uint32_t index)
{
    ((struct nt_channel *)machine->channels)[index].voice = take_amiga_voice(machine, index);
}

static void first_tick(struct machine *machine)
{
    struct nt_channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        if (nt_take_cell(machine, channel, i) != 0) {
            write_volume(channel->voice, channel->volume);
            voice_queue(channel->voice, nt_repeat(machine, channel->voice));
        }
        if (channel->cell.note != 0) {
            nt_play_note(machine, channel, nt_repeat(machine, channel->voice));
        }
        nt_start_effect(machine, channel);
        channel->voice->is_at_rest = nt_is_at_rest(channel);
    }
}

static void later_tick(struct machine *machine)
{
    struct nt_channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        nt_continue_effect(machine, channel);
    }
}

const struct engine noisetracker_engine = {
    sizeof(struct nt_channel), nt_load_sound, NOISETRACKER_FLOW, start, first_tick, later_tick,
    .drives_paula = true,
};
