/* The facts about a module that go beyond its faults. */
#ifndef MODSCOPE_ANALYZERS_FORENSICS_INSPECTION_H
#define MODSCOPE_ANALYZERS_FORENSICS_INSPECTION_H

#include "analyzers/examination.h"
#include "analyzers/forensics/hidden.h"
#include "analyzers/forensics/provenance.h"
#include "analyzers/forensics/size_cause.h"
#include "formats/model/effects.h"
#include "replay/flow/course.h"

enum {
    WAVEFORM_POINTS = 400
};

struct song_facts {
    enum song_end end;
    uint64_t rows, ticks, milliseconds;
    uint32_t first_order;
};

struct effect_use {
    enum action action;
    uint64_t cells;
};

struct inspection {
    const char *profile; /* the default; NULL without songs */
    const char *profile_reason;
    struct song_facts *songs;
    uint32_t song_count;               /* with the subsongs */
    struct sha256_text *sample_hashes; /* empty for a sample without bytes of its own */
    struct effect_use effects[EFFECT_CODES];
    struct hidden_list hidden;
    struct size_cause size_cause;
    struct provenance provenance;
};

/* Needs an examination of a module with its map, and lives in its arena. */
bool inspect_module(struct inspection *inspection, struct examination *examination,
                    const struct limits *limits, struct failure *failure);

/* The lowest and highest level, -128 to 127, of each stretch of a sample. Returns their number. */
uint32_t sketch_waveform(const struct module *module, const struct sample *sample,
                         int8_t levels[WAVEFORM_POINTS][2]);

#endif
