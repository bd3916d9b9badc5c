/* A trace as a series of ticks, wherever it comes from: a file, another player or our replay. */
#ifndef MODSCOPE_REPLAY_TRACE_TRACE_H
#define MODSCOPE_REPLAY_TRACE_TRACE_H

#include "core/decimal.h"
#include "core/failure.h"
#include "formats/model/module.h"

enum column {
    COLUMN_ORDER,
    COLUMN_PATTERN,
    COLUMN_ROW,
    COLUMN_TICK,
    COLUMN_TIME,
    COLUMN_SPEED,
    COLUMN_TEMPO,
    COLUMN_CHANNEL,
    COLUMN_INSTRUMENT,
    COLUMN_PERIOD,
    COLUMN_RATE,
    COLUMN_VOLUME,
    COLUMN_TRIGGER,
    COLUMN_SAMPLE,
    COLUMN_POSITION,
    COLUMN_LEFT,
    COLUMN_RIGHT,
    /* modscope's own additions */
    COLUMN_FILTER,
    COLUMN_INVERTED,
    COLUMN_GLOBAL,
    COLUMN_MASTER_LEFT,
    COLUMN_MASTER_RIGHT,
    FIRST_CUSTOM_COLUMN,
    MAX_COLUMNS = 40,
};

enum {
    TRACE_VERSION = 1,
    MAX_TRACE_CHANNELS = 256,
    COLUMN_NAME_SIZE = 32,
    HEADER_VALUE_SIZE = 1024
};

#define KEY_COLUMNS (BIT(COLUMN_ORDER) | BIT(COLUMN_ROW) | BIT(COLUMN_TICK) | BIT(COLUMN_CHANNEL))
#define FRACTIONAL_COLUMNS                                                                         \
    (BIT(COLUMN_TIME) | BIT(COLUMN_TEMPO) | BIT(COLUMN_PERIOD) | BIT(COLUMN_RATE) |                \
     BIT(COLUMN_VOLUME) | BIT(COLUMN_GLOBAL) | CUSTOM_COLUMNS)
#define CUSTOM_COLUMNS (~(BIT(FIRST_CUSTOM_COLUMN) - 1))

/* Values are fixed-point numbers. Those below any number stand for something else. */
#define VALUE_UNKNOWN INT64_MIN
#define VALUE_DASH (INT64_MIN + 1)
#define VALUE_TEXT (INT64_MIN + 2) /* plus a 32-bit hash of a custom column's text */

static inline bool is_number(int64_t value)
{
    return value > VALUE_TEXT + (int64_t)UINT32_MAX;
}

static inline int64_t whole(int64_t value)
{
    return value / DECIMAL_ONE;
}

struct decimal_text value_text(int64_t value);

/* Gives each name that two traces use the same number in both. */
struct column_names {
    char custom[MAX_COLUMNS - FIRST_CUSTOM_COLUMN][COLUMN_NAME_SIZE];
    unsigned custom_count;
};

const char *column_name(const struct column_names *names, unsigned column);

/* Names parted by blanks. `names` may be NULL if none of the columns is a custom one. */
struct column_list {
    char text[MAX_COLUMNS * COLUMN_NAME_SIZE];
};

struct column_list column_list(const struct column_names *names, uint64_t chosen);

/* MAX_COLUMNS if there is none of that name; case does not matter. */
unsigned column_find(const struct column_names *names, const char *name);

/* As column_find, but adds the name if there is room. */
unsigned column_add(struct column_names *names, const char *name);

enum aspect column_aspect(unsigned column);

/* Our own columns for a format with these effects. */
uint64_t columns_for(const struct effect_table *effects);

/* One channel on one tick. Only the columns of its source are set. */
struct trace_line {
    int64_t values[MAX_COLUMNS];
};

/* Its lines are in order of channel. */
struct trace_tick {
    struct trace_line *lines;
    uint32_t count, capacity;
};

bool trace_tick_reserve(struct trace_tick *tick, uint32_t count);
void trace_tick_free(struct trace_tick *tick);

enum header_key {
    HEADER_PLAYER,
    HEADER_PROFILE,
    HEADER_REVISION,
    HEADER_CLOCK,
    HEADER_SONG,
    HEADER_MODULE,
    HEADER_MEMBER,
    HEADER_SHA256,
    HEADER_END,
    HEADER_KEY_COUNT
};

const char *header_key_name(enum header_key key);

struct trace_source {
    /* False at the end, or with `failure` set. */
    bool (*read)(struct trace_source *source, struct trace_tick *tick);
    /* Optional. Reads the next tick only if it is `seen`, the last that `twin` has read, and can
     * tell so more cheaply than by reading. */
    bool (*read_twin)(struct trace_source *source, struct trace_tick *tick,
                      const struct trace_source *twin, const struct trace_tick *seen);
    uint64_t columns;
    bool omits_silence; /* a channel without a line is silent, not missing */
    char header[HEADER_KEY_COUNT][HEADER_VALUE_SIZE]; /* as written; empty if absent */
    struct failure failure;
};

#endif
