/* libopenmpt as a player. It exposes no pitch or volume, so only the song's path and pace are
 * given. */
#include "replay/players/adapter.h"

#include <libopenmpt/libopenmpt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MIXING_RATE = 48000,
    SLOWEST_TEMPO = 16,
    LONGEST_TICK = MIXING_RATE * 5 / (2 * SLOWEST_TEMPO)
};

struct place {
    int order, row, tick;
};

static void print_tick(openmpt_module *module, struct place place, double time)
{
    for (int channel = 1; channel <= openmpt_module_get_num_channels(module); channel++) {
        printf("%d\t%d\t%d\t%d", place.order, openmpt_module_get_current_pattern(module), place.row,
               place.tick);
        print_number(time, 3);
        printf("\t%d\t%d\t%d\n", openmpt_module_get_current_speed(module),
               openmpt_module_get_current_tempo(module), channel);
    }
}

/* There is no call for a tick. Its first frame runs the player, and its length follows from the
 * tempo. */
static const char *play(openmpt_module *module, long tick_limit)
{
    int16_t audio[LONGEST_TICK];
    struct place place = {-1, -1, 0};
    double time = 0;
    for (long tick = 0; tick < tick_limit; tick++) {
        int tempo = 0;
        if (openmpt_module_read_mono(module, MIXING_RATE, 1, audio) == 0 ||
            (tempo = openmpt_module_get_current_tempo(module)) < SLOWEST_TEMPO) {
            return "stop";
        }
        struct place now = {openmpt_module_get_current_order(module),
                            openmpt_module_get_current_row(module), 0};
        now.tick = now.order == place.order && now.row == place.row ? place.tick + 1 : 0;
        place = now;
        print_tick(module, place, time);
        time += 2500.0 / tempo;
        openmpt_module_read_mono(module, MIXING_RATE, (size_t)(MIXING_RATE * 5 / (2 * tempo) - 1),
                                 audio);
    }
    return "limit";
}

int main(int argc, char **argv)
{
    struct adapter_input input;
    if (!adapter_begin(argc, argv, &input)) {
        return EXIT_FAILURE;
    }
    const openmpt_module_initial_ctl settings[] = {
        {"play.at_end", "stop"}, {"load.skip_samples", "0"}, {NULL, NULL}};
    openmpt_module *module = openmpt_module_create_from_memory2(
        input.data, input.size, openmpt_log_func_silent, NULL, NULL, NULL, NULL, NULL, settings);
    if (module == NULL) {
        return adapter_refuse(&input, "libopenmpt cannot load it");
    }
    if (openmpt_module_select_subsong(module, input.song) == 0) {
        openmpt_module_destroy(module);
        return adapter_refuse(&input, "libopenmpt finds no such song in it");
    }
    openmpt_module_set_render_param(module, OPENMPT_MODULE_RENDER_INTERPOLATIONFILTER_LENGTH, 1);
    const char *version = openmpt_get_string("library_version");
    printf("# modscope-trace 1\n# player: libopenmpt %s\n", version);
    openmpt_free_string(version);
    puts("order\tpattern\trow\ttick\ttime\tspeed\ttempo\tchannel");
    const char *end = play(module, input.tick_limit);
    openmpt_module_destroy(module);
    return adapter_finish(&input, end);
}
