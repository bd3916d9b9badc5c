/* What the parts of the diff share. Private to replay/diff/. */
#ifndef MODSCOPE_REPLAY_DIFF_DIFFER_H
#define MODSCOPE_REPLAY_DIFF_DIFFER_H

#include "replay/diff/diff.h"

enum {
    WINDOW_TICKS = 4096,
    WINDOW_LINES = 16384,
    CENTS_PER_OCTAVE = 1200
};

/* The ticks of one trace from a little before the current one to a bounded way ahead. */
struct window {
    struct trace_source *source;
    const struct window *twin; /* the other side's */
    struct trace_tick *ring;
    uint32_t head, count, lines;
    struct trace_tick history[CONTEXT_TICKS];
    uint64_t index; /* of the current tick */
    bool has_ended;
};

/* NULL past the trace's end or the window's. */
const struct trace_tick *window_peek(struct window *window, uint32_t ahead);
const struct trace_tick *window_past(const struct window *window, uint32_t back);
void window_pop(struct window *window);
bool window_open(struct window *window, struct trace_source *source, const struct window *twin,
                 struct arena *arena);
void window_close(struct window *window);

/* A run that may still grow. */
struct open_run {
    struct diff_item item;
    size_t slot; /* among the listed items, or SIZE_MAX */
    uint64_t last_index;
    bool is_open;
};

/* Lanes 1 and up are the channels. */
enum {
    LANE_SONG = 0,
    LANE_TIME = MAX_TRACE_CHANNELS + 1,
    LANE_COUNT
};

struct column_offset {
    double ratio;
    int64_t sum;
    uint64_t followers; /* the columns that differ because of it */
    struct open_run run;
};

/* The last cell of a channel to touch each side of its state. */
struct channel_memory {
    struct cause causes[ASPECT_COUNT];
    struct cause row;   /* the cell of the current row, unless it is empty */
    struct cause speed; /* as ASPECT_TIMING, but for a row that sets both, the speed's cell */
};

struct differ {
    const struct diff_options *options;
    struct diff_result *result;
    struct window windows[SIDE_COUNT];
    bool has_orders; /* both traces do */
    uint64_t value_columns;
    size_t used_bytes;   /* of a line, up to the last column compared */
    double pitch_factor; /* the tolerance, as a ratio */
    uint64_t offset_columns;
    struct column_offset offsets[MAX_COLUMNS];
    uint64_t shown_offsets[MAX_TRACE_CHANNELS + 1]; /* the columns, by channel */
    struct open_run runs[LANE_COUNT];
    struct open_run last_parting;
    struct channel_memory *memories; /* by channel from 0, and one more for the song */
    struct meeting_slot *meeting_slots;
    uint32_t meeting_stamp;
    bool has_context;
    uint64_t plotted_ticks;
};

static inline const int64_t *tick_values(const struct trace_tick *tick)
{
    return tick->lines[0].values;
}

/* Orders the ticks' places in the song. */
int compare_places(const struct differ *differ, const struct trace_tick *a,
                   const struct trace_tick *b);
struct diff_place current_place(struct differ *differ, enum side side);
const struct trace_line *find_channel(const struct trace_tick *tick, uint32_t channel);

/* silence.c: a line may be NULL. */
bool line_is_silent(const struct trace_line *line, uint64_t columns);
bool side_is_silent(const struct differ *differ, enum side side, const struct trace_line *line);
bool may_be_missing(struct differ *differ, const struct trace_line *lines[SIDE_COUNT]);

/* Passes one side's current tick if the other trace leaves it out because nothing sounds. */
bool pass_omitted_tick(struct differ *differ);

/* values.c: the columns in which two lines differ by more than tolerances and offsets allow. */
uint64_t differing_columns(const struct differ *differ, const struct trace_line *a,
                           const struct trace_line *b);
uint64_t columns_beyond_tolerance(const struct differ *differ, const struct trace_line *a,
                                  const struct trace_line *b);
/* The columns that are equal although an offset says that they should not be. */
uint64_t columns_against_offset(const struct differ *differ, uint64_t columns,
                                const struct trace_line *a, const struct trace_line *b);
void detect_offsets(struct differ *differ);
bool values_are_within(const struct tolerances *tolerances, unsigned column, int64_t a, int64_t b);

/* numbering.c: notes the columns that one side counts from 1, and returns whether there are any. */
bool detect_counting_from_1(struct differ *differ);

/* runs.c */
void record_difference(struct differ *differ, uint32_t channel, uint64_t columns,
                       const struct trace_line *lines[SIDE_COUNT]);
void record_offsets(struct differ *differ, uint32_t channel, uint64_t columns,
                    const struct trace_line *lines[SIDE_COUNT]);
void begin_item(struct differ *differ, struct open_run *run, struct diff_item item);
void end_item(struct differ *differ, struct open_run *run);
void end_all_runs(struct differ *differ);

/* paths.c: call when the current ticks are at different places, or one trace has ended. */
void follow_paths(struct differ *differ);

/* Counts one side's current tick as passed without a partner. */
void pass_tick(struct differ *differ, enum side side);

/* causes.c */
void remember_row(struct differ *differ, enum side side);
struct cause blame_channel(const struct differ *differ, uint32_t channel, unsigned column,
                           bool is_row_start);
struct cause blame_song(const struct differ *differ, unsigned column);
struct cause blame_row_length(const struct differ *differ);
struct cause blame_speed(const struct differ *differ);

/* plot.c: either tick may be NULL. */
void plot_ticks(struct differ *differ, const struct trace_tick *a, const struct trace_tick *b);
void plot_mark(struct differ *differ, uint32_t channel);

#endif
