/* His Master's Noise: NoiseTracker 2.0 with finetunes, table arpeggios and wavetables. */
#include "formats/mod/synth.h"
#include "replay/engines/amiga/noisetracker.h"

enum {
    CHORD_STEPS = 16,
    LAST_EFFECT_OF_TICK_0 = 0xA
};

struct channel {
    struct nt_channel plain;
    struct wavetable table; /* of the selected sample */
    uint8_t step;
};

/* clang-format off */
static const uint8_t chords[16][CHORD_STEPS] = {
    {0, 3, 7, 12, 15, 12, 7, 3, 0, 3, 7, 12, 15, 12, 7, 3},
    {0, 4, 7, 12, 16, 12, 7, 4, 0, 4, 7, 12, 16, 12, 7, 4},
    {0, 3, 8, 12, 15, 12, 8, 3, 0, 3, 8, 12, 15, 12, 8, 3},
    {0, 4, 8, 12, 16, 12, 8, 4, 0, 4, 8, 12, 16, 12, 8, 4},
    {0, 5, 8, 12, 17, 12, 8, 5, 0, 5, 8, 12, 17, 12, 8, 5},
    {0, 5, 9, 12, 17, 12, 9, 5, 0, 5, 9, 12, 17, 12, 9, 5},
    {12, 0, 7, 0, 3, 0, 7, 0, 12, 0, 7, 0, 3, 0, 7, 0},
    {12, 0, 7, 0, 4, 0, 7, 0, 12, 0, 7, 0, 4, 0, 7, 0},
    {0, 3, 7, 3, 7, 12, 7, 12, 15, 12, 7, 12, 7, 3, 7, 3},
    {0, 4, 7, 4, 7, 12, 7, 12, 16, 12, 7, 12, 7, 4, 7, 4},
    {31, 27, 24, 19, 15, 12, 7, 3, 0, 3, 7, 12, 15, 19, 24, 27},
    {31, 28, 24, 19, 16, 12, 7, 4, 0, 4, 7, 12, 16, 19, 24, 28},
    {0, 12, 0, 12, 0, 12, 0, 12, 0, 12, 0, 12, 0, 12, 0, 12},
    {0, 12, 24, 12, 0, 12, 24, 12, 0, 12, 24, 12, 0, 12, 24, 12},
    {0, 3, 0, 3, 0, 3, 0, 3, 0, 3, 0, 3, 0, 3, 0, 3},
    {0, 4, 0, 4, 0, 4, 0, 4, 0, 4, 0, 4, 0, 4, 0, 4},
};
/* clang-format on */

/* It counts its steps in the byte that holds the vibrato's phase. */
static void play_chord(struct nt_channel *channel)
{
    unsigned entry = nt_table_entry(channel) +
                     chords[channel->cell.parameter & 15][channel->phase++ % CHORD_STEPS];
    while (entry >= AMIGA_NOTE_COUNT) {
        entry -= 12;
    }
    nt_output_period(channel, table_period(entry));
}

static void continue_effect(const struct machine *machine, struct nt_channel *channel)
{
    if (channel->action == ACTION_TABLE_ARPEGGIO) {
        play_chord(channel);
    } else {
        nt_continue_effect(machine, channel);
    }
}

static struct repeat wave_pass(const struct channel *channel)
{
    return (struct repeat){0, WAVE_BYTES, LOOP_FORWARD, channel->plain.voice->out.instrument,
                           wavetable_wave(&channel->table, channel->step)};
}

static void play_note(const struct machine *machine, struct channel *channel)
{
    struct nt_channel *plain = &channel->plain;
    if (!channel->table.exists) {
        nt_play_note(machine, plain, nt_repeat(machine, plain->voice));
    } else if (channel->table.first_step == 0 && channel->table.last_step == 0) {
        switch_off(plain->voice);
    } else if (is_portamento(plain->action)) {
        aim_portamento(&plain->portamento, plain->period, plain->cell.note);
    } else {
        channel->step = 0;
        nt_trigger(plain, plain->cell.note, wave_pass(channel), wave_pass(channel));
    }
    channel->step = plain->voice->out.trigger != NO_FRAME ? 0 : channel->step;
}

static void end_tick(struct channel *channel)
{
    unsigned level = channel->plain.voice->out.instrument != 0 ? AMIGA_FULL_VOLUME : 0;
    if (channel->table.exists) {
        voice_queue(channel->plain.voice, wave_pass(channel));
        level = wavetable_level(&channel->table, channel->step);
        channel->step = channel->step < channel->table.last_step ? channel->step + 1
                                                                 : channel->table.first_step;
    }
    write_volume(channel->plain.voice, channel->plain.volume * level / AMIGA_FULL_VOLUME);
}

static void start(struct machine *machine, uint32_t index)
{
    ((struct channel *)machine->channels)[index].plain.voice = take_amiga_voice(machine, index);
}

static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        struct nt_channel *plain = &channel->plain;
        uint8_t number = nt_take_cell(machine, plain, i);
        if (number != 0) {
            plain->finetune = (int32_t)machine->sounds[number].finetune;
            channel->table = find_wavetable(machine->setup.module, number);
        }
        if (number != 0 && !channel->table.exists) {
            voice_queue(plain->voice, nt_repeat(machine, plain->voice));
        }
        if (plain->cell.note != 0) {
            play_note(machine, channel);
        } else if (plain->cell.effect <= LAST_EFFECT_OF_TICK_0) {
            continue_effect(machine, plain);
        }
        nt_start_effect(machine, plain);
        end_tick(channel);
        plain->voice->is_at_rest = nt_is_at_rest(plain) && !channel->table.exists;
    }
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        continue_effect(machine, &channel->plain);
        end_tick(channel);
    }
}

/* A loop that starts at 0 is none. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    nt_load_sound(sound, setup, sample);
    sound->finetune = (int8_t)signed_byte(volume_word(setup, sample) >> 8);
    sound->loop_length = sound->loop_start > 0 ? sound->loop_length : MOD_WORD;
}

const struct engine his_masters_noise_engine = {
    sizeof(struct channel), load_sound, NOISETRACKER_FLOW, start, first_tick, later_tick,
    .drives_paula = true,
};
