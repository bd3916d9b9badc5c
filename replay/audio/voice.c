#include "replay/audio/voice.h"

void playhead_end_pass(struct playhead *head)
{
    struct repeat *repeat = &head->next;
    uint64_t beyond = head->position - head->end;
    if (repeat->mode == LOOP_OFF || (repeat->total > 0 && beyond >= from_frames(repeat->total))) {
        *head = (struct playhead){0};
        return;
    }
    uint64_t length = from_frames(repeat->length);
    uint64_t whole_passes = beyond < length ? 0 : beyond / length;
    if (repeat->mode == LOOP_PING_PONG) {
        head->is_backwards ^= whole_passes % 2 == 0;
        head->mirror = 2 * repeat->start + repeat->length - 1;
    }
    head->sample = repeat->sample;
    head->wave = repeat->wave;
    head->position = from_frames(repeat->start) + beyond - whole_passes * length;
    head->end = from_frames(repeat->start) + length;
    if (repeat->total > 0) {
        uint32_t left = repeat->total - (uint32_t)whole_passes * repeat->length;
        head->end = from_frames(repeat->start + min_u32(left, repeat->length));
        repeat->total = left - min_u32(left, repeat->length);
        repeat->mode = repeat->total > 0 ? repeat->mode : LOOP_OFF;
    }
}

void voice_run_out(struct voice *voice, const struct sound *sound, bool backwards)
{
    struct playhead *head = &voice->head;
    if (head->sample == 0) {
        return;
    }
    if (backwards || head->is_backwards) {
        uint32_t frame = playhead_frame(head);
        uint64_t fraction = head->position % from_frames(1);
        head->mirror = sound->length - 1;
        head->position = from_frames(backwards ? head->mirror - frame : frame) + fraction;
    }
    head->is_backwards = backwards;
    head->end = from_frames(sound->length);
    head->next.mode = LOOP_OFF;
}
