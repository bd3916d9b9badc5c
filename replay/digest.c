#include "replay/digest.h"

#include "core/processor.h"
#include "replay/digest_hash.h"
#include "replay/stepping.h"

#include <inttypes.h>
#include <stdio.h>

/* Version 1 is XXH3 over the little-endian words below: a record for each tick, and then one for
 * each of its channels. Users store digests: to cover anything else, add a version. */
enum {
    WORD = sizeof(uint64_t),
    RECORD = 3 * WORD,
    BATCH_BYTES = 12 * 1024,
    MOST_TICKS_AT_ONCE = 12
};

#define LONGEST_PLAIN_STEP (UINT64_MAX / 2 / MOST_TICKS_AT_ONCE)

ALWAYS_INLINE void put_record(uint8_t *out, uint64_t first, uint64_t second, uint64_t third)
{
    store_le64(out, first);
    store_le64(out + WORD, second);
    store_le64(out + RECORD - WORD, third);
}

ALWAYS_INLINE uint64_t time_word(const struct tick *tick, uint64_t microseconds)
{
    return microseconds | (uint64_t)tick->speed << 56;
}

ALWAYS_INLINE uint64_t place_word(const struct tick *tick, uint32_t number)
{
    return tick->order | (uint64_t)tick->pattern << 16 | (uint64_t)tick->row << 32 |
           (uint64_t)number << 48;
}

ALWAYS_INLINE uint64_t mix_word(const struct tick *tick)
{
    return tick->tempo_milli | (uint64_t)tick->filter << 31 | (uint64_t)tick->global_volume << 32 |
           (uint64_t)tick->master_left << 48 | (uint64_t)tick->master_right << 56;
}

ALWAYS_INLINE void put_tick(uint8_t *out, const struct tick *tick)
{
    put_record(out, time_word(tick, tick->microseconds), place_word(tick, tick->tick),
               mix_word(tick));
}

ALWAYS_INLINE uint64_t pitch_word(uint32_t period, uint32_t position)
{
    return period | (uint64_t)position << 32;
}

ALWAYS_INLINE uint64_t note_word(const struct channel_state *state, int32_t trigger, uint8_t sample)
{
    return ((uint32_t)trigger | (uint64_t)state->volume << 32) ^
           ((uint64_t)state->instrument << 48 | (uint64_t)sample << 56);
}

/* These seldom change, and share a word. */
ALWAYS_INLINE uint64_t rare_word(const struct channel_state *state, int32_t inverted)
{
    return (uint32_t)inverted * UINT64_C(0x9E3779B97F4A7C15) +
           (state->clock | (uint64_t)state->left << 48 | (uint64_t)state->right << 56);
}

ALWAYS_INLINE void put_channel(uint8_t *out, const struct channel_state *state, uint8_t sample,
                               uint32_t position)
{
    put_record(out, pitch_word(state->period, position), note_word(state, state->trigger, sample),
               rare_word(state, state->inverted));
}

/* One tick of a voice, after the engine has had its turn. */
ALWAYS_INLINE void put_voice(uint8_t *out, struct voice *voice, const struct replay *replay)
{
    put_channel(out, &voice->out, voice->head.sample, playhead_frame(&voice->head));
    forget_events(voice);
    move_to_end_of_tick(voice, replay);
}

/* The places of one record in several ticks. */
struct column {
    uint8_t *next, *end;
    size_t stride;
};

/* Only its position moves, at the pace of the tick before. */
ALWAYS_INLINE void put_resting_voice(struct column column, uint32_t ticks, struct voice *voice)
{
    struct playhead *head = &voice->head;
    const uint32_t period = voice->out.period;
    const uint64_t rare = rare_word(&voice->out, NO_FRAME);
    const uint64_t step = head->sample != 0 ? voice->pace.step : 0;
    uint64_t position = head->position;
    if (step == 0 || (step < LONGEST_PLAIN_STEP && position + ticks * step < head->end)) {
        const uint64_t note = note_word(&voice->out, NO_FRAME, head->sample);
        head->position += ticks * step;
        /* The period overwrites the position's fraction. */
        for (position <<= 32 - FRAME_BITS; column.next < column.end; column.next += column.stride) {
            put_record(column.next, position, note, rare);
            store_le32(column.next, period);
            position += step << (32 - FRAME_BITS);
        }
        return;
    }
    for (; column.next < column.end; column.next += column.stride) {
        put_record(column.next, pitch_word(period, playhead_frame(head)),
                   note_word(&voice->out, NO_FRAME, head->sample), rare);
        if (head->sample != 0) {
            playhead_advance(head, step);
        }
    }
}

/* Where all voices rest, the engine need not run. */
static void put_resting_ticks(struct column column, struct replay *replay)
{
    struct tick tick = *replay_tick(replay);
    struct duration elapsed = replay->elapsed;
    const struct duration step = replay->tick_duration;
    for (; column.next < column.end; column.next += column.stride) {
        tick.tick++;
        tick.microseconds = rounded_microseconds(elapsed);
        put_tick(column.next, &tick);
        duration_add(&elapsed, step);
    }
    replay->ticks_left -= tick.tick - replay_tick(replay)->tick;
    replay->machine.t = tick.tick % tick.speed;
    replay->machine.tick.tick = tick.tick;
    replay->elapsed = elapsed;
}

/* Of the row in hand, that are as long as the one just played. */
static uint32_t count_like_ticks(const struct replay *replay)
{
    uint64_t left = min_u64(replay->row.ticks - 1 - replay_tick(replay)->tick, replay->ticks_left);
    return replay->timed_tempo == replay->row.tempo
               ? (uint32_t)min_u64(left, MOST_TICKS_AT_ONCE - 1)
               : 0;
}

/* Plays the next tick and more of its row. Returns the end of what it wrote. */
static uint8_t *put_ticks(uint8_t *out, struct replay *replay)
{
    const size_t stride = (1 + (size_t)replay_channels(replay)) * RECORD;
    struct voice *const voices = replay->machine.voices;
    uint8_t busy[MAX_CHANNELS];
    size_t busy_count = 0;
    run_engine(replay);
    put_tick(out, replay_tick(replay));
    const uint32_t more = count_like_ticks(replay);
    uint8_t *const end = out + (1 + more) * stride;
    struct voice *voice = voices;
    for (uint8_t *record = out + RECORD; record < out + stride; record += RECORD, voice++) {
        put_voice(record, voice, replay);
        if (voice->is_at_rest) {
            put_resting_voice((struct column){record + stride, end, stride}, more, voice);
        } else {
            busy[busy_count++] = (uint8_t)(voice - voices);
        }
    }
    if (busy_count == 0) {
        put_resting_ticks((struct column){out + stride, end, stride}, replay);
        return end;
    }
    while ((out += stride) < end) {
        run_engine(replay);
        put_tick(out, replay_tick(replay));
        for (size_t i = 0; i < busy_count; i++) {
            put_voice(out + (1 + (size_t)busy[i]) * RECORD, &voices[busy[i]], replay);
        }
    }
    return end;
}

static void begin_hash(XXH3_state_t *state)
{
    XXH3_INITSTATE(state);
    XXH3_64bits_reset(state);
}

static struct digest end_hash(const XXH3_state_t *state)
{
    struct digest digest;
    snprintf(digest.text, sizeof digest.text, "v1:%016" PRIx64,
             (uint64_t)XXH3_64bits_digest(state));
    return digest;
}

struct digest digest_replay(struct replay *replay)
{
    uint8_t batch[BATCH_BYTES + MOST_TICKS_AT_ONCE * (1 + MAX_CHANNELS) * RECORD];
    XXH3_state_t state;
    begin_hash(&state);
    for (uint32_t i = 0; i < replay_channels(replay); i++) {
        forget_events(&replay->machine.voices[i]);
    }
    while (replay->ticks_left > 0) {
        uint8_t *end = batch;
        while (replay->ticks_left > 0 && end < batch + BATCH_BYTES) {
            end = put_ticks(end, replay);
        }
        WIDEST(hash_more_avx2, hash_more)(&state, (struct bytes){batch, (size_t)(end - batch)});
    }
    return end_hash(&state);
}

struct digest digest_replay_plainly(struct replay *replay)
{
    uint8_t records[1 + MAX_CHANNELS][RECORD];
    XXH3_state_t state;
    begin_hash(&state);
    while (replay_step(replay)) {
        put_tick(records[0], replay_tick(replay));
        for (uint32_t i = 0; i < replay_channels(replay); i++) {
            const struct channel_state *channel = replay_channel(replay, i);
            put_channel(records[1 + i], channel, channel->sample, channel->position);
        }
        hash_more(&state, (struct bytes){(const uint8_t *)records,
                                         (1 + (size_t)replay_channels(replay)) * RECORD});
    }
    return end_hash(&state);
}
