/* An engine is one program's replay routine. This is what it is given, and what it must provide.
 * Private to replay/. */
#ifndef MODSCOPE_REPLAY_ENGINES_ENGINE_H
#define MODSCOPE_REPLAY_ENGINES_ENGINE_H

#include "formats/model/cell.h"
#include "replay/audio/voice.h"
#include "replay/flow/steering.h"

/* What an engine plays on. */
struct machine {
    struct setup setup;
    struct sound *sounds;
    int16_t **frames; /* by sample number: a copy of the data, if it is kept */
    uint32_t *frame_counts;
    struct voice *voices;
    void *channels; /* the engine's own state for each voice, zeroed at first */
    uint32_t channel_count;
    const struct track **tracks; /* of the pattern in hand */
    struct tick tick;
    uint32_t t; /* the tick within this pass of the row */
    uint64_t random;
};

struct engine {
    size_t channel_size;
    sound_loader *load_sound;
    struct flow flow;
    void (*start)(struct machine *machine, uint32_t index); /* for each channel */
    void (*first_tick)(struct machine *machine);
    void (*later_tick)(struct machine *machine);
    /* From here on a channel is plain state, which two replays can compare and copy. 0 if not. */
    size_t state_offset;
    /* The scale of 8xx, if that depends on the file; else NULL. May be NULL. */
    const char *(*describe_panning)(const struct setup *setup);
    bool drives_paula; /* the Amiga's chip, and not a software mixer */
};

/* Of the row in hand. */
ALWAYS_INLINE struct cell machine_cell(const struct machine *machine, uint32_t index)
{
    return track_cell(machine->setup.module->format, machine->tracks[index], machine->tick.row);
}

static inline uint8_t machine_action(const struct machine *machine, struct cell cell)
{
    return (uint8_t)cell_action(machine->setup.effects, cell);
}

static inline const struct sound *selected_sound(const struct machine *machine,
                                                 const struct voice *voice)
{
    return &machine->sounds[voice->out.instrument];
}

#endif
