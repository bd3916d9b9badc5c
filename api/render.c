/* The library: a song as sound. */
#include "api/handle.h"
#include "replay/render/renderer.h"

#include <stdlib.h>

struct modscope_renderer {
    struct renderer renderer;
};

modscope_status modscope_render_start(const modscope_module *module, uint32_t song,
                                      const char *profile, modscope_clock clock,
                                      modscope_model model, uint32_t rate, uint32_t separation,
                                      modscope_renderer **renderer)
{
    static const enum amiga_model models[] = {[MODSCOPE_MODEL_A500] = MODEL_A500,
                                              [MODSCOPE_MODEL_A1200] = MODEL_A1200,
                                              [MODSCOPE_MODEL_CLEAN] = MODEL_CLEAN};
    if (renderer != NULL) {
        *renderer = NULL;
    }
    if (renderer == NULL || (size_t)model >= COUNT_OF(models) || rate < LOWEST_RENDER_RATE ||
        rate > HIGHEST_RENDER_RATE || separation > FULL_SEPARATION) {
        return MODSCOPE_INVALID_ARGUMENT;
    }
    struct replay_options replay_options;
    modscope_status status = ask_for_replay(&replay_options, module, song, profile, clock);
    if (status != MODSCOPE_OK) {
        return status;
    }
    struct render_options options = {models[model], rate, separation, 0, UINT32_MAX};
    struct failure failure = out_of_memory();
    modscope_renderer *handle = malloc(sizeof *handle);
    if (handle == NULL || !renderer_open(&handle->renderer, &module->examination.module,
                                         replay_options, &options, &failure)) {
        free(handle);
        return status_of_refusal(&failure);
    }
    *renderer = handle;
    return MODSCOPE_OK;
}

void modscope_render_free(modscope_renderer *renderer)
{
    if (renderer != NULL) {
        renderer_close(&renderer->renderer);
        free(renderer);
    }
}

uint64_t modscope_render_length(const modscope_renderer *renderer)
{
    return renderer->renderer.length;
}

size_t modscope_render(modscope_renderer *renderer, int16_t *samples, size_t frames)
{
    return renderer_read(&renderer->renderer, samples, frames);
}
