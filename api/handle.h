/* What the public handle of a module hides. */
#ifndef MODSCOPE_API_HANDLE_H
#define MODSCOPE_API_HANDLE_H

#include "analyzers/examination.h"
#include "replay/replay.h"

#include <modscope/modscope.h>

struct modscope_module {
    struct examination examination;
    modscope_info info;
    modscope_finding *findings;
    uint8_t bytes[];
};

static inline modscope_status status_of_failure(const struct failure *failure)
{
    return failure->kind == FAILURE_LIMIT ? MODSCOPE_LIMIT_EXCEEDED : MODSCOPE_OUT_OF_MEMORY;
}

/* For a replay that would not open. Its profile is checked before, so only the song is invalid. */
static inline modscope_status status_of_refusal(const struct failure *failure)
{
    return failure->kind == FAILURE_INVALID ? MODSCOPE_NO_SUCH_SONG : status_of_failure(failure);
}

/* Checks the arguments that a replay and a renderer share. */
modscope_status ask_for_replay(struct replay_options *options, const modscope_module *module,
                               uint32_t song, const char *profile, modscope_clock clock);

#endif
