/* libopenmpt as a player. It exposes no pitch or volume, so only the song's path and pace are
 * given. */
#include "replay/players/adapters/adapter.h"

#include <libopenmpt/libopenmpt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MIXING_RATE = 48000,
    FRAMES_TIMES_TEMPO = MIXING_RATE * 5 / 2, /* of a tick */
    SLOWEST_TEMPO = 16,
    LONGEST_TICK = FRAMES_TIMES_TEMPO / SLOWEST_TEMPO,
    MOST_ROW_REPEATS = 16,
};

struct place {
    int order, row, tick;
};

/* How long a tick is at the tempo that libopenmpt reports as `reported`. */
struct pace {
    int reported, frames;
    double tempo;
};

static struct pace pace_of(int tempo)
{
    return (struct pace){tempo, FRAMES_TIMES_TEMPO / tempo, tempo};
}

static struct place current_place(openmpt_module *module)
{
    return (struct place){openmpt_module_get_current_order(module),
                          openmpt_module_get_current_row(module), 0};
}

static bool is_same_row(struct place a, struct place b)
{
    return a.order == b.order && a.row == b.row;
}

/* Returns 0 if the song has stopped. The frame runs the player if it is a tick's first. */
static int read_frame_and_tempo(openmpt_module *module)
{
    int16_t frame = 0;
    int tempo = openmpt_module_read_mono(module, MIXING_RATE, 1, &frame) == 1
                    ? openmpt_module_get_current_tempo(module)
                    : 0;
    return tempo >= SLOWEST_TEMPO ? tempo : 0;
}

/* A Soundtracker song can start at a tempo with a fraction, which libopenmpt's getter drops. Only
 * the frames of a whole row show it. */
static struct pace measure_first_pace(openmpt_module *module)
{
    int tempo = read_frame_and_tempo(module);
    int speed = openmpt_module_get_current_speed(module);
    if (tempo == 0 || speed <= 0) {
        return (struct pace){0};
    }
    struct pace whole = pace_of(tempo);
    struct place first = current_place(module);
    int row_frames = speed * whole.frames;
    int frames = 1;
    while (frames <= MOST_ROW_REPEATS * row_frames && read_frame_and_tempo(module) == tempo &&
           is_same_row(first, current_place(module))) {
        frames++;
    }
    int ticks = (frames + row_frames - 1) / row_frames * speed;
    bool has_fraction = frames % ticks == 0 && frames / ticks < whole.frames &&
                        frames / ticks >= pace_of(tempo + 1).frames;
    return has_fraction
               ? (struct pace){tempo, frames / ticks, (double)FRAMES_TIMES_TEMPO * ticks / frames}
               : whole;
}

static void print_tick(openmpt_module *module, struct place place, double time, double tempo)
{
    for (int channel = 1; channel <= openmpt_module_get_num_channels(module); channel++) {
        printf("%d\t%d\t%d\t%d", place.order, openmpt_module_get_current_pattern(module), place.row,
               place.tick);
        print_number(time, 3);
        printf("\t%d", openmpt_module_get_current_speed(module));
        print_number(tempo, 1);
        printf("\t%d\n", channel);
    }
}

/* There is no call for a tick. Its first frame runs the player, and its length follows from the
 * tempo. */
static const char *play(openmpt_module *module, struct pace pace, long tick_limit)
{
    int16_t audio[LONGEST_TICK];
    struct place place = {-1, -1, 0};
    double time = 0;
    for (long tick = 0; tick < tick_limit; tick++) {
        int tempo = read_frame_and_tempo(module);
        if (tempo == 0) {
            return "stop";
        }
        pace = tempo == pace.reported ? pace : pace_of(tempo);
        struct place now = current_place(module);
        now.tick = is_same_row(now, place) ? place.tick + 1 : 0;
        place = now;
        print_tick(module, place, time, pace.tempo);
        time += 2500.0 / pace.tempo;
        openmpt_module_read_mono(module, MIXING_RATE, (size_t)pace.frames - 1, audio);
    }
    return "limit";
}

/* NULL, with the reason in `refusal`, if it cannot. */
static openmpt_module *open_song(const struct adapter_input *input, const char **refusal)
{
    const openmpt_module_initial_ctl settings[] = {
        {"play.at_end", "stop"}, {"load.skip_samples", "0"}, {NULL, NULL}};
    openmpt_module *module = openmpt_module_create_from_memory2(
        input->data, input->size, openmpt_log_func_silent, NULL, NULL, NULL, NULL, NULL, settings);
    *refusal = module == NULL ? "libopenmpt cannot load it" : "libopenmpt finds no such song in it";
    if (module != NULL && openmpt_module_select_subsong(module, input->song) == 0) {
        openmpt_module_destroy(module);
        return NULL;
    }
    if (module != NULL) {
        openmpt_module_set_render_param(module, OPENMPT_MODULE_RENDER_INTERPOLATIONFILTER_LENGTH,
                                        1);
    }
    return module;
}

int main(int argc, char **argv)
{
    struct adapter_input input;
    if (!adapter_begin(argc, argv, &input)) {
        return EXIT_FAILURE;
    }
    const char *refusal = NULL;
    struct pace pace = {0};
    openmpt_module *module = open_song(&input, &refusal);
    if (module != NULL) {
        pace = measure_first_pace(module);
        openmpt_module_destroy(module);
        module = open_song(&input, &refusal);
    }
    if (module == NULL) {
        return adapter_refuse(&input, refusal);
    }
    const char *version = openmpt_get_string("library_version");
    printf("# modscope-trace 1\n# player: libopenmpt %s\n", version);
    openmpt_free_string(version);
    puts("order\tpattern\trow\ttick\ttime\tspeed\ttempo\tchannel");
    const char *end = play(module, pace, input.tick_limit);
    openmpt_module_destroy(module);
    return adapter_finish(&input, end);
}
