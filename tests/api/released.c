/* Calls every function of release 0.1.0 on standard input, and prints every field and constant.
 * Built against that release's header, it must print what it does with today's. */
#include <modscope/modscope.h>

#include <stdio.h>

enum {
    LARGEST_INPUT = 1 << 16
};

static void print_module(const modscope_module *module)
{
    const modscope_info *info = modscope_get_info(module);
    printf("%s %s %s %u %u %d\n", info->format, info->variant, info->title, info->channels,
           info->songs, info->is_valid);
    for (size_t i = 0; i < info->findings; i++) {
        const modscope_finding *found = modscope_get_finding(module, i);
        printf("%s %s %d %llu %llu %d %d %d %d %d %d\n", found->rule, found->message,
               (int)found->severity, (unsigned long long)found->offset,
               (unsigned long long)found->length, found->sample, found->pattern, found->row,
               found->channel, found->order, found->track);
    }
}

static void print_replay(modscope_replay *replay)
{
    for (const modscope_tick *tick = NULL; (tick = modscope_replay_step(replay)) != NULL;) {
        const modscope_channel *last = modscope_replay_channel(replay, tick->channels);
        printf("%u %u %u %u %u %g %g %g ", tick->order, tick->pattern, tick->row, tick->tick,
               tick->speed, tick->time, tick->tempo, tick->global);
        printf("%u %u %u %d %g %g %g %u %u\n", last->instrument, last->sample, last->position,
               last->trigger, last->period, last->rate, last->volume, last->left, last->right);
    }
    size_t frames = 0;
    const int16_t *sample = modscope_replay_sample(replay, 1, &frames);
    printf("%s %s %zu %d\n", modscope_replay_profile(replay), modscope_replay_end(replay), frames,
           frames > 0 ? sample[frames - 1] : 0);
}

int main(void)
{
    unsigned char bytes[LARGEST_INPUT];
    modscope_module *module = NULL;
    modscope_replay *replay = NULL;
    printf("%s %d %d %d %d %d %d %d %d %d\n", modscope_version(), MODSCOPE_UNRECOGNISED,
           MODSCOPE_OUT_OF_MEMORY, MODSCOPE_LIMIT_EXCEEDED, MODSCOPE_INVALID_ARGUMENT,
           MODSCOPE_NO_SUCH_SONG, MODSCOPE_NO_SUCH_PROFILE, MODSCOPE_WARNING, MODSCOPE_NOTE,
           MODSCOPE_CLOCK_PAL);
    modscope_status status =
        modscope_load(bytes, fread(bytes, 1, sizeof bytes, stdin), NULL, &module);
    if (status == MODSCOPE_OK) {
        print_module(module);
        status = modscope_replay_start(module, 1, NULL, MODSCOPE_CLOCK_NTSC, &replay);
    }
    if (status == MODSCOPE_OK) {
        print_replay(replay);
    }
    puts(modscope_status_text(status));
    modscope_replay_free(replay);
    modscope_free(module);
    return (int)status;
}
