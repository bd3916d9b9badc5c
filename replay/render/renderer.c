#include "replay/render/renderer.h"

#include "replay/render/mixer.h"
#include "replay/render/paula.h"

struct render_options default_render_options(void)
{
    return (struct render_options){MODEL_A500, 48000, FULL_SEPARATION, 0, UINT32_MAX};
}

static double frames_in(struct duration time, uint32_t rate)
{
    return ((double)time.microseconds + (double)time.fraction * 0x1p-64) * rate / 1e6;
}

static bool is_heard(const struct renderer *renderer)
{
    uint32_t order = replay_tick(&renderer->replay)->order;
    return order >= renderer->options.first_order && order <= renderer->options.last_order;
}

/* A WAV file in a pipe must give its length first, so the song is played once without sound. */
static bool measure(struct renderer *renderer, const struct module *module,
                    const struct replay_options *options, struct failure *failure)
{
    if (!replay_open(&renderer->replay, module, options, failure)) {
        return false;
    }
    struct duration heard = {0};
    while (replay_step(&renderer->replay)) {
        if (is_heard(renderer)) {
            duration_add(&heard, renderer->replay.tick_duration);
        }
    }
    renderer->length = (uint64_t)(2 * frames_in(heard, renderer->options.rate) + 1) / 2;
    replay_close(&renderer->replay);
    return true;
}

bool renderer_open(struct renderer *renderer, const struct module *module,
                   struct replay_options replay_options, const struct render_options *options,
                   struct failure *failure)
{
    *renderer = (struct renderer){.options = *options};
    struct replay *replay = &renderer->replay;
    if (!measure(renderer, module, &replay_options, failure)) {
        return false;
    }
    replay_options.keeps_sample_data = true;
    if (!replay_open(replay, module, &replay_options, failure)) {
        return false;
    }
    if (replay_profile(replay)->engine->drives_paula) {
        renderer->paula = ARENA_NEW(&replay->arena, struct paula, 1);
    } else {
        renderer->mixer = ARENA_NEW(&replay->arena, struct mixer, 1);
    }
    if (renderer->paula != NULL) {
        paula_open(renderer->paula, &replay->machine, options->model, options->rate);
    } else if (renderer->mixer != NULL) {
        mixer_open(renderer->mixer, &replay->machine, options->rate, &replay->arena);
    }
    if (replay->arena.state != ARENA_OK) {
        fail_arena(failure, &replay->arena, replay_held_limit(&replay_options));
        replay_close(replay);
        return false;
    }
    return true;
}

void renderer_close(struct renderer *renderer)
{
    replay_close(&renderer->replay);
}

/* A tick begins between two frames. Paula's blocks turn at the one before, so that it can place a
 * step exactly, and the mixer's at the one after. */
static uint64_t frame_of_turn(const struct renderer *renderer, double time)
{
    uint64_t before = (uint64_t)time;
    return before + (renderer->mixer != NULL && (double)before < time);
}

static void obey_tick(struct renderer *renderer, bool resumes)
{
    const struct machine *machine = &renderer->replay.machine;
    double start = frames_in(renderer->heard, renderer->options.rate) - (double)renderer->made;
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        if (renderer->options.is_muted != NULL && renderer->options.is_muted[i]) {
            continue;
        }
        if (renderer->paula != NULL) {
            paula_obey(renderer->paula, machine, i, start, resumes);
        } else {
            mixer_obey(renderer->mixer, machine, i, -start);
        }
    }
}

/* After the last tick the voices run on, to fill Paula's delay. */
static void take_next_tick(struct renderer *renderer)
{
    struct replay *replay = &renderer->replay;
    renderer->tick_end = UINT64_MAX;
    for (bool resumes = false; renderer->tick_end == UINT64_MAX && replay_begin_tick(replay);
         resumes = true) {
        if (is_heard(renderer)) {
            obey_tick(renderer, resumes);
            duration_add(&renderer->heard, replay->tick_duration);
            renderer->tick_end =
                frame_of_turn(renderer, frames_in(renderer->heard, renderer->options.rate));
        }
        replay_finish_tick(replay);
    }
    for (uint32_t i = 0; renderer->paula != NULL && i < replay_channels(replay); i++) {
        renderer->paula->voices[i].was_playing = replay->machine.voices[i].head.sample != 0;
    }
}

static void make_block(struct renderer *renderer)
{
    while (renderer->made >= renderer->tick_end) {
        take_next_tick(renderer);
    }
    uint32_t count = (uint32_t)min_u64(BLOCK_FRAMES, renderer->tick_end - renderer->made);
    uint64_t delay = 0;
    if (renderer->paula != NULL) {
        paula_play(renderer->paula, &renderer->replay.machine, renderer->block, count);
        delay = STEP_DELAY - min_u64(STEP_DELAY, renderer->made);
    } else {
        mixer_play(renderer->mixer, &renderer->replay.machine, renderer->block, count);
    }
    renderer->block_start = (uint32_t)min_u64(delay, count);
    renderer->block_end = count;
    renderer->made += count;
}

static inline int16_t quantise(float level)
{
    level = level < INT16_MIN ? INT16_MIN : level;
    level = level > INT16_MAX ? INT16_MAX : level;
    return (int16_t)((int32_t)(level + 32768.5F) - 32768);
}

size_t renderer_read(struct renderer *renderer, int16_t *out, size_t count)
{
    float share = (float)(FULL_SEPARATION - renderer->options.separation) / (2 * FULL_SEPARATION);
    count = min_u64(count, renderer->length - renderer->taken);
    for (size_t done = 0; done < count;) {
        if (renderer->block_start == renderer->block_end) {
            make_block(renderer);
        }
        size_t run = min_u64(count - done, renderer->block_end - renderer->block_start);
        for (size_t i = 0; i < run; i++, done++) {
            const float *frame = renderer->block[renderer->block_start + i];
            out[2 * done] = quantise(frame[0] * (1 - share) + frame[1] * share);
            out[2 * done + 1] = quantise(frame[1] * (1 - share) + frame[0] * share);
        }
        renderer->block_start += (uint32_t)run;
    }
    renderer->taken += count;
    return count;
}
