/* Our own replay as a trace source, without the detour through text. */
#ifndef MODSCOPE_REPLAY_TRACE_REPLAY_SOURCE_H
#define MODSCOPE_REPLAY_TRACE_REPLAY_SOURCE_H

#include "replay/replay.h"
#include "replay/trace/trace.h"

struct replay_source {
    struct trace_source source;
    struct replay *replay;
};

void replay_source_open(struct replay_source *source, struct replay *replay);

/* The value of the trace's "end" line. */
void describe_end(const struct course *course, char text[HEADER_VALUE_SIZE]);

#endif
