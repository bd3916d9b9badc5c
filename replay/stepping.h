/* The parts of one tick, inline, so that a digest can take them in one pass over the voices.
 * Private to replay/. */
#ifndef MODSCOPE_REPLAY_STEPPING_H
#define MODSCOPE_REPLAY_STEPPING_H

#include "replay/replay.h"

void replay_ask_sequencer(struct replay *replay);
void replay_set_tempo(struct replay *replay, uint32_t tempo);
void pace_by_clock(struct voice *voice, struct tick_length length);

static inline void forget_events(struct voice *voice)
{
    voice->out.trigger = voice->out.inverted = NO_FRAME;
}

ALWAYS_INLINE void read_row(struct replay *replay)
{
    struct machine *machine = &replay->machine;
    if (replay->plain_rows == 0) {
        replay_ask_sequencer(replay);
    } else {
        replay->plain_rows--;
        replay->row.ticks = machine->tick.speed;
        replay->row.first_tick_tempo = replay->row.tempo;
        machine->tick.row++;
    }
    machine->tick.tick = machine->t = 0;
    replay_profile(replay)->engine->first_tick(machine);
}

/* The song must have a tick left, and the voices no events. */
ALWAYS_INLINE void run_engine(struct replay *replay)
{
    struct machine *machine = &replay->machine;
    uint32_t tempo = replay->row.tempo;
    replay->ticks_left--;
    if (++machine->tick.tick >= replay->row.ticks) {
        read_row(replay);
        tempo = replay->row.first_tick_tempo;
    } else {
        machine->t = machine->t + 1 < machine->tick.speed ? machine->t + 1 : 0;
        replay_profile(replay)->engine->later_tick(machine);
    }
    if (tempo != replay->timed_tempo) {
        replay_set_tempo(replay, tempo);
    }
    machine->tick.microseconds = rounded_microseconds(replay->elapsed);
    duration_add(&replay->elapsed, replay->tick_duration);
}

/* Steps are rounded up, so that a position which is exactly a whole frame is not seen as below. */
ALWAYS_INLINE void move_to_end_of_tick(struct voice *voice, const struct replay *replay)
{
    if (voice->head.sample == 0 || voice->is_skipped) {
        return;
    }
    if (voice->pace.clock != voice->out.clock) {
        pace_by_clock(voice, replay->tick_length);
    }
    if (voice->pace.period != voice->out.period) {
        voice->pace.period = voice->out.period;
        voice->pace.step = voice->out.period != 0
                               ? divide_up(voice->pace.frames_times_period, voice->out.period)
                               : 0;
    }
    playhead_advance(&voice->head, voice->pace.step);
}

#endif
