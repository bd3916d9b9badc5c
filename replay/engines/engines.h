/* The list of engines, and the habits of the programs that share one. Private to replay/. */
#ifndef MODSCOPE_REPLAY_ENGINES_ENGINES_H
#define MODSCOPE_REPLAY_ENGINES_ENGINES_H

#include "replay/engines/engine.h"

extern const struct engine protracker_engine, noisetracker_engine, noisetracker_1_engine,
    startrekker_engine, startrekker_8_engine, his_masters_noise_engine,
    ultimate_soundtracker_engine, soundtracker_engine, fasttracker_engine, generic_engine,
    multitracker_engine, dmp_engine, composer669_engine, megatracker_engine;

extern const struct generic_habits pc_tracker_habits, octalyser_habits, digital_tracker_habits,
    mod_document_a_habits, mod_document_b_habits, mtm_document_habits;
extern const struct mgt_habits megatracker_habits, mgt_routine_habits, mgt_document_habits;

#endif
