/* One channel of the hardware or mixer that an engine drives: what it is told, and where it is
 * within its sample. */
#ifndef MODSCOPE_REPLAY_AUDIO_VOICE_H
#define MODSCOPE_REPLAY_AUDIO_VOICE_H

#include "replay/audio/sounds.h"
#include "replay/model/tick.h"

enum {
    FRAME_BITS = 24,
    WAVE_BYTES = 32
};

/* What is played again and again once a pass has ended. */
struct repeat {
    uint32_t start, length;
    enum loop_mode mode; /* LOOP_OFF for silence */
    uint8_t sample;
    const uint8_t *wave; /* signed bytes that stand in for the sample's own, or NULL */
    uint32_t total;      /* frames after which it ends; 0 for never */
};

struct playhead {
    uint64_t position, end; /* along the current pass, with FRAME_BITS of fraction */
    struct repeat next;
    const uint8_t *wave;
    uint32_t mirror; /* going backwards, the frame is this less the position */
    uint8_t sample;
    bool is_backwards;
};

struct voice {
    struct channel_state out;
    struct playhead head;
    uint8_t playing; /* the sample last started, even once it has ended */
    bool has_started;
    bool is_skipped; /* by the mixer, so that it stands still */
    /* An engine's promise, made anew on each tick 0, that the voice plays forwards and that the
     * row's later ticks change nothing in it. A digest relies on it; false is always safe. */
    bool is_at_rest;
    struct {
        uint64_t clock, frames_times_period, step;
        uint32_t period;
    } pace; /* the frames per tick, kept until the pitch or the tempo changes */
};

static inline struct repeat repeat_of(uint8_t sample, const struct sound *sound)
{
    return (struct repeat){sound->loop_start, sound->loop_length, sound->loop, sample};
}

static inline uint64_t from_frames(uint32_t frames)
{
    return (uint64_t)frames << FRAME_BITS;
}

static inline uint32_t playhead_frame(const struct playhead *head)
{
    uint32_t along = (uint32_t)(head->position >> FRAME_BITS);
    return head->is_backwards ? head->mirror - along : along;
}

void playhead_end_pass(struct playhead *head);

static inline void playhead_advance(struct playhead *head, uint64_t step)
{
    head->position += step;
    if (head->position >= head->end) {
        playhead_end_pass(head);
    }
}

static inline void voice_stop(struct voice *voice)
{
    voice->head = (struct playhead){0};
}

/* Field by field, as a copy of the whole would wait for the writes that have just made it. */
ALWAYS_INLINE void set_next_pass(struct playhead *head, struct repeat next)
{
    head->next.start = next.start;
    head->next.length = next.length;
    head->next.mode = next.mode;
    head->next.sample = next.sample;
    head->next.wave = next.wave;
    head->next.total = next.total;
}

/* Triggers a first pass, which the repeat follows. */
ALWAYS_INLINE void voice_play(struct voice *voice, struct repeat first, struct repeat next)
{
    struct playhead *head = &voice->head;
    head->position = from_frames(first.start);
    head->end = from_frames(first.start + first.length);
    head->wave = first.wave;
    head->mirror = 0;
    head->sample = voice->playing = first.sample;
    head->is_backwards = false;
    set_next_pass(head, next);
    voice->has_started = true;
    voice->out.trigger = (int32_t)first.start;
}

/* Triggers a sample, unless its number is 0: from `start` to `end`, and then the sound's loop. */
static inline void voice_start(struct voice *voice, uint8_t sample, const struct sound *sound,
                               uint32_t start, uint32_t end)
{
    if (sample == 0) {
        return;
    }
    voice_play(voice, (struct repeat){start, end - start, .sample = sample},
               repeat_of(sample, sound));
    if (sound->is_empty) {
        voice_stop(voice);
    } else if (start >= end) {
        playhead_end_pass(&voice->head);
    }
}

/* As the Amiga's hardware does: when this pass ends, another loop follows it. */
ALWAYS_INLINE void voice_queue(struct voice *voice, struct repeat repeat)
{
    set_next_pass(&voice->head, repeat);
    /* A finished sample idles in a loop of one word, so its pass ends at once. */
    if (voice->head.sample == 0 && voice->has_started) {
        playhead_end_pass(&voice->head);
    }
}

/* Leaves the loop, and plays on to the end of the sound or back to its start. */
void voice_run_out(struct voice *voice, const struct sound *sound, bool backwards);

#endif
