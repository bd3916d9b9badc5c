/* Pitch and volume over time in a fixed number of points: when they run out, neighbours merge. */
#include "replay/diff/differ.h"

#include <math.h>

#define MIDDLE_PERIOD 428.0
#define MIDDLE_RATE 8363.0

static void widen(float *lowest, float *highest, bool *has_range, float low, float high)
{
    *lowest = *has_range ? fminf(*lowest, low) : low;
    *highest = *has_range ? fmaxf(*highest, high) : high;
    *has_range = true;
}

static void merge_into(struct plot_point *into, const struct plot_point *from)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (from->has_pitch[side]) {
            widen(&into->lowest_pitch[side], &into->highest_pitch[side], &into->has_pitch[side],
                  from->lowest_pitch[side], from->highest_pitch[side]);
        }
        if (from->has_volume[side]) {
            widen(&into->lowest_volume[side], &into->highest_volume[side], &into->has_volume[side],
                  from->lowest_volume[side], from->highest_volume[side]);
        }
    }
    into->differs |= from->differs;
}

static void halve(struct plot *plot)
{
    for (size_t channel = 0; channel <= MAX_TRACE_CHANNELS; channel++) {
        struct plot_point *points = plot->channels[channel];
        for (size_t i = 0; points != NULL && i < plot->capacity; i++) {
            struct plot_point point = points[i];
            points[i] = (struct plot_point){0};
            merge_into(&points[i / 2], &point);
        }
    }
    plot->ticks_per_point *= 2;
}

static void plot_line(struct differ *differ, enum side side, const struct trace_line *line)
{
    struct plot *plot = &differ->result->plot;
    uint64_t columns = differ->windows[side].source->columns;
    int64_t channel = whole(line->values[COLUMN_CHANNEL]);
    if (plot->channels[channel] == NULL && !differ->options->left_out_channels[channel]) {
        plot->channels[channel] =
            ARENA_NEW(&differ->result->arena, struct plot_point, plot->capacity);
    }
    if (plot->channels[channel] == NULL) {
        return;
    }
    struct plot_point *point = &plot->channels[channel][plot->count - 1];
    bool by_period =
        (columns & BIT(COLUMN_PERIOD)) != 0 &&
        (differ->value_columns & (BIT(COLUMN_PERIOD) | BIT(COLUMN_RATE))) != BIT(COLUMN_RATE);
    enum column pitch = by_period ? COLUMN_PERIOD : COLUMN_RATE;
    if ((columns & BIT(pitch)) != 0 && line->values[pitch] > 0) {
        double value = (double)line->values[pitch] / DECIMAL_ONE;
        float semitones =
            (float)(12 * log2(by_period ? MIDDLE_PERIOD / value : value / MIDDLE_RATE));
        widen(&point->lowest_pitch[side], &point->highest_pitch[side], &point->has_pitch[side],
              semitones, semitones);
    }
    if ((columns & BIT(COLUMN_VOLUME)) != 0 && is_number(line->values[COLUMN_VOLUME])) {
        float volume = (float)((double)line->values[COLUMN_VOLUME] / DECIMAL_ONE);
        widen(&point->lowest_volume[side], &point->highest_volume[side], &point->has_volume[side],
              volume, volume);
    }
}

void plot_ticks(struct differ *differ, const struct trace_tick *a, const struct trace_tick *b)
{
    struct plot *plot = &differ->result->plot;
    if (plot->capacity == 0) {
        return;
    }
    if (differ->plotted_ticks == plot->capacity * plot->ticks_per_point) {
        halve(plot);
    }
    plot->count = (uint32_t)(differ->plotted_ticks++ / plot->ticks_per_point) + 1;
    const struct trace_tick *ticks[SIDE_COUNT] = {a, b};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        for (uint32_t i = 0; ticks[side] != NULL && i < ticks[side]->count; i++) {
            plot_line(differ, side, &ticks[side]->lines[i]);
        }
    }
}

void plot_mark(struct differ *differ, uint32_t channel)
{
    struct plot *plot = &differ->result->plot;
    uint32_t last = channel == NO_CHANNEL ? MAX_TRACE_CHANNELS : channel;
    for (uint32_t i = channel; plot->count > 0 && i <= last; i++) {
        if (plot->channels[i] != NULL) {
            plot->channels[i][plot->count - 1].differs = true;
        }
    }
}
