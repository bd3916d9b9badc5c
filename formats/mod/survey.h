/* Quick ways to survey MOD cells, on which validation spends much of its time. Private to
 * formats/mod/. */
#ifndef MODSCOPE_FORMATS_MOD_SURVEY_H
#define MODSCOPE_FORMATS_MOD_SURVEY_H

#include "formats/model/survey.h"

enum {
    BLOCK_TRACKS = 4
};

/* Of a cell that is read as one big-endian word. */
static inline uint32_t sample_of_word(uint32_t cell)
{
    return (cell >> 24 & 0xF0) | (cell >> 12 & 0x0F);
}

void mod_survey_tracks(struct track *tracks, size_t count, struct survey *survey,
                       uint64_t steering);

/* For four tracks that lie side by side. */
void mod_survey_block_avx2(struct track *tracks, struct survey *survey, uint64_t steering);

#endif
