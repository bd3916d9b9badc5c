#include "replay/render/mixer.h"

#include "formats/model/pcm.h"
#include "replay/trace/trace.h"

#define FRAME_ONE BIT(FRAME_BITS)
#define LONGEST_STEP (65536.0 * FRAME_ONE)

enum {
    FULL_GLOBAL_VOLUME = 1024,
    NORMAL_MASTER_LEVEL = 32
};

void mixer_open(struct mixer *mixer, const struct machine *machine, uint32_t rate,
                struct arena *arena)
{
    const struct module *module = machine->setup.module;
    mixer->rate = rate;
    mixer->has_master_levels = (columns_for(module->format->effects) & BIT(COLUMN_GLOBAL)) != 0;
    for (uint32_t i = 0; i < min_u32(module->sample_count, SAMPLE_NUMBERS - 1); i++) {
        if (module->samples[i].is_stereo) {
            struct pcm_cursor cursor = pcm_open_right(module, &module->samples[i]);
            int16_t *frames = ARENA_NEW(arena, int16_t, cursor.frames);
            pcm_read(&cursor, frames, frames != NULL ? cursor.frames : 0);
            mixer->right_sides[i + 1] = frames;
        }
    }
}

/* MegaTracker's own law. The others share out the range as the Amiga does. */
static float gain_of(const struct mixer *mixer, const struct machine *machine, unsigned level,
                     unsigned master)
{
    return mixer->has_master_levels
               ? (float)(level / 256.0 * master / NORMAL_MASTER_LEVEL *
                         machine->tick.global_volume / FULL_GLOBAL_VOLUME * 2 /
                         machine->channel_count)
               : share_of_channel(machine->channel_count) * (float)level / FULL_LEVEL;
}

void mixer_obey(struct mixer *mixer, const struct machine *machine, uint32_t index, double lead)
{
    const struct voice *told = &machine->voices[index];
    const struct channel_state *out = &told->out;
    struct mixer_voice *voice = &mixer->voices[index];
    *voice = (struct mixer_voice){0};
    if (told->head.sample == 0 || told->is_skipped || out->period == 0 || out->volume == 0) {
        return;
    }
    double step = (double)out->clock / out->period / mixer->rate * FRAME_ONE;
    float volume = (float)out->volume / (VOLUME_ONE * AMIGA_FULL_VOLUME);
    *voice = (struct mixer_voice){
        told->head,
        (uint64_t)(step < LONGEST_STEP ? step : LONGEST_STEP),
        {volume * gain_of(mixer, machine, out->left, machine->tick.master_left),
         volume * gain_of(mixer, machine, out->right, machine->tick.master_right)}};
    playhead_advance(&voice->head, (uint64_t)((double)voice->step * lead));
}

/* Catmull-Rom, between b and c. */
static inline float interpolate(float a, float b, float c, float d, uint64_t position)
{
    float x = (float)(int32_t)(position % FRAME_ONE) * (1.0F / FRAME_ONE);
    return b + 0.5F * x * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
}

static const int16_t *side_of(const struct mixer *mixer, const struct machine *machine,
                              uint8_t sample, unsigned side)
{
    return side == 1 && mixer->right_sides[sample] != NULL ? mixer->right_sides[sample]
                                                           : machine->frames[sample];
}

/* What was played one frame before: at the start of a loop, that is where it turned. */
static struct playhead frame_before(struct playhead head)
{
    uint32_t along = (uint32_t)(head.position >> FRAME_BITS);
    bool is_at_turn = head.next.mode != LOOP_OFF && along == head.next.start;
    if (is_at_turn && head.next.mode == LOOP_FORWARD) {
        head.position = head.end - FRAME_ONE;
    } else if (!is_at_turn && along == 0) {
        head.sample = 0;
    } else if (!is_at_turn) {
        head.position -= FRAME_ONE;
    }
    return head;
}

/* One frame, where the four that it is made from may span a turn, a swap or an end. */
static void mix_with_care(const struct mixer *mixer, const struct machine *machine,
                          struct mixer_voice *voice, float out[2])
{
    struct playhead heads[4] = {frame_before(voice->head), voice->head};
    for (unsigned i = 2; i < 4; i++) {
        heads[i] = heads[i - 1];
        playhead_advance(&heads[i], FRAME_ONE);
    }
    for (unsigned side = 0; side < 2; side++) {
        float points[4] = {0};
        for (unsigned i = 0; i < 4; i++) {
            uint32_t frame = playhead_frame(&heads[i]);
            if (frame < machine->frame_counts[heads[i].sample]) {
                points[i] = side_of(mixer, machine, heads[i].sample, side)[frame];
            }
        }
        out[side] += voice->gains[side] *
                     interpolate(points[0], points[1], points[2], points[3], voice->head.position);
    }
    playhead_advance(&voice->head, voice->step);
}

/* How many of the next frames are made from four that lie side by side in the sample. */
static uint32_t plain_frames(const struct machine *machine, const struct mixer_voice *voice,
                             uint32_t wanted)
{
    const struct playhead *head = &voice->head;
    uint64_t along = head->position >> FRAME_BITS;
    uint32_t frame = playhead_frame(head);
    uint32_t held = machine->frame_counts[head->sample];
    if (frame < 2 || frame >= held - min_u32(held, 2) || along == 0 || along == head->next.start) {
        return 0;
    }
    uint64_t end =
        min_u64(head->end >> FRAME_BITS, along + (head->is_backwards ? frame : held - frame));
    end = along < head->next.start ? min_u64(end, head->next.start) : end;
    return along + 2 >= end || voice->step == 0
               ? 0
               : (uint32_t)min_u64(wanted,
                                   divide_up((end - 2) * FRAME_ONE - head->position, voice->step));
}

static void mix_run(const int16_t *data, const struct mixer_voice *voice, float left, float right,
                    float (*restrict frames)[2], uint32_t count)
{
    ptrdiff_t way = voice->head.is_backwards ? -1 : 1;
    const int16_t *first = data + playhead_frame(&voice->head);
    uint64_t position = voice->head.position % FRAME_ONE;
    for (uint32_t i = 0; i < count; i++, position += voice->step) {
        const int16_t *at = first + way * (ptrdiff_t)(position >> FRAME_BITS);
        float level = interpolate(at[-way], at[0], at[way], at[2 * way], position);
        frames[i][0] += level * left;
        frames[i][1] += level * right;
    }
}

static void mix_voice(const struct mixer *mixer, const struct machine *machine,
                      struct mixer_voice *voice, float (*frames)[2], uint32_t count)
{
    for (uint32_t done = 0; done < count && voice->head.sample != 0;) {
        uint32_t run = plain_frames(machine, voice, count - done);
        const int16_t *right = mixer->right_sides[voice->head.sample];
        if (run == 0) {
            mix_with_care(mixer, machine, voice, frames[done++]);
            continue;
        }
        mix_run(machine->frames[voice->head.sample], voice, voice->gains[0],
                right == NULL ? voice->gains[1] : 0, frames + done, run);
        if (right != NULL) {
            mix_run(right, voice, 0, voice->gains[1], frames + done, run);
        }
        playhead_advance(&voice->head, voice->step * run);
        done += run;
    }
}

void mixer_play(struct mixer *mixer, const struct machine *machine, float (*frames)[2],
                uint32_t count)
{
    memset(frames, 0, count * sizeof *frames);
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        mix_voice(mixer, machine, &mixer->voices[i], frames, count);
    }
}
