/* The whole path of a song, found row by row before any tick is played. Knowing the end in
 * advance is what lets the tick engine run without memory of where it has been. */
#ifndef MODSCOPE_REPLAY_FLOW_COURSE_H
#define MODSCOPE_REPLAY_FLOW_COURSE_H

#include "replay/flow/sequencer.h"

enum song_end {
    END_LAST_ORDER,
    END_STOP,
    END_LOOP,
    END_LIMIT,
    END_ERROR
};

/* A loop count that is left over when the song starts again makes it a new pass. */
struct repetition {
    uint32_t passes; /* 0 unless the later ones play only rows of the first */
    uint64_t first_nanoseconds;
    struct pattern_loop loop;
};

struct course {
    enum song_end end; /* END_ERROR: no order can be played */
    uint64_t rows, ticks;
    uint64_t nanoseconds;
    uint64_t work;            /* rows and orders looked at, to charge against a budget */
    struct row_plan last_row; /* END_LOOP and END_STOP: the row that ended it */
    struct position target;   /* END_LOOP and END_LAST_ORDER: where it would go on */
    bool has_endless_loop;
    uint32_t loop_channel;
    struct repetition repetition;
    const bool *reached; /* by order */
};

struct course_limits {
    uint64_t rows, ticks;
};

/* False if the arena fails. */
bool chart_course(struct course *course, struct setup setup, struct course_limits limits,
                  struct arena *arena);

const char *song_end_name(enum song_end end);

#endif
