/* modscope render: one song as sound. */
#include "cli/commands/command.h"
#include "cli/io/progress.h"
#include "cli/io/sound_file.h"
#include "cli/work/playing.h"

enum {
    CHUNK_FRAMES = 8192
};

static enum status write_sound(struct renderer *renderer, const struct settings *settings)
{
    struct sound_file file;
    uint32_t rate = renderer->options.rate;
    if (sound_file_open(&file, settings, rate, renderer->length) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct progress progress = progress_start();
    int16_t samples[2 * CHUNK_FRAMES];
    size_t count = 0;
    while ((count = renderer_read(renderer, samples, CHUNK_FRAMES)) > 0 &&
           sound_file_write(&file, samples, count)) {
        show_progress(&progress, "%u of %u seconds rendered", (unsigned)(renderer->taken / rate),
                      (unsigned)(renderer->length / rate));
    }
    clear_progress(&progress);
    return sound_file_close(&file);
}

static bool has_something_to_hear(const struct renderer *renderer, const struct settings *settings,
                                  struct failure *failure)
{
    uint32_t channels = replay_channels(&renderer->replay);
    if (memchr(renderer->options.is_muted, false, channels) == NULL) {
        return fail_invalid(failure, "--channels names none of its %u channels", channels);
    }
    return renderer->length > 0 ||
           fail_invalid(failure, is_given(settings, OPTION_ORDERS)
                                     ? "the song plays none of those orders"
                                     : "the song has no order that can be played");
}

/* Sound has no header in which to say what it lacks. */
static void tell_what_is_left_out(const struct renderer *renderer,
                                  const struct selection *selection,
                                  const struct settings *settings)
{
    const struct replay *replay = &renderer->replay;
    const char *missing =
        missing_sound_of(&selection->examination.module, replay_profile(replay)).what;
    struct failure remark;
    if (missing != NULL) {
        failure_set(&remark, FAILURE_UNSUPPORTED, "not replayed: %s", missing);
        complain_about(selection->path, selection->member, remark.message);
    }
    if (replay->course.end == END_LIMIT && !is_given(settings, OPTION_MAX_TICKS)) {
        complain_about(selection->path, selection->member, "the sound ends early, at --max-ticks");
    }
}

static struct render_options render_options_for(const struct settings *settings)
{
    struct render_options options = default_render_options();
    options.model = settings->model;
    options.is_muted = settings->left_out_channels + 1;
    if (is_given(settings, OPTION_RATE)) {
        options.rate = (uint32_t)settings->rate;
    }
    if (is_given(settings, OPTION_SEPARATION)) {
        options.separation = (uint32_t)settings->separation;
    }
    if (is_given(settings, OPTION_ORDERS)) {
        options.first_order = (uint32_t)settings->first_order;
        options.last_order = (uint32_t)settings->last_order;
    }
    return options;
}

static enum status render(const struct selection *selection, const struct settings *settings)
{
    struct render_options options = render_options_for(settings);
    struct renderer renderer;
    struct failure failure;
    if (!renderer_open(&renderer, &selection->examination.module,
                       replay_options_for(settings, (uint32_t)max_u64(settings->song, 1)), &options,
                       &failure)) {
        return complain_about(selection->path, selection->member, failure.message);
    }
    enum status status = has_something_to_hear(&renderer, settings, &failure)
                             ? write_sound(&renderer, settings)
                             : complain_about(selection->path, selection->member, failure.message);
    if (status == STATUS_PASSED) {
        tell_what_is_left_out(&renderer, selection, settings);
    }
    renderer_close(&renderer);
    return status;
}

static enum status run(const struct settings *settings)
{
    struct selection selection;
    struct examine_options options = load_options_for(settings);
    enum status status =
        select_module(&selection, settings->operands[0], settings, &options, false);
    status = status == STATUS_PASSED ? render(&selection, settings) : status;
    selection_free(&selection);
    return status;
}

const struct command render_command = {
    "render",
    "Write a song as WAV or FLAC",
    "  modscope render [-o FILE] [OPTION]... FILE\n",
    "Plays one song into 16-bit stereo, from the ticks that trace prints. Amiga profiles go "
    "through\n"
    "Paula and its filters; the others are interpolated. Without -o, WAV goes to standard "
    "output.\n",
    "  modscope render -o song.flac song.mod\n"
    "  modscope render --model a1200 --separation 20 song.mod | aplay\n"
    "  modscope render --profile noisetracker --orders 4-5 --channels 2 -o part.wav song.mod\n",
    BIT(OPTION_OUTPUT_SOUND) | BIT(OPTION_MODEL) | BIT(OPTION_RATE) | BIT(OPTION_SEPARATION) |
        BIT(OPTION_ORDERS) | BIT(OPTION_CHANNELS) | BIT(OPTION_PROFILE) | BIT(OPTION_CLOCK) |
        BIT(OPTION_SONG) | BIT(OPTION_SIDE_FILE) | BIT(OPTION_AS) | BIT(OPTION_MEMBER) |
        BIT(OPTION_MAX_TICKS) | INPUT_OPTIONS,
    1,
    1,
    run,
};
