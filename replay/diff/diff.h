/* Where two traces part, in memory that does not grow with their length. */
#ifndef MODSCOPE_REPLAY_DIFF_DIFF_H
#define MODSCOPE_REPLAY_DIFF_DIFF_H

#include "replay/trace/trace.h"

enum side {
    SIDE_A,
    SIDE_B,
    SIDE_COUNT
};

enum {
    CONTEXT_TICKS = 6,
    NO_CHANNEL = 0
};

/* All but `cents` are fixed-point, in the columns' own units. */
struct tolerances {
    double cents;
    int64_t volume, position, time, pan, tempo;
};

struct diff_options {
    uint64_t columns; /* to compare, where both traces have them */
    bool left_out_channels[MAX_TRACE_CHANNELS + 1];
    bool ignores_silent;
    struct tolerances tolerances;
    uint64_t listed_items;
    uint32_t plot_points;        /* 0 for no plot */
    const struct module *module; /* to name causes; may be NULL */
    const struct song *song;
    const struct effect_table *effects;
};

struct diff_place {
    uint64_t index; /* the tick's number within its trace */
    int64_t order;  /* -1 if the trace has none */
    int64_t row, tick;
};

enum cause_kind {
    CAUSE_UNKNOWN,
    CAUSE_EFFECT,
    CAUSE_VOLUME_COLUMN,
    CAUSE_NOTE,
    CAUSE_SAMPLE_NUMBER,
    CAUSE_OFFSET,
    CAUSE_SONG_END,
    CAUSE_INITIAL_STATE
};

struct cause {
    enum cause_kind kind;
    struct cell cell;
    enum action action;
    uint32_t order, pattern, row, channel; /* the channel from 1 */
};

/* Causes that are the same effect, or the same kind, share a number below this. */
enum {
    CAUSE_CLASSES = ACTION_COUNT + CAUSE_INITIAL_STATE + 1
};

unsigned cause_class(const struct cause *cause);
const char *cause_class_name(unsigned cause);

enum item_kind {
    ITEM_RUN,    /* values differ on one channel, or for the whole song */
    ITEM_OFFSET, /* a column differs throughout, by a constant */
    ITEM_PATH,   /* the players went different ways */
    ITEM_LENGTH, /* one trace ends first */
};

struct diff_item {
    enum item_kind kind;
    struct diff_place first[SIDE_COUNT];
    struct diff_place last; /* a run's last difference, or where paths meet again */
    uint32_t channel;       /* of the first difference */
    bool is_song_wide;
    bool meets_again;
    unsigned column;  /* of the first difference; COLUMN_CHANNEL if a line is missing */
    uint64_t columns; /* all that differ */
    int64_t values[SIDE_COUNT];
    uint64_t ticks;             /* that differ */
    uint64_t extra[SIDE_COUNT]; /* ticks that only this side has */
    uint64_t uneven_rows;       /* ITEM_PATH: rows on end that only differ in length */
    double ratio;               /* ITEM_OFFSET: B over A, or 0 if it is a sum */
    int64_t sum;                /* ITEM_OFFSET: B less A */
    struct cause cause;
};

/* The diverging channel on the ticks around the first divergence. */
struct context_line {
    int distance; /* in ticks from the divergence */
    bool is_present[SIDE_COUNT];
    struct trace_line lines[SIDE_COUNT];
};

/* The range of each side's values over a stretch of ticks. */
struct plot_point {
    float lowest_pitch[SIDE_COUNT], highest_pitch[SIDE_COUNT]; /* semitones from period 428 */
    float lowest_volume[SIDE_COUNT], highest_volume[SIDE_COUNT];
    bool has_pitch[SIDE_COUNT], has_volume[SIDE_COUNT];
    bool differs;
};

struct plot {
    struct plot_point *channels[MAX_TRACE_CHANNELS + 1]; /* NULL for a channel without lines */
    uint32_t capacity, count;
    uint64_t ticks_per_point;
};

struct diff_result {
    struct arena arena;
    uint64_t columns; /* that were compared: both sides gave a value on some line */
    uint64_t blank_columns[SIDE_COUNT];  /* empty on some line where the other side has a value */
    uint64_t counted_from_1[SIDE_COUNT]; /* of order, row and tick; if any, nothing was compared */
    uint64_t ticks[SIDE_COUNT];
    uint64_t differing_ticks;
    bool has_chosen_channel; /* among the ticks that both traces have */
    struct diff_item *items; /* in the order of their first tick */
    size_t listed;
    uint64_t item_count;
    size_t first_item; /* the first divergence: the first item that is no offset, if there is one */
    struct context_line context[2 * CONTEXT_TICKS + 1];
    size_t context_count;
    uint64_t items_by_cause[CAUSE_CLASSES];
    struct plot plot;
};

struct diff_options default_diff_options(void);

/* Reads both sources to their ends. False if memory ran out; a source that fails just ends, and
 * keeps its failure. Free the result either way. */
bool diff_traces(struct trace_source *sources[SIDE_COUNT], const struct diff_options *options,
                 struct diff_result *result);
void diff_result_free(struct diff_result *result);

#endif
