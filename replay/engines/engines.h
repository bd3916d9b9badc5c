/* The list of engines, and the habits of the programs that share one. Private to replay/. */
#ifndef MODSCOPE_REPLAY_ENGINES_ENGINES_H
#define MODSCOPE_REPLAY_ENGINES_ENGINES_H

#include "replay/engines/engine.h"

extern const struct engine protracker_engine, noisetracker_engine, generic_engine,
    multitracker_engine, dmp_engine, composer669_engine, megatracker_engine;

extern const struct noisetracker_habits noisetracker_habits, noisetracker_1_habits,
    soundtracker_habits;
extern const struct generic_habits fasttracker_habits, octalyser_habits, digital_tracker_habits,
    mod_document_a_habits, mod_document_b_habits, mtm_document_habits;
extern const struct mgt_habits megatracker_habits, mgt_document_habits;

#endif
