/* libmikmod as a player. Its period has no one scale, so pitch is given as a rate. */
#include "replay/players/adapters/adapter.h"

#include <mikmod.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MIXING_RATE = 44100,
    FRAME_SIZE = 4,
    SLOWEST_TEMPO = 16,
    MOST_VOICES = 256, /* Player_QueryVoices fills an entry per voice, whatever count it is given */
    FULL_SEPARATION = 128,
    ROWS = 256,
    ORDERS = 256,
    JUMP_TO_THIS_ORDER = 2, /* `posjmp` counts orders from here */
};

struct playing {
    MODULE *module;
    MikMod_player_t play_tick;
    double time;
    int tick; /* ours keeps counting through a row delay, where vbtick starts again */
    int order, row;
    bool has_wrapped; /* on entering this order */
    bool has_sounded[MOST_VOICES];
    bool visited[ORDERS][ROWS];
};

static void print_channel(struct playing *playing, const VOICEINFO *voices, int channel)
{
    const MODULE *module = playing->module;
    /* A channel that has never played is mapped to voice 0, and would copy channel 0. */
    SBYTE voice = (SBYTE)Player_GetChannelVoice((UBYTE)channel);
    playing->has_sounded[channel] |= voice == channel && voices[channel].s != NULL;
    bool has_voice = playing->has_sounded[channel];
    bool sounds = has_voice && !Voice_Stopped(voice);
    printf("%d\t%d\t%d\t%d", playing->order, module->positions[playing->order], playing->row,
           playing->tick);
    print_number(playing->time, 3);
    printf("\t%d\t%d\t%d\t%lu", module->sngspd, module->bpm, channel + 1,
           has_voice ? (unsigned long)Voice_GetFrequency(voice) : 0);
    print_number(has_voice ? Voice_GetVolume(voice) / 4.0 : 0, 2);
    printf("\t%ld\t%ld",
           sounds && voices[channel].s != NULL ? (long)(voices[channel].s - module->samples) + 1
                                               : 0,
           sounds ? (long)Voice_GetPosition(voice) : 0);
    if (has_voice && Voice_GetPanning(voice) <= PAN_RIGHT) {
        printf("\t%lu\t%lu\n", PAN_RIGHT - (unsigned long)Voice_GetPanning(voice),
               (unsigned long)Voice_GetPanning(voice));
    } else {
        puts("\t\t");
    }
}

static bool will_read_row(const MODULE *module)
{
    int delay = module->patdly != 0 ? module->patdly : module->patdly2;
    return module->vbtick + 1 >= module->sngspd && delay <= 1;
}

/* A jump or loop overwrites `sngpos` and `patpos` on the tick that reads it, so the row's place
 * must be worked out before that tick. Returns whether it enters an order. */
static bool move_to_next_row(struct playing *playing)
{
    const MODULE *module = playing->module;
    playing->order = module->sngpos;
    playing->row = (UWORD)(module->patpos + !module->pat_repcrazy);
    playing->tick = 0;
    if (module->posjmp == 0 && (module->numrow == 0 || playing->row < module->numrow)) {
        return false;
    }
    playing->order += module->posjmp != 0 ? module->posjmp - JUMP_TO_THIS_ORDER : 1;
    playing->order = playing->order < 0 ? module->numpos - 1 : playing->order;
    playing->has_wrapped =
        playing->order >= module->numpos || module->positions[playing->order] >= module->numpat;
    playing->order = playing->has_wrapped ? module->reppos : playing->order;
    playing->row = module->numrow != 0 ? module->patbrk % module->numrow : 0;
    return true;
}

/* libmikmod has no loop detection. A song has looped when it enters an order at a row that it has
 * played; a pattern loop stays within its order and does not count. */
static bool enter_row(struct playing *playing)
{
    bool was_jump = move_to_next_row(playing);
    bool *visited = &playing->visited[playing->order % ORDERS][playing->row % ROWS];
    bool loops = *visited && was_jump;
    *visited = true;
    return !loops;
}

static const char *play(struct playing *playing, long tick_limit)
{
    SBYTE audio[MIXING_RATE * 5 / (2 * SLOWEST_TEMPO) * FRAME_SIZE];
    VOICEINFO voices[MOST_VOICES];
    const MODULE *module = playing->module;
    for (long tick = 0; tick < tick_limit; tick++, playing->tick++) {
        if (will_read_row(module) && !enter_row(playing)) {
            return playing->has_wrapped ? "last-order" : "loop";
        }
        /* A jump past the last order ends the song at once. */
        if (!Player_Active() || playing->order >= module->numpos ||
            module->positions[playing->order] >= module->numpat) {
            return "last-order";
        }
        playing->play_tick();
        VC_WriteBytes(audio, FRAME_SIZE); /* so that the mixer takes up the new notes */
        if (module->bpm < SLOWEST_TEMPO) {
            return "stop";
        }
        Player_QueryVoices(MOST_VOICES, voices);
        for (int channel = 0; channel < module->numchn; channel++) {
            print_channel(playing, voices, channel);
        }
        playing->time += 2500.0 / module->bpm;
        VC_WriteBytes(audio, (ULONG)(MIXING_RATE * 5 / (2 * module->bpm) - 1) * FRAME_SIZE);
    }
    return "limit";
}

static void do_nothing(void)
{
}

static MODULE *load(const struct adapter_input *input)
{
    MikMod_RegisterDriver(&drv_nos);
    MikMod_RegisterAllLoaders();
    md_mode = DMODE_SOFT_MUSIC | DMODE_16BITS | DMODE_STEREO;
    md_mixfreq = MIXING_RATE;
    md_pansep = FULL_SEPARATION;
    return MikMod_Init("") == 0 ? Player_LoadMem(input->data, (int)input->size, 128, 0) : NULL;
}

int main(int argc, char **argv)
{
    struct adapter_input input;
    if (!adapter_begin(argc, argv, &input)) {
        return EXIT_FAILURE;
    }
    if (input.song > 0) {
        return adapter_refuse(&input, "libmikmod plays only the first song");
    }
    struct playing playing = {.module = load(&input)};
    if (playing.module == NULL) {
        return adapter_refuse(&input, MikMod_strerror(MikMod_errno));
    }
    /* With `loop` off, it would turn some backward jumps into "next order" and change the song. */
    playing.module->loop = playing.module->wrap = 1;
    playing.module->fadeout = 0;
    Player_Start(playing.module);
    /* The mixer would call it at a tempo of its own, which lags until a sample has sounded. */
    playing.play_tick = MikMod_RegisterPlayer(do_nothing);
    long version = MikMod_GetVersion();
    printf("# modscope-trace 1\n# player: libmikmod %ld.%ld.%ld\n", version >> 16,
           version >> 8 & 255, version & 255);
    puts("order\tpattern\trow\ttick\ttime\tspeed\ttempo\tchannel\t"
         "rate\tvolume\tsample\tposition\tleft\tright");
    const char *end = play(&playing, input.tick_limit);
    Player_Free(playing.module);
    MikMod_Exit();
    return adapter_finish(&input, end);
}
