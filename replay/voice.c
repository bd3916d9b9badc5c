#include "replay/voice.h"

static uint64_t from_frames(uint32_t frames)
{
    return (uint64_t)frames << FRAME_BITS;
}

void voice_stop(struct voice *voice)
{
    *voice = (struct voice){.has_started = voice->has_started};
}

void voice_end_pass(struct voice *voice)
{
    const struct sound *sound = voice->next;
    if (sound == NULL) {
        voice_stop(voice);
        return;
    }
    uint64_t beyond = voice->position - voice->end;
    uint64_t loop_length = from_frames(sound->loop_length);
    if (sound->loop == LOOP_PING_PONG) {
        voice->is_backwards ^= beyond / loop_length % 2 == 0;
        voice->mirror = 2 * sound->loop_start + sound->loop_length - 1;
    }
    voice->sample = voice->next_sample;
    voice->position = from_frames(sound->loop_start) + beyond % loop_length;
    voice->end = from_frames(sound->loop_start) + loop_length;
}

void voice_queue(struct voice *voice, uint8_t sample, const struct sound *sound)
{
    voice->next = sound->loop != LOOP_OFF ? sound : NULL;
    voice->next_sample = sample;
    /* A finished sample idles in a loop of one word, so its pass ends at once. */
    if (voice->sample == 0 && voice->has_started) {
        voice_end_pass(voice);
    }
}

void voice_start(struct voice *voice, uint8_t sample, const struct sound *sound, uint32_t start,
                 uint32_t end)
{
    *voice = (struct voice){
        .position = from_frames(start),
        .end = from_frames(end),
        .next = sound->loop != LOOP_OFF ? sound : NULL,
        .sample = sample,
        .next_sample = sample,
        .has_started = true,
    };
    if (sound->is_empty) {
        voice_stop(voice);
    } else if (start >= end) {
        voice_end_pass(voice);
    }
}

void voice_run_out(struct voice *voice, const struct sound *sound, bool backwards)
{
    if (voice->sample == 0) {
        return;
    }
    if (backwards != voice->is_backwards || backwards) {
        uint32_t frame = voice_frame(voice);
        uint64_t fraction = voice->position % from_frames(1);
        voice->mirror = sound->length - 1;
        voice->position = from_frames(backwards ? voice->mirror - frame : frame) + fraction;
    }
    voice->is_backwards = backwards;
    voice->end = from_frames(sound->length);
    voice->next = NULL;
}
