/* Traces as text. Output comes in pieces, so that the caller can drain the buffer between them. */
#ifndef MODSCOPE_REPLAY_TRACE_WRITER_H
#define MODSCOPE_REPLAY_TRACE_WRITER_H

#include "core/buffer.h"
#include "replay/replay.h"
#include "replay/trace/trace.h"

/* Where the module came from; all three are written as escaped text. */
struct trace_origin {
    const char *path, *member, *sha256;
};

/* The longest is a sound: 3 + 4 + 17 + 15 + 8 + 11 + 4 bytes, and put_unsigned writes a word. */
enum {
    SEGMENT_SIZE = 80,
    USUAL_SEGMENT_SIZE = 32
};

/* Text that seldom changes from one tick to the next. It is copied whole, and cut by its length. */
struct segment {
    char text[SEGMENT_SIZE - 1];
    uint8_t length;
};

struct channel_text {
    struct channel_state shown;
    struct segment sound;  /* from the channel to the sample */
    struct segment levels; /* all after the position, and the line end */
    uint8_t pitch_length;  /* of `sound`, up to the volume */
};

/* Either `replay` is set, and its ticks are written directly, or any source is copied. */
struct trace_writer {
    struct trace_source *source;
    const struct column_names *names;
    struct replay *replay;
    struct trace_tick tick;
    struct segment start, pace; /* from the order to the time; speed and tempo */
    uint8_t place_length;       /* of `start`, up to the tick */
    struct tick shown;
    struct channel_text channels[MAX_CHANNELS];
};

void trace_writer_begin(struct trace_writer *writer, struct trace_source *source,
                        const struct column_names *names, struct replay *replay,
                        struct trace_origin origin, struct buffer *out);

/* Appends some ticks, and the closing line after the last. False once there are no more. */
bool trace_writer_continue(struct trace_writer *writer, struct buffer *out);

void trace_writer_free(struct trace_writer *writer);

#endif
