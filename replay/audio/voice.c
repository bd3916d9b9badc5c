#include "replay/audio/voice.h"

static uint64_t from_frames(uint32_t frames)
{
    return (uint64_t)frames << FRAME_BITS;
}

void playhead_end_pass(struct playhead *head)
{
    const struct repeat *repeat = &head->next;
    if (repeat->mode == LOOP_OFF) {
        *head = (struct playhead){0};
        return;
    }
    uint64_t beyond = head->position - head->end;
    uint64_t length = from_frames(repeat->length);
    if (repeat->mode == LOOP_PING_PONG) {
        head->is_backwards ^= beyond / length % 2 == 0;
        head->mirror = 2 * repeat->start + repeat->length - 1;
    }
    head->sample = repeat->sample;
    head->position = from_frames(repeat->start) + beyond % length;
    head->end = from_frames(repeat->start) + length;
}

void voice_queue(struct voice *voice, struct repeat repeat)
{
    voice->head.next = repeat;
    /* A finished sample idles in a loop of one word, so its pass ends at once. */
    if (voice->head.sample == 0 && voice->has_started) {
        playhead_end_pass(&voice->head);
    }
}

void voice_start(struct voice *voice, uint8_t sample, const struct sound *sound, uint32_t start,
                 uint32_t end)
{
    if (sample == 0) {
        return;
    }
    voice->head = (struct playhead){from_frames(start), from_frames(end), repeat_of(sample, sound),
                                    .sample = sample};
    voice->has_started = true;
    voice->playing = sample;
    voice->out.trigger = (int32_t)start;
    if (sound->is_empty) {
        voice_stop(voice);
    } else if (start >= end) {
        playhead_end_pass(&voice->head);
    }
}

void voice_run_out(struct voice *voice, const struct sound *sound, bool backwards)
{
    struct playhead *head = &voice->head;
    if (head->sample == 0) {
        return;
    }
    if (backwards != head->is_backwards || backwards) {
        uint32_t frame = playhead_frame(head);
        uint64_t fraction = head->position % from_frames(1);
        head->mirror = sound->length - 1;
        head->position = from_frames(backwards ? head->mirror - frame : frame) + fraction;
    }
    head->is_backwards = backwards;
    head->end = from_frames(sound->length);
    head->next.mode = LOOP_OFF;
}
