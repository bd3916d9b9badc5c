#include "replay/render/paula.h"

#include "formats/model/survey.h"
#include "replay/render/mixer.h"

enum {
    SHORTEST_PERIOD = 113,
    PERIOD_OF_ZERO = 65536,
    FIRST_WORD = 2
};

void paula_open(struct paula *paula, struct machine *machine, enum amiga_model model, uint32_t rate)
{
    shape_steps(&paula->shapes);
    paula->filters = filters_of(model, rate);
    paula->rate = rate;
    /* The routines clear this word, because the chip repeats it once the sample has ended. */
    for (uint32_t number = 1; number < SAMPLE_NUMBERS; number++) {
        if (machine->sounds[number].loop == LOOP_OFF &&
            machine->frame_counts[number] >= FIRST_WORD) {
            memset(machine->frames[number], 0, FIRST_WORD * sizeof(int16_t));
        }
    }
}

/* Samples lie end to end in the Amiga's memory, so a pass that overshoots one plays the next. */
static int32_t fetch(const struct machine *machine, const struct playhead *head)
{
    uint32_t frame = playhead_frame(head);
    if (head->wave != NULL) {
        return frame < WAVE_BYTES ? signed_byte(head->wave[frame]) * 256 : 0;
    }
    uint32_t last = min_u32(machine->setup.module->sample_count, SAMPLE_NUMBERS - 1);
    for (uint32_t number = head->sample; number <= last; number++) {
        if (frame < machine->frame_counts[number]) {
            return machine->frames[number][frame];
        }
        if (frame < machine->sounds[number].length) {
            break;
        }
        frame -= machine->sounds[number].length;
    }
    return 0;
}

static void set_level(struct paula *paula, struct paula_voice *voice, double time, int32_t level)
{
    if (level != voice->level) {
        add_step(&paula->sides[voice->side], &paula->shapes, time, level - voice->level);
        voice->level = level;
    }
}

static void play_until(struct paula *paula, const struct machine *machine,
                       struct paula_voice *voice, double end)
{
    while (voice->next_byte < end && voice->head.sample != 0) {
        set_level(paula, voice, voice->next_byte, fetch(machine, &voice->head) * voice->volume);
        playhead_advance(&voice->head, BIT(FRAME_BITS));
        voice->next_byte += voice->byte_length;
    }
    if (voice->next_byte < end) {
        set_level(paula, voice, voice->next_byte, 0);
        voice->next_byte = end;
    }
}

static double byte_length(const struct setup *setup, const struct channel_state *out, uint32_t rate)
{
    double clock = setup->profile->pitch_clocks[setup->clock];
    double cycles = out->period == 0 || out->clock == 0 ? PERIOD_OF_ZERO
                                                        : clock * out->period / (double)out->clock;
    return (cycles < SHORTEST_PERIOD ? SHORTEST_PERIOD : cycles) * rate / clock;
}

void paula_obey(struct paula *paula, const struct machine *machine, uint32_t index, double lateness,
                bool resumes)
{
    const struct voice *told = &machine->voices[index];
    struct paula_voice *voice = &paula->voices[index];
    play_until(paula, machine, voice, lateness);
    bool was_stopped = told->head.sample == 0 && (voice->was_playing || !told->has_started);
    if (resumes || was_stopped || told->out.trigger != NO_FRAME) {
        voice->head = told->head;
        voice->next_byte = lateness;
    } else {
        voice->head.next = told->head.next;
        if (voice->head.sample == 0 && told->has_started) {
            playhead_end_pass(&voice->head);
        }
    }
    voice->side = told->out.right > told->out.left;
    voice->volume = (int32_t)(told->out.volume / VOLUME_ONE);
    voice->byte_length = byte_length(&machine->setup, &told->out, paula->rate);
}

void paula_play(struct paula *paula, const struct machine *machine, float (*frames)[2],
                uint32_t count)
{
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        play_until(paula, machine, &paula->voices[i], count);
        paula->voices[i].next_byte -= count;
    }
    float gain = share_of_channel(machine->channel_count) / AMIGA_FULL_VOLUME;
    take_stairs(&paula->sides[0], frames, 0, count, gain);
    take_stairs(&paula->sides[1], frames, 1, count, gain);
    filter_frames(&paula->filters, frames, count, machine->tick.filter);
}
