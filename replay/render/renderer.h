/* A song as 16-bit stereo sound, from the ticks that a trace shows. All memory is taken at the
 * start. */
#ifndef MODSCOPE_REPLAY_RENDER_RENDERER_H
#define MODSCOPE_REPLAY_RENDER_RENDERER_H

#include "replay/render/filters.h"
#include "replay/render/steps.h"
#include "replay/replay.h"

enum {
    LOWEST_RENDER_RATE = 8000,
    HIGHEST_RENDER_RATE = 384000,
    FULL_SEPARATION = 100
};

struct render_options {
    enum amiga_model model;
    uint32_t rate, separation;
    uint32_t first_order, last_order; /* the ticks of others are played, but not heard */
    const bool *is_muted;             /* by channel, from 0; or NULL */
};

struct renderer {
    struct replay replay;
    struct render_options options;
    struct paula *paula; /* one of these two is NULL */
    struct mixer *mixer;
    uint64_t length, taken; /* in frames */
    struct duration heard;  /* up to the end of the tick in hand */
    uint64_t made, tick_end;
    uint32_t block_start, block_end;
    float block[BLOCK_FRAMES][2];
};

struct render_options default_render_options(void);

/* On failure there is nothing to close. The module must outlive the renderer. */
bool renderer_open(struct renderer *renderer, const struct module *module,
                   struct replay_options replay_options, const struct render_options *options,
                   struct failure *failure);
void renderer_close(struct renderer *renderer);

/* Left and right in turn. Returns fewer than `count` frames only at the end. */
size_t renderer_read(struct renderer *renderer, int16_t *out, size_t count);

#endif
