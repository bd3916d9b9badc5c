#include "replay/digest.h"

#include <inttypes.h>
#include <stdio.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

/* Version 1 is XXH3 over the little-endian words below. Users store digests: to cover anything
 * else, add a version. */
enum {
    WORDS_PER_TICK = 3,
    WORDS_PER_CHANNEL = 3,
    BATCH_WORDS = 2048
};

static uint8_t *put_word(uint8_t *out, uint64_t word)
{
    store_le64(out, word);
    return out + sizeof word;
}

static uint8_t *put_tick(uint8_t *out, const struct tick *tick)
{
    out = put_word(out, tick->microseconds | (uint64_t)tick->speed << 56);
    out = put_word(out, tick->order | (uint64_t)tick->pattern << 16 | (uint64_t)tick->row << 32 |
                            (uint64_t)tick->tick << 48);
    return put_word(out, tick->tempo_milli | (uint64_t)tick->filter << 31 |
                             (uint64_t)tick->global_volume << 32 |
                             (uint64_t)tick->master_left << 48 |
                             (uint64_t)tick->master_right << 56);
}

static uint8_t *put_channel(uint8_t *out, const struct channel_state *state)
{
    out = put_word(out, state->period | (uint64_t)state->position << 32);
    out = put_word(out, ((uint32_t)state->trigger | (uint64_t)state->volume << 32) ^
                            ((uint64_t)state->instrument << 48 | (uint64_t)state->sample << 56));
    /* These seldom change, and share a word. */
    uint64_t inverted = (uint32_t)state->inverted * UINT64_C(0x9E3779B97F4A7C15);
    return put_word(out, inverted + (state->clock | (uint64_t)state->left << 48 |
                                     (uint64_t)state->right << 56));
}

struct digest digest_replay(struct replay *replay)
{
    uint8_t
        batch[(BATCH_WORDS + WORDS_PER_TICK + MAX_CHANNELS * WORDS_PER_CHANNEL) * sizeof(uint64_t)];
    uint8_t *out = batch;
    uint32_t channels = replay_channels(replay);
    XXH3_state_t state;
    XXH3_INITSTATE(&state);
    XXH3_64bits_reset(&state);
    while (replay_step(replay)) {
        out = put_tick(out, replay_tick(replay));
        for (uint32_t i = 0; i < channels; i++) {
            out = put_channel(out, replay_channel(replay, i));
        }
        if (out >= batch + BATCH_WORDS * sizeof(uint64_t)) {
            XXH3_64bits_update(&state, batch, (size_t)(out - batch));
            out = batch;
        }
    }
    XXH3_64bits_update(&state, batch, (size_t)(out - batch));
    struct digest digest;
    snprintf(digest.text, sizeof digest.text, "v1:%016" PRIx64,
             (uint64_t)XXH3_64bits_digest(&state));
    return digest;
}
