#include "formats/model/effects.h"

enum {
    PITCH = 1 << ASPECT_PITCH,
    VOLUME = 1 << ASPECT_VOLUME,
    SAMPLE = 1 << ASPECT_SAMPLE,
    PAN = 1 << ASPECT_PAN,
    TIMING = 1 << ASPECT_TIMING,
    PATH = 1 << ASPECT_PATH,
    MIX = 1 << ASPECT_MIX,
    ANYTHING = (1 << ASPECT_COUNT) - 1,
};

static const struct {
    const char *name;
    unsigned aspects;
} actions[ACTION_COUNT] = {
    /* Another player may give an undefined code any meaning. */
    [ACTION_IGNORED] = {"undefined effect", ANYTHING},
    [ACTION_NONE] = {"no effect", 0},
    [ACTION_ARPEGGIO] = {"arpeggio", PITCH},
    [ACTION_SLIDE_UP] = {"slide up", PITCH},
    [ACTION_SLIDE_DOWN] = {"slide down", PITCH},
    [ACTION_PORTAMENTO] = {"tone portamento", PITCH | SAMPLE},
    [ACTION_VIBRATO] = {"vibrato", PITCH},
    [ACTION_PORTAMENTO_AND_VOLUME] = {"portamento and volume slide", PITCH | VOLUME | SAMPLE},
    [ACTION_VIBRATO_AND_VOLUME] = {"vibrato and volume slide", PITCH | VOLUME},
    [ACTION_TREMOLO] = {"tremolo", VOLUME},
    [ACTION_PAN] = {"pan", PAN},
    [ACTION_OFFSET] = {"sample offset", SAMPLE},
    [ACTION_VOLUME_SLIDE] = {"volume slide", VOLUME},
    [ACTION_JUMP] = {"position jump", PATH},
    [ACTION_VOLUME] = {"set volume", VOLUME},
    [ACTION_BREAK] = {"pattern break", PATH},
    [ACTION_SPEED] = {"speed or tempo", TIMING | PATH},
    [ACTION_FILTER] = {"filter", MIX},
    [ACTION_FINE_SLIDE_UP] = {"fine slide up", PITCH},
    [ACTION_FINE_SLIDE_DOWN] = {"fine slide down", PITCH},
    [ACTION_GLISSANDO] = {"glissando", PITCH},
    [ACTION_VIBRATO_WAVE] = {"vibrato waveform", PITCH},
    [ACTION_FINETUNE] = {"set finetune", PITCH},
    [ACTION_LOOP] = {"pattern loop", PATH},
    [ACTION_TREMOLO_WAVE] = {"tremolo waveform", VOLUME},
    [ACTION_COARSE_PAN] = {"coarse pan", PAN},
    [ACTION_RETRIGGER] = {"retrigger", SAMPLE | VOLUME},
    [ACTION_FINE_VOLUME_UP] = {"fine volume up", VOLUME},
    [ACTION_FINE_VOLUME_DOWN] = {"fine volume down", VOLUME},
    [ACTION_NOTE_CUT] = {"note cut", VOLUME | PATH},
    [ACTION_NOTE_DELAY] = {"note delay", PITCH | VOLUME | SAMPLE},
    [ACTION_ROW_DELAY] = {"row delay", PATH},
    [ACTION_INVERT_LOOP] = {"invert loop", SAMPLE},
    [ACTION_STOP] = {"stop", PATH},
    [ACTION_PITCH_BEND] = {"pitch bend", PITCH},
    [ACTION_RUNNING_VOLUME_SLIDE] = {"running volume slide", VOLUME},
    [ACTION_MODULATION] = {"hardware modulation", PITCH | VOLUME},
    [ACTION_DETUNE] = {"frequency adjust", PITCH},
    [ACTION_BALANCE] = {"balance", PAN},
    [ACTION_ARPEGGIO_3] = {"arpeggio 3", PITCH},
    [ACTION_ARPEGGIO_4] = {"arpeggio 4", PITCH},
    [ACTION_ARPEGGIO_5] = {"arpeggio 5", PITCH},
    [ACTION_NOTE_SLIDE] = {"note slide", PITCH},
    [ACTION_FINE_NOTE_SLIDE] = {"fine note slide", PITCH},
    [ACTION_TREMOR] = {"tremor", VOLUME},
    [ACTION_MASTER_VOLUME] = {"master volume", MIX},
    [ACTION_GLOBAL_VOLUME] = {"global volume", MIX},
    [ACTION_GLOBAL_SLIDE] = {"global volume slide", MIX},
    [ACTION_FINE_GLOBAL_SLIDE] = {"fine global volume slide", MIX},
    [ACTION_STEREO] = {"set stereo", PAN},
    [ACTION_STEREO_SLIDE] = {"stereo slide", PAN},
    [ACTION_FINE_STEREO_SLIDE] = {"fine stereo slide", PAN},
    [ACTION_BASE_RATE] = {"set base rate", PITCH},
    [ACTION_RELEASE] = {"release sample", SAMPLE},
    [ACTION_TABLE_ARPEGGIO] = {"table arpeggio", PITCH},
    [ACTION_REVERSE] = {"reverse sample", SAMPLE},
};

const char *action_name(enum action action)
{
    return actions[action].name;
}

bool action_affects(enum action action, enum aspect aspect)
{
    return (actions[action].aspects >> aspect & 1) != 0;
}
