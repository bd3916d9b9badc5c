/* The other side of the benchmark: what Debian's player libraries do with the same files. */
#include <fcntl.h>
#include <libopenmpt/libopenmpt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xmp.h>

enum {
    LARGEST_FILE = 32 << 20,
    CHUNK_FRAMES = 8192,
    TICK_LIMIT = 2000000
};

static void print_tick(const struct xmp_frame_info *frame, int channels)
{
    for (int i = 0; i < channels; i++) {
        const struct xmp_channel_info *channel = &frame->channel_info[i];
        printf("%d\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%u\t%d\t%d\t%u\t%d\t%d\n", frame->pos,
               frame->pattern, frame->row, frame->frame, frame->time, frame->speed, frame->bpm,
               i + 1, channel->instrument, channel->period, channel->volume, channel->sample,
               channel->position, 255 - channel->pan, channel->pan);
    }
}

/* At the cheapest mixer setting. Returns the ticks played, or the lines printed. */
static long play(xmp_context context, bool prints)
{
    struct xmp_module_info info;
    struct xmp_frame_info frame;
    long ticks = 0;
    xmp_get_module_info(context, &info);
    if (xmp_start_player(context, XMP_MIN_SRATE, XMP_FORMAT_8BIT | XMP_FORMAT_MONO) != 0) {
        return 0;
    }
    xmp_set_player(context, XMP_PLAYER_INTERP, XMP_INTERP_NEAREST);
    for (; ticks < TICK_LIMIT && xmp_play_frame(context) == 0 &&
           (xmp_get_frame_info(context, &frame), frame.loop_count == 0);
         ticks++) {
        print_tick(&frame, prints ? info.mod->chn : 0);
    }
    xmp_end_player(context);
    return prints ? ticks * info.mod->chn : ticks;
}

#ifdef WITH_OPENMPT
/* At 48 kHz, with its A500 resampler. Returns the frames. */
static long render(openmpt_module *module)
{
    int16_t samples[2 * CHUNK_FRAMES];
    long frames = 0;
    openmpt_module_ctl_set_boolean(module, "render.resampler.emulate_amiga", 1);
    openmpt_module_ctl_set_text(module, "render.resampler.emulate_amiga_type", "a500");
    for (size_t count = 0;
         (count = openmpt_module_read_interleaved_stereo(module, 48000, CHUNK_FRAMES, samples)) > 0;
         frames += (long)count) {
        fwrite(samples, 2 * sizeof *samples, count, stdout);
    }
    return frames;
}
#endif

static long do_job(const char *job, xmp_context context, const char *data, long size)
{
    if (strcmp(job, "read") == 0) {
        return 1;
    }
#ifdef WITH_OPENMPT
    if (strcmp(job, "load-openmpt") == 0 || strcmp(job, "render") == 0) {
        openmpt_module *module = openmpt_module_create_from_memory2(
            data, (size_t)size, openmpt_log_func_silent, NULL, NULL, NULL, NULL, NULL, NULL);
        long work = strcmp(job, "render") != 0;
        if (module != NULL) {
            work = work ? work : render(module);
            openmpt_module_destroy(module);
        }
        return work;
    }
#endif
    long work = strcmp(job, "load") == 0;
    if (xmp_load_module_from_memory(context, data, size) == 0) {
        work = work ? work : play(context, strcmp(job, "print") == 0);
        xmp_release_module(context);
    }
    return work;
}

/* Usage: peer JOB FILE... It prints the amount of work done on standard error. */
int main(int argc, char **argv)
{
    char *data = malloc(LARGEST_FILE);
    xmp_context context = xmp_create_context();
    long work = 0;
    for (int i = 2; i < argc && data != NULL && context != NULL; i++) {
        int file = open(argv[i], O_RDONLY | O_CLOEXEC);
        long size = file >= 0 ? read(file, data, LARGEST_FILE) : 0;
        close(file);
        work += size > 0 ? do_job(argv[1], context, data, size) : 0;
    }
    fprintf(stderr, "%ld\n", work);
    xmp_free_context(context);
    free(data);
    return EXIT_SUCCESS;
}
