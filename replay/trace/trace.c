#include "replay/trace/trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static const struct {
    const char *name;
    enum aspect aspect;
    uint64_t shown_for; /* actions, of which a format must have one; 0 for any format */
} columns[FIRST_CUSTOM_COLUMN] = {
    {"order", ASPECT_PATH},
    {"pattern", ASPECT_PATH},
    {"row", ASPECT_PATH},
    {"tick", ASPECT_PATH},
    {"time", ASPECT_TIMING},
    {"speed", ASPECT_TIMING},
    {"tempo", ASPECT_TIMING},
    {"channel", ASPECT_SAMPLE},
    {"instrument", ASPECT_SAMPLE},
    {"period", ASPECT_PITCH},
    {"rate", ASPECT_PITCH},
    {"volume", ASPECT_VOLUME},
    {"trigger", ASPECT_SAMPLE},
    {"sample", ASPECT_SAMPLE},
    {"position", ASPECT_SAMPLE},
    {"left", ASPECT_PAN},
    {"right", ASPECT_PAN},
    {"filter", ASPECT_MIX, BIT(ACTION_FILTER)},
    {"inverted", ASPECT_SAMPLE, BIT(ACTION_INVERT_LOOP)},
    {"global", ASPECT_MIX, BIT(ACTION_GLOBAL_VOLUME)},
    {"master_left", ASPECT_MIX, BIT(ACTION_MASTER_VOLUME)},
    {"master_right", ASPECT_MIX, BIT(ACTION_MASTER_VOLUME)},
};

uint64_t columns_for(const struct effect_table *effects)
{
    uint64_t shown = 0;
    for (unsigned column = 0; column < FIRST_CUSTOM_COLUMN; column++) {
        uint64_t actions = columns[column].shown_for;
        shown |= actions == 0 || codes_of(effects, actions) != 0 ? BIT(column) : 0;
    }
    return shown;
}

struct decimal_text value_text(int64_t value)
{
    struct decimal_text result = {"-"};
    if (is_number(value)) {
        result = decimal_text(value);
    } else if (value == VALUE_UNKNOWN) {
        result.text[0] = '\0';
    } else if (value != VALUE_DASH) {
        snprintf(result.text, sizeof result.text, "text:%08x", (unsigned)(value - VALUE_TEXT));
    }
    return result;
}

const char *column_name(const struct column_names *names, unsigned column)
{
    return column < FIRST_CUSTOM_COLUMN ? columns[column].name
                                        : names->custom[column - FIRST_CUSTOM_COLUMN];
}

struct column_list column_list(const struct column_names *names, uint64_t chosen)
{
    struct column_list list = {""};
    char *end = list.text;
    FOR_EACH_BIT (column, chosen) {
        end = stpcpy(stpcpy(end, end > list.text ? " " : ""), column_name(names, (unsigned)column));
    }
    return list;
}

unsigned column_find(const struct column_names *names, const char *name)
{
    for (unsigned column = 0; column < FIRST_CUSTOM_COLUMN + names->custom_count; column++) {
        if (strcasecmp(column_name(names, column), name) == 0) {
            return column;
        }
    }
    return MAX_COLUMNS;
}

unsigned column_add(struct column_names *names, const char *name)
{
    unsigned column = column_find(names, name);
    if (column == MAX_COLUMNS && names->custom_count < COUNT_OF(names->custom)) {
        snprintf(names->custom[names->custom_count], COLUMN_NAME_SIZE, "%s", name);
        column = FIRST_CUSTOM_COLUMN + names->custom_count++;
    }
    return column;
}

enum aspect column_aspect(unsigned column)
{
    return column < FIRST_CUSTOM_COLUMN ? columns[column].aspect : ASPECT_SAMPLE;
}

bool trace_tick_reserve(struct trace_tick *tick, uint32_t count)
{
    if (count > tick->capacity) {
        uint32_t capacity = (count + 3) / 4 * 4;
        struct trace_line *lines = realloc(tick->lines, capacity * sizeof *lines);
        if (lines == NULL) {
            return false;
        }
        memset(lines + tick->capacity, 0, (capacity - tick->capacity) * sizeof *lines);
        *tick = (struct trace_tick){lines, tick->count, capacity};
    }
    return true;
}

void trace_tick_free(struct trace_tick *tick)
{
    free(tick->lines);
    *tick = (struct trace_tick){0};
}

const char *header_key_name(enum header_key key)
{
    static const char *const names[HEADER_KEY_COUNT] = {
        "player", "profile", "revision", "clock", "song", "module", "member", "sha256", "end"};
    return names[key];
}
