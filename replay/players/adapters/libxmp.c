/* libxmp as a player. It does not expose its base rate or its triggers, so those columns are
 * absent. */
#include "replay/players/adapters/adapter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xmp.h>

enum {
    MIXING_RATE = 44100,
    PERIOD_ONE = 4096,
    UNUSED = 255,
    FULL_SEPARATION = 100
};

static void print_channel(const struct xmp_frame_info *frame, double time, int index)
{
    const struct xmp_channel_info *channel = &frame->channel_info[index];
    printf("%d\t%d\t%d\t%d", frame->pos, frame->pattern, frame->row, frame->frame);
    print_number(time, 3);
    printf("\t%d\t%d\t%d\t%d", frame->speed, frame->bpm, index + 1,
           channel->instrument == UNUSED ? 0 : channel->instrument + 1);
    print_number((double)channel->period / PERIOD_ONE, 8);
    printf("\t%d\t%u\t%d\t%d\n", channel->volume, channel->position, 255 - channel->pan,
           channel->pan);
}

static const char *play(xmp_context context, int channels, long tick_limit)
{
    /* Its own time is reset from a pre-scan at every order, so we keep a clock. */
    double time = 0;
    for (long tick = 0; xmp_play_frame(context) == 0; tick++) {
        struct xmp_frame_info frame;
        xmp_get_frame_info(context, &frame);
        if (frame.loop_count > 0) {
            return "loop"; /* this frame already belongs to the second pass */
        }
        if (tick == tick_limit) {
            return "limit";
        }
        for (int index = 0; index < channels; index++) {
            print_channel(&frame, time, index);
        }
        time += frame.frame_time / 1000.0;
    }
    return "stop";
}

/* Only by a path does libxmp find a side file. But by a path it runs other programs on what starts
 * like one of these archives. */
static int load(xmp_context context, const struct adapter_input *input)
{
    bool is_taken_for_archive =
        input->size < 3 || memcmp(input->data, "Rar", 3) == 0 || memcmp(input->data, "MO3", 3) == 0;
    return input->path_with_side_file != NULL && !is_taken_for_archive
               ? xmp_load_module(context, input->path_with_side_file)
               : xmp_load_module_from_memory(context, input->data, (long)input->size);
}

static const char *start(xmp_context context, const struct adapter_input *input,
                         struct xmp_module_info *info)
{
    if (load(context, input) != 0 || xmp_start_player(context, MIXING_RATE, 0) != 0) {
        return "libxmp cannot load it";
    }
    xmp_get_module_info(context, info);
    if (input->song >= info->num_sequences) {
        return "libxmp finds no such song in it";
    }
    xmp_set_player(context, XMP_PLAYER_MIX, FULL_SEPARATION);
    xmp_set_player(context, XMP_PLAYER_INTERP, XMP_INTERP_NEAREST);
    if (input->song > 0) {
        xmp_set_position(context, info->seq_data[input->song].entry_point);
    }
    return NULL;
}

int main(int argc, char **argv)
{
    struct adapter_input input;
    if (!adapter_begin(argc, argv, &input)) {
        return EXIT_FAILURE;
    }
    struct xmp_module_info info;
    xmp_context context = xmp_create_context();
    const char *refusal = context != NULL ? start(context, &input, &info) : "out of memory";
    const char *end = NULL;
    if (refusal == NULL) {
        printf("# modscope-trace 1\n# player: libxmp %s\n# profile: %s\n", xmp_version,
               info.mod->type);
        puts("order\tpattern\trow\ttick\ttime\tspeed\ttempo\tchannel\t"
             "instrument\tperiod\tvolume\tposition\tleft\tright");
        end = play(context, info.mod->chn, input.tick_limit);
    }
    if (context != NULL) {
        xmp_free_context(context);
    }
    return refusal != NULL ? adapter_refuse(&input, refusal) : adapter_finish(&input, end);
}
