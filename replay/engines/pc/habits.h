/* How the programs and documents of the generic engine differ. Private to replay/engines/pc/. */
#ifndef MODSCOPE_REPLAY_ENGINES_PC_HABITS_H
#define MODSCOPE_REPLAY_ENGINES_PC_HABITS_H

#include "replay/engines/pc/steps.h"

struct generic_habits {
    struct pitch_range range;
    uint8_t sample_mask, order_mask;

    uint8_t highest_speed; /* above it, Fxx is a tempo */
    uint8_t idle_speed;    /* does nothing */
    bool speed_0_stops;
    bool restarts;
    bool shares_one_loop; /* among all channels; it then overrules breaks and jumps */
    bool reads_first_loop_only;
    bool loop_guards_mark;
    bool loop_counts_passes; /* instead of repeats */

    bool may_halve_loop_start;
    bool loop_start_in_words; /* with 15 samples too */
    bool offset_wraps;
    bool offset_adds; /* to the last, until a sample number */
    bool pan_7_is_centre;
    bool pans_as_its_file; /* from 00 to 80, where that is the file's scale */
    bool finetune_sticks;  /* to the sample */
    bool slides_once_a_row;
    bool has_random_wave;
    bool volume_0_stops;
    bool filter_1_is_on;
    enum inversion_kind inversion;
};

static inline const struct generic_habits *habits_of(const struct setup *setup)
{
    return setup->profile->habits;
}

void generic_obey(struct sequencer *sequencer, struct steering cell);
uint32_t generic_end_row(struct sequencer *sequencer, const struct row_plan *plan);
uint32_t generic_restart(struct sequencer *sequencer);

#endif
