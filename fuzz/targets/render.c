/* Rendering stays in bounds, gives as many frames as it said, and the same in pieces of any size.
 */
#include "fuzz/harness.h"
#include "replay/render/renderer.h"

enum {
    FRAMES = 2048, /* at the lowest rate, so that they span many ticks */
    TICKS = 24
};

static size_t render(const struct module *module, unsigned choice, size_t piece,
                     int16_t samples[2 * FRAMES])
{
    struct replay_options options = {pick_profile(module, choice % 32), CLOCK_OF_PROFILE, 1, TICKS};
    struct render_options sound = default_render_options();
    struct renderer renderer;
    sound.rate = LOWEST_RENDER_RATE;
    sound.model = choice / 32 % 3;
    if (!renderer_open(&renderer, module, options, &sound, &(struct failure){0})) {
        return 0;
    }
    size_t frames = 0;
    for (size_t count = 1; count > 0 && frames < FRAMES; frames += count) {
        count = renderer_read(&renderer, samples + 2 * frames, min_u64(piece, FRAMES - frames));
    }
    REQUIRE(frames == min_u64(FRAMES, renderer.length));
    renderer_close(&renderer);
    return frames;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    struct examination examination;
    int16_t whole[2 * FRAMES];
    int16_t pieced[2 * FRAMES];
    examine_module(&examination, input, layout_of(input),
                   &(struct examine_options){.limits = default_limits(), .loads_only = true});
    if (examination.is_module && examination.module.song_count > 0) {
        size_t frames = render(&examination.module, last_byte(input), FRAMES, whole);
        REQUIRE(render(&examination.module, last_byte(input), 1 + size % FRAMES, pieced) ==
                    frames &&
                memcmp(whole, pieced, frames * 2 * sizeof *whole) == 0);
    }
    examination_free(&examination);
    return 0;
}
